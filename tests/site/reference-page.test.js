import { expect, test } from "vitest";
import { folderWith } from "../support/disk";
import { deadLinks, textsOf } from "../support/html";
import { htmlOf, markdownOf } from "../support/memory";

const PORT = `
  // The serial port.

  forge Port {
      const ID: u8 = 7;

      // ---- Status codes ----

      const OK: u8 = 0; // All is well.
      pub const BUSY: u8 = OK | 2;

      // ---- Transfers ----

      // Sends one byte.
      proc K::send(byte: u8) { }

      #[deprecated(since = "0.2", note = "Use \`send\` for <all> bytes.")]
      proc K::put(byte: u8) { }
  }`;

const folder = folderWith({
  "State.toml": 'name = "uart"\nlicense = "MIT"\nrepository = "https://token@example.org/uart.git"',
  "src/port.ds": PORT,
  "src/clock.ds": "/// Counts ticks.\nforge Clock { }",
  "src/lock.ds": "//! # Safety\n//! Hold it.\nK lock { }",
  "src/port_tests.ds": "forge PortTests { K sends { } }",
  "tests/smoke.ds": "K smoke { }",
});
folder.run("--html", ".", "site");
folder.run(".", "docs");
const on = (page, path) => textsOf(folder.read(`site/${page}`), path);
const onPort = (path) => on("reference/src/port.ds.html", path);

test("a page opens with its summary and an overview, and has its constants last", () => {
  expect(onPort("//h1/following-sibling::p[1]")).toEqual(["The serial port."]);
  expect(onPort("//nav[@class='overview']//*[self::p or self::dt or self::dd[.!=''] or self::li]")).toEqual([
    ...["Transfers", "send", "Sends one byte.", "put deprecated"],
    ...["Constants", "ID", "Status codes", "OK", "All is well.", "BUSY"],
  ]);
  expect(onPort("//main//*[self::section or self::tr]/@id")).toEqual([
    ...["forge.Port", "proc.Port.send", "proc.Port.put"],
    ...["const.Port.ID", "const.Port.OK", "const.Port.BUSY"],
  ]);
  expect(
    deadLinks(
      folder.path("site"),
      folder.list("site").filter((page) => page.endsWith(".html")),
    ),
  ).toEqual([]);
});

test("an overview counts many constants by their groups", () => {
  const run = (prefix) => Array.from({ length: 7 }, (_, index) => `const ${prefix}${index} = 0;\n`).join("");
  const other = folderWith({ "a.ds": `${run("A")}\n// ---- Limits ----\n\n${run("B")}\n// ---- Work ----\n\nK f { }` });
  other.run("--html", ".", "site");
  expect(textsOf(other.read("site/reference/a.ds.html"), "//nav[@class='overview']//li")).toEqual([
    "General 7",
    "Limits 7",
  ]);
});

test("a run of constants is a table under its divider, which says once where its prose is from", () => {
  const run = "//div[h3='Status codes']/following-sibling::div[1]";
  expect(onPort(`${run}//tr/*`)).toEqual([
    ...["OK", "u8", "0", "All is well. Used byBUSY", "source"],
    ...["pub BUSY", "u8", "OK | 2", "", "source"],
  ]);
  expect(onPort(`${run}/p[@class='doc-origin']/a/@href`)).toEqual(["../../source/src/port.ds.html#L8"]);
  expect(folder.read("docs/reference/src/port.ds.md")).toContain(
    '| <a id="const.Port.BUSY"></a>`pub BUSY` | `u8` | `OK \\| 2` |  |',
  );
});

test("a lone page keeps the source's order, and a lone Markdown file keeps a heading for each constant", () => {
  expect(textsOf(htmlOf(PORT), "//*[self::section or self::tr]/@id").slice(1, 4)).toEqual([
    "const.Port.ID",
    "const.Port.OK",
    "const.Port.BUSY",
  ]);
  expect(markdownOf(PORT)).toContain("### const `BUSY`");
});

test("a constant that does not fit a row stands alone, with all of its docs", () => {
  const html = htmlOf("const A = 1;\nconst B = 2;\n/// One.\n///\n/// Two.\nconst C = 3;\nconst D = [\n  4,\n];");
  expect([textsOf(html, "//tr/@id"), textsOf(html, "//section/@id"), textsOf(html, "//section/p")]).toEqual([
    ["const.A", "const.B"],
    ["const.C", "const.D"],
    ["One.", "Two."],
  ]);
});

test("a deprecated item has a badge and a note, in HTML and in Markdown", () => {
  expect(onPort("//section[@id='proc.Port.put']//*[contains(@class, 'deprecat')]")).toEqual([
    "deprecated",
    "Deprecated since 0.2. Use send for <all> bytes.",
  ]);
  expect(markdownOf(PORT)).toContain("**⚠ Deprecated since 0.2.** Use `send` for \\<all\\> bytes.");
});

test("a paper says so too, before the item's prose", () => {
  const paper = { "a.dpaper": '/// #[deprecated = "Use `g`."]\n/// Old.\nK f { }' };
  expect(textsOf(htmlOf(paper), "//p")).toEqual(["Deprecated. Use g.", "Old."]);
  expect(markdownOf(paper)).toContain("**Deprecated.** Use `g`.\n\nOld.");
});

test("the index sums each file up, and sets the tests apart", () => {
  expect(on("index.html", "//section/dl/div/*")).toEqual([
    ...["src/clock.ds Clock", "Counts ticks."],
    ...["src/lock.ds lock", ""],
    ...["src/port.ds Port", "The serial port."],
  ]);
  expect(on("index.html", "//details[summary='2 test files']//dt")).toEqual([
    "src/port_tests.ds PortTests",
    "tests/smoke.ds smoke",
  ]);
  expect(on("packages/index.html", "//details[summary='2 in tests']//dt/a")).toEqual(["PortTests::sends", "smoke"]);
  expect(folder.read("docs/index.md")).toMatch(/port\.ds.*### Tests.*port_tests\.ds/s);
});

test.each(["index", "packages/index"])("%s shows the licence, and the repository without its token", (page) => {
  expect(on(`${page}.html`, "//dl[@class='facts']//dd | //dl[@class='facts']//@href")).toEqual([
    "MIT",
    "example.org/uart",
    "https://example.org/uart",
  ]);
  expect(folder.read(`docs/${page}.md`)).toContain(
    "**Licence:** MIT · **Repository:** [example.org/uart](https://example.org/uart)",
  );
});

test("a repository that is not on the web is only text", () => {
  const other = folderWith({ "State.toml": 'repository = "javascript:alert(1)"', "a.ds": "" });
  other.run("--html", ".", "site");
  expect(textsOf(other.read("site/index.html"), "//dl[@class='facts']//dd[not(a)]")).toEqual(["javascript:alert(1)"]);
});
