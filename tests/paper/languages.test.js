import { expect, test } from "vitest";
import table from "../../server/src/paper/languages/words.json";
import { asMarkdown, findings, found } from "../support/paper";

const FIGURE = "::: {#fig-a}\nx\n\nA plot\n:::\n\n";
const TABLE = "| a |\n|---|\n| 1 |\n\n: Runs {#tbl-a}\n\n";
const paper = (matter, body) => `---\n${matter}\n---\n${body}`;
const lastParagraph = (matter, body, others) => found(paper(matter, body), "(//p)[last()]", others)[0];

test("every word is there in every language", () => {
  for (const [word, row] of Object.entries(table)) expect(row, word).toHaveLength(table.languages.length);
});

test.each([
  ["pt-BR", "Figura 1, Tabela 1, Seção 1", "Figura 1: A plot"],
  ["de", "Abbildung 1, Tabelle 1, Abschnitt 1", "Abbildung 1: A plot"],
  ["fr", "Figure 1, Tableau 1, Section 1", "Figure 1\u00a0: A plot"],
  ["ru", "Рисунок 1, Таблица 1, Раздел 1", "Рисунок 1: A plot"],
  ["zh-CN", "图 1, 表 1, 第1节", "图 1： A plot"],
  ["zh-TW", "圖 1, 表 1, 第1節", "圖 1： A plot"],
])("in %s, references read %s", (lang, mentions, caption) => {
  const body = `# One {#sec-a}\n\n# Two\n\n${FIGURE}${TABLE}@fig-a, @tbl-a, @sec-a`;
  expect(lastParagraph(`title: T\nlang: ${lang}`, body)).toBe(mentions);
  expect(found(paper(`lang: ${lang}`, body), "//figcaption")[0]).toBe(caption);
});

test("no English word is added to a German paper", () => {
  const matter = `title: T\nlang: de\ntoc: true\nabstract: x\nkeywords: [k]\nbibliography: r.bib
author: [{name: A, corresponding: true}]`;
  const body = `# Eins\n\n::: {#thm-a}\nx\n:::\n\n::: proof\nx\n:::\n\n::: callout-warning\nx\n:::\n\n@k [S. 3], [@k, 4].`;
  const bibtex =
    "@phdthesis{k, author={A. Aa and B. Bb}, title={Titel}, edition=2, pages={1--2}, year=2020, month=oct}";
  const markdown = asMarkdown(paper(matter, body), { "r.bib": bibtex });
  for (const words of [
    ...[
      "Korrespondierende Person.",
      "**Zusammenfassung**",
      "**Schlüsselwörter:**",
      "**Inhaltsverzeichnis**",
      "Satz 1.",
    ],
    ...["Beweis.", "Warnung", "Aa und Bb \\[", ", S. 3", ", S. 4", "## Literatur"],
    "A. Aa und B. Bb, *Titel*, 2. Aufl., Dissertation, S. 1–2, Okt. 2020.",
  ])
    expect(markdown).toContain(words);
});

test("an author's own heading for the references is known in any language, and has no number", () => {
  const source = paper("title: T\nlang: fr\nbibliography: r.bib", "# Un\n\n[@k]\n\n# Bibliographie");
  expect(found(source, "//h2", { "r.bib": "@misc{k, title={T}}" })).toEqual(["1 Un", "Bibliographie"]);
});

test.each([
  ["de", `"Es *geht's* 'so', hat's" und „so“.`, "„Es geht’s ‚so‘, hat’s“ und „so“."],
  ["de-CH", `"a"`, "«a»"],
  ["fr", `"l'eau 'pure'"`, "«\u00a0l’eau “pure”\u00a0»"],
  ["pl", `"a" i „b”`, "„a” i „b”"],
  ["ja", `"a"`, "「a」"],
  ["de", '\\enquote{a} `"b"`', '„a“ "b"'],
  ["en-GB", `"a"`, "“a”"],
])("in %s, %s has the language's quotation marks", (lang, body, expected) => {
  expect(lastParagraph(`lang: ${lang}`, body)).toBe(expected);
  if (lang !== "en-GB") expect(asMarkdown(paper(`lang: ${lang}`, body)).replace(/[*`]/g, "")).toContain(expected);
});

test("a word that the author wrote before a reference is not said twice", () => {
  expect(lastParagraph("lang: de", `${FIGURE}Abbildung @fig-a, Abb. @fig-a, [siehe @fig-a]`)).toBe(
    "Abbildung 1, Abb. 1, siehe Abbildung 1",
  );
});

test("a language that we have no words for is advice, and gets English ones", () => {
  expect(findings(paper("lang: fi", ""))).toEqual(["info unsupported: fi"]);
  expect(lastParagraph("lang: fi", `${FIGURE}@fig-a`)).toBe("Figure 1");
  expect(findings(paper("lang: nl-BE", ""))).toEqual([]);
});

test("`crossref` renames a kind, in its title and where the text refers to it", () => {
  const matter = "crossref: {cnj-title: Assumption, fig-title: Plate, fig-prefix: pl., title-delim: .}";
  const body = `${FIGURE}::: {#cnj-a}\nx\n:::\n\n@cnj-a, @fig-a`;
  expect(lastParagraph(matter, body)).toBe("Assumption 1, pl. 1");
  expect(found(paper(matter, body), "//figcaption | //*[@class='theorem-lead']")).toEqual([
    "Plate 1. A plot",
    "Assumption 1.",
  ]);
  expect(findings(paper(matter, body))).toEqual([]);
  expect(findings(paper("crossref:\n  chapters: true", ""))).toEqual(["info unsupported: chapters"]);
});

test("a title that ends in a capital letter gives a supplement its numbers", () => {
  const source = paper("crossref:\n  tbl-title: Table S", `${TABLE}@tbl-a, Table @tbl-a, [-@tbl-a]`);
  expect(found(source, "//figcaption | //p")).toEqual(["Table S1: Runs", "Table S1, Table S1, S1"]);
});

test("a paper takes its language from its project's file", () => {
  expect(lastParagraph("title: T", `${FIGURE}@fig-a`, { "_quarto.yml": "lang: it" })).toBe("Figura 1");
});
