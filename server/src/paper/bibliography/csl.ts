// Reads CSL's JSON or YAML, which Zotero exports for Pandoc, as if it were BibLaTeX.
import type { YamlValue } from "../../markdown/front-matter";
import { yaml } from "../../text/libraries";
import { literalField, type RawEntry } from "./entry";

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
  return list.flatMap((item) => entryOf(item, (key) => places.get(key) ?? 0));
}

/** An entry under `references` in the front matter. `placeOf` says where an offset of that stands in the file. */
export function inlineEntry(value: YamlValue, placeOf: (offset: number) => number): RawEntry[] {
  const id = value.kind === "map" ? value.entries.find(({ key }) => key.text === "id")?.value : undefined;
  return id ? entryOf(dataOf(value, 0), () => placeOf(id.start)) : [];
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

function entryOf(item: unknown, placeOf: (key: string) => number): RawEntry[] {
  const key = isData(item) && (textOf(item.id) || textOf(item["citation-key"]));
  if (!key) return [];
  const start = placeOf(key);
  const values = [
    ...TEXT_FIELDS.map(([from, to]) => [to, asTex(textOf(item[from]))]),
    ...["author", "editor", "translator"].map((role) => [role, namesOf(item[role])]),
    ["date", dateOf(item.issued)],
    ["urldate", dateOf(item.accessed)],
    ["doi", textOf(item.DOI ?? item.doi)],
    ["url", textOf(item.URL ?? item.url)],
  ].filter(([, text]) => text !== "");
  const fields = new Map(values.map(([name, text]) => [name, literalField(text, start)]));
  const type = textOf(item.type);
  return [{ key, start, end: start + key.length, type: Object.hasOwn(TYPES, type) ? TYPES[type] : type, fields }];
}

const isData = (value: unknown): value is Data => typeof value === "object" && value !== null && !Array.isArray(value);
const textOf = (value: unknown): string => (typeof value === "string" || typeof value === "number" ? `${value}` : "");

/** CSL's tags, such as `<i>`, are left for the reader of fields, which finds them in BibTeX too. */
function asTex(text: string): string {
  const names: Record<string, string> = { "\\": "textbackslash{}", "~": "textasciitilde{}", "^": "textasciicircum{}" };
  return text.replace(/[\\{}$&#%_~^]/g, (sign) => `\\${names[sign] ?? sign}`);
}

function namesOf(names: unknown): string {
  const written = [names ?? []].flat().map((name: unknown) => {
    if (!isData(name)) return asTex(textOf(name));
    const part = (...keys: string[]): string => asTex(keys.map((key) => textOf(name[key])).join(" ")).trim();
    if (name.literal) return `{${part("literal")}}`;
    return `{${part("dropping-particle", "non-dropping-particle", "family")}}, {${part("suffix")}}, ${part("given")}`;
  });
  return written.join(" and ");
}

function dateOf(date: unknown): string {
  const first: unknown = Array.isArray(date) ? date[0] : date;
  if (!isData(first)) return asTex(textOf(first));
  const parts = [first["date-parts"] ?? [[first.year, first.month, first.day]]].flat()[0];
  return asTex([parts].flat().map(textOf).filter(Boolean).join("-") || textOf(first.literal ?? first.raw));
}
