import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const LIBRARY = {
  "lib.ds": `
    /// The forge.
    forge Geo {
        /// A position, see [area].
        ///
        /// # Units
        shape Point {
            /// Rightwards.
            x: i32;
        }
        shape Line { start: Point; x: bool; }
        /// Measures.
        proc K::area(p: Point) -> i32 { return 0; }
        proc K::origin() -> K[Point] { }
    }
  `,
};

const hoverText = async (server, marked, name) => (await server.at("hover", marked, {}, name))?.contents.value;

test("a hover shows the path, the signature and the docs of what is under the cursor", async () => {
  const server = await serverOn(LIBRARY);
  const cases = [
    ["/// Mine.\nforge A { proc Q::ow‸n() linear { } }", "`A::own`", "proc Q::own() linear"],
    ["K f { ar‸ea(1); }", "`Geo::area`", "proc K::area(p: Point) -> i32", "Measures."],
    ["K f { Geo::K::area‸(1); }", "Measures."],
    ["K f { G‸eo::area(1); }", "The forge."],
    ["K f(p: K[Po‸int]) { }", "shape Point {\n    x: i32;\n}", "A position"],
    ["K f(p: Point) { emit p.‸x; }", "`Geo::Point::x`", "Rightwards."],
    ["K f(l: Line) { let s = l.start; emit s.‸x; }", "Rightwards."],
    ["K f { emit origin().‸x; }", "Rightwards."],
    ["K f { let p = Point { ‸x: 1 }; }", "Rightwards."],
    ["K f(p: Unknown) { emit p.‸x; }", "any of 2 declarations"],
    ["K f(\n/// How many.\nn: i32) { emit ‸n; }", "`f::n`", "n: i32", "How many."],
    ["K f { }\nbind K::f -> K::ar‸ea contract { }", "Measures."],
    ["K f { }\n/// Tied.\nbi‸nd K::f -> K::area contract { }", "Tied."],
    ["/// See [`Geo::Po‸int`].\nK f { }", "A position"],
    ["/// See [th‸is][p].\n///\n/// [p]: Point\nK f { }", "A position"],
    ["K f(n: i‸32) { }", "built-in primitive", "signed integer"],
    ["K f { al‸loc(1); }", "alloc(size: Int) -> Mem"],
    ["proc ‸Q::f() { }", "quantum regime"],
    ["K f { em‸it 1; }", "built-in keyword"],
    ["K f { let = ; ar‸ea(1); if x {", "Measures."],
  ];
  for (const [marked, ...parts] of cases) {
    const text = await hoverText(server, marked);
    for (const part of parts) expect(text, marked).toContain(part);
  }
  expect(await hoverText(server, 'K f { emit "ar‸ea"; } // area')).toBeUndefined();
});

test("a local never shows the docs of an item with its name", async () => {
  const server = await serverOn(LIBRARY);
  const locals = [
    "let area = 1; emit ar‸ea;",
    "for area in 0..2 { emit ar‸ea; }",
    "prove area from x; emit ar‸ea;",
    "match x { area => ar‸ea, }",
    "g(|area| ar‸ea);",
    "let area = 1; if x { ar‸ea(); }",
    "let area = 1;\n let = ;\n emit ar‸ea;",
  ];
  for (const body of locals)
    expect(await hoverText(server, `K f { ${body} }`), body).toMatch(
      /^\*(?:variable|parameter)\* `area`(?![\s\S]*Measures)/,
    );
  for (const body of ["let area = ar‸ea(1);", "if x { let area = 1; } ar‸ea(1);"])
    expect(await hoverText(server, `K f { ${body} }`), body).toContain("Measures.");
});

test("a link in a hover opens the declaration", async () => {
  const server = await serverOn(LIBRARY);
  expect(await hoverText(server, "K f(p: ‸Point) { }")).toContain(`[area](${server.uriOf("lib.ds")}#L12,13)`);
});

test("go to definition works from code and from links, and for a built-in opens its docs", async () => {
  const server = await serverOn(LIBRARY);
  const definition = async (marked) => (await server.at("definition", marked)).map(server.describe);
  expect(await definition("K f { ar‸ea(1); }")).toEqual(["lib.ds:12 area"]);
  expect(await definition("/// [Point::‸x]\nK f { }")).toEqual(["lib.ds:8 x"]);
  expect(await definition("/// [Point#un‸its]\nK f { }")).toEqual(["lib.ds:5 # Units"]);
  expect(await definition("K f { let a = 1;\nemit ‸a; }")).toEqual(["main.ds:1 a"]);
  const [{ uri, range }] = await server.at("definition", "K f(m: M‸em) { }");
  expect(readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line]).toBe("## resource `Mem`");
});

test("maths is an image in the theme's ink for VS Code, and TeX for other clients", async () => {
  const marked = "/// So $\\frac{a}{b} \\in \\mathbb{R}$.\nK ‸f { }";
  expect(await hoverText(await serverOn(), marked)).toContain("So $\\frac{a}{b} \\in \\mathbb{R}$.");

  const server = await serverOn({}, { clientInfo: { name: "Visual Studio Code" } });
  for (const [isDark, ink] of [
    [true, "#e4e4e4"],
    [false, "#1f1f1f"],
  ]) {
    server.notify("dustdoc/theme", { isDark });
    const svg = atob(/data:image\/svg\+xml;base64,([^)]+)/.exec(await hoverText(server, marked))[1]);
    expect(svg).toMatch(new RegExp(`^<svg.*<path.*fill="${ink}"`, "s"));
  }
});

test("citation keys and labels hover, complete and lead to their definitions", async () => {
  const server = await serverOn({
    "refs.bib": "% refs\n@book{knuth84, title={The Book}, author={Knuth, D.}, year=1984}",
  });
  const paper = (line) => `//! ---\n//! bibliography: refs.bib\n//! ---\n//! # Start {#sec-start}\n//! ${line}`;
  expect(await hoverText(server, paper("[@knu‸th84]"))).toBe("\\[1\\] D. Knuth, *The Book*, 1984.");
  expect(await hoverText(server, paper("@sec-st‸art"))).toBe("**Section 1**: Start");
  expect((await server.at("definition", paper("@knu‸th84"))).map(server.describe)).toEqual(["refs.bib:2 knuth84"]);
  expect((await server.at("definition", paper("@sec-st‸art"))).map(server.describe)).toEqual(["main.ds:4 sec-start"]);
  expect((await server.at("completion", paper("See [@‸"))).items.map(({ label }) => label)).toEqual([
    "sec-start",
    "knuth84",
  ]);
  expect(await server.at("completion", paper("me@‸"))).toBeNull();
});

test("each spelling of the text type has a hover", async () => {
  const server = await serverOn();
  for (const type of ["S‸tr", "s‸tr", "S‸tring"])
    expect((await server.at("hover", `K f(a: ${type}) { }`)).contents.value).toContain("Text, written between");
});
