// Parsed Markdown. A block holds a tree, and an index of its marks: the nodes and places that depend on something
// outside the block, or that a diagnostic or an editor feature needs. Offsets count from the block's start.
import type { Span, Word } from "../text/span";
import type { Destination } from "./destination";
import type {
  CalloutMark,
  CellMark,
  CitationMark,
  CodeMark,
  Division,
  EquationMark,
  FloatMark,
  FootnoteCallMark,
  FootnoteMark,
  HeadingMark,
  ImageMark,
  LinkMark,
  MathMark,
  Node,
  ReferencesMark,
  Styled,
  TheoremMark,
  ValueMark,
} from "./tree";

export type { Destination, ItemPath } from "./destination";
export type * from "./tree";

export interface Block extends Span {
  body: BlockBody;
}

export interface BlockBody {
  nodes: readonly Node[];
  /** In source order, each before those inside it. */
  marks: readonly Mark[];
  /** Whether GitHub would read the block's text as we do, but for its links, images, maths and notes. */
  isPortable: boolean;
}

/** Styled text and divisions are marks only when they have a label. */
export type TreeMark =
  | LinkMark
  | ImageMark
  | HeadingMark
  | CodeMark
  | MathMark
  | FootnoteMark
  | FootnoteCallMark
  | CitationMark
  | ValueMark
  | CellMark
  | FloatMark
  | TheoremMark
  | CalloutMark
  | ReferencesMark
  | Styled
  | Division;

export type Mark =
  TreeMark | EquationMark | DefinitionMark | MacroMark | IncludeMark | AppendixMark | LiteralMark | ProblemMark;

export type MarkOf<K extends Mark["kind"]> = Extract<Mark, { kind: K }>;

export interface DefinitionMark extends Span {
  kind: "definition";
  label: string;
  destination: Destination;
  target: Span;
}

/** A TeX command or theorem environment that the author defines. */
export interface Macro {
  defines: "command" | "theorem";
  /** Without its backslash. */
  name: Word;
  parameterCount: number;
  /** The default of the first parameter, when that is optional. */
  fallback: string | undefined;
  /** For a theorem, the name that it prints. */
  body: string;
}

/** Commands by `\name`, and theorem environments by `name`. */
export type KnownMacros = ReadonlyMap<string, Macro>;

export interface MacroMark extends Span, Macro {
  kind: "macro";
}

/** A line that stands for another file. It is its block's only mark, and the block shows the line as typed. */
export interface IncludeMark extends Span {
  kind: "include";
  /** Without quotes. */
  path: Word;
}

/** The sections after it are appendices. */
export interface AppendixMark extends Span {
  kind: "appendix";
}

/** Text that looks like HTML, and shows as typed. */
export interface LiteralMark extends Span {
  kind: "literal";
}

export interface ProblemMark extends Span {
  kind: "problem";
  code: "bare-url" | "invalid-html" | "invalid-fence" | "syntax" | "unsupported";
  message: string;
  fix: { title: string; text: string } | undefined;
  /** Set for advice on text that shows right. */
  isAdvice?: boolean;
}
