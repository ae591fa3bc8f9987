// What goes into a run, and what comes out. A job holds all the code that it needs, so any thread can run it.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import type { Failure, Reason, Site } from "./stop";
import type { Layout, Type, Value } from "./values";

export type { Failure, Reason, Site };

/** What a name in code stands for. */
export type Link =
  | { kind: "definition"; id: string }
  | { kind: "library"; name: string }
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
  /** The type that a method is for. */
  owner: string | undefined;
  /** The summary of a field's or a shape's docs. */
  summary: string;
}

export interface Variable {
  value: Value;
  type: Type | undefined;
  /** For a reference, the variable or static that it points into. With none, it holds its own. */
  target?: string | undefined;
  rules?: VariableRules;
  /** For `data`, this stands in place of its value. */
  table?: DataTable;
}

/** A data file, by column, since that crosses to a thread much faster than rows do. */
export interface DataTable {
  layout: Layout;
  length: number;
  columns: (Float64Array | Value[])[];
}

export interface VariableRules {
  /** It was declared without a value. */
  mayBeUnset?: boolean | undefined;
  /** It is a copy of a part of what a reference points to, so a change to it would be lost. */
  isReadOnly?: boolean | undefined;
  /** It is a reference that was declared with no `&`, so `name = …` could be meant for a copy. */
  needsStar?: boolean | undefined;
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
  /** Its limit, if its cell has raised that. */
  steps?: number | undefined;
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
