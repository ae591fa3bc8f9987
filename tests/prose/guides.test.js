import { describe, expect, test } from "vitest";
import { guidesAbout, mentionsOf } from "../../server/src/resolve/guides/backlinks";
import { linkedTargets } from "../../server/src/resolve/links";
import { outlineOf } from "../../server/src/resolve/outline";
import { pathOf } from "../../server/src/resolve/target";
import { checkDiagnostics, diagnosticsOf, fixed, htmlOf, project } from "../support/memory";

const CODE = {
  "geo.ds":
    "forge Geo {\n  const MAX: u32 = 9;\n  shape P { x: i32; }\n  proc K::area(size: u32) -> u32 { }\n  K init { }\n}",
  "io.ds": "forge Io { K init { } K size { } }",
};

function linked(guide) {
  const { workspace, file } = project({ "api.md": guide, ...CODE });
  return linkedTargets(workspace, file.doc).map(pathOf);
}

describe("a guide", () => {
  test.each([
    ["---\ntitle: 'Using: it'\nlayout: page\n---\n# Other", "Using: it"],
    ["---\nlayout: [broken\n---\n# The `Geo` *forge*", "The Geo forge"],
    ["No heading.", "api.md"],
  ])("%j has the title %j, and its YAML block does not show", (text, title) => {
    expect(project({ "api.md": text }).file.title).toBe(title);
    expect(htmlOf({ "api.md": text })).not.toContain("layout");
  });

  test("that opens with a rule loses nothing", () => {
    expect(htmlOf({ "api.md": "---\nJust words.\n\n---\nMore." })).toContain("Just words.");
  });

  test("has GitHub's anchors", () => {
    const { file } = project({ "api.md": "# Q & A!\n## `proc K::f(a: u32) -> u32`\n## Φ-Regime\n## Q & A!" });
    expect([...outlineOf(file).anchors.keys()]).toEqual(["q--a", "proc-kfa-u32---u32", "φ-regime", "q--a-1"]);
  });

  test("is GitHub's Markdown: bare URLs link, a bare fence is text, and nothing runs", () => {
    const guide = {
      "api.md": "See (https://example.org/a_(b)), www.example.org.\n\n```\n# shown\n```\n\n`{dpl} 6 * 7`",
    };
    const html = htmlOf(guide);
    expect(html).toContain('href="https://example.org/a_(b)"');
    expect(html).toContain('href="http://www.example.org"');
    expect(html).toContain("# shown");
    expect(html).toContain("<code>{dpl} 6 * 7</code>");
    expect(diagnosticsOf(guide)).toEqual([]);
  });
});

describe("names in a guide", () => {
  test("a code span links when it names exactly one item", () => {
    expect(linked("`area` `area(3)` `proc K::area(size: u32)` `Io::init` `P::x` `MAX: u32`")).toEqual([
      ...["Geo::area", "Geo::area", "Geo::area"],
      ...["Io::init", "Geo::P::x", "Geo::MAX"],
    ]);
    expect(linked("`init` `x` `u32` `area(3) + 1` `MAX()` `gone` [`area`](https://example.org)")).toEqual([]);
  });

  test("the guide's source picks among namesakes, for code spans and item links alike", () => {
    expect(linked("Source: `io.ds`\n\n`init` [init] `area`")).toEqual(["Io::init", "Io::init", "Geo::area"]);
  });

  test("a parameter's name in its process's section is not another item", () => {
    expect(linked("`size`\n\n## `area`\n\n`size` [size]")).toEqual(["Io::size", "Geo::area", "Geo::area::size"]);
  });

  test("items and files know the guides that speak of them", () => {
    const { workspace, files } = project({
      ...CODE,
      "a.md": "Forge: `Geo`\n\nSee `area`.\n\n## `area()`\n\nText.",
      "b.md": "## Use\n\n[area], and `area` again.",
    });
    const area = files[0].items.find(({ name }) => name === "area");
    expect(mentionsOf(workspace, area).map(({ guide, anchor }) => `${guide.name}#${anchor}`)).toEqual([
      "a.md#area",
      "b.md#use",
    ]);
    expect(files.map((file) => guidesAbout(workspace, file).map(({ name }) => name))).toEqual([["a.md"], []]);
  });
});

describe("findings", () => {
  test("in a guide are all info, and spare what is plain text on GitHub", () => {
    const found = diagnosticsOf({
      "api.md":
        "[Unreleased] a[i] `gone` `gone.ds` [`aera`] [x](gone.md) [y](b.md#tow) [z](#top)\n\n```dust\nnot ( code\n```",
      "b.md": "# Two",
      ...CODE,
    });
    expect(found.map(({ severity, code, text }) => `${severity} ${code} ${text}`)).toEqual([
      "info broken-link aera",
      "info missing-file gone.md",
      "info broken-anchor b.md#tow",
    ]);
  });

  test("a doc's link to a heading that a guide lacks is advice, with a fix", () => {
    const sources = { "main.ds": "//! [x](b.md#tow)", "b.md": "# Two" };
    expect(diagnosticsOf(sources)).toMatchObject([{ code: "broken-anchor", severity: "info" }]);
    expect(fixed(sources)).toBe("//! [x](b.md#two)");
  });

  test("a comment allows a code for the rest of the guide", () => {
    const guide = "[a](a.txt)\n\n<!-- dustdoc: allow(missing-file) -->\n\n[b](b.txt)";
    expect(diagnosticsOf({ "api.md": guide }).map(({ text }) => text)).toEqual(["a.txt"]);
  });
});

describe("stale-signature", () => {
  const guide = (heading) => ({ "api.md": `Source: \`geo.ds\`\n\n## \`${heading}\`\n\nText.\n\n## End`, ...CODE });

  test("marks the heading, and says what the code has", () => {
    checkDiagnostics(
      `
      ## \`proc K::area(side: u32) -> u32\`
      //  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ stale-signature: In geo.ds it reads \`proc K::area(size: u32) -> u32\``,
      CODE,
      "api.md",
    );
  });

  test.each([
    "area",
    "area()",
    "area(size)",
    "area(...)",
    "proc K::area",
    "proc K::area( size:u32 )->u32",
    "const MAX: u32",
    "MAX: u32 = 9",
    "shape P",
    "build",
  ])("`%s` leaves parts out, and is not stale", (heading) => {
    expect(diagnosticsOf(guide(heading))).toEqual([]);
  });

  test.each([
    ["proc K::area(size: u64) -> u32", "proc K::area(size: u32) -> u32"],
    ["proc K::area(size: u32)", "proc K::area(size: u32) -> u32"],
    ["proc K::area() -> u32", "proc K::area(size: u32) -> u32"],
    ["proc Q::area(size: u32) -> u32", "proc K::area(size: u32) -> u32"],
    ["proc K::aera(size: u32) -> u32", "proc K::area(size: u32) -> u32"],
    ["area(width, height)", "area(size)"],
    ["area_old", "area"],
    ["const MAX: u8", "const MAX: u32"],
    ["const MAX: u32 = 8", "const MAX: u32 = 9"],
  ])("`%s` is fixed to `%s`", (heading, current) => {
    expect(fixed(guide(heading))).toBe(guide(current)["api.md"]);
  });

  test("a section whose item is gone can be removed, and says where a namesake is", () => {
    expect(diagnosticsOf(guide("proc K::size()"))).toMatchObject([
      { message: "There is no `K::size` in geo.ds. It may have moved to io.ds." },
    ]);
    expect(fixed(guide("proc K::vanished()"))).toBe("Source: `geo.ds`\n\n## End");
  });

  test("leaves alone commands, other languages, namesakes in doubt and changelogs", () => {
    expect(diagnosticsOf({ "api.md": "## `run_all`\n## `fn parse()`\n## `proc K::init(a: u8)`", ...CODE })).toEqual([]);
    expect(diagnosticsOf({ "CHANGELOG.md": "## `proc K::vanished()`", ...CODE })).toEqual([]);
  });
});

test("text from a guide or a comment stays text in an item's docs", () => {
  const html = htmlOf({
    "main.ds": 'const N = 1;\n// <script>a</script> [x](javascript:a) http://a/"onclick=a\nK f { }\nK g { }',
    "<b>.md": '## `g`\n\n<script>a</script> [x](javascript:a) <img src=x onerror=a> www.a.org/"onclick=a `"><i>.ds`',
  });
  expect(html).toContain("&lt;b&gt;.md");
  expect(html).not.toMatch(/<script|<i>|<b>|href="javascript|<[^>]*["\s]on\w+=/);
});
