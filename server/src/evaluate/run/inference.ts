// The rules that give an expression its type where none is declared.
import { conform, F64, I64, isWithin, NONE, U64, widerOf } from "./declared-types";
import type { Site } from "./job";
import type { Meter } from "./meter";
import { fail } from "./stop";
import { follow, type Integer, type IntegerType, is, isInteger, shared, type Type, type Value } from "./values";

type MaybeType = Type | undefined;

export const PLAIN: IntegerType = { ...I64, origin: "plain", mayBeFloat: true };
export const FLOAT_LITERAL: Type = { kind: "float", name: "f64", isSingle: false, isLiteral: true };

export function literalType(value: Integer, mayBeFloat = true): IntegerType {
  return { ...PLAIN, min: BigInt(value), max: BigInt(value), origin: "literal", mayBeFloat };
}

export function arrayOf(element: MaybeType, length?: number): Type {
  return { kind: "array", name: `[${element?.name ?? "_"}]`, element, length };
}

export function tupleOf(elements: MaybeType[]): Type {
  return { kind: "tuple", name: `(${elements.map((element) => element?.name ?? "_").join(", ")})`, elements };
}

export const referenceTo = (target: MaybeType): Type => ({
  kind: "reference",
  name: `&${target?.name ?? "_"}`,
  target,
});
export const targetOf = (type: MaybeType): MaybeType => (type?.kind === "reference" ? type.target : type);
export const elementOf = (type: MaybeType): MaybeType =>
  type?.kind === "array" ? type.element : type?.kind === "none" ? type : undefined;

/** Applies `change` to each type that an array or a tuple is made of. */
function mapped(type: MaybeType, change: (part: Type) => MaybeType): MaybeType {
  if (type?.kind === "array") return { ...type, element: mapped(type.element, change) };
  if (type?.kind === "tuple") return { ...type, elements: type.elements.map((part) => mapped(part, change)) };
  return type && change(type);
}

export function namedInteger(type: IntegerType): IntegerType {
  if (type.origin !== "literal") return type;
  const wide = type.max > U64.max || type.min < I64.min ? type : type.min < 0n ? widerOf(I64, U64) : U64;
  return { ...(isWithin(type, I64) ? I64 : wide), origin: "plain", mayBeFloat: type.mayBeFloat };
}

/** The type that a value has once it has a name. A literal is then an `i64` or an `f64`. */
export function named(type: MaybeType): MaybeType {
  return mapped(type, (part) =>
    part.kind === "integer" ? namedInteger(part) : part.kind === "float" && part.isLiteral ? F64 : part,
  );
}

/** A type that `widened` leaves as it is. */
export function fixed(type: MaybeType): MaybeType {
  return mapped(type, (part) =>
    part.kind === "integer" ? { ...part, isFixed: true } : part.kind === "none" ? undefined : part,
  );
}

/** Whether `widened` could change it. */
export const isOpen = (type: MaybeType): boolean => widened(type, undefined) !== type;

/** A literal takes the other's type, if that holds it. */
export function commonInteger(a: IntegerType, b: IntegerType): IntegerType {
  const mayBeFloat = a.mayBeFloat && b.mayBeFloat;
  if (a.origin === "literal" && b.origin === "literal")
    return { ...a, min: (a.min < b.min ? a : b).min, max: (a.max > b.max ? a : b).max, mayBeFloat };
  if (a.origin === "literal" && isWithin(a, b)) return { ...b, mayBeFloat };
  if (b.origin === "literal" && isWithin(b, a)) return { ...a, mayBeFloat };
  const origin = a.origin === "declared" || b.origin === "declared" ? "declared" : "plain";
  return { ...widerOf(namedInteger(a), namedInteger(b)), origin, mayBeFloat };
}

/** The type that holds the values of both, if there is one. */
export function common(a: MaybeType, b: MaybeType): MaybeType {
  if (!a || !b) return undefined;
  if (a === b || b.kind === "none") return a;
  if (a.kind === "none") return b;
  if (a.kind === "reference" && b.kind === "reference") return a;
  if (a.kind === "reference" || b.kind === "reference") return common(targetOf(a), targetOf(b));
  if (a.kind === "integer") return b.kind === "integer" ? commonInteger(a, b) : b.kind === "float" ? b : undefined;
  if (a.kind === "float" && b.kind === "float") return a.isLiteral || (a.isSingle && !b.isLiteral) ? b : a;
  if (a.kind === "float") return b.kind === "integer" ? a : undefined;
  if (a.kind === "array" && b.kind === "array")
    return arrayOf(common(a.element, b.element), a.length === b.length ? a.length : undefined);
  if (a.kind === "tuple" && b.kind === "tuple" && a.elements.length === b.elements.length)
    return tupleOf(a.elements.map((element, index) => common(element, b.elements[index])));
  return isWithin(a, b) && isWithin(b, a) ? a : undefined;
}

/**
 * A variable's type, once it may be given a value of type `given`. Only what its first value left open can change: a
 * plain integer, the elements of `[]`, or all of it if there was no value.
 */
export function widened(own: MaybeType, given: MaybeType): MaybeType {
  if (!own || given?.kind === "none") return own;
  if (own.kind === "none") return named(given);
  if (own.kind === "integer" && own.origin === "plain" && !own.isFixed) {
    if (given?.kind === "float") return own.mayBeFloat ? F64 : own;
    if (given?.kind !== "integer") return undefined;
    return isWithin(given, own) ? own : { ...commonInteger(own, given), origin: "plain", mayBeFloat: own.mayBeFloat };
  }
  if (own.kind === "array") {
    const element = widened(own.element, elementOf(given));
    return element === own.element ? own : arrayOf(element, own.length);
  }
  if (own.kind !== "tuple") return own;
  const elements = own.elements.map((part, at) =>
    widened(part, given?.kind === "tuple" ? given.elements[at] : undefined),
  );
  return elements.every((part, at) => part === own.elements[at]) ? own : tupleOf(elements);
}

export interface Unified {
  type: MaybeType;
  /** Set if some of the values are not of that type as they stand. */
  convert: ((value: Value) => Value) | undefined;
}

/** Gives one type to alternatives: the branches of an `if`, the results of a process, the elements of an array. */
export function unified(types: MaybeType[], meter: Meter, site: Site): Unified {
  const known = types.filter((type) => type !== undefined);
  const ofKnown = known.reduce<MaybeType>(common, NONE);
  const type = known.length === types.length ? ofKnown : undefined;
  if (type?.kind === "reference") {
    const differ = known.some((one) => !isWithin(one, type));
    return {
      type,
      convert: differ ? () => fail(site, "These references are to values of different types.") : undefined,
    };
  }
  const isFloat = ofKnown?.kind === "float";
  const isReady = (one: MaybeType): boolean => one?.kind !== "reference" && isWithin(one, type);
  if (types.every(isReady) && (type || !isFloat)) return { type, convert: undefined };
  return {
    type,
    convert(result) {
      const value = is(result, "reference") ? shared(follow(result, site)) : result;
      return conform(value, isFloat && isInteger(value) ? ofKnown : type, meter, site);
    },
  };
}
