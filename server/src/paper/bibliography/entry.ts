// An entry of a bibliography file as it is written, in BibTeX's terms whatever the file's format.
import { posix } from "node:path";
import type { Lines } from "../../text/lines";
import type { Span } from "../../text/span";

export interface BibFile {
  path: string;
  text: string;
  lines(): Lines;
  entries: RawEntry[];
  /** Where something starts that looks like an entry, but has no key that we can read. */
  keyless: number[];
  /** The abbreviations that `@string` has defined by the file's end, by their names in lower case. */
  strings: Map<string, RawField>;
  preambles: RawField[];
}

/** Its span is its key's. */
export interface RawEntry extends Span {
  key: string;
  /** In lower case, like the names of its fields. */
  type: string;
  fields: Map<string, RawField>;
  /** An entry that was written in CSL, which can say more than BibTeX. */
  csl?: { item: Record<string, unknown>; field(text: string): RawField } | undefined;
}

export interface RawField {
  /** Where its value starts in the file. */
  start: number;
  /** What `#` joins: TeX, or the name of an abbreviation, with the `@string` that the file has in force there. */
  pieces: { text: string; isName: boolean; meaning?: RawField | undefined }[];
  /** Pandoc reads the text of CSL's YAML as Markdown. */
  isMarkdown?: boolean;
  /** Its braces or quotes do not match, so its text is a guess. */
  isBroken: boolean;
  /** Whether the entry gave this field another value before. */
  isRepeat?: boolean;
}

export const writtenText = (field: RawField): string => field.pieces.map(({ text }) => text).join("");

export function literalField(text: string, start: number, isBroken = false): RawField {
  return { start, pieces: [{ text, isName: false }], isBroken };
}

export type Contents = Pick<BibFile, "entries" | "keyless" | "strings" | "preambles">;

/** `refs.bib:12`, for a message. */
export const placeIn = (file: BibFile, offset: number): string =>
  `${posix.basename(file.path)}:${file.lines().lineAt(offset) + 1}`;
