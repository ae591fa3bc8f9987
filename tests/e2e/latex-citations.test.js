// Compiles citations in a named style, and a paper in another language, with a real pdflatex.
import { expect, test } from "vitest";
import { folderWith } from "../support/disk";
import { compile } from "../support/latex";
import { asDocs } from "../support/text";

const BIBTEX = `@book{a, author={Ames, Al}, title={One}, year=2001, publisher={P}}
  @book{b, author={Bell, Bo and Cole, Cy}, title={Two}, year=1999, publisher={P}}`;
const BODY = '@a built a "system" [@a], unlike [see @b, p. 3].\n\n| x |\n|---|\n| 1 |\n\n: Runs {#tbl-a}\n\nIn @tbl-a.';

function compiled(matter, change = () => {}) {
  const paper = asDocs(`---\nbibliography: r.bib\n${matter}\n---\n${BODY}`);
  const folder = folderWith({ "p.dpaper": paper, "r.bib": BIBTEX });
  expect(folder.run("--latex", "p.dpaper", "out").status).toBe(0);
  change(folder);
  const { text, log } = compile(folder);
  expect(log).not.toMatch(/undefined/i);
  return text.replace(/\s+/g, " ");
}

test("a journal that asks natbib for author and year gets each name once", () => {
  const text = compiled("title: T", (folder) =>
    folder.write(
      "out/main.tex",
      folder.read("out/main.tex").replace("\\input{preamble}", "\\usepackage[round]{natbib}\n$&"),
    ),
  );
  expect(text).toContain("Ames (2001) built a “system” (Ames, 2001), unlike (see Bell and Cole, 1999, p. 3).");
});

test("an author-year style sets the citations and the list", () => {
  const text = compiled("csl: apa\ncrossref: {tbl-title: Table S}");
  expect(text).toContain("Ames (2001) built a “system” (Ames, 2001), unlike (see Bell & Cole, 1999, p. 3).");
  expect(text).toContain("References Ames, A. (2001). One. P. Bell, B., & Cole, C. (1999). Two. P.");
  expect(text).toMatch(/Table S1: Runs.*In Table S1\./);
});

test("a German paper has German words and quotation marks", () => {
  const text = compiled("lang: de");
  for (const words of ["„system“", "Tabelle 1: Runs", "In Tabelle 1.", "Literatur [1] A. Ames", "B. Bell und C. Cole"])
    expect(text).toContain(words);
});
