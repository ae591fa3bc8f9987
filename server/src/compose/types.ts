// A composed document: all that it shows, in order and with its numbers, but in no format.
import type { FloatMark, HeadingMark } from "../markdown/types";
import type { Located, PlacedBlock, SourceFile } from "../model/types";
import type { Line } from "../paper/front-matter/field-values";
import type { Settings } from "../paper/front-matter/settings";
import type { TitleBlock } from "../paper/front-matter/title-block";
import type { Numbers } from "../paper/numbering";
import type { Footnote, Outline } from "../resolve/outline";
import type { Span } from "../text/span";

/** Where a document will be read. A `manuscript` is set by a journal, and shows a source's code as it was typed. */
export type Medium = "screen" | "print" | "manuscript";

export interface Document {
  kind: "reference" | "paper" | "guide" | "book";
  /** The file that it is exported from. A book's is that of its first chapter. */
  main: SourceFile;
  /** The paths of the files whose places are in it. */
  paths: ReadonlySet<string>;
  /** Plain text. */
  title: string;
  opening: Opening;
  settings: Settings;
  passages: Passage[];
  /** The headings that its table of contents would list, whether or not it shows one. */
  contents: ContentsEntry[];
  /** Where they differ from those that a file has alone. */
  numbers: Map<Outline, Numbers>;
  noteNumbers: Map<Footnote["at"], number>;
  /** Its lines are to be numbered and widely spaced. */
  isForReview?: boolean;
}

export interface Opening extends TitleBlock {
  /** Other lines of a byline, such as "Status: Draft". */
  details: Line[];
  /** Those of the headings that became the title and the subtitle. */
  titleId: string | undefined;
  subtitleId: string | undefined;
  /** What it was made from, in the main file. */
  source: Span | undefined;
}

export interface ContentsEntry {
  at: Located<HeadingMark>;
  id: string;
  depth: number;
  /** The number to put before it, unless its text has one. */
  number: string | undefined;
}

export type Passage =
  | Prose
  | Listing
  | { kind: "contents"; depth: number }
  /** `hasHeading` when the author wrote a heading for the list to stand under. */
  | { kind: "references"; file: SourceFile; title: string; hasHeading: boolean }
  | { kind: "footnotes"; notes: Footnote[] }
  /** A source's own docs, and its items. */
  | { kind: "description" | "items"; file: SourceFile }
  | Chapter
  /** In a book, the heading of one source's reference. */
  | { kind: "source"; file: SourceFile; title: string; failure: string | undefined };

export interface Prose extends PlacedBlock {
  kind: "prose";
  /** For a lone `:::`, the block in an earlier comment whose div it ends. The passages between them are inside that. */
  closes?: PlacedBlock | undefined;
  closedBy?: PlacedBlock;
}

export interface Listing {
  kind: "listing";
  file: SourceFile;
  spans: Span[];
  caption: Located<FloatMark> | undefined;
}

export interface Chapter {
  kind: "chapter";
  /** Missing for the chapter that holds the reference. */
  file: SourceFile | undefined;
  /** Missing when it has none, or its title has one. */
  number: string | undefined;
  opening: Opening;
  language: string;
  /** Why its text is left out. */
  failure?: string | undefined;
}
