// Files, their items and their docs, which all refer to each other. Offsets count from the start of the file.
import type { FrontMatter, YamlText } from "../markdown/front-matter";
import type { Definitions } from "../markdown/parse";
import type { Block, Macro, Mark } from "../markdown/types";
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
  readonly isPaper: boolean;
  readonly isGuide: boolean;
  /** Every item, flat and in source order. */
  readonly items: Item[];
  /** The doc comments of the file and of everything in it, in source order. */
  readonly comments: Doc[];
  /** Every piece of Markdown in the file: its comments, and a paper's title and abstract. */
  readonly allDocs: Doc[];
  readonly dangling: Comment[];
  readonly allowances: Allowance[];
  marks(): Located[];
  readPaper(): Paper;
  /** The innermost item that starts before `offset` and has not ended there. */
  itemAround(offset: number): Item | undefined;
}

/** A Markdown file. It declares nothing, and all that follows its YAML block is its one doc. */
export interface Guide extends SourceFile {
  readonly isGuide: true;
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
  /** In a paper: the definitions that it makes, and a key of those that `blocks` was parsed with. */
  definitions?: Definitions;
  parsedWith?: string;
  macros?: Macro[];
  /** What it has in brackets, which may name a heading. */
  labels?: string[];
}

/** A mark, with what is needed to find it in the source. */
export interface Located<M extends Mark = Mark> {
  mark: M;
  block: Block;
  doc: Doc;
}

export interface Paper {
  frontMatter: FrontMatter;
  /** The comment that the front matter opens. */
  opening: Doc | undefined;
  title: Doc | undefined;
  subtitle: Doc | undefined;
  abstract: Doc | undefined;
  /** The values of the front matter that are Markdown, those three among them. */
  phrases: Map<YamlText, Phrase>;
  /** TeX for the preamble. It is not Markdown, so only its text and offsets are of use. */
  headerIncludes: Doc[];
  /** The phrases, then the file's comments. */
  docs: Doc[];
}

/** A value of the front matter, apart from the notes that are written in it. */
export interface Phrase {
  doc: Doc;
  notes: Doc[];
}
