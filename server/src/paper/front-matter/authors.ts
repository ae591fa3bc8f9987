// A paper's authors, as JOSS, Quarto and Pandoc's scholarly filters write them.
import { field, listOf, type YamlMap, type YamlValue } from "../../markdown/front-matter";
import { wordsInFrontMatter } from "../languages/own-words";
import { AFFILIATION_KEYS, type Institution, Institutions } from "./affiliations";
import { finding, flagOf, joinedLines, type Line, textOf, type ValueReader } from "./field-values";
import { checkKeys } from "./known-keys";

export interface Person {
  name: Line;
  institutions: Institution[];
  notes: Line[];
  isCorresponding: boolean;
  email: string | undefined;
  url: string | undefined;
  /** The sixteen digits, with their hyphens. */
  orcid: string | undefined;
}

const NAME_PARTS = [
  ...["given", "given-names", "first", "firstname", "dropping-particle", "non-dropping-particle"],
  ...["family", "family-names", "surname", "last", "lastname", "suffix"],
];
const CORRESPONDING = ["corresponding", "correspondence", "corresponding-author", "corresponding_author", "cor-id"];
/** Flags that put a note on an author. The paper's `author-notes` may give other words, under the first key. */
const FLAGS = [
  { keys: CORRESPONDING, note: "Corresponding author." },
  {
    keys: ["equal-contributor", "equal-contrib", "equal_contributor", "equal-contribution", "contributed-equally"],
    note: "These authors contributed equally.",
  },
  { keys: ["deceased"], note: "Deceased." },
  { keys: ["group"], note: undefined },
];
const NOTES = ["note", "footnote", "thanks", "acknowledgements", "current-address"];
const CONTENT = ["name", "email", "orcid", ...AFFILIATION_KEYS, ...FLAGS.flatMap(({ keys }) => keys), "attributes"];
const OTHERS = [...NAME_PARTS, ...NOTES, "literal", "degrees", "id", "url", "affiliation-url"];
const ORCID = /^(?:(?:https?:\/\/)?(?:www\.)?orcid\.org\/)?((?:\d{4}-?){3}\d{3}[\dX])\/?$/i;

export function readAuthors(reader: ValueReader, root: YamlMap): { people: Person[]; institutions: Institution[] } {
  const authors = listOf(field(root, "author", "authors")).map(withNameKey);
  const institutions = new Institutions(reader, root, authors);
  const people = authors.flatMap((author): Person | [] => {
    if (author.kind === "map") reader.findings.push(...checkKeys(author, CONTENT, OTHERS));
    const parts = nameParts(author);
    const degrees = listOf(field(author, "degrees")).map((degree) => reader.line(degree, "degrees"));
    const name = joinedLines(
      parts.map((part) => reader.line(part, "name")),
      " ",
    );
    if (name.length === 0) {
      if (author.kind === "map") reader.findings.push(finding("invalid", author, "An author needs a `name`."));
      return [];
    }
    return {
      name: joinedLines([name, ...degrees], ", "),
      institutions: institutions.of(author),
      notes: [...notesOf(reader, root, author), ...parts.flatMap((part) => reader.notesIn(part))],
      isCorresponding: hasFlag(author, CORRESPONDING),
      email: reader.text(listOf(field(author, "email"))[0], "email")?.replace("\\@", "@"),
      url: reader.text(field(author, "url"), "url"),
      orcid: orcidOf(reader, field(author, "orcid")),
    };
  });
  return { people, institutions: institutions.all };
}

/** Pandoc's scholarly filters make the name a key, with the details under it. */
function withNameKey(author: YamlValue): YamlValue {
  if (author.kind !== "map" || author.entries.length !== 1) return author;
  const [{ key, value }] = author.entries;
  if (key.text === "name" || value.kind !== "map") return author;
  return { ...value, entries: [{ key: { ...key, text: "name" }, value: key }, ...value.entries] };
}

function nameParts(author: YamlValue): YamlValue[] {
  const name = author.kind === "map" ? (field(author, "name") ?? author) : author;
  if (name.kind !== "map") return [name];
  const literal = field(name, "literal");
  return literal ? [literal] : NAME_PARTS.flatMap((key) => field(name, key) ?? []);
}

/** Quarto's `attributes` is a map of flags, or a list of those that are set. */
function hasFlag(author: YamlValue, keys: string[]): boolean {
  const attributes = field(author, "attributes");
  const value = field(author, ...keys) ?? field(attributes, ...keys);
  if (value) return flagOf(value) ?? textOf(value) !== undefined;
  return listOf(attributes).some((item) => keys.includes(textOf(item) ?? ""));
}

function notesOf(reader: ValueReader, root: YamlMap, author: YamlValue): Line[] {
  const flagged = FLAGS.filter(({ keys }) => hasFlag(author, keys)).map(({ keys, note }): Line => {
    const own = reader.line(field(field(root, "author-notes"), ...keys), keys[0]);
    return own.length > 0 || !note ? own : [wordsInFrontMatter(root).of(note)];
  });
  const written = NOTES.flatMap((key) =>
    listOf(field(author, key)).map((note) => reader.line(field(note, "text") ?? note, key)),
  );
  return [...flagged, ...written];
}

function orcidOf(reader: ValueReader, value: YamlValue | undefined): string | undefined {
  const text = reader.text(value, "orcid");
  const digits = ORCID.exec(text ?? "")?.[1].replaceAll("-", "");
  if (value && text && !digits) {
    const message = "This is not an ORCID iD, so it is not shown. One has sixteen digits: `0000-0000-0000-0000`.";
    reader.findings.push(finding("ignored", value, message));
  }
  return digits?.toUpperCase().replace(/.{4}(?=.)/g, "$&-");
}
