// Reads CSL's JSON or YAML, which Zotero exports for Pandoc, as if it were BibLaTeX.
import type { YamlValue } from "../../markdown/front-matter";
import { yaml } from "../../text/libraries";
import { SEASONS } from "./dates";
import { literalField, type RawEntry, type RawField } from "./entry";
import { joinedParticle } from "./person-names";

type Data = Record<string, unknown>;

const TYPES: Record<string, string> = {
  "article-journal": "article",
  "article-magazine": "article",
  "article-newspaper": "article",
  "paper-conference": "inproceedings",
  chapter: "incollection",
  "entry-encyclopedia": "inreference",
  "entry-dictionary": "inreference",
  manuscript: "unpublished",
  webpage: "online",
  "post-weblog": "online",
  post: "online",
};
const TEXT_FIELDS = Object.entries({
  ...{ title: "title", "container-title": "journaltitle", "collection-title": "series", "event-title": "eventtitle" },
  ...{ event: "eventtitle", publisher: "publisher", "publisher-place": "location", volume: "volume", issue: "number" },
  ...{ number: "number", page: "pages", edition: "edition", version: "version", genre: "type", note: "note" },
  ...{ "chapter-number": "chapter", medium: "howpublished", status: "pubstate" },
});
const ID = /\bid["']?\s*:\s*["']?([^\s"',}]+)/dg;

/** Throws when the text is not a list of entries. */
export function readCsl(text: string, isJson: boolean): RawEntry[] {
  const data: unknown = isJson ? JSON.parse(text) : yaml().parseAllDocuments(text, { schema: "failsafe" })[0]?.toJS();
  const list = isData(data) ? (data.references ?? data.items) : data;
  if (!Array.isArray(list)) throw new Error("it is not a list of CSL entries.");
  const places = new Map([...text.matchAll(ID)].reverse().map((match) => [match[1], match.indices?.[1]?.[0]]));
  return list.flatMap((item) => entryOf(item, !isJson, (key) => places.get(key) ?? 0));
}

/** An entry under `references` in the front matter. `placeOf` says where an offset of that stands in the file. */
export function inlineEntry(value: YamlValue, placeOf: (offset: number) => number): RawEntry[] {
  const id = value.kind === "map" ? value.entries.find(({ key }) => key.text === "id")?.value : undefined;
  return id ? entryOf(dataOf(value, 0), true, () => placeOf(id.start)) : [];
}

/** CSL nests no deeper than an entry's date's list of lists. */
function dataOf(value: YamlValue, depth: number): unknown {
  if (value.kind === "text" || depth > 3) return value.kind === "text" ? value.text : undefined;
  if (value.kind === "list")
    return value.items.slice(0, depth > 1 ? 3 : undefined).map((item) => dataOf(item, depth + 1));
  return Object.fromEntries(
    value.entries.slice(0, 50).map((entry) => [entry.key.text, dataOf(entry.value, depth + 1)]),
  );
}

function entryOf(item: unknown, isMarkdown: boolean, placeOf: (key: string) => number): RawEntry[] {
  const key = isData(item) && (textOf(item.id) || textOf(item["citation-key"]));
  if (!key) return [];
  const start = placeOf(key);
  const field = (text: string): RawField => ({ ...literalField(isMarkdown ? text : asTex(text), start), isMarkdown });
  const values = [
    ...["author", "editor", "translator"].map((role) => [role, namesOf(item[role])]),
    ["date", dateOf(item.issued)],
    ["month", seasonOf(item.issued)],
    ["urldate", dateOf(item.accessed)],
    ["doi", textOf(item.DOI ?? item.doi)],
    ["url", textOf(item.URL ?? item.url)],
  ].filter(([, text]) => text !== "");
  const fields = new Map(values.map(([name, text]) => [name, literalField(text, start)]));
  for (const [from, to] of TEXT_FIELDS) if (textOf(item[from])) fields.set(to, field(textOf(item[from])));
  const written = textOf(item.type);
  const type = Object.hasOwn(TYPES, written) ? TYPES[written] : written;
  return [{ key, start, end: start + key.length, type, fields, csl: { item, field } }];
}

export const isData = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const textOf = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? `${value}` : "";

/** CSL's tags, such as `<i>`, are left for the reader of fields, which finds them in BibTeX too. */
function asTex(text: string): string {
  const names: Record<string, string> = { "\\": "textbackslash{}", "~": "textasciitilde{}", "^": "textasciicircum{}" };
  return text.replace(/[\\{}$&#%_~^]/g, (sign) => `\\${names[sign] ?? sign}`);
}

export function namesOf(names: unknown): string {
  const written = [names ?? []].flat().map((name: unknown) => {
    if (!isData(name)) return asTex(textOf(name));
    const part = (key: string): string => asTex(textOf(name[key])).trim();
    if (name.literal) return `{${part("literal")}}`;
    const particles = joinedParticle(part("dropping-particle"), part("non-dropping-particle"));
    return `{${joinedParticle(particles, part("family"))}}, {${part("suffix")}}, ${part("given")}`;
  });
  return written.join(" and ");
}

export function dateOf(date: unknown): string {
  const first: unknown = Array.isArray(date) ? date[0] : date;
  if (!isData(first)) return asTex(textOf(first));
  const ends = [first["date-parts"] ?? [[first.year, first.month, first.day]]].flat().slice(0, 2);
  const [from, to] = ends.map((parts) => [parts].flat().map(textOf).filter(Boolean).join("-"));
  // Only a range of years is kept as a range.
  const isRange = Array.isArray(ends[1]) && to !== "" && to.slice(0, 4) !== from.slice(0, 4);
  return asTex(isRange ? `${from}/${to}` : from || textOf(first.literal ?? first.raw));
}

export function seasonOf(date: unknown): string {
  const season = isData(date) ? textOf(date.season) : "";
  return SEASONS[Number(season) - 1] ?? asTex(season);
}
