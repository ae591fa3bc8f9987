// The works in this file are made up.
import { expect, test } from "vitest";
import { textsOf } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf } from "../support/memory";
import { asDocs } from "../support/text";

const tex = String.raw;
const citing = (text, name = "refs.bib", body = "[@k]") => ({
  "p.dpaper": asDocs(`---\nbibliography: ${name}\n---\n${body}`),
  [name]: text,
});
const REFERENCE = "//ol[@class='references']/li/span[2]";
const linksOf = (text) => textsOf(htmlOf(citing(text)), `${REFERENCE}//a/@href`);

function checkReference(text, expected, name = undefined) {
  expect(textsOf(htmlOf(citing(text, name)), REFERENCE)).toEqual([expected]);
  expect(diagnosticsOf(citing(text, name))).toEqual([]);
}

test.each([
  ["phdthesis", "school={North University}", "T, Ph.D. thesis, North University, 2020."],
  ["mastersthesis", "school={U}, address={Town}", "T, Master’s thesis, U, Town, 2020."],
  ["thesis", "type={mathesis}, institution={U}", "T, Master’s thesis, U, 2020."],
  ["phdthesis", "type={Habilitation}", "T, Habilitation, 2020."],
  ["techreport", "institution={Lab}, number={TR-7}, month=mar", "T, Technical report TR-7, Lab, Mar. 2020."],
  ["report", "type={resreport}", "T, Research report, 2020."],
  [
    "book",
    "publisher={Chapman and Hall}, edition={3}, series={S}, volume=2",
    "T, 3rd ed., S, vol. 2, Chapman and Hall, 2020.",
  ],
  ["book", "subtitle={Sub}, translator={Bo Bb}, location={X and Y and Z}", "T: Sub, trans. B. Bb, X; Y; Z, 2020."],
  ["inbook", "chapter=4, pages={1--9}, publisher={P}", "T, P, ch. 4, pp. 1–9, 2020."],
  ["inbook", "booktitle={B}, pages={5}", "“T,” in B, p. 5, 2020."],
  ["incollection", "booktitle={B}, editor={Bb, Bo and Cc, Cy}", "“T,” in B, B. Bb and C. Cc, Eds., 2020."],
  ["conference", "booktitle={B}, publisher={P}, address={Town}", "“T,” in B, Town: P, 2020."],
  [
    "inproceedings",
    "booktitle={B}, location={Lille}, address={Town}, publisher={P}",
    "“T,” in B, Lille, Town: P, 2020.",
  ],
  ["article", "journaltitle={J}, volume=3, eid={e17}, pubstate={inpress}", "“T,” J, vol. 3, art. e17, 2020. in press."],
  ["manual", "organization={O}, note={R package version 1.2}", "T, O, 2020. R package version 1.2."],
  ["booklet", "howpublished={Handed out}", "T, Handed out, 2020."],
  ["unpublished", "note={Draft}", "“T,” unpublished, 2020. Draft."],
  ["patent", "type={patentus}, number={123}", "“T,” U.S. patent 123, 2020."],
  ["software", "version={v1.2}, publisher={Zenodo}, doi={10.1/z}", "T, version 1.2, Zenodo, 2020. doi: 10.1/z"],
  ["dataset", "publisher={P}", "T, Data set, P, 2020."],
  [
    "online",
    "url={https://example.org}, urldate={2021-05-03}",
    "“T,” 2020. https://example.org (accessed May 3, 2021)",
  ],
  ["unheardof", "publisher={P}", "“T,” P, 2020."],
])("@%s with %s", (type, fields, expected) => {
  checkReference(`@${type}{k, author={Aa, Al}, title={T}, year=2020, ${fields}}`, `A. Aa, ${expected}`);
});

test.each([
  [
    "ADS",
    tex`@ARTICLE{k, author = {{Le Aa}, J.~B. and {Bb}, C.}, title = "{Stars of {\ensuremath{\sim}}one mass}",
      journal = {\mnras}, year = 2019, month = jan, volume = {482}, number = {1}, eid = {A7}, pages = {A7},
      doi = {10.1/m}, archivePrefix = {arXiv}, eprint = {1801.00001}, primaryClass = {astro-ph.GA}}`,
    /^J\. B\. Le Aa and C\. Bb, “Stars of .*∼.*one mass,” Monthly Notices of the Royal Astronomical Society, vol\. 482, no\. 1, art\. A7, 2019\. arXiv:1801\.00001 \[astro-ph\.GA\], doi: 10\.1\/m$/,
  ],
  [
    "Google Scholar",
    "@article{k, title={T}, author={Aa, JB and others}, journal={arXiv preprint arXiv:1801.00001}, year={2018}}",
    "J. B. Aa et al., “T,” 2018. arXiv:1801.00001",
  ],
  [
    "DBLP",
    tex`@inproceedings{k, author = {Jean{-}Luc Aa and
        Bo Bb}, title = {T}, pages = {1--2}, crossref = {DBLP:conf/x}, doi = {10.1/a\_b}}
      @proceedings{DBLP:conf/X, editor = {Cy Cc}, title = {Proc. {X}}, publisher = {{ACM}}, year = {2018}}`,
    "J.-L. Aa and B. Bb, “T,” in Proc. X, C. Cc, Ed., ACM, pp. 1–2, 2018. doi: 10.1/a_b",
  ],
  [
    "Mendeley",
    tex`@article{k, author = {Aa, Al}, journal = {Q {\&}amp; A}, title = {{On {\textless}i{\textgreater}E. coli{\textless}/i{\textgreater}}},
      url = {http://example.org/a{\_}b http://example.org/c}, year = {2018}}`,
    "A. Aa, “On E. coli,” Q & A, 2018. http://example.org/a_b",
  ],
  [
    "Zotero",
    tex`@article{k, title = {50% of R&D_1}, journaltitle = {J}, date = {2018-03-04}, author = {Aa, Al},
      note = {Publisher: P \_eprint: https://example.org}, file = {C\:\\a\\b.pdf:application/pdf}}`,
    "A. Aa, “50% of R&D_1,” J, Mar. 4, 2018.",
  ],
  [
    "JabRef",
    `% Encoding: UTF-8\n@String{j = {Jour}}\n@Article{k, Title = {T}, Journal = j # "nal", Month = {#jan#}, Year = {2018}}
      @Comment{jabref-meta: databaseType:bibtex;}`,
    "“T,” Journal, Jan. 2018.",
  ],
])("an entry as %s writes it", (_, text, expected) => {
  checkReference(text, typeof expected === "string" ? expected : expect.stringMatching(expected));
});

test.each([
  [tex`{\L}ukasz Aa and \'{E}mile B\c{c}b and {\v S}t{\v e}p{\'a}n C{\'\i}c`, "Ł. Aa, É. Bçb, and Š. Cíc"],
  ["Piet van der Aa and de la Bb, Jr., Bo", "P. van der Aa and B. de la Bb, Jr."],
  ["Al Aa III AND J.R.R. Bb", "A. Aa, III and J. R. R. Bb"],
  ["{Aa and Sons, Inc.} and 山田, 太郎", "Aa and Sons, Inc. and 太郎 山田"],
  ["R Core Team and Team, The Dust", "R Core Team and The Dust Team"],
  [tex`Al Ko\ifmmode \check{c}\else \v{c}\fi{}a`, "A. Koča"],
  ["family=Aa, given=Piet, prefix=van", "P. van Aa"],
  ["A. Aa, B. Bb, C. Cc", "A. Aa, B. Bb, C. Cc"],
  [[..."ABCDEFGHIJK"].join(" and "), "A, B, C, D, E, F, G et al."],
])("the names %s", (names, expected) => {
  checkReference(`@misc{k, author={${names}}, year=2020}`, `${expected}, 2020.`);
});

test("TeX in a field is text, styles and maths", () => {
  const text = tex`@preamble{"\newcommand{\tool}{Dust}"}
    @misc{k, title={{\TeX} and \tool{} --- {\em in} \textsc{vivo}, $\frac12$ and {\ensuremath{\alpha}}, US$ 5}}`;
  const html = htmlOf(citing(text));
  expect(textsOf(html, REFERENCE)[0]).toMatch(/^“TeX and Dust — in vivo, .* and .*, US\$ 5\.”$/);
  expect(textsOf(html, `${REFERENCE}//em`)).toEqual(["in"]);
  expect(markdownOf(citing(text))).toContain(tex`$\frac12$ and $\alpha$`);
  expect(diagnosticsOf(citing(text))).toEqual([]);
});

test("addresses are linked as written, and only those on the web", () => {
  expect(linksOf(tex`@misc{k, title={T}, howpublished={\url{https://example.org/~a_b--c%20d}}}`)).toEqual([
    "https://example.org/~a_b--c%20d",
  ]);
  expect(linksOf(tex`@misc{k, url={https://example.org/{\~{}}a\#b}}`)).toEqual(["https://example.org/~a#b"]);
  expect(linksOf("@misc{k, doi={https://doi.org/10.1/a<b>#c}, eprint={hep-th/9901001}}")).toEqual([
    "https://arxiv.org/abs/hep-th/9901001",
    "https://doi.org/10.1/a%3Cb%3E%23c",
  ]);
  expect(linksOf(tex`@misc{k, url={javascript:x}, note={\href{javascript:x}{y} \url{../secret}}}`)).toEqual([]);
});

test.each([
  "@misc{k,\n abstract = {a { b},\n title = {T},\n year = 2020\n}\n@misc{other, title={O}}",
  "@misc{k,\n abstract = {a } b},\n title = {T},\n year = 2020\n}",
  "@misc{k,\n abstract = {a}},\n title = {T},\n year = 2020\n}",
  '@misc{k,\n abstract = "a " b",\n title = {T},\n year = 2020\n}',
  tex`@misc{k, abstract = {\nope $ \begin{x} 5%}, keywords = undefined, title = {T}, year = 2020}`,
  "@misc{k,\n annote = {Cite as\n@misc{x, title={X}}\n},\n title = {T}, year = 2020}",
  "@misc{k, abstract = {a } b}, title = {T}, year = 2020}",
  "@misc{k, abstract = {a { b}, title = {T}, year = 2020}",
  "@misc{k, title = {T}, year = 2020}, then me@example.org } {\n",
  "@misc{k,\n title = {T}\n % url = {gone},\n year = 2020,,\n@misc{other, title={O}}",
  "% @misc{k, title={Old}}\n@comment{@misc{k, title={Older}}}\n@MISC ( k , TITLE = {T}, year = 2020 )",
])("odd text around the fields that we print costs nothing: %j", (text) => {
  checkReference(text, "“T,” 2020.");
});

test.each([
  [tex`title={A \nope b}`, "unsupported", /refs\.bib:2.*`title`.*\\nope/],
  [tex`title={$\nope$}`, "invalid-math", /refs\.bib:2.*\\nope/],
  ["journal=jfoo", "unsupported", /No `@string` defines `jfoo`/],
  ["crossref={gone}", "unsupported", /no entry `gone`/],
  ["title={a { b},\n year=2020", "unknown-citation", /cannot be read.*`title`.*refs\.bib:2/],
])("a fault in %s is reported at the first citation", (fields, code, message) => {
  expect(diagnosticsOf(citing(`@misc{uncited, title={\\nope}}\n@misc{k, ${fields}\n}`))).toMatchObject([
    { code, text: "@k", message: expect.stringMatching(message) },
  ]);
});

test("a key that is there twice is reported: as a warning if it changes the paper", () => {
  const twice = (second, body) =>
    diagnosticsOf(citing(`@misc{k, title={A}}\n@misc{k, title={${second}}}`, "refs.bib", body));
  expect(twice("B", "[@k] [@k]")).toMatchObject([
    {
      code: "duplicate-label",
      severity: "warning",
      text: "@k",
      message: expect.stringMatching(/refs\.bib:1.*refs\.bib:2/),
    },
  ]);
  expect(twice("A", "[@k]")).toMatchObject([{ code: "duplicate-label", severity: "info", text: "@k" }]);
  expect(twice("B", "")).toMatchObject([{ code: "duplicate-label", severity: "info", text: "refs.bib" }]);
});

test("a field that is there twice shows its last value, and says so", () => {
  const files = citing("@misc{k, title={A},\ntitle={B}, abstract={x}, abstract={y}}");
  expect(textsOf(htmlOf(files), REFERENCE)).toEqual(["“B.”"]);
  expect(diagnosticsOf(files)).toMatchObject([
    { code: "unsupported", severity: "info", message: expect.stringMatching(/refs\.bib:2.*more than one `title`/) },
  ]);
  checkReference("@misc{k, title={A}, title={A}, title={}}", "“A.”");
});

test("abbreviations are shared between files, and one that names itself ends", () => {
  const files = {
    "p.dpaper": asDocs("---\nbibliography: [a.bib, b.bib]\n---\n[@k; @loop]"),
    "a.bib": "@string{j = {Journal}} @string{x = x # x}",
    "b.bib": "@article{k, title={T}, journal=J} @misc{loop, title=x}",
  };
  expect(textsOf(htmlOf(files), REFERENCE)[0]).toBe("“T,” Journal.");
  expect(diagnosticsOf(files)).toMatchObject([{ code: "unsupported", text: "@loop" }]);
});

test("CSL is read from JSON, from YAML and from the front matter", () => {
  const entry = JSON.stringify({
    id: "k",
    type: "article-journal",
    title: "On <i>x_1</i> & \\y",
    author: [{ given: "Piet", "non-dropping-particle": "van", family: "Aa" }, { literal: "Q and A" }],
    "container-title": "J",
    issued: { "date-parts": [[2020, 3]] },
    DOI: "10.1/a_b",
  });
  const expected = "P. van Aa and Q and A, “On x_1 & \\y,” J, Mar. 2020. doi: 10.1/a_b";
  checkReference(`[${entry}]`, expected, "refs.json");
  checkReference(`---\nreferences:\n- ${entry}\n...\n`, expected, "refs.yaml");
  expect(textsOf(htmlOf({ "p.dpaper": asDocs(`---\nreferences:\n- ${entry}\n---\n[@k]`) }), REFERENCE)).toEqual([
    expected,
  ]);
  expect(diagnosticsOf(citing("{}", "refs.json", ""))).toMatchObject([
    { message: expect.stringContaining("not a list") },
  ]);
});

test("an invisible character beside a field's name does not lose the field", () => {
  checkReference("@misc{k,\n\u200btitle\u200e = {T},\n\ufeff\u2060year = 2020}", "“T,” 2020.");
});

test("`nocite` of everything says which entries it cannot list", () => {
  const files = {
    "p.dpaper": asDocs('---\nbibliography: refs.bib\nnocite: "@*"\n---\nText.'),
    "refs.bib": "@misc{a,\n title={Open {brace},\n year=2020\n}\n@misc{b, title={B}}\n@misc{c title={C},\n year=1}",
  };
  expect(textsOf(htmlOf(files), REFERENCE)).toEqual(["“B.”"]);
  expect(diagnosticsOf(files)).toMatchObject([
    { severity: "info", message: expect.stringMatching(/`a` is left out.*`title` at refs\.bib:2/) },
    { severity: "info", message: expect.stringMatching(/refs\.bib:6 is left out/) },
  ]);
});

test.each([
  ["note={DOI: 10.1000/x}", "DOI: 10.1000/x."],
  ["note={DOI: 10.1000/x}, doi={10.1000/x}", "doi: 10.1000/x"],
  ["note={arXiv:2101.00001, to appear in J}", "arXiv:2101.00001, to appear in J."],
  ["note={arXiv:2101.00001 [cs]}", "arXiv:2101.00001"],
  ["note={Accepted: 3 May 2020}", "Accepted: 3 May 2020."],
  ["note={Accepted: 2020-05-03T10:00:00Z\nPublisher: P}", ""],
  ["note={Publisher: P\nPMID: 123}", "PMID: 123."],
  ["note={Volume: 2, with a new preface}", "Volume: 2, with a new preface."],
  ["note={Reprinted. Publisher: P}", "Reprinted. Publisher: P."],
  ["note={Cited by Aa as a draft}", "Cited by Aa as a draft."],
  ["note={cited By 12}", ""],
])("a note is shown, less a reference manager's records: %j", (fields, expected) => {
  checkReference(`@misc{k, title={T}, ${fields}}`, `“T.” ${expected}`.trim());
});

test("an abbreviation means what it did where it is used", () => {
  const files = {
    "p.dpaper": asDocs("---\nbibliography: [a.bib, b.bib]\n---\n[@a; @b; @c; @d]"),
    "a.bib": '@string{j={One}} @article{a, journal=j} @string{j=j # " more"} @article{b, journal=j}',
    "b.bib": "@article{c, journal=j} @string{j={Two}} @article{d, journal=j}",
  };
  expect(textsOf(htmlOf(files), REFERENCE)).toEqual(["One.", "One more.", "One more.", "Two."]);
});

test("CSL's YAML is Markdown, and its JSON is not", () => {
  const title = "1. *E. coli* at $x^2$ and [pH]{.nocase} 7 [sic] @home, H~2~O";
  const yaml = `references:\n- id: k\n  title: "${title}"\n`;
  for (const files of [citing(yaml, "refs.yaml"), { "p.dpaper": asDocs(`---\n${yaml}---\n[@k]`) }]) {
    expect(markdownOf(files)).toContain(tex`“1. *E. coli* at $x^2$ and pH 7 \[sic\] @home, H<sub>2</sub>O.”`);
    expect(diagnosticsOf(files)).toEqual([]);
  }
  checkReference(JSON.stringify([{ id: "k", title }]), `“${title}.”`, "refs.json");
});

test.each([
  ["author={LI, XIN and Li, XIN and AA, JB}", "X. LI, X. Li, and J. B. AA, 2020."],
  ["author={family=Aa, given=Jean, prefix=d' and Jean d'Bb and al-Cc, Ali}", "J. d’Aa, J. d’Bb, and A. al-Cc, 2020."],
  ["month={Summer}", "Summer 2020."],
  ['month=jan # "--" # feb', "Jan.–Feb. 2020."],
  ['month=jul # "~4"', "July 4, 2020."],
  ["month={Dezember}", "Dezember 2020."],
  ["date={2020-23}", "Autumn 2020."],
  ["pages={012345-1--012345-8}", "pp. 012345-1–012345-8, 2020."],
  ["pages={A-1 - A-8, 3-5}", "pp. A-1–A-8, 3–5, 2020."],
])("%s keeps all that it says", (fields, expected) => {
  checkReference(`@misc{k, year=2020, ${fields}}`, expected);
});

test("a particle that ends in an apostrophe or a hyphen joins its name in CSL too", () => {
  const author = [
    { given: "Jean", "dropping-particle": "d'", family: "Aa" },
    { given: "Ali", "non-dropping-particle": "al-", family: "Bb" },
  ];
  checkReference(JSON.stringify([{ id: "k", author }]), "J. d’Aa and A. al-Bb.", "refs.json");
});
