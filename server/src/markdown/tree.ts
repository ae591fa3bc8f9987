// The document tree: plain data that every writer reads. No node says which syntax it was written in.
// Spans count from the start of the node's block. A node that we generate has an empty span.
import type { Span, Word } from "../text/span";
import type { Destination } from "./destination";

/**
 * Where blocks may stand, so may a run of inline nodes, as in a table cell or an item of a tight list.
 * A node named `…Mark` is also listed in its block's `marks`.
 */
export type Node = InlineNode | BlockNode;

export type InlineNode =
  | Text
  | LineBreak
  | InlineCode
  | Styled
  | Checkbox
  | LinkMark
  | Hyperlink
  | ImageMark
  | Drawing
  | MathMark
  | FootnoteMark
  | FootnoteCallMark
  | CitationMark
  | ValueMark
  | Raw;

export type BlockNode =
  | Paragraph
  | HeadingMark
  | CodeMark
  | Quote
  | List
  | Definitions
  | Table
  | Rule
  | PageBreak
  | Division
  | FloatMark
  | TheoremMark
  | CalloutMark
  | CellMark
  | Continuation
  | ReferencesMark;

/** Finer detail that a web page can show, and that other formats may leave out. */
export interface Detail {
  /** A narrower meaning, by HTML's name for it: `abbr`, `kbd`, `details`. */
  role?: string | undefined;
  /** Checked against the allowlist: `class`, `title`, `lang` and the like. */
  attributes?: Record<string, string> | undefined;
}

export type Alignment = "left" | "center" | "right";

/** A newline in it is a space at which the source line ended. */
export interface Text extends Span {
  kind: "text";
  text: string;
}

export interface LineBreak extends Span {
  kind: "lineBreak";
}

export interface InlineCode extends Span {
  kind: "inlineCode";
  code: string;
}

export type Style =
  | "plain"
  | "emphasis"
  | "strong"
  | "strike"
  | "underline"
  | "subscript"
  | "superscript"
  | "smallCaps"
  | "monospace"
  | "highlight"
  | "small"
  | "quoted"
  /** Read from the bottom up, as the heads of narrow columns are. */
  | "sideways"
  /** Something that the author must fix, such as an unknown key. */
  | "mistake";

/** With a label it is also a place to link to, and may be empty. */
export interface Styled extends Span, Detail {
  kind: "styled";
  style: Style;
  content: Node[];
  /** A superscript that is a computed number's power of ten, which plain text can show in raised digits. */
  isPower?: boolean;
  label?: Word | undefined;
}

export interface Checkbox extends Span {
  kind: "checkbox";
  isChecked: boolean;
}

/** A link as written. Writers draw what `Placement.resolved` makes of it. */
export interface LinkMark extends Span {
  kind: "link";
  /** `defined` takes its destination from a definition; `shortcut` and `reference` have none. */
  form: "shortcut" | "reference" | "inline" | "defined" | "auto";
  destination: Destination;
  /** Where the destination is written, or for a `defined` link its label. */
  target: Span;
  label: string | undefined;
  title: string;
  textSpan: Span;
  content: Node[];
  /** The link's text, if that is one plain word or one code span. */
  word: { text: string; isCode: boolean } | undefined;
  /** `K[Int]` keeps its brackets, since they are part of what the author meant. */
  keepsBrackets: boolean;
  /** What follows the text as typed, shown when the link does not resolve. */
  tail: string;
  /** It leads to a film, which a web page may play in its place. */
  isVideo?: boolean;
}

/** A link with its final address. */
export interface Hyperlink extends Span {
  kind: "hyperlink";
  href: string;
  title: string;
  content: Node[];
}

export interface ImageMark extends Span {
  kind: "image";
  destination: Destination;
  target: Span;
  alt: string;
  title: string;
  /** A number with `%`, `px`, `em`, `in`, `cm`, `mm` or `pt`. */
  width: string | undefined;
  height: string | undefined;
  /** Set when a web page shows it in only one theme. */
  theme?: "light" | "dark" | undefined;
  /** The side of a web page on which it stands, with the text beside it. */
  floats?: "left" | "right" | undefined;
}

/** A picture that we drew, such as a plot. Its ink is `currentColor`. */
export interface Drawing extends Span {
  kind: "drawing";
  svg: string;
  alt: string;
}

/** `tex` is as typed. Writers draw what `Placement.formula` makes of it. */
export interface MathMark extends Span {
  kind: "math";
  tex: string;
  texSpan: Span;
  display: boolean;
  equations: readonly EquationMark[];
}

/** A row of a displayed formula that has a number or a label. */
export interface EquationMark extends Span {
  kind: "equation";
  row: number;
  label: Word | undefined;
  /** A row's second label shares its number. */
  takes: "next" | "same" | "none";
  /** The author's own `\tag`. */
  tag: string | undefined;
}

/** A footnote's text. An inline one, `^[…]`, has no label and is also its own call. */
export interface FootnoteMark extends Span {
  kind: "footnote";
  label: Word | undefined;
  content: Node[];
}

export interface FootnoteCallMark extends Span {
  kind: "footnoteCall";
  label: Word;
}

/** Citations and cross-references, which share their syntax. A key's span takes in its `@`, if it has one. */
export interface CitationMark extends Span {
  kind: "citation";
  bracketed: boolean;
  source: string;
  /** A suffix is as typed after its key, with any comma. */
  entries: { key: Word; prefix: Node[]; suffix: Node[]; bare: boolean }[];
  /** Set when a key can only be a label. `number` is "2", `equation` is "(2)" and `name` is "Figure 2". */
  refersBy?: "number" | "equation" | "name" | undefined;
  /** The word before it, which may already say what it refers to: "Figure". In a series, the word before the first. */
  follows?: string | undefined;
  /** Set when only this part of a cited work is wanted. */
  shows?: "author" | "year" | undefined;
}

/** The value of a DPL expression. */
export interface ValueMark extends Span {
  kind: "value";
  expression: Word;
}

/** Matter for one output format, which the others leave out. HTML is held as `content`, and LaTeX as `text`. */
export interface Raw extends Span {
  kind: "raw";
  format: "html" | "latex";
  text: string;
  content: Node[];
}

export interface Paragraph extends Span, Detail {
  kind: "paragraph";
  content: Node[];
}

export interface HeadingMark extends Span, Detail {
  kind: "heading";
  level: number;
  text: string;
  /** The text that its id is made from, where that is not `text`. */
  idText?: string | undefined;
  textSpan: Span;
  content: Node[];
  label: Word | undefined;
  classes: readonly string[];
}

export interface FenceInfo {
  language: string;
  isDpl: boolean;
  classes: string[];
  ignore: boolean;
  noRun: boolean;
  compileFail: boolean;
  shouldPanic: boolean;
}

export interface CodeMark extends Span {
  kind: "code";
  info: FenceInfo;
  /** It ends with a newline, unless it is empty. */
  code: string;
  /** Where each line of `code` starts. Empty for a block that is shown as typed. */
  lineStarts: number[];
  /** Missing for indented code. */
  fence: { marker: string; infoSpan: Span; closed: boolean } | undefined;
}

export interface Quote extends Span, Detail {
  kind: "quote";
  content: Node[];
}

export interface List extends Span, Detail {
  kind: "list";
  /** Missing for bullets. */
  numbering: ListNumbering | undefined;
  items: ListItem[];
}

export interface ListNumbering {
  first: number;
  style: "1" | "a" | "A" | "i" | "I";
  delimiter: "." | ")" | "()";
}

export interface ListItem extends Span {
  content: Node[];
}

export interface Definitions extends Span, Detail {
  kind: "definitions";
  entries: { term: Node[]; definitions: Node[][] }[];
}

export interface Table extends Span, Detail {
  kind: "table";
  head: TableCell[][];
  body: TableCell[][];
}

export interface TableCell extends Span {
  content: Node[];
  isHeader: boolean;
  align: Alignment | undefined;
  columnSpan: number;
  rowSpan: number;
  /** Text, perhaps raised, whose room is left blank after the content, so that the decimal points of a column line up. */
  padding?: Node[];
}

export interface Rule extends Span {
  kind: "rule";
}

export interface PageBreak extends Span {
  kind: "pageBreak";
}

export type Container = Division | TheoremMark | CalloutMark;

interface Div extends Span {
  /** Set when its comment ends before its `:::`. A later comment may close it. */
  isOpen?: boolean;
}

/** The rest of a div, which lies in later code and comments. Only a writer makes one, and gets its own format back. */
export interface Continuation extends Span {
  kind: "continuation";
  /** `tail` ends its last paragraph. */
  write(tail?: Node): string;
}

/** Blocks that belong together. With a label it is also a place to link to. */
export interface Division extends Div, Detail {
  kind: "division";
  /** In `preformatted`, spaces and newlines count. In `columns`, each node of `content` is one cell of a grid. */
  style: "plain" | "centered" | "preformatted" | "columns";
  columns?: number | undefined;
  content: Node[];
  label?: Word | undefined;
}

/** A figure, table or listing with a caption. A listing without content captions the program's code that follows. */
export interface FloatMark extends Span {
  kind: "float";
  type: "fig" | "tbl" | "lst";
  label: Word | undefined;
  caption: Node[];
  content: Node[];
  /** It stands inside another float, and is lettered: (a), (b). */
  isPart: boolean;
}

export interface TheoremMark extends Div {
  kind: "theorem";
  /** "Theorem", "Lemma", "Proof". Each name has a counter of its own. */
  name: string;
  /** A `statement` is set in italics, and a `proof` ends with a box. */
  style: "statement" | "definition" | "remark" | "proof";
  isNumbered: boolean;
  label: Word | undefined;
  title: Node[];
  content: Node[];
}

export interface CalloutMark extends Div {
  kind: "callout";
  type: "note" | "tip" | "important" | "warning" | "caution";
  label: Word | undefined;
  title: Node[];
  content: Node[];
}

/** A DPL cell, standing where its output goes. Its listing, if it shows, is a node before it. */
export interface CellMark extends Span {
  kind: "cell";
  /** Its statements, without the options. */
  code: CodeMark;
  options: ReadonlyMap<string, CellOption>;
}

export interface OptionText extends Word {
  /** Where each character is written, if escapes or line ends have come between them. */
  offsets?: number[];
}

export interface CellOption {
  key: Word;
  value: OptionText;
  /** The lines of a value that is a list. */
  items: OptionText[];
}

/** Where the author wants the list of references. */
export interface ReferencesMark extends Span {
  kind: "references";
}
