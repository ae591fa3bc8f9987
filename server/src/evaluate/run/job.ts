// What goes into a run, and what comes out. A job holds all the code that it needs, so any thread can run it.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import type { Type, Value } from "./values";

/**
 * Why a run stopped. An `error` is the program's own, and `machine` and `unsure` are ours: it may well work when
 * compiled. `stack` means that the thread had too little room, and that one with more should try.
 */
export type Reason = "error" | "limit" | "machine" | "unsure" | "stack";

/** What a name in code stands for. */
export type Link =
  | { kind: "definition"; id: string }
  /** The processes of that name in impls, by the id of their type. */
  | { kind: "methods"; ids: Record<string, string> }
  | { kind: "stop"; reason: Reason; message: string };

/** One declaration. */
export interface Definition {
  id: string;
  kind: "proc" | "macro" | "const" | "static" | "shape" | "field" | "enum" | "variant" | "type";
  name: string;
  /** The text that the tree's offsets count in. */
  text: string;
  /** A forge that serves as a shape has none. */
  tree: SyntaxNode | undefined;
  /** By the offset of each name; of the last, in a path. */
  links: Map<number, Link>;
  /** The ids of its fields. */
  fields: string[];
  /** A variant's enum. */
  parent: string | undefined;
  /** The summary of a field's or a shape's docs. */
  summary: string;
}

/** A place in a definition, counted from its start, so that it holds wherever the definition moves. */
export interface Site {
  id: string;
  offset: number;
}

export interface Failure {
  reason: Reason;
  message: string;
  /** Where it happened, and then each caller. A deep one is cut in the middle. */
  trace: Site[];
  /** How many callers were cut, before the last. */
  omitted: number;
}

export interface Variable {
  value: Value;
  type: Type | undefined;
}

export interface Job {
  /** The id of a constant, or of a process whose body is run. */
  entry: string;
  definitions: Map<string, Definition>;
  /** What earlier jobs worked out: variables by name, and constants and statics by id. */
  inputs: Map<string, Variable | Failure>;
  /** The variables and statics that later jobs may ask for. */
  keeps: string[];
  /** Whether a last expression without a semicolon is emitted. */
  showsTail: boolean;
}

export interface Outcome {
  /** The value of the entry's last expression, or of its `return`. */
  value: Value;
  hasReturned: boolean;
  emitted: Value[];
  kept: Map<string, Variable>;
  failure: Failure | undefined;
  /** How much of its limits it used, from 0 to 1. */
  load: number;
}

export function failedOutcome(reason: Reason, message: string, load = 0): Outcome {
  const failure = { reason, message, trace: [], omitted: 0 };
  return { value: null, hasReturned: false, emitted: [], kept: new Map(), failure, load };
}
