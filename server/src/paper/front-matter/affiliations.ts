// A paper's institutions, whether listed once and referred to by number or id, or written out under each author.
import { field, listOf, type YamlMap, type YamlValue } from "../../markdown/front-matter";
import { remembered } from "../../text/collections";
import { finding, joinedLines, type Line, textOf, typedText, type ValueReader } from "./field-values";

export interface Institution {
  name: Line;
  url: string | undefined;
  notes: Line[];
}

export const AFFILIATION_KEYS = ["affiliations", "affiliation", "institute"];
const PARTS = [
  "group",
  "department",
  "name",
  "institution",
  "address",
  "city",
  "state",
  "region",
  "postal-code",
  "country",
];
const ID_KEYS = ["id", "index", "number"];

export class Institutions {
  private readonly byName = new Map<string, Institution>();
  private readonly byId = new Map<string, YamlValue>();
  private readonly listed: YamlValue[];

  /** Any author may define an id that another refers to, so all are gathered first. */
  constructor(
    private readonly reader: ValueReader,
    root: YamlMap,
    authors: YamlValue[],
  ) {
    const listed = listOf(field(root, ...AFFILIATION_KEYS));
    this.listed = listed.flatMap((value) => this.define(value));
    for (const author of authors) for (const value of listOf(field(author, ...AFFILIATION_KEYS))) this.define(value);
    if (this.byId.size === 0) for (const [index, value] of this.listed.entries()) this.byId.set(`${index + 1}`, value);
    const place = (value: YamlValue): number => Number(textOf(field(value, "index"))) || 0;
    for (const value of this.listed.toSorted((a, b) => place(a) - place(b))) this.read(value);
  }

  /** Those in the list at the top, then the others in order of first use. */
  get all(): Institution[] {
    return [...this.byName.values()];
  }

  of(author: YamlValue): Institution[] {
    const written = listOf(field(author, ...AFFILIATION_KEYS)).flatMap((value) => this.follow(value));
    return [...new Set(written.flatMap((value) => this.read(value, textOf(field(author, "affiliation-url"))) ?? []))];
  }

  /** Besides `id: lab`, Pandoc's scholarly filters write `lab: The Lab` and `lab: {name: The Lab}`. */
  private define(value: YamlValue): YamlValue[] {
    const isKeyed = value.kind === "map" && !field(value, "ref", ...ID_KEYS, ...PARTS);
    if (isKeyed) for (const entry of value.entries) this.byId.set(entry.key.text, entry.value);
    for (const key of field(value, ...PARTS) ? ID_KEYS : []) {
      const id = textOf(field(value, key));
      if (id) this.byId.set(id, value);
    }
    return isKeyed ? value.entries.map((entry) => entry.value) : [value];
  }

  /** JOSS writes several numbers in one value: `"1, 2"`. */
  private follow(value: YamlValue): YamlValue[] {
    const reference = field(value, "ref") ?? (field(value, ...PARTS) ? undefined : field(value, ...ID_KEYS));
    const text = textOf(reference ?? value);
    if (text === undefined) return [value];
    const ids = this.byId.has(text) ? [text] : text.split(/[\s,;]+/).filter(Boolean);
    const unknown = ids.filter((id) => !this.byId.has(id));
    const isReference = reference !== undefined || /^[\d\s,;]+$/.test(text);
    if (unknown.length > 0 && !isReference) return [value];
    for (const id of unknown) {
      const message = `No affiliation has the \`index\` or \`id\` ${id}. Add it under \`affiliations\`.`;
      this.reader.findings.push(finding("invalid", reference ?? value, message));
    }
    return ids.flatMap((id) => this.byId.get(id) ?? []);
  }

  private read(value: YamlValue, url = textOf(field(value, "url"))): Institution | undefined {
    const parts = value.kind === "map" ? PARTS.map((key) => field(value, key)) : [value];
    const name = joinedLines(
      parts.map((part, index) => this.reader.line(part, value.kind === "map" ? PARTS[index] : "affiliation")),
      ", ",
    );
    if (name.length > 0) {
      const notes = parts.flatMap((part) => this.reader.notesIn(part));
      return remembered(this.byName, typedText(name), () => ({ name, url, notes }));
    }
    if (value.kind === "map") this.reader.findings.push(finding("invalid", value, "An affiliation needs a `name`."));
    return undefined;
  }
}
