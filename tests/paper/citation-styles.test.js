// The works and the styles in this file are made up.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { engineDigests, engineFolder } from "../../scripts/citation-engine-record.mjs";
import { markdownDocument } from "../../server/src/export/document";
import { parseFile } from "../../server/src/model/file";
import { Engine } from "../../server/src/paper/citation-styles/engine";
import { diagnosticsOf, markdownOf, project } from "../support/memory";
import { found, paperOf } from "../support/paper";

const tex = String.raw;
const BIBTEX = `
  @book{art, author={Kay, Don E.}, title={The Art of Things}, year=1984, publisher={P}}
  @article{also, author={Kay, Don E.}, title={Another}, journal={J}, volume=2, year=1984, pages={1--10}}
  @article{trio, author={Al Aa and Bo Bb and Cy Cc}, title={Three}, journal={J}, volume=3, year=2001}
  @article{duo, author={Zz, Zoe and Yy, Yan}, title={Two}, journal={J}, volume=4, year=1999}`;

const source = (csl, body, more = "") => `---\nbibliography: r.bib\ncsl: ${csl}\n${more}---\n${body}`;
const text = (csl, body, bibtex = BIBTEX, more = "") =>
  found(source(csl, body, more), "//p", { "r.bib": bibtex }).join("\n");
const references = (csl, bibtex, more = "") =>
  found(source(csl, "", `nocite: "@*"\n${more}`), "//*[@class='references']/li", { "r.bib": bibtex });
const markdown = (csl, body, bibtex = BIBTEX) =>
  markdownOf(paperOf(source(csl, body), { "r.bib": bibtex })).replace(
    /\[([^[\]]*)\]\(#ref[^)]*\)|<a id.*?<\/a>/g,
    "$1",
  );

const style = (citation, { head = "", macros = "" } = {}) => `<?xml version="1.0" encoding="utf-8"?>
<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0">
  <info><title>T</title><id>t</id><updated>2020-01-01T00:00:00+00:00</updated>${head}</info>${macros}${citation}
</style>`;
const AUTHOR_YEAR = `<group delimiter=" "><names variable="author"><name form="short"/></names>
  <date variable="issued"><date-part name="year"/></date></group>`;
const dependent = (parent) =>
  style("", { head: `<link href="http://example.org/styles/${parent}" rel="independent-parent"/>` });

test("the engine was built from these sources (if not, run `npm run build:citation-engine`)", () => {
  expect(engineDigests()).toEqual(JSON.parse(readFileSync(`${engineFolder}build-record.json`, "utf8")).sha256);
});

test.each([
  ["[@duo]", "(Zz & Yy, 1999)"],
  ["@trio says", "Aa et al. (2001) says"],
  ["@trio [p. 3]", "Aa et al. (2001, p. 3)"],
  ["[-@duo]", "(1999)"],
  ["[@duo; @trio]", "(Aa et al., 2001; Zz & Yy, 1999)"],
  [
    "[see @duo, 3-5, *passim*; but @trio, chap. 2]",
    "(see Zz & Yy, 1999, pp. 3–5, passim; but Aa et al., 2001, Chapter 2)",
  ],
  ["[@duo{ii, A-3}, and more]", "(Zz & Yy, 1999, p. ii, A–3, and more)"],
  ["[@art] [@also] [@art; @also]", "(Kay, 1984b) (Kay, 1984a) (Kay, 1984a, 1984b)"],
  ["[@duo; @gone]", "(Zz & Yy, 1999; @gone)"],
  [
    tex`\citet{duo}, \citep[see][4]{duo}, \citeauthor{trio}, \citeyear{trio}`,
    "Zz & Yy (1999), (see Zz & Yy, 1999, p. 4), Aa et al., 2001",
  ],
])("in APA, %s is %s", (body, expected) => {
  expect(text("apa", body)).toBe(expected);
});

test("an author-year list is sorted, has no numbers, and gives letters in its own order", () => {
  expect(references("apa", BIBTEX)).toEqual([
    "Aa, A., Bb, B., & Cc, C. (2001). Three. J, 3.",
    "Kay, D. E. (1984a). Another. J, 2, 1–10.",
    "Kay, D. E. (1984b). The art of things. P.",
    "Zz, Z., & Yy, Y. (1999). Two. J, 4.",
  ]);
});

test("works that would be cited alike are told apart by initials, more names or titles, however often they are cited", () => {
  const bibtex = `${BIBTEX} @misc{other, author={Al Aa and Di Dd and Cy Cc and Ed Ee}, title={O}, year=2001}
    @misc{namesake, author={Kay, Bo}, title={N}, year=1990}`;
  expect(text("apa", "[@trio] [@trio] [@other] [@art] [@namesake]", bibtex)).toBe(
    "(Aa, Bb, et al., 2001) (Aa, Bb, et al., 2001) (Aa, Dd, et al., 2001) (D. E. Kay, 1984) (B. Kay, 1990)",
  );
  expect(text("mla", "[@art, 3] [@also] [@duo, 3]")).toBe("(Kay, The Art of Things 3) (Kay, “Another”) (Zz and Yy 3)");
  expect(references("mla", BIBTEX)[2]).toBe("———. The Art of Things. P, 1984.");
});

test("different authors are set apart by the style's delimiter, and one author's years by a comma", () => {
  expect(text("elsevier-harvard", "[@duo; @trio; @art; @also]")).toMatch(
    /^\(Aa et al\., 2001; Kay, 1984., 1984.; Zz and Yy, 1999\)$/,
  );
});

test("a raised number stands right after its word, and keeps a page that the style has no place for", () => {
  expect(markdown("nature", "A [@art]. B [@duo; @also; @art], as @trio says [@art, 3].")).toContain(
    "A<sup>1</sup>. B<sup>1–3</sup>, as Aa et al.<sup>4</sup> says<sup>1, p. 3</sup>.",
  );
  expect(markdown("nature", "[@also]")).toContain("1. Kay, D. E. Another. *J* **2**, 1–10 (1984).");
});

test("a numeric style numbers by first citation, or by its own order", () => {
  expect(text("ieee", "[@duo] @art [@trio; @duo, p. 2]")).toBe("[1] Kay [2] [1, p. 2], [3]");
  expect(text("acm", "[@duo] [@trio]")).toBe("[2] [1]");
});

test("in a note style, citations are notes, numbered with the author's own", () => {
  const body = "One [@art, 3]. Two.[^n] As @duo says [see @art].\n\n[^n]: Doubted [@art].";
  expect(text("chicago-notes", body).split("\n")[0]).toBe("One.1 Two.2 As Zz and Yy3 says.4");
  expect(found(source("chicago-notes", body), "//ol[@class='footnotes']/li", { "r.bib": BIBTEX })).toEqual([
    "Don E. Kay, The Art of Things (P, 1984), 3. ↩︎",
    "Doubted (Kay, The Art of Things). ↩︎",
    "“Two,” J 4 (1999). ↩︎",
    "See Kay, The Art of Things. ↩︎",
  ]);
  expect(markdown("chicago-notes", body)).toMatch(/One\.\[\^1\] Two\.\[\^2\].*\[\^1\]: Don E\. Kay/s);
});

test("a title keeps its maths, its italics and the capitals in its braces", () => {
  const bibtex = tex`@article{k, author={Aa, Al}, year=2020, journal={J}, title={On \emph{E. coli} and $x^2$ in {Paris}: mRNA Growth Rates}}
    @book{b, author={Bb, Bo}, year=2020, title={Notes on \emph{E. coli} from Paris in spring}}`;
  expect(markdown("apa", "[@k; @b]", bibtex)).toContain("On *E. coli* and $x^2$ in Paris: mRNA growth rates.");
  expect(markdown("apa", "[@b]", bibtex)).toContain("*Notes on* E. coli *from Paris in spring*.");
  expect(markdown("chicago", "[@k]", bibtex)).toContain("“On *E. coli* and $x^2$ in Paris: mRNA Growth Rates.”");
});

test.each([
  ["year={in press}", "Aa, A. (in press). T. J."],
  ["date={1984/1986}", "Aa, A. (1984–1986). T. J."],
  ["pages={012345-1--012345-8}, volume={007}, year=2020", "Aa, A. (2020). T. J, 007, 012345-1–012345-8."],
  ["year=2020, author={El Aa, JB and van der Bb, Bo and others}", "El Aa, J. B., Bb, B. van der, et al. (2020). T. J."],
  ["year=2020, title={Is it?}, doi={10.1/x}", "Aa, A. (2020). Is it? J. https://doi.org/10.1/x"],
  ["volume=1", "Aa, A. (n.d.). T. J, 1."],
])("a reference keeps its %s", (fields, expected) => {
  const usual = ["author={Aa, Al}", "title={T}"].filter((field) => !fields.includes(field.split("=")[0]));
  expect(references("apa", `@article{k, journal={J}, ${[...usual, fields].join(", ")}}`)).toEqual([expected]);
});

test("an entry in CSL keeps what BibTeX has no field for", () => {
  const entries =
    "references:\n- id: k\n  type: motion_picture\n  title: A *film*\n  director: [{family: Aa, given: Al}]\n  issued: 2020\n";
  expect(found(`---\ncsl: apa\n${entries}---\n[@k]`, "//ul[@class='references']/li")).toEqual([
    expect.stringMatching(/^Aa, A\. \(Director\)\. \(2020\)\. A film \[/),
  ]);
});

test.each("acs ama cell chicago harvard lncs plos springer-basic-author-date vancouver".split(" "))(
  "%s loses no author, editor, title or year",
  (name) => {
    const bibtex =
      "@incollection{k, author={Quux, Al}, editor={Yak, Bo}, title={Zebra}, booktitle={B}, year=1984, publisher={P}}";
    const [reference] = references(name, bibtex);
    for (const part of ["Quux", "Yak", "Zebra", "1984"]) expect(reference).toContain(part);
  },
);

test("a style's terms and locators are in the paper's language", () => {
  expect(text("apa", "[@duo, S. 3-5; @trio, p. 2]", BIBTEX, "lang: de\n")).toBe(
    "(Aa et al., 2001, S. 2; Zz & Yy, 1999, S. 3–5)",
  );
});

test("a style may be a file, and a dependent one finds its parent beside it or among ours", () => {
  const files = {
    "r.bib": BIBTEX,
    "own.csl": style(`<citation collapse="year-suffix" disambiguate-add-year-suffix="true" year-suffix-delimiter=",">
      <layout prefix="{" suffix="}" delimiter="; ">${AUTHOR_YEAR}</layout></citation>`),
    "child.csl": dependent("own"),
    "journal.csl": dependent("apa"),
  };
  const cited = (csl) => found(source(csl, "[@art; @also]"), "//p", files);
  for (const name of ["own.csl", "own", "child.csl"]) expect(cited(name)).toEqual(["{Kay 1984a,b}"]);
  for (const name of ["journal.csl", "https://example.org/styles/apa", "APA"])
    expect(cited(name)).toEqual(["(Kay, 1984a, 1984b)"]);
});

test.each([
  ["natur", undefined, /does not carry the style `natur`. Did you mean `nature`/],
  ["apa.csl", undefined, /no file `apa.csl`. Write `apa`/],
  ["[a, b]", undefined, /name of one style/],
  ["s.csl", "<style", /not a whole, well-formed/],
  ["s.csl", "<!DOCTYPE html><html>", /web page/],
  ["s.csl", style('<citation><layout><text variable="titel"/></layout></citation>'), /not valid CSL 1.0 at `citation/],
  ["s.csl", dependent("rare"), /depends on `rare`.*Save `rare.csl`/],
  ["s.csl", dependent("s"), /no `citation` element/],
  ["s.csl", style('<citation><layout><text macro="m"/></layout></citation>'), /no macro `m`/],
  [
    "s.csl",
    style('<citation><layout><text macro="m"/></layout></citation>', {
      macros: '<macro name="m"><text macro="m"/></macro>',
    }),
    /`m` calls itself/,
  ],
])("a style that cannot be used is reported, and the default is used: %s %#", (name, xml, message) => {
  const files = { "r.bib": BIBTEX, ...(xml && { "s.csl": xml }) };
  expect(found(source(name, "[@art]"), "//p", files)).toEqual(["[1]"]);
  expect(diagnosticsOf(paperOf(source(name, "[@art]"), files))).toMatchObject([
    { severity: "info", text: name, message: expect.stringMatching(message) },
  ]);
});

test("the engine is not called without a style, nor again until a citation changes", () => {
  const opened = project(paperOf("", { "r.bib": BIBTEX }));
  const { call } = Engine.prototype;
  const callsFor = (paper) => {
    let calls = 0;
    Engine.prototype.call = function (...parts) {
      calls++;
      return call.apply(this, parts);
    };
    try {
      const file = parseFile(opened.file.path, paperOf(paper)["p.dpaper"]);
      opened.workspace.set(file);
      markdownDocument(opened, file);
      return calls;
    } finally {
      Engine.prototype.call = call;
    }
  };
  expect(callsFor("---\nbibliography: r.bib\n---\n[@art]")).toBe(0);
  expect(callsFor(source("apa", "[@art]"))).toBeGreaterThan(0);
  expect(callsFor(source("apa", "More words [see @art].", "title: T\n"))).toBe(0);
  expect(callsFor(source("apa", "[@art, p. 3]"))).toBe(1);
});

test("a reference is never an ibid., and only what is short and comes first stands in its margin", () => {
  const listed = (layout) => {
    const xml = style(
      `<citation><layout>${AUTHOR_YEAR}</layout></citation><bibliography ${layout}</layout></bibliography>`,
    );
    return found(source("s.csl", "[@art]"), "//*[@class='references']/li/span", { "r.bib": BIBTEX, "s.csl": xml });
  };
  const [number, title] = ['<text variable="citation-number" suffix="."/>', '<text variable="title"/>'];
  expect(listed(`second-field-align="flush"><layout><group delimiter=" ">${number}${title}</group>`)).toEqual([
    "1.",
    "The art of things",
  ]);
  expect(
    listed(`><layout><group display="block">${title}</group><group display="left-margin">${AUTHOR_YEAR}</group>`),
  ).toEqual(["The art of things Kay 1984"]);
  expect(listed(`><layout><choose><if position="ibid">${number}</if><else>${title}</else></choose>`)).toEqual([
    "The art of things",
  ]);
});
