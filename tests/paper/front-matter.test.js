import { expect, test } from "vitest";
import { settingsOf } from "../../server/src/paper/front-matter/settings";
import { textsOf } from "../support/html";
import { checkDiagnostics, diagnosticsOf, fixed, htmlOf, markdownOf, project } from "../support/memory";
import { asDocs, dedent } from "../support/text";

const paper = (yaml, body = "Body.", others = {}) => ({
  "p.dpaper": asDocs(`---\n${dedent(yaml).trim()}\n---\n${body}`),
  ...others,
});
const partOf = (files, name) => textsOf(htmlOf(files), `//header/*[@class='${name}']`);
const linesOf = (files, name) => textsOf(htmlOf(files), `//header/*[@class='${name}']/span`);

const JOSS = paper(`
  title: A Tool
  tags: [C++, Navier--Stokes]
  authors:
    - name: First Author^[Now at *East Lab*.]
      orcid: 0000-0002-0000-000X
      equal-contrib: true
      affiliation: "1, 2"
    - given-names: Second
      non-dropping-particle: van
      surname: Author
      suffix: Jr.
      corresponding: yes
      equal-contrib: true
      email: second@example.org
      affiliation: 2
  affiliations:
    - { name: South Lab, index: 2, ror: 00000000 }
    - { name: North Lab, index: 1 }
`);

test("JOSS's authors get their institutions, notes and ORCID iDs", () => {
  expect(linesOf(JOSS, "authors")).toEqual(["First Author1,2,*,†", "Second van Author Jr.2,*,‡"]);
  expect(linesOf(JOSS, "affiliations")).toEqual(["1North Lab", "2South Lab"]);
  expect(linesOf(JOSS, "author-notes")).toEqual([
    "*These authors contributed equally.",
    "†Now at East Lab.",
    "‡Corresponding author.",
  ]);
  expect(partOf(JOSS, "keywords")).toEqual(["Keywords: C++, Navier–Stokes"]);
  expect(textsOf(htmlOf(JOSS), "//header//a/@href")).toEqual([
    "https://orcid.org/0000-0002-0000-000X",
    "mailto:second@example.org",
  ]);
  expect(htmlOf(JOSS)).not.toContain("footnotes");
  expect(diagnosticsOf(JOSS)).toEqual([]);
});

test("Markdown output has the same title block", () => {
  const markdown = markdownOf(JOSS);
  expect(markdown).toContain("First Author<sup>1,2,\\*,†</sup> ([ORCID](https://orcid.org/0000-0002-0000-000X))");
  expect(markdown).toContain("<sup>1</sup>North Lab");
  expect(markdown).toContain("<sup>†</sup>Now at *East Lab*.");
});

test("Quarto's authors may refer to an institution that a later author defines", () => {
  const files = paper(`
    title: T
    thanks: Funded by a grant.
    author:
      - name: { given: First, family: Author }
        affiliations: [{ ref: n }, "[South Lab](https://example.org)"]
        attributes: { corresponding: true }
      - name: Second Author
        degrees: PhD
        affiliations: [{ id: n, name: North Lab, department: Physics, city: Town }]
        note: On leave.
    author-notes: { corresponding: Write to this author. }
  `);
  expect(textsOf(htmlOf(files), "//h1")).toEqual(["T*"]);
  expect(linesOf(files, "authors")).toEqual(["First Author1,2,†", "Second Author, PhD1,‡"]);
  expect(linesOf(files, "affiliations")).toEqual(["1Physics, North Lab, Town", "2South Lab"]);
  expect(linesOf(files, "author-notes")).toEqual(["*Funded by a grant.", "†Write to this author.", "‡On leave."]);
  expect(diagnosticsOf(files)).toEqual([]);
});

test("an author's name may be a key, as may an institution's id", () => {
  const files = paper(`
    author:
      - First Author: { institute: [n, s], correspondence: "yes" }
      - Second Author: { institute: s }
    institute:
      - n: North Lab
      - s: { name: 1. Institut }
  `);
  expect(linesOf(files, "authors")).toEqual(["First Author1,2,*", "Second Author2"]);
  expect(linesOf(files, "affiliations")).toEqual(["1North Lab", "21. Institut"]);
});

test("an institution that everyone shares has no number", () => {
  const files = paper(
    "authors: [{name: A, affiliation: 1}, {name: B, affiliation: 1}]\naffiliations: [{name: Lab, index: 1}]",
  );
  expect([...linesOf(files, "authors"), ...linesOf(files, "affiliations")]).toEqual(["A", "B", "Lab"]);
});

test("the _quarto.yml beside a paper gives what the paper does not", () => {
  const files = paper("title: Own", "See [@b].", {
    "_quarto.yml": "title: Shared\nauthor: An Author\nabstract: After *this* [@a].\nbibliography: r.bib\nformat: html",
    "r.bib": "@misc{a, title={A}} @misc{b, title={B}}",
  });
  expect(textsOf(htmlOf(files), "//header/* | /html/body/p")).toEqual([
    ...["Own", "An Author", "Abstract After this [1].", "See [2]."],
  ]);
  expect(diagnosticsOf(files)).toEqual([]);
});

test.each(["last-modified", "today", "\\today", "'`r Sys.Date()`'"])("the date %s is left out, with advice", (date) => {
  expect(partOf(paper(`date: ${date}`), "date")).toEqual([]);
  expect(diagnosticsOf(paper(`date: ${date}`))).toMatchObject([{ code: "unsupported", severity: "info", text: date }]);
});

test("what is ignored is advice, and what is lost or mistyped is a warning", () => {
  const source = `
    //! ---
    //! css: apa.css
    //  ^^^ unsupported: is ignored
    //! papersize: a5
    //             ^^ unsupported: \`a4\` or \`letter\`
    //! funding: A grant.
    //  ^^^^^^^ unsupported: is not shown
    //! author:
    //!   - name: An Author^[See $\\nope$.]
    //                            ^^^^^ invalid-math
    //!     affiliation: 3
    //                   ^ invalid-front-matter: No affiliation has
    //!     emial: a@example.org
    //      ^^^^^ invalid-front-matter: Did you mean \`email\`?
    //! ---
  `;
  checkDiagnostics(source, {}, "p.dpaper");
  expect(diagnosticsOf(paper("css: apa.css\nfunding: A grant."))).toMatchObject([
    { severity: "info" },
    { severity: "warning" },
  ]);
});

test("a value that lacks its quotes is still read, and a fix adds them", () => {
  const files = paper("title: Heron's rule: $\\pi$ and\n  *more*\nauthor: An Author");
  expect(textsOf(htmlOf(files), "//h1/em")).toEqual(["more"]);
  expect(partOf(files, "authors")).toEqual(["An Author"]);
  expect(fixed(files)).toContain("title: 'Heron''s rule: $\\pi$ and\n//!   *more*'\n");
  expect(diagnosticsOf({ "p.dpaper": fixed(files) })).toEqual([]);
});

test("settings are read at the top, or under a format", () => {
  const settings = (yaml) => settingsOf(project(paper(yaml)).file);
  expect(settings("title: T")).toMatchObject({ toc: undefined, numberSections: true, paperSize: "a4", language: "en" });
  expect(
    settings("toc: no\nlang: pt-BR\nformat: { pdf: { number-sections: false, papersize: letter } }"),
  ).toMatchObject({
    toc: false,
    numberSections: false,
    paperSize: "letter",
    language: "pt-BR",
  });
});

test("aliases that double at each step, or refer to themselves, cost little", () => {
  const steps = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
  const files = paper(
    ["a0: &a0 x", ...steps, "keywords: *a40", "references: *a40", "author: &me [Kept, *me]"].join("\n"),
  );
  expect(partOf(files, "authors")).toEqual(["Kept"]);
});
