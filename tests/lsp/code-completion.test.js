import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const LIBRARY = {
  "lib.ds": `
    forge Geo {
        /// A position.
        shape Point {
            /// Rightwards.
            x: i32;
            y: i32;
        }
        shape Line { start: Point; end: Point; }
        enum Side { Left, Right }
        impl Point { fn length(&self) -> i32 { } fn make() -> Point { } }
        const LIMIT: u8 = 1;
        /// Measures.
        proc K::area(p: Point) -> i32 { }
        proc K::origin() -> K[Point] { }
        proc K::init() { }
        proc Q::spin() { }
    }
    forge Other { proc K::init() { } macro log($x) { } }
  `,
};

async function completer() {
  const server = await serverOn(LIBRARY);
  const items = async (marked, params) => (await server.at("completion", marked, params))?.items ?? [];
  return { items, labels: async (...args) => (await items(...args)).map(({ label }) => label) };
}

test("locals in sight come first, the latest before the rest", async () => {
  const { labels } = await completer();
  const offered = await labels(`
    proc K::f(first: i32) {
        let second = 1;
        if first { let gone = 2; }
        for index in 0..3 {
            let unfinished = ‸
        }
        let later = 3;
    }
  `);
  expect(offered.slice(0, 4)).toEqual(["index", "second", "first", "f"]);
  expect(offered).toEqual(expect.arrayContaining(["area", "LIMIT", "Geo", "Point", "alloc", "true"]));
  for (const absent of ["gone", "later", "unfinished", "x", "i32", "while"]) expect(offered).not.toContain(absent);
});

test("members follow `::`, and fields and methods follow `.`", async () => {
  const { labels } = await completer();
  const cases = {
    "Geo::‸": "Point Line Side LIMIT area origin init spin",
    "Geo::Q::‸": "LIMIT spin",
    "Side::‸": "Left Right",
    "line.‸": "start end",
    "emit line.start.‸;": "x y length",
    "let p = origin(); if p.‸": "x y length",
    "while area(Geo::K::origin().‸": "x y length",
    "let q = Point { x: 1, ‸ };": "y",
    "match line.end.‸": "x y length",
    "unknown.‸": "",
    "let a = 1.‸": "",
  };
  for (const [code, expected] of Object.entries(cases))
    expect((await labels(`K f(line: Line) {\n    ${code}\n}`)).join(" "), code).toBe(expected);
  expect(await labels("shape S { n: i32; }\nimpl S { fn get(&self) { self.‸ } }")).toEqual(["n", "get"]);
});

test("where a type belongs, only types are offered", async () => {
  const { labels } = await completer();
  const places = [
    "K f { let a: ‸",
    "proc K::f(a: ‸",
    "proc K::f() -> K[‸] { }",
    "shape S { a: ‸ }",
    "K f(K[‸",
    "K f(‸",
  ];
  for (const marked of [...places, "const C: ‸", "K f { 1 as ‸ }"]) {
    const offered = await labels(marked);
    expect(offered, marked).toEqual(expect.arrayContaining(["Point", "i32", "Mutex"]));
    expect(
      offered.filter((label) => ["area", "LIMIT", "true"].includes(label)),
      marked,
    ).toEqual([]);
  }
});

test("keywords suit their place", async () => {
  const { labels } = await completer();
  const cases = [
    ["‸", "forge", "let"],
    ["forge A {\n    K f { }\n    ‸\n}", "proc", "area"],
    ["forge A { sh‸ }", "shape", "let"],
    ["K f { ‸ }", "let", "forge"],
    ["K f { if true { } el‸ }", "else", "forge"],
    ["K f { for i ‸", "in", "area"],
    ["proc ‸", "Φ::", "area"],
    ["proc Q::f() ‸", "linear", "area"],
    ["bind ‸", "K::area", "LIMIT"],
    ["bind K::area -> Q::‸", "spin", "area"],
  ];
  for (const [marked, present, absent] of cases) {
    const offered = await labels(marked);
    expect(offered, marked).toContain(present);
    expect(offered, marked).not.toContain(absent);
  }
});

test("nothing is offered for a new name, or in a string, a comment or a number", async () => {
  const { labels } = await completer();
  const bodies = ["let ar‸", "for ar‸", 'emit "ar‸', 'emit "one\nar‸";', "// ar‸", "/* ar‸ */", "0x‸"];
  for (const marked of [...bodies.map((body) => `K f { ${body}\n}`), "proc K::ar‸", "proc K::f(ar‸", "shape S { ar‸ }"])
    expect(await labels(marked), marked).toEqual([]);
});

test("nothing is offered where any kind of declaration is named, not even a snippet", async () => {
  const { labels } = await completer();
  const heads = [
    ..."K,pub Q,shape,struct,forge,module,enum,trait,type,const,static,static mut,macro,process,fn,effect".split(","),
    "K f(K[Int]",
    "K f(K[Int] a, Point",
    "proc K::f(a: i32,",
    "enum E {",
    "enum E { A(i32),",
    "K f { let",
    "K f { let mut",
    "K f { mut let",
    "K f { prove",
  ];
  for (const head of heads)
    for (const marked of [`${head} ma‸`, `forge A {\n  const B = 1;\n  ${head} c‸\n}`])
      expect(await labels(marked), marked).toEqual([]);
  expect(await labels("enum E { A = LI‸")).toContain("LIMIT");
});

test("snippets are offered where a declaration starts, and a paper's only in an empty file", async () => {
  const { items } = await completer();
  const snippets = async (marked) =>
    (await items(marked)).filter(({ insertTextFormat }) => insertTextFormat === 2).map(({ label }) => label);
  expect(await snippets("pa‸")).toEqual(expect.arrayContaining(["paper", "main"]));
  expect(await snippets("forge A { ma‸ }")).toContain("main");
  expect(await snippets("K f { }\npa‸")).not.toContain("paper");
  expect(await snippets("K f { ma‸ }")).toEqual([]);
});

test.each([
  "forge Errors { const ERR_OK = 0; }\nforge Mine {\n  const ERR_OK = 1;\n  K f { return E‸ }\n}",
  "forge Mine {\n  K f { return E‸ }\n  const ERR_OK = 1;\n}\nforge Errors { const ERR_OK = 0; }",
  "forge Errors { const ERR_OK = 0; }\nforge Shared { K f { return E‸ } }",
])("a bare name stands before its namesakes' paths in %j", async (marked) => {
  const server = await serverOn({ "shared.ds": "forge Shared { const ERR_OK = 2; }" });
  const { items } = await server.at("completion", marked);
  const [first, ...others] = items.filter(({ filterText }) => filterText === "ERR_OK").map(({ label }) => label);
  expect([first, others]).toEqual(["ERR_OK", expect.arrayContaining(["Errors::ERR_OK"])]);
});

test("a mistake elsewhere in the process, or a missing brace, changes nothing", async () => {
  const { labels } = await completer();
  expect(await labels("K f(p: Point) {\n  launch it now;\n  let = ;\n  if p.‸\n\nK g { }")).toEqual([
    "x",
    "y",
    "length",
  ]);
  expect(await labels("forge A {\n  K f(p: Point) {\n    g(1;\n    p.‸\n  K g { }\n}")).toEqual(["x", "y", "length"]);
});

test("a choice has its docs, and is written so that it means that declaration", async () => {
  const { items, labels } = await completer();
  const choice = async (marked, label) => (await items(marked)).find((item) => item.label === label);
  expect(await choice("K f { ar‸ }", "area")).toMatchObject({
    labelDetails: { detail: "(p: Point) -> i32", description: "Geo" },
    documentation: { value: expect.stringContaining("Measures.") },
  });
  expect((await choice("K f(p: Point) { p.‸ }", "x")).documentation.value).toContain("Rightwards.");
  expect((await choice("K f(\n/// How many.\nn: i32) { ‸ }", "n")).documentation.value).toContain("How many.");
  expect((await choice("K f { em‸ }", "emit")).documentation.value).toContain("sends a value");
  expect((await choice("K f { lo‸ }", "log")).textEdit.newText).toBe("log!");
  expect(await labels("K f { let area = 1; area‸ }")).toEqual(expect.arrayContaining(["area", "K::area"]));
  const twins = await labels("forge A { proc K::go() { } proc Q::go() { } proc K::f() { go‸ } }");
  expect(twins.slice(0, 2)).toEqual(["go", "Q::go"]);
});

test("Enter is left alone: no list opens after a sign that may end a line, and a whole name is offered as typed", async () => {
  const { items, labels } = await completer();
  const typing = (code) =>
    labels(`K f(p: Point) { ${code}‸ }`, { context: { triggerKind: 2, triggerCharacter: code.at(-1) } });
  for (const code of ["area(", "area(p,", "let a = [", "let a:", "0..", "a /"])
    expect(await typing(code), code).toEqual([]);
  expect(await typing("p.")).toContain("x");
  expect(await typing("Geo::")).toContain("area");
  expect(await labels("/// See [Point].‸\nK f { }", { context: { triggerKind: 2, triggerCharacter: "." } })).toEqual(
    [],
  );
  const inits = (await items("K f { init‸ }")).filter(({ filterText }) => filterText === "init");
  expect(inits.map(({ textEdit }) => textEdit.newText)).toEqual(["init", "Geo::K::init", "Other::K::init"]);
});

test("an example sees its own lines, hidden ones too, and the scope of its doc", async () => {
  const { labels } = await completer();
  const inExample = (lines) =>
    labels(`forge A {\n/// \`\`\`\n${lines.replace(/^/gm, "/// ")}\n/// \`\`\`\nK init(own: i32) { }\n}`);
  expect(await inExample("# let p = origin();\nemit p.‸")).toEqual(["x", "y", "length"]);
  expect(await inExample("shape Mine { size: i32; }\nK main {\n  let m = Mine { size: 1 };\n  m.‸\n}")).toEqual([
    "size",
  ]);
  expect(await inExample("# Geo::Side::‸")).toEqual(["Left", "Right"]);
  const offered = await inExample("let mine = 1;\n‸");
  expect(offered.slice(0, 2)).toEqual(["mine", "init"]);
  expect(offered).toEqual(expect.arrayContaining(["let", "proc", "Geo::K::init"]));
  expect(offered).not.toContain("own");
});

test("a cell or an inline value sees the variables of earlier cells", async () => {
  const { labels } = await completer();
  const paper = (rest) =>
    `//! ---\n//! title: T\n//! ---\n//! \`\`\`{dpl}\n//! #| echo: false\n//! let p = origin();\n//! \`\`\`\n//!\n//! ${rest}`;
  expect(await labels(paper("It is `{dpl} p.‸`."))).toEqual(["x", "y", "length"]);
  expect(await labels(paper("```{dpl}\n//! emit p.‸\n//! ```"))).toEqual(["x", "y", "length"]);
  expect(await labels(paper("```dpl\n//! emit p.‸\n//! ```"))).toEqual([]);
});

test("a long list is cut and marked so, and still holds the built-ins and a name that is typed in full", async () => {
  const many = Array.from({ length: 300 }, (_, index) => `K al${index} { }`).join("\n");
  const server = await serverOn({ "many.ds": `${many}\nK al { }` });
  const { items, isIncomplete } = await server.at("completion", "K f { al‸ }");
  expect([isIncomplete, items.length < 250]).toEqual([true, true]);
  expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(["al0", "al", "alloc"]));
});
