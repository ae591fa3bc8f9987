// The plain data that the syntax layer hands on. Offsets in a fragment count from the fragment's start.
import type { Span } from "../text/span";

export type ItemKind =
  | "forge"
  | "module"
  | "shape"
  | "field"
  | "enum"
  | "variant"
  | "trait"
  | "impl"
  | "extern"
  | "effect"
  | "proc"
  | "macro"
  | "bind"
  | "const"
  | "type";

export type Regime = "K" | "Q" | "Φ";

export function regimeNamed(text: string): Regime | undefined {
  if (text === "Phi") return "Φ";
  return text === "K" || text === "Q" || text === "Φ" ? text : undefined;
}

export interface Declaration extends Span {
  kind: ItemKind;
  name: string;
  nameSpan: Span;
  /** Where the body's brace stands, or `end` when there is none. */
  bodyStart: number;
  regime: Regime | undefined;
  unsafe: boolean;
  /** The name at the heart of its type or return type: `Point` for `K[Point]`. */
  type: Name | undefined;
  parameters: Local[];
  /** A bind's source and target. */
  ends: Name[] | undefined;
  members: Declaration[];
  /** For a process or a macro: how its body can end. */
  exits: Exit[];
  /** Its own `emit`, `observe` and `seal`, and each `uses Resource`, once. */
  effects: string[];
}

/** One way in which a body ends. The span of a name or a call is that of its path's last name. */
export interface Exit extends Span {
  kind: "name" | "call" | "literal" | "other" | "nothing";
  argumentCount: number;
}

/** A parameter, type parameter or variable. Its span is its name's. */
export interface Local extends Span {
  name: string;
  kind: "parameter" | "variable" | "type";
  /** The whole parameter or statement that declares it. */
  declaration: Span;
  /** A name that has this local's type: its annotation, or else its initial value. */
  origin: Name | undefined;
}

/** An `intrinsic` is called as `@name(…)`. An `argument` is the `width` of `f(width: 2)`. */
export type NameRole =
  | "declaration"
  | "value"
  | "call"
  | "intrinsic"
  | "type"
  | "scope"
  | "macro"
  | "field"
  | "method"
  | "argument"
  | "bound"
  | "import";

/** One identifier in code. */
export interface Name extends Span {
  text: string;
  role: NameRole;
  /** Every segment of the path that it is part of, if there are several. */
  path: Name[] | undefined;
  /** For a field or a method, a name that has the type it belongs to. For an argument, what is called. */
  receiver: Name | undefined;
  local: Local | undefined;
  declares: Declaration | undefined;
  /** In `Point { x }`, one word is both a field and a variable. */
  shorthand: boolean;
}

export const TOKEN_CLASSES = ["keyword", "regime", "string", "number", "comment", "attribute", "property"] as const;
export type TokenClass = (typeof TOKEN_CLASSES)[number];

export interface Problem extends Span {
  message: string;
  /** What the span should read instead, when that is plain. */
  replacement?: string;
}

/** What one piece of a file holds. It depends on that piece's text alone. */
export interface Fragment {
  declarations: Declaration[];
  names: Name[];
  /** Everything else that has a colour: start, end and index into `TOKEN_CLASSES`, for each token in turn. */
  tokens: number[];
  attributes: Span[];
  /** Filled only when the piece holds a doc comment, which may stand on a statement. */
  statements: Span[];
  errors: Problem[];
}

/** A fragment in its place in a file. */
export interface Piece extends Span {
  fragment: Fragment;
  /** The header of the forge, or other container, that it stands in. */
  parent: Piece | undefined;
  /** For a container's header, where the container ends. */
  containerEnd: number | undefined;
}

/** One block comment, or a run of line comments of one style on consecutive lines. */
export interface Comment extends Span {
  style: "outer" | "inner" | "plain";
  block: boolean;
}

/** Shared by every empty list, of which a large workspace has hundreds of thousands. Never added to. */
export const NONE: never[] = [];
