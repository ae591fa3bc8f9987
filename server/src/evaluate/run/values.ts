// The values and types of a running program. All are plain data, so that they can cross between threads.

/** A number while that is exact, and a bigint only beyond. So equal integers are always `===`. */
export type Integer = number | bigint;

/** `null` is the result of something that gives none. */
export type Value = Integer | boolean | string | null | Float | Character | Range | ProcessValue | Compound;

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
  id: string;
  name: string;
}

/** An array, a tuple, a shape or a variant. Copies share one object, until one of them is changed. */
export interface Compound {
  kind: "compound";
  layout: Layout;
  items: Value[];
  isShared: boolean;
}

export interface Layout {
  form: "array" | "tuple" | "shape" | "variant";
  id: string;
  /** The id of the type that it belongs to: its own, or its enum's. */
  typeId: string;
  name: string;
  /** The summary of its docs, in Markdown. */
  summary: string;
  fields: Field[];
}

export interface Field {
  name: string;
  /** The summary of its docs, in Markdown. */
  summary: string;
  type: Type | undefined;
}

export interface IntegerType {
  kind: "integer";
  name: string;
  min: bigint;
  max: bigint;
}

/** Where a type is not declared, or is not one that we know, there is `undefined`, and nothing is checked. */
export type Type =
  | IntegerType
  | { kind: "float"; name: string; isSingle: boolean }
  | { kind: "boolean" | "string" | "character"; name: string }
  | { kind: "array"; name: string; element: Type | undefined; length: number | undefined }
  | { kind: "tuple"; name: string; elements: (Type | undefined)[] }
  | { kind: "named"; name: string; id: string; fields: Field[] };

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
