// Writes the cited works as BibTeX, in the entry types and fields that every journal's style knows.
import { codeNode, hyperlinkNode, textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { dateText } from "../../paper/bibliography/dates";
import type { Names } from "../../paper/bibliography/person-names";
import { shownNames } from "../../paper/bibliography/style";
import { joined, type Work } from "../../paper/bibliography/work";
import { doiAddress } from "../../paper/bibliography/work-links";
import { textFormOf } from "./characters";
import type { NodesLatex } from "./nodes";
import { addressLatex } from "./syntax";

const BRACES: Record<string, string> = { "\\{": "\\textbraceleft{}", "\\}": "\\textbraceright{}" };
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

type Field =
  | "journal"
  | "booktitle"
  | "school"
  | "institution"
  | "organization"
  | "publisher"
  | "address"
  | "editor"
  | "series"
  | "volume"
  | "number"
  | "pages"
  | "chapter"
  | "edition"
  | "type"
  | "howpublished";

/** The fields that the standard styles print for each type. What a work has besides goes into its note. */
const PRINTED: Record<string, Field[]> = {
  article: ["journal", "volume", "number", "pages"],
  inproceedings: ["booktitle", "editor", "series", "volume", "pages", "address", "organization", "publisher"],
  incollection: ["booktitle", "editor", "series", "volume", "chapter", "pages", "address", "publisher", "edition"],
  book: ["series", "volume", "address", "publisher", "edition"],
  phdthesis: ["type", "school", "address"],
  mastersthesis: ["type", "school", "address"],
  techreport: ["type", "number", "institution", "address"],
  manual: ["organization", "address", "edition"],
  misc: ["howpublished"],
};

export function entryBibtex(key: string, work: Work, writer: NodesLatex): string {
  const type = typeOf(work);
  const text = (words: string, lead = ""): Node[] => (words ? [textNode(lead + words)] : []);
  const latex = (nodes: Node[]): string => forBibtex(writer.blocks(nodes));
  const names = (list: Names): string => namesBibtex(shownNames(list), (name) => latex(text(name)));
  const hasAuthors = work.authors.list.length > 0;
  const printed: Field[] = [...PRINTED[type], ...(type === "book" && !hasAuthors ? (["editor"] as const) : [])];

  const details: [Field[], value: string, inNote?: string][] = [
    [["journal", "booktitle"], latex(work.container), type === "misc" ? "" : "In "],
    [["editor"], printed.includes("editor") ? names(work.editors) : latex(text(listOf(work.editors))), "Edited by "],
    [["type"], latex(work.genre)],
    [["series"], latex(work.series)],
    [["volume"], latex(text(work.volume)), "vol.~"],
    [["number"], latex(text(work.number)), "no.~"],
    [["edition"], latex(text(editionOf(work.edition))), "edition: "],
    [["school", "institution", "organization"], latex(work.institution)],
    [["publisher"], latex(work.publisher)],
    [["address"], latex(work.place)],
    [["chapter"], latex(text(work.chapter)), "ch.~"],
    // The styles turn every hyphen in pages into a dash.
    [["pages"], latex(text(work.pages || work.articleNumber)).replace(/(?<!-)-(?!-)/g, "{\\char45}"), "pp.~"],
    [["howpublished"], latex(work.howPublished)],
  ];
  const fields = new Map([
    ["author", names(work.authors)],
    ["title", kept(latex(work.title))],
  ]);
  const rest: string[] = [];
  for (const [wanted, value, lead = ""] of details) {
    const name = wanted.find((one) => printed.includes(one));
    if (name) fields.set(name, name === "type" ? kept(value) : value);
    else if (value) rest.push(lead + value);
  }
  const { eprint, doi, url, date } = work;
  const isPlainDoi = /^[\w./:;()<>-]+$/.test(doi) && type !== "misc" && !/thesis|report|manual/.test(type);
  const address = doi ? (isPlainDoi ? "" : doiAddress(doi)) : url;
  const eprintName = text([eprint?.archive, eprint?.id].filter(Boolean).join(":"));
  const extras = [
    work.event,
    text(listOf(work.translators), "translated by "),
    text(work.version, "version "),
    work.note,
    eprint && wordsOf(work.note).includes(eprint.id)
      ? []
      : eprint?.href
        ? [hyperlinkNode(eprint.href, eprintName)]
        : eprintName,
    text(doi ? "" : dateText(work.accessed), "accessed "),
    /^[a-z]+:|^www\.|^$/i.test(address) ? [] : [codeNode(address)],
  ];
  if (type === "misc")
    fields.set("howpublished", [...rest.splice(0), fields.get("howpublished")].filter(Boolean).join(", "));
  // The styles put names and the year between brackets and parentheses of their own.
  fields.set("year", /^\w*$/.test(date.year) ? date.year : kept(latex(text(date.year))));
  fields.set("doi", isPlainDoi ? doi : "");
  fields.set(
    "url",
    /^[a-z]+:|^www\./i.test(address) && !wordsOf(work.howPublished).includes(address)
      ? addressLatex(address).replaceAll("\\", "")
      : "",
  );
  fields.set("note", [...rest, latex(joined(extras, ", "))].filter(Boolean).join(", "));
  const lines = [...fields].flatMap(([name, value]) => (value ? `  ${name} = {${value}},\n` : []));
  if (date.month) lines.push(`  month = ${MONTHS[date.month - 1]},\n`);
  if (date.period) lines.push(`  month = {${latex(text(date.period))}},\n`);
  return `@${type}{${key},\n${lines.join("")}}\n`;
}

function typeOf({ kind, container, genre }: Work): string {
  const types = { article: "article", paper: "inproceedings", chapter: "incollection" };
  if (kind === "article" || kind === "paper" || kind === "chapter") return container.length > 0 ? types[kind] : "misc";
  if (kind === "thesis") return /^master/i.test(wordsOf(genre)) ? "mastersthesis" : "phdthesis";
  return kind === "report" ? "techreport" : kind === "book" || kind === "manual" ? kind : "misc";
}

/** BibTeX counts even escaped braces, and cuts and recases by the byte, so it is given neither those nor UTF-8. */
function forBibtex(latex: string): string {
  const ascii = (character: string): string => {
    const form = textFormOf(character) ?? character;
    return form.includes("\\") ? `{${form}}` : form;
  };
  return latex
    .replace(/\\[\\{}]/g, (escaped) => BRACES[escaped] ?? escaped)
    .replace(/\P{ASCII}/gu, ascii)
    .replace(/\s+/g, " ");
}

/** Keeps the capitals. BibTeX takes braces that open with a command for one letter, and would recase what they hold. */
const kept = (latex: string): string => latex && `{${latex.startsWith("\\") ? "{}" : ""}${latex}}`;

function namesBibtex({ list, hasMore }: Names, latex: (text: string) => string): string {
  const part = (text: string): string =>
    /[,()[\]]|(?:^|\s)(?:and|others)(?:\s|$)/i.test(text) ? `{${latex(text)}}` : latex(text);
  const names = list.map(({ given, family, suffix }) =>
    given ? [family, suffix, given].filter(Boolean).map(part).join(", ") : `{${latex(`${family} ${suffix}`)}}`,
  );
  return [...names, ...(hasMore && list.length > 0 ? ["others"] : [])].join(" and ");
}

function listOf(names: Names): string {
  const { list, hasMore } = shownNames(names);
  return (
    list.map(({ given, family }) => `${given} ${family}`.trim()).join(", ") +
    (hasMore && list.length > 0 ? " et al." : "")
  );
}

/** The styles add the word "edition". */
function editionOf(edition: string): string {
  const words = ["First", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth", "Ninth", "Tenth"];
  return words[Number(edition) - 1] ?? edition.replace(/\s+ed(?:ition|n?\.?)$/i, "");
}
