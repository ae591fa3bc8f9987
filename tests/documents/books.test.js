import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { composeBook } from "../../server/src/compose/book";
import { pdfBook } from "../../server/src/export/pdf/book";
import { renderPdf } from "../../server/src/export/pdf/pdf";
import { folderWith } from "../support/disk";
import { project } from "../support/memory";
import { readPdf } from "../support/pdf";

/** Each chapter and each listed section, after the number that we give it. */
function headingsOf(sources) {
  const { workspace, files, guides } = project(sources);
  const { passages, contents } = composeBook(workspace, "/w", [...files, ...guides]);
  const titleOf = ({ title: [part] }) => part.nodes?.[0].text ?? part;
  return passages
    .filter(({ kind }) => kind === "chapter")
    .flatMap(({ number = "", opening, file }) => [
      `${number}|${titleOf(opening)}`,
      ...contents.filter(({ at }) => at.doc.file === file).map(({ number = "", at }) => `${number}|${at.mark.text}`),
    ]);
}

test("chapters and their sections are numbered, after a README that is not", () => {
  expect(
    headingsOf({
      "README.md": "# Book\n## Why",
      "a.md": "# One\n## A\n## B",
      "b.qmd": "# Two {#sec-two}\n## C",
      "c.md": "No title.",
    }),
  ).toEqual(["|Book", "|Why", "1|One", "1.1|A", "1.2|B", "2|Two", "2.1|C", "3|c.md"]);
});

test.each([
  [
    { "a.md": "# §3 Grammar\n## 3.1 Forms\n## Notes", "b.md": "# Glossary\n## Terms" },
    ["|§3 Grammar", "|3.1 Forms", "|Notes", "|Glossary", "|Terms"],
  ],
  [{ "a.md": "# Chapter 7: Late\n## Forms", "b.md": "# Next" }, ["|Chapter 7: Late", "|Forms", "|Next"]],
  [{ "a.md": "# Grammar\n## 4.1 Forms\n## 4.2 More" }, ["|Grammar", "|4.1 Forms", "|4.2 More"]],
  [{ "a.md": "# Steps\n## 1. Open\n## Aside\n## 2. Close" }, ["1|Steps", "|1. Open", "|Aside", "|2. Close"]],
])("a heading that its author numbered gets no second number: %j", (sources, expected) => {
  expect(headingsOf(sources)).toEqual(expected);
});

test("a folder becomes a book, with a title page, contents, running heads, bookmarks and a reference", async () => {
  const folder = folderWith({
    "State.toml": '[package]\nname = "gauge"\nversion = "1.2.0"',
    "README.md":
      "# The Gauge Book\n\n**Author:** Ann\n\nStart with [the theory](theory.qmd#sec-why), then `use.md`.[^a]\n\n[^a]: First note.",
    "theory.qmd":
      "---\ntitle: Theory\n---\n# Why {#sec-why}\n\nBy @eq-a in @sec-why.^[Own note.]\n\n$$ x = 1 $$ {#eq-a}\n\n{{< include more.md >}}",
    "more.md": "# Why\n\nFrom a part.",
    "use.md": `# Use\n\n## Why\n\nCall [\`read\`].\n\n${"A long paragraph that fills the page. ".repeat(150)}`,
    "src/gauge.ds": "/// Reads the gauge.\nproc K::read() -> i32 { return 1; }",
    "tests/gauge_test.ds": "proc K::test_read() { }",
  });
  expect(folder.run("--pdf", ".", "book.pdf")).toMatchObject({ status: 0, stderr: "" });
  const { pages, document, text } = await readPdf(readFileSync(folder.path("book.pdf")));
  expect(pages[0].text).toMatch(/^The Gauge Book\s+Ann\s+Version 1\.2\.0\s*$/);
  expect(pages[1].text.replace(/[\s.]{2,}|\s/g, " ")).toContain(
    "1 Theory 4 1.1 Why 4 1.2 Why 4 2 Use 5 2.1 Why 5 Reference 7",
  );
  expect(pages[2].text).toMatch(/the theory \(p\.\s4\), then use\.md \(p\.\s5\)/);
  expect(pages[3].text).toMatch(/By Equation\s1\.1 in Section\s1\.1\.\s*1.*From a part\..*1\s*Own note/s);
  expect(pages[5].text).toMatch(/^The Gauge Book\s+2\s+Use/);
  expect(pages[6].text).toMatch(/src\/gauge\.ds.*Reads the gauge/s);
  expect(text).not.toContain("test_read");
  const titles = (entries) => entries.map(({ title, items }) => (items.length > 0 ? [title, titles(items)] : title));
  expect(titles(await document.getOutline())).toEqual([
    "The Gauge Book",
    ["1 Theory", ["1.1 Why", "1.2 Why"]],
    ["2 Use", ["2.1 Why"]],
    ["Reference", [["src/gauge.ds", ["read"]]]],
  ]);
});

test("a chapter that is unreadable, unclosed or missing is reported, and costs only itself", async () => {
  const folder = folderWith({
    "SUMMARY.md": "- [A](a.md)\n- [B](b.md)\n- [Gone](gone.md)\n- [C](c.md)",
    "a.md": "# Open\n\n```text\nnever closed",
    "b.md": Buffer.alloc(500, 1),
    "c.md": "# Whole\n\nStill *here*.",
  });
  const { status, stderr } = folder.run("--pdf", ".", "book.pdf");
  expect(status).toBe(1);
  for (const words of [/a\.md:3:1: info.*never/, /b\.md is left out.*binary/, /gone\.md is listed in SUMMARY\.md/])
    expect(stderr).toMatch(words);
  expect((await readPdf(readFileSync(folder.path("book.pdf")))).text).toMatch(
    /b\.md is left out.*3\s+Whole\s+Still\s+here\./s,
  );
});

test("a chapter that the typesetter refuses is found, and the others are set", async () => {
  const opened = project(
    Object.fromEntries([..."abcde"].map((name) => [`${name}.md`, `# Title ${name}\n\nText ${name}.`])),
  );
  const holdsD = ({ passages }) => passages.some(({ doc }) => doc?.file.name === "d.md");
  let last;
  await pdfBook(opened, undefined, async (_, document) => {
    if (holdsD(document)) throw new Error("too deep");
    last = document;
  });
  expect(opened.failures.map(({ message }) => message)).toEqual([
    expect.stringContaining("d.md is left out of the book: too deep"),
  ]);
  const { text } = await readPdf(await renderPdf(opened, last));
  expect(text.match(/Text \w|d\.md is left out/g)).toEqual([
    "Text a",
    "Text b",
    "Text c",
    "d.md is left out",
    "Text e",
  ]);
});

test("a folder with nothing to read makes no book", () => {
  const folder = folderWith({ "notes.txt": "" });
  expect(folder.run("--pdf", ".", "book.pdf")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no guide, paper or source"),
  });
  expect(folder.list()).toEqual(["notes.txt"]);
});

test.each([
  [{ "_quarto.yml": "book:\n  title: From Quarto", "README.md": "# Own" }, "From Quarto"],
  [{ "book.toml": '[book]\ntitle = "From mdBook"\nauthors = ["Ann"]', "src/README.md": "# Own" }, "From mdBook"],
  [{ "book.toml": "[book", "README.md": "# Own" }, "Own"],
  [{ "README.md": "# Introduction" }, "w"],
])("the book of %j is titled %s", (sources, title) => {
  const { workspace, guides } = project(sources);
  expect(composeBook(workspace, "/w", guides).title).toBe(title);
});

test("a chapter named summary.md is a chapter", () => {
  expect(headingsOf({ "a.md": "# One", "summary.md": "# Summary\n\n[One](a.md)" })).toEqual(["1|One", "2|Summary"]);
});
