import { expect, test } from "vitest";
import { latexFolder } from "../../server/src/export/latex/latex";
import { folderWith } from "../support/disk";
import { select } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf, project } from "../support/memory";
import { pdfOf } from "../support/pdf";
import { asDocs, dedent } from "../support/text";

const PAPER = dedent(`
  ---
  title: Odd sums
  author: Ann
  abstract: We add \`{dpl} N\` numbers.
  bibliography: r.bib
  ---

  # Method {#sec-m}

  As @one says, the sum is \`{dpl} N * N\`.^[In passing.]

  # Results

  See @sec-m.
`);
const AROUND = { "r.bib": "@book{one, author={Ames, A.}, title={Sums}, year=2001}", "n.ds": "const N = 12;" };
const textsOf = (sources, path) => select(htmlOf(sources), path).map((node) => node.textContent);

test.each(["p.md", "p.qmd", "P.MARKDOWN"])("%s gives what the same text gives behind comment markers", (name) => {
  const [plain, marked] = [{ [name]: PAPER }, { "p.dpaper": asDocs(PAPER) }].map((one) => ({ ...one, ...AROUND }));
  expect(htmlOf(plain)).toBe(htmlOf(marked));
  expect(markdownOf(plain)).toBe(markdownOf(marked));
  expect(markdownOf(plain)).toContain("the sum is 144.");
  expect(diagnosticsOf(plain)).toEqual([]);
});

test.each([
  ["a.qmd", "Text.", true],
  ["a.md", "---\nabstract: Short.\n---\n", true],
  ["a.md", "\n---\ntitle: T\nBibliography: r.bib\n---\n", true],
  ["a.md", "---\ntitle: T\nauthor: Ann\n---\n", false],
  ["a.md", "---\nparams:\n  abstract: no\n---\n", false],
  ["a.md", "# T\n\nabstract: no\n", false],
])("%s holding %j is a paper: %s", (name, text, isPaper) => {
  expect(project({ [name]: Buffer.from(text).toString() }).file.kind).toBe(isPaper ? "paper" : "guide");
});

test("every finding in a Markdown paper is advice, at its own place", () => {
  expect(diagnosticsOf({ "p.qmd": "Text.\n\nSee @fig-gone." })).toMatchObject([
    { code: "unknown-reference", severity: "info", text: "@fig-gone", line: 2, character: 4 },
  ]);
});

test("a Markdown paper is typeset with its title, authors and references", async () => {
  const { text, notices } = await pdfOf({ "p.md": PAPER, ...AROUND });
  expect(text).toMatch(/^Odd sums\s+Ann\s+Abstract\s+We add 12 numbers\./);
  expect(text).toMatch(/Ames\s\[1\].*References\s+\[1\] A\. Ames/s);
  expect(notices).toEqual([]);
});

test("a guide opens with the title and authors of its front matter, and says its title once", () => {
  const guide = {
    "g.md": "---\ntitle: Setup\nauthor: [Ann, Bo]\ndescription: For a site.\n---\n# Setup\n\n## First\n",
  };
  expect(textsOf(guide, "//h1")).toEqual(["Setup"]);
  expect(textsOf(guide, "//p[@class='authors']/span")).toEqual(["Ann", "Bo"]);
  expect(textsOf(guide, "//h2")).toEqual(["First"]);
  expect(htmlOf(guide)).not.toContain("For a site");
});

test("a guide's first headings and its byline become its title block, and keep their ids", async () => {
  const guide = {
    "g.md":
      "# Dust\n\n### A white paper\n\n**Author:** Ann  \n**Date**: May 2026  \n**Status:** Draft\n\n---\n\n## 1. Why\n\n[Top](#dust)",
  };
  expect(textsOf(guide, "//header/*")).toEqual(["Dust", "A white paper", "Ann", "May 2026", "Status: Draft"]);
  expect(select(htmlOf(guide), "//@id").map(({ value }) => value)).toEqual(["dust", "a-white-paper", "1-why"]);
  const { document, text } = await pdfOf(guide);
  expect((await document.getMetadata()).info).toMatchObject({ Title: "Dust", Author: "Ann" });
  expect(text).not.toContain("Documentation for");
});

test("a guide's first section, and a paragraph that only starts in bold, stay in its text", () => {
  const guide = { "g.md": "# Dust\n\n## Install\n\n**Note:** read this\nbefore you start." };
  expect(textsOf(guide, "//header/*")).toEqual(["Dust"]);
  expect(textsOf(guide, "//h2")).toEqual(["Install"]);
});

test("works and notes take the order in which a reader meets them, in every output", async () => {
  const bib = ["a", "b", "c", "d"].map((key) => `@book{${key}, title={Work ${key}}, year=2000}`).join("\n");
  const text = "A[^n] then [@a].\n\n| x |\n|---|\n| [@c]^[Row.] |\n\n: By [@d].^[Caption.] {#tbl-x}\n\n[^n]: See [@b].";
  const sources = { "p.md": `---\nbibliography: r.bib\n---\n${text}`, "r.bib": bib };
  expect(textsOf(sources, "//ol[@class='references']/li").map((item) => /Work (\w)/.exec(item)[1])).toEqual([
    ..."badc",
  ]);
  expect(textsOf(sources, "//ol[@class='footnotes']/li").map((item) => item.slice(0, 3))).toEqual([
    "See",
    "Cap",
    "Row",
  ]);
  expect((await pdfOf(sources)).text).toMatch(/then\s\[2\].*1\s*See\s\[1\]\.\s+2\s*Caption\.\s+3\s*Row\./s);
  const opened = project(sources);
  expect((await latexFolder(opened, opened.file)).files.get("body.tex")).toMatch(/^\\nocite\{b,a,d,c\}/);
});

test("tangling a Markdown paper gives nothing, and says why", () => {
  expect(folderWith({ "p.qmd": "```{dpl}\nemit 1;\n```" }).run("tangle", "p.qmd")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("has no program"),
  });
});
