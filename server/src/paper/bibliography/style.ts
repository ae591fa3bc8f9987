// One numeric citation style, close to IEEE's.
import type { CslEntry, CslName } from "../../vendor/citations";
import type { Run } from "../runs";

const STANDS_ALONE = new Set(["book", "thesis", "report", "software", "dataset"]);
const MAX_AUTHORS = 6;

/** `Gödel`, `Bell and Gödel` or `Bell et al.`, for a citation that is part of a sentence. */
export function shortAuthors(entry: CslEntry): string {
  const names = (entry.author ?? entry.editor ?? []).map(familyName);
  if (names.length === 0) return plain(entry.title ?? "");
  return names.length > 2 || names[1] === "others" ? `${names[0]} et al.` : names.join(" and ");
}

export function formatReference(entry: CslEntry): Run[] {
  const { type = "", title, page, volume, edition, DOI: doi, URL: url } = entry;
  const container = entry["container-title"];
  const isArticle = type.startsWith("article") && container !== undefined;
  const editors = entry.editor && `${nameList(entry.editor)}, ${entry.editor.length > 1 ? "Eds." : "Ed."}`;
  const issue = entry.issue ?? entry.number;
  const year = entry.issued?.["date-parts"]?.[0]?.[0] ?? entry.issued?.literal ?? entry.issued?.raw;
  const pages = page && `${/[-–,]/.test(page) ? "pp." : "p."} ${String(page).replace(/\s*-+\s*/g, "–")}`;
  const publisher = isArticle ? undefined : [entry["publisher-place"], entry.publisher].filter(Boolean).join(": ");
  const text = (value: unknown): Run[] => (value ? rich(String(value)) : []);

  const details = [
    container ? [...text(!isArticle && type !== "webpage" && "in "), ...rich(container, "i")] : [],
    text(entry.author && editors),
    text(edition && `${/^\d+$/.test(String(edition)) ? ordinal(Number(edition)) : edition} ed.`),
    text(entry.genre),
    text(volume && `vol. ${volume}`),
    text(issue && `no. ${issue}`),
    text(publisher),
    text(pages),
    text(year),
  ].filter((part) => part.length > 0);

  const runs = text(entry.author ? nameList(entry.author) : editors);
  if (runs.length > 0) runs.push({ text: ", " });
  const stop = details.length > 0 ? "," : ".";
  const mark = /[.?!]$/.test(plain(title ?? "")) ? "" : stop;
  if (title)
    runs.push(
      ...(STANDS_ALONE.has(type)
        ? [...rich(title, "i"), { text: `${mark} ` }]
        : [{ text: "“" }, ...rich(title), { text: `${mark}” ` }]),
    );
  details.forEach((part, index) => {
    runs.push(...part, { text: index < details.length - 1 ? ", " : part.at(-1)?.text.endsWith(".") ? " " : ". " });
  });

  const bareDoi = doi?.replace(/^https?:\/\/(?:dx\.)?doi\.org\//, "").replaceAll("\\", "");
  if (bareDoi)
    runs.push(
      { text: "doi: " },
      {
        text: bareDoi,
        href: `https://doi.org/${encodeURI(bareDoi.toWellFormed()).replace(/[#?]/g, encodeURIComponent)}`,
      },
    );
  else if (url) runs.push({ text: url, href: /^https?:\/\//i.test(url) ? url : undefined });
  else if (runs.length > 0) runs[runs.length - 1].text = runs[runs.length - 1].text.trimEnd();
  return runs;
}

function familyName(name: CslName): string {
  return plain(
    name.literal ?? [name["dropping-particle"], name["non-dropping-particle"], name.family].filter(Boolean).join(" "),
  );
}

function nameList(names: CslName[]): string {
  const written = names.map((name) => {
    const initials = plain(name.given ?? "")
      .replace(/(\p{L}\p{M}*)[\p{L}\p{M}']*\.?\s*/gu, "$1. ")
      .replaceAll(" -", "-");
    return initials + familyName(name) + (name.suffix ? `, ${name.suffix}` : "");
  });
  if (written.length > MAX_AUTHORS) return `${written[0]} et al.`;
  if (written.at(-1) === "others") return `${written.slice(0, -1).join(", ")} et al.`;
  return written.length <= 2 ? written.join(" and ") : `${written.slice(0, -1).join(", ")}, and ${written.at(-1)}`;
}

function ordinal(number: number): string {
  const suffixes: Record<string, string> = { one: "st", two: "nd", few: "rd" };
  return `${number}${suffixes[new Intl.PluralRules("en", { type: "ordinal" }).select(number)] ?? "th"}`;
}

const CSL_TAG = /(<\/?(?:i|b|sub|sup|span)(?: [^<>]*)?>)/;

const plain = (text: string): string =>
  rich(text)
    .map((run) => run.text)
    .join("");

/** Reads CSL's few inline tags. Everything else is text. */
function rich(text: string, outer?: Run["style"]): Run[] {
  let style = outer;
  return text.split(CSL_TAG).flatMap((part, index) => {
    if (index % 2 === 0) return part === "" ? [] : { text: part.normalize(), style };
    const name = /^<(i|sub|sup)>$/.exec(part)?.[1] as Run["style"];
    style = name ?? outer;
    return [];
  });
}
