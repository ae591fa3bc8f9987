// Files, their items and their docs, which all refer to each other. Offsets count from the start of the file.
import type { FrontMatter, YamlText } from "../markdown/front-matter";
import type { Definitions } from "../markdown/parse";
import type { Block, IncludeMark, Mark } from "../markdown/types";
import type { Syntax } from "../syntax/parse";
import type { Comment, Declaration, ItemKind, Local, Piece, Regime } from "../syntax/types";
import type { Lines } from "../text/lines";
import type { Span } from "../text/span";
import type { Deprecation } from "./deprecation";
import type { DocText } from "./doc-text";

/** One version of one file. `parseFile` makes it. */
export interface SourceFile extends Documented {
  /** Absolute and with forward slashes, or the URI of a buffer that is not on disk. */
  readonly path: string;
  readonly name: string;
  /** Line ends are `\n`, which leaves every line and column as it was. */
  readonly text: string;
  readonly lines: Lines;
  readonly syntax: Syntax;
  /** How its docs are read: as those of items, as one text in Pandoc's Markdown, or as GitHub reads a file. */
  readonly kind: "reference" | "paper" | "guide";
  /** The file's own front matter. */
  readonly head: Head;
  /** The whole paper that the file is, or is a part of. */
  readonly paper: Paper | undefined;
  /** Set in each file of a paper that includes others. */
  readonly part: Part | undefined;
  /** Whether it is a paper whose text has what looks like an include. */
  readonly mayInclude: boolean;
  /** Every item, flat and in source order. */
  readonly items: Item[];
  /** The doc comments of the file and of everything in it, in source order. */
  readonly comments: Doc[];
  /** Every piece of Markdown in the file: its comments, and a paper's title and abstract. */
  readonly allDocs: Doc[];
  readonly dangling: Comment[];
  readonly allowances: Allowance[];
  marks(): Located[];
  /** The innermost item that starts before `offset` and has not ended there. */
  itemAround(offset: number): Item | undefined;
}

/** A Markdown file that is no paper. It declares nothing, and all that follows its YAML block is its one doc. */
export interface Guide extends SourceFile {
  readonly kind: "guide";
  readonly doc: Doc;
  /** Plain text: the `title` in its YAML block, or else its first heading, or else its name. */
  readonly title: string;
}

/** What doc comments attach to: an item, or the file itself. */
export interface Documented {
  /** One doc in a reference. In a paper each comment stands alone, so there may be several. */
  docs: Doc[];
  /** Doc comments on parameters and statements, in source order. */
  notes: Note[];
  deprecation: Deprecation | undefined;
}

export interface Item extends Span, Documented {
  kind: ItemKind;
  name: string;
  /** `Forge::Shape::field`, without the regime. */
  path: string;
  regime: Regime | undefined;
  nameSpan: Span;
  file: SourceFile;
  parent: Item | undefined;
  members: Item[];
  /** True too when an item around it is hidden. */
  hidden: boolean;
  /** Where the docs and attributes before it start. */
  leadStart: number;
  /** Its syntax, whose offsets count from the start of `piece`. */
  declaration: Declaration;
  piece: Piece;
}

export interface Note {
  doc: Doc;
  /** The parameter or statement that it stands on. */
  subject: Span;
  parameter: Local | undefined;
}

/** A `// dustdoc: allow(code)` comment, and the stretch of the file that it covers. */
export interface Allowance extends Span {
  codes: string[];
}

/** A stretch of Markdown, and the map between it and the source. */
export interface Doc extends Readonly<Span> {
  readonly file: SourceFile;
  /** The item in whose scope its links resolve. */
  readonly owner: Item | undefined;
  /** Its source offsets count from `start`. */
  readonly prose: Prose;
  readonly text: string;
  readonly blocks: Block[];
  sourceOffset(textOffset: number): number;
  /** Where a span of one of its blocks stands in the source. */
  sourceSpan(block: Span, span: Span): Span;
  /** The offset in `text` of a place in the source, unless that is a comment marker or outside the comment. */
  textOffset(sourceOffset: number): number | undefined;
}

/** What a comment's text alone decides. It outlives edits elsewhere in the file. */
export interface Prose extends DocText {
  blocks?: Block[];
  /** In a paper: the link definitions that it makes, and its blocks under the paper's definitions of that `key`. */
  definitions?: Definitions;
  inPaper?: { key: string; skipped: number; blocks: Block[] };
  /** What it has in brackets, which may name a heading. */
  labels?: string[];
}

export interface PlacedBlock {
  block: Block;
  doc: Doc;
}

/** A mark, with what is needed to find it in the source. */
export interface Located<M extends Mark = Mark> extends PlacedBlock {
  mark: M;
}

/** A paper's text, from however many files. */
export interface Paper {
  /** The file whose front matter counts. */
  main: SourceFile;
  /** `main`, then its parts in the order in which they are included. */
  files: SourceFile[];
  /** In the order of the text, with each part's in the place of its include. */
  blocks: PlacedBlock[];
  inclusions: Inclusion[];
  inclusionAt(at: PlacedBlock): Inclusion | undefined;
  /** Where an offset in one of the files would be, if the paper were one file. */
  positionOf(file: SourceFile, offset: number): number;
  blocksOf(doc: Doc): Block[] | undefined;
}

export interface Part {
  /** Its index in the paper's `files`. */
  number: number;
  whole(): Paper;
}

/** What came of one `{{< include >}}`. It has either a part or a problem. */
export interface Inclusion {
  at: Located<IncludeMark>;
  path: string | undefined;
  part?: SourceFile;
  problem?: string | undefined;
  /** Set when the problem is not in the file itself. */
  wasFound?: boolean;
}

export interface Head {
  frontMatter: FrontMatter;
  /** The doc that the front matter opens, and how much of its text that takes. */
  opening: Doc | undefined;
  length: number;
  title: Doc | undefined;
  subtitle: Doc | undefined;
  abstract: Doc | undefined;
  /** The values of the front matter that are Markdown, those three among them. */
  phrases: Map<YamlText, Phrase>;
  /** TeX for the preamble. It is not Markdown, so only its text and offsets are of use. */
  headerIncludes: Doc[];
}

/** A value of the front matter, apart from the notes that are written in it. */
export interface Phrase {
  doc: Doc;
  notes: Doc[];
}
