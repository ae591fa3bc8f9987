import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compose } from "../../server/src/compose/document";
import { reviewCopyOf } from "../../server/src/compose/review";
import { wordsOf } from "../../server/src/markdown/tree-helpers";
import { folderWith } from "../support/disk";
import { project } from "../support/memory";
import { paperOf } from "../support/paper";
import { readPdf } from "../support/pdf";

/** Whatever would tell who wrote it holds "Secret". */
const PAPER = paperOf(`
  ---
  title: Roots^[Secret grant.]
  thanks: To Secret friends.
  author:
    - name: Ann Secret
      affiliation: Secret University
      email: secret@example.org
      note: Secret note.
  abstract: The summary.
  toc: true
  ---
  # Method
  ${"Some words go on for more than a line. ".repeat(9)}[^kept]

  Last line.

  # Acknowledgements
  We thank Secret.[^thanks]

  ## More
  Secret again.

  [^thanks]: Secret too.

  [^kept]: A plain note.

  # Proofs
  The end.`);

function leftOf(markdown) {
  const { workspace, file } = project(paperOf(markdown));
  const { passages } = reviewCopyOf(compose(workspace, file, "print")).document;
  return passages.flatMap(({ kind, block }) => (kind === "prose" ? wordsOf(block.body.nodes).trim() : []));
}

test.each([
  "# Acknowledgments\nGone.",
  "## 7. Acknowledgements and funding {-}\nGone.",
  "# Danksagung\nGone.",
  "# 謝辞\nGone.",
  "# Author contributions\nGone.\n\n# Funding\nGone.",
  "**Acknowledgement.** Gone.",
  "::: {#acknowledgements}\nGone.\n:::",
])("a copy for review leaves out %j", (credits) => {
  expect(leftOf(`# A\nText.\n\n${credits}\n\n# B\nMore.`)).toEqual(["A", "Text.", "B", "More."]);
});

test("a section that only speaks of such things stays", () => {
  expect(leftOf("# Funding of schools\nText.\n\n# Acknowledgement of packets\nMore.")).toHaveLength(4);
});

test("the PDF has numbered, widely spaced lines, and says nowhere who wrote it", async () => {
  const folder = folderWith(PAPER);
  expect(folder.run("--pdf", "--review", "p.dpaper", "p.pdf")).toMatchObject({ status: 0, stderr: "" });
  const bytes = readFileSync(folder.path("p.pdf"));
  const pdf = await readPdf(bytes);
  const about = [await pdf.document.getMetadata(), await pdf.document.getOutline()];
  expect(pdf.text + JSON.stringify(about) + bytes.toString("latin1")).not.toMatch(/secret|acknowledge/i);
  expect(pdf.text).toMatch(/Roots[\s\S]*The summary[\s\S]*2 Proofs/);
  expect(pdf.text).toContain("A plain note");

  const numbers = pdf.runs.filter(({ right }) => right < 85);
  expect(numbers.map(({ text }) => Number(text))).toEqual(numbers.map((_, index) => index + 1));
  expect(numbers.length).toBeGreaterThan(10);
  expect(pdf.runs.findLast(({ text }) => text.includes("a line")).y - pdf.find("Last line").y).toBeGreaterThan(20);
});

test("no file of the LaTeX says who wrote it, even in a folder that once did", () => {
  const folder = folderWith(PAPER);
  const all = () =>
    folder
      .list("out")
      .map((name) => folder.read(`out/${name}`))
      .join("");
  folder.run("--latex", "p.dpaper", "out");
  expect(all()).toContain("Ann Secret");
  expect(folder.run("--latex", "--review", "p.dpaper", "out")).toMatchObject({ status: 0, stderr: "" });
  expect(all()).not.toMatch(/secret|acknowledge/i);
  expect(all()).toMatch(/A plain note[\s\S]*\\linenumbers/);

  folder.write("out/main.tex", "\\author{Ann}\\input{body}");
  expect(folder.run("--latex", "--review", "p.dpaper", "out").stderr).toContain("this copy is not anonymous");
});

test("an author who is still named in the text is pointed out", () => {
  const folder = folderWith(paperOf("---\nauthor: Ann Lee\n---\nOne.\n\nWrite to Ann\nLee."));
  expect(folder.run("--latex", "--review", "p.dpaper", "out").stderr).toContain(
    "p.dpaper:6: the copy for review still names Ann Lee here",
  );
});

test("only a PDF and LaTeX have a copy for review", () => {
  expect(folderWith(PAPER).run("--html", "--review", "p.dpaper")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--review needs --pdf or --latex"),
  });
});
