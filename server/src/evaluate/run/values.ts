// The values and types of a running program. All are plain data, so that they can cross between threads.
import type { Site } from "./stop";
import { fail } from "./stop";

/** A number while that is exact, and a bigint only beyond. So equal integers are always `===`. */
export type Integer = number | bigint;

/** `null` is the result of something that gives none. */
export type Value = Integer | boolean | string | null | Float | Character | Range | ProcessValue | Compound | Reference;

export interface Float {
  kind: "float";
  value: number;
  isSingle: boolean;
}

export interface Character {
  kind: "character";
  code: number;
}

export interface Range {
  kind: "range";
  from: Integer;
  /** The first integer that is left out. */
  to: Integer;
}

export interface ProcessValue {
  kind: "process";
  /** A function of the library has none. */
  id: string | undefined;
  name: string;
}

/** An array, a tuple, a shape or a variant. Copies share one object, until one of them is changed. */
export interface Compound {
  kind: "compound";
  layout: Layout;
  items: Value[];
  isShared: boolean;
  /** Set for a data file's rows, which have a limit of their own and so do not count as memory. */
  isData?: boolean;
}

/** It names a variable and the way to a part of it, since the variable's own array or shape may be replaced. */
export interface Reference {
  kind: "reference";
  /** The frame, or other array, that holds the variable. */
  root: Value[];
  at: number;
  path: number[];
  /** The place's own type, if it is narrower than the reference says. */
  own: Type | undefined;
}

export interface Layout {
  form: "array" | "tuple" | "shape" | "variant" | "generator";
  id: string;
  /** The id of the type that it belongs to: its own, or its enum's. */
  typeId: string;
  name: string;
  /** The summary of its docs, in Markdown. */
  summary: string;
  fields: Field[];
  /** A data file's row passes for any shape whose fields it has. */
  isData?: boolean;
}

export interface Field {
  name: string;
  /** The summary of its docs, in Markdown. */
  summary: string;
  type: Type | undefined;
  isReference?: boolean;
}

export interface IntegerType {
  kind: "integer";
  name: string;
  min: bigint;
  max: bigint;
  /** What `~0` is. */
  allOnes: bigint;
  /** A literal takes the type of what it meets. A plain integer is one whose type nothing has declared. */
  origin: "literal" | "plain" | "declared";
  /** Whether it may meet a float with no cast. */
  mayBeFloat: boolean;
  /** Set for a plain variable that a reference points to, so that its type has to stay. */
  isFixed?: boolean;
}

/**
 * Every result of code that has a type is of that type. Where it cannot be known, as for a generic parameter, there is
 * `undefined`. `none` is for code that never gives a value: a jump, or an element of `[]`.
 */
export type Type =
  | IntegerType
  | { kind: "float"; name: string; isSingle: boolean; isLiteral?: boolean }
  | { kind: "boolean" | "string" | "character" | "none"; name: string }
  | { kind: "array"; name: string; element: Type | undefined; length: number | undefined }
  | { kind: "tuple"; name: string; elements: (Type | undefined)[] }
  | { kind: "named"; name: string; id: string; fields: Field[]; summary?: string }
  | { kind: "range"; name: string; element: IntegerType }
  | { kind: "process"; name: string; returns: Type | undefined }
  | { kind: "reference"; name: string; target: Type | undefined };

export const ARRAY: Layout = { form: "array", id: "[]", typeId: "[]", name: "", summary: "", fields: [] };
export const TUPLE: Layout = { form: "tuple", id: "()", typeId: "()", name: "", summary: "", fields: [] };

export const float = (value: number, isSingle: boolean): Float => ({
  kind: "float",
  value: isSingle ? Math.fround(value) : value,
  isSingle,
});

export const compound = (layout: Layout, items: Value[]): Compound => ({
  kind: "compound",
  layout,
  items,
  isShared: false,
});

export const isInteger = (value: Value): value is Integer => typeof value === "number" || typeof value === "bigint";

type Boxed = Extract<Value, object>;

export function is<K extends Boxed["kind"]>(value: Value | undefined, kind: K): value is Extract<Boxed, { kind: K }> {
  return typeof value === "object" && value !== null && value.kind === kind;
}

/** Notes that a value now stands in a second place. */
export function shared(value: Value): Value {
  if (typeof value === "object" && value !== null && value.kind === "compound") value.isShared = true;
  return value;
}

export function follow({ root, at, path }: Reference, site: Site): Value {
  let value = root[at] ?? fail(site, "This points to a variable that has no value.");
  for (const position of path) value = partAt(value, position, site) as NonNullable<Value>;
  return value;
}

export function partAt(whole: Value, position: number, site: Site): Value {
  const isThere = is(whole, "compound") && position < whole.items.length;
  return isThere ? whole.items[position] : fail(site, "This points to an element that is no longer there.");
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = -MAX_SAFE;

export const integer = (exact: bigint): Integer => (exact <= MAX_SAFE && exact >= MIN_SAFE ? Number(exact) : exact);

/** What a value is, for a message. */
export function nounFor(value: Value): string {
  if (value === null) return "nothing";
  if (isInteger(value)) return "an integer";
  if (typeof value !== "object") return `a ${typeof value}`;
  if (value.kind !== "compound") return `a ${value.kind}`;
  const { form, name } = value.layout;
  return form === "array" ? "an array" : form === "tuple" ? "a tuple" : `a \`${name}\``;
}
