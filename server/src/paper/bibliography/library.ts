// The entries of some bibliography files by key, each read on first use, since a library is large and a paper cites little.

import { definitionsInTex } from "../../markdown/tex/macro-expansion";
import { textNode } from "../../markdown/tree-helpers";
import { append, once, remembered } from "../../text/collections";
import type { Span } from "../../text/span";
import { type BibFile, type RawEntry, type RawField, writtenText } from "./entry";
import { type Definitions, type FieldProblem, Fields } from "./fields";
import { readWork, type Work } from "./work";

/** Its span is its key's, in its file. */
export interface BibEntry extends Span {
  key: string;
  type: string;
  file: BibFile;
  fields: RawEntry["fields"];
  csl?: RawEntry["csl"];
  /** There is no `work` when a field that we print is broken. */
  read(): { work: Work | undefined; fields: Fields; problems: FieldProblem[] };
}

export interface Library {
  entries: Map<string, BibEntry>;
  /** By key, the entries that came after the first. */
  repeats: Map<string, BibEntry[]>;
}

const MAX_ANCESTORS = 10;
const NOT_INHERITED = /^(?:ids|crossref|xdata|shorttitle|note|pages)$/;

export function libraryOf(files: BibFile[]): Library {
  const library: Library = { entries: new Map(), repeats: new Map() };
  const macros = once(() => macrosIn(files));
  const strings = new Map<BibFile, Definitions["strings"]>();
  const byLowerCaseKey = once(() => new Map([...library.entries].map(([key, entry]) => [key.toLowerCase(), entry])));
  const find = (key: string): BibEntry | undefined =>
    library.entries.get(key) ?? byLowerCaseKey().get(key.toLowerCase());

  const read = (entry: RawEntry, file: BibFile): ReturnType<BibEntry["read"]> => {
    const missing: FieldProblem[] = [];
    const definitions = { strings: remembered(strings, file, () => stringsFor(file, files)), macros: macros() };
    const fields = new Fields(withInherited(entry, find, missing), definitions);
    const work = readWork(entry.type, fields);
    if (entry.fields.size === 0) work.title = [textNode(entry.key)];
    const problems = [...fields.problems, ...missing];
    return { work: problems.some(({ code }) => code === "broken") ? undefined : work, fields, problems };
  };
  const aliases: [string, BibEntry][] = [];
  for (const file of files)
    for (const raw of file.entries) {
      const { key, type, start, end, fields, csl } = raw;
      const entry: BibEntry = { key, type, start, end, fields, csl, file, read: once(() => read(raw, file)) };
      if (library.entries.has(key)) append(library.repeats, key, entry);
      else library.entries.set(key, entry);
      for (const alias of keysIn(fields.get("ids"))) aliases.push([alias, entry]);
    }
  for (const [alias, entry] of aliases) remembered(library.entries, alias, () => entry);
  return library;
}

const keysIn = (field: RawField | undefined): string[] => (field && writtenText(field).match(/[^\s,]+/g)) || [];

function macrosIn(files: BibFile[]): Definitions["macros"] {
  const preamble = files.flatMap((file) => file.preambles.map(writtenText)).join("\n");
  return new Map(definitionsInTex(preamble).map((macro) => [macro.name.text, macro]));
}

/** What is in force where a file starts. A name that is defined only later is taken too, though BibTeX refuses it. */
function stringsFor(file: BibFile, files: BibFile[]): Definitions["strings"] {
  const index = files.indexOf(file);
  return new Map([...files.slice(index).reverse(), ...files.slice(0, index)].flatMap(({ strings }) => [...strings]));
}

/** An entry takes what it lacks from those that its `crossref` and `xdata` name. */
function withInherited(
  entry: RawEntry,
  find: (key: string) => BibEntry | undefined,
  problems: FieldProblem[],
): Map<string, RawField> {
  const fields = new Map(entry.fields);
  const line = [entry];
  for (const child of line)
    for (const field of ["xdata", "crossref"])
      for (const key of keysIn(child.fields.get(field))) {
        const parent = find(key);
        const message = `There is no entry \`${key}\`, so what it would add is missing.`;
        // DBLP names the proceedings, and also writes out all that they would add.
        if (!parent && !fields.has("booktitle"))
          problems.push({ code: "unsupported", field, start: child.start, message });
        if (!parent || line.push(parent) > MAX_ANCESTORS) return fields;
        for (const [name, value] of parent.fields) {
          const renamed = field === "xdata" ? name : inheritedName(name, parent.type, entry.type);
          if (!fields.has(renamed) && !NOT_INHERITED.test(name)) fields.set(renamed, value);
        }
      }
  return fields;
}

/** The title of a whole is the `booktitle` or the like of its parts. */
function inheritedName(name: string, parentType: string, type: string): string {
  if (!/^(?:title|subtitle|titleaddon)$/.test(name) || (parentType === type && type !== "article")) return name;
  if (parentType === "periodical" || parentType === "article") return `journal${name}`;
  return `${parentType.startsWith("mv") ? "main" : "book"}${name}`;
}
