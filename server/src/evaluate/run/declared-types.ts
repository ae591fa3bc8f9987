// The primitive types, and the check that a value fits the type declared for it.
import { remembered } from "../../text/collections";
import type { Site } from "./job";
import type { Meter } from "./meter";
import { fail, Stop } from "./stop";
import {
  type Compound,
  compound,
  float,
  type Integer,
  type IntegerType,
  is,
  isInteger,
  type Layout,
  nounFor,
  shared,
  type Type,
  type Value,
} from "./values";

const integerTypes = new Map<string, IntegerType>();

function integerType(name: string, isSigned: boolean, bits: number): IntegerType {
  const size = 1n << BigInt(bits);
  const min = isSigned ? -size / 2n : 0n;
  const max = min + size - 1n;
  const allOnes = isSigned ? -1n : max;
  return remembered(integerTypes, name, () => ({
    kind: "integer",
    name,
    min,
    max,
    allOnes,
    origin: "declared",
    mayBeFloat: false,
  }));
}

export const I64 = integerType("i64", true, 64);
export const U64 = integerType("u64", false, 64);
export const F64: Type = { kind: "float", name: "f64", isSingle: false };
export const BOOLEAN: Type = { kind: "boolean", name: "bool" };
export const STRING: Type = { kind: "string", name: "String" };
export const CHARACTER: Type = { kind: "character", name: "Char" };
export const NONE: Type = { kind: "none", name: "_" };
export const RANDOM = { kind: "named", name: "Random", id: "Random", fields: [] } satisfies Type;
/** The room that an integer of no known type is given. */
export const ANY_INTEGER: IntegerType = { ...widerOf(I64, U64), origin: "plain", mayBeFloat: true };

export function primitiveType(name: string): Type | undefined {
  const sized = /^(i|Int|u|UInt)(8|16|32|64|128)$/.exec(name);
  if (sized) return integerType(name, /^i/i.test(sized[1]), Number(sized[2]));
  if (name === "Int" || name === "isize") return integerType(name, true, 64);
  if (name === "Size" || name === "usize") return integerType(name, false, 64);
  if (name === "Byte") return integerType(name, false, 8);
  if (/^(?:f|Float)(?:32|64)$|^Float$/.test(name)) return { kind: "float", name, isSingle: name.endsWith("32") };
  if (name === RANDOM.name) return RANDOM;
  if (name === "bool" || name === "Bool") return BOOLEAN;
  if (name === "String" || name === "str") return STRING;
  return name === "char" || name === "Char" ? CHARACTER : undefined;
}

export const holds = (type: IntegerType, value: Integer): boolean => value >= type.min && value <= type.max;

/** The range that holds both. */
export function widerOf(a: IntegerType, b: IntegerType): IntegerType {
  if (a.min <= b.min && a.max >= b.max) return a;
  if (b.min <= a.min && b.max >= a.max) return b;
  const [signed, unsigned] = a.min < 0n ? [a, b] : [b, a];
  if (unsigned.max < I64.max) return I64;
  return { ...signed, name: `${signed.name} or ${unsigned.name}`, max: unsigned.max };
}

/** The part of a range in which numbers are exact. */
export const safeBounds = ({ min, max }: IntegerType): [number, number] => [
  Math.max(Number(min), Number.MIN_SAFE_INTEGER),
  Math.min(Number(max), Number.MAX_SAFE_INTEGER),
];

export const outOfRange = (what: string, { name, min, max }: IntegerType): string =>
  `${what} is outside the range of ${name}, ${min} to ${max}.`;

export const staysInteger = (type: Type | undefined): boolean => type?.kind === "integer" && !type.mayBeFloat;

export const NEEDS_CAST = "DPL does not turn an integer into a float by itself. Write `as f64` after it.";

/** Whether every value of one type is, as it stands, a value of the other. */
export function isWithin(inner: Type | undefined, outer: Type | undefined): boolean {
  if (!outer || inner === outer) return true;
  if (!inner) return false;
  switch (inner.kind) {
    case "none":
      return true;
    case "tuple":
      return (
        outer.kind === "tuple" &&
        outer.elements.length === inner.elements.length &&
        inner.elements.every((element, index) => isWithin(element, outer.elements[index]))
      );
    case "reference":
      return outer.kind === "reference" && isWithin(inner.target, outer.target) && isWithin(outer.target, inner.target);
    case "range":
      return outer.kind === "range" && isWithin(inner.element, outer.element);
    case "integer":
      return outer.kind === "integer" && inner.min >= outer.min && inner.max <= outer.max;
    case "float":
      return outer.kind === "float" && inner.isSingle === outer.isSingle;
    case "named":
      return outer.kind === "named" && inner.id === outer.id;
    case "array":
      return (
        outer.kind === "array" &&
        (outer.length ?? inner.length) === inner.length &&
        isWithin(inner.element, outer.element)
      );
    default:
      return inner.kind === outer.kind;
  }
}

type Named = Extract<Type, { kind: "named" }>;
const shapesOfData = new WeakMap<Named, WeakMap<Layout, { layout: Layout; positions: number[] }>>();

/** A data file's row as a shape that the program declares. A field with no docs is titled by its header. */
function asShape({ layout: own, items }: Compound, type: Named, meter: Meter, site: Site): Value {
  const { layout, positions } = remembered(
    remembered(shapesOfData, type, () => new WeakMap()),
    own,
    () => {
      const { id, name, summary = "" } = type;
      const positions = type.fields.map((field) => own.fields.findIndex((column) => column.name === field.name));
      const missing = type.fields[positions.indexOf(-1)];
      if (missing) fail(site, `\`${name}\` has the field \`${missing.name}\`, which the data lack. ${columnsOf(own)}`);
      const fields = type.fields.map((field, at) => ({
        ...field,
        summary: field.summary || own.fields[positions[at]].summary,
      }));
      return { layout: { form: "shape", id, typeId: id, name, summary, fields } satisfies Layout, positions };
    },
  );
  meter.allocate(positions.length, site);
  return compound(
    layout,
    positions.map((position: number, at: number) => conform(items[position], type.fields[at].type, meter, site)),
  );
}

export const columnsOf = ({ fields }: Layout): string =>
  `There are ${fields.map(({ name }) => `\`${name}\``).join(", ")}.`;

/** The value as one of `type`. An integer of no declared type may become a float. */
export function conform(value: Value, type: Type | undefined, meter: Meter, site: Site): Value {
  if (!type) return value;
  switch (type.kind) {
    case "integer":
      if (isInteger(value)) return holds(type, value) ? value : fail(site, outOfRange(String(value), type));
      if (typeof value === "string")
        throw new Stop("machine", `A string stands for a ${type.name} here, and its address needs the machine.`, site);
      break;
    case "float": {
      if (is(value, "float") && value.isSingle === type.isSingle) return value;
      if (!isInteger(value) && !is(value, "float")) break;
      const result = float(isInteger(value) ? Number(value) : value.value, type.isSingle);
      return Number.isFinite(result.value) ? result : fail(site, `This is too large for ${type.name}.`);
    }
    case "boolean":
    case "string":
      if (typeof value === type.kind) return value;
      break;
    case "character":
    case "range":
    case "process":
      if (is(value, type.kind)) return value;
      break;
    case "none":
      return fail(site, "The type of this is not known. Declare it.");
    case "named":
      if (is(value, "compound") && value.layout.typeId === type.id) return value;
      if (is(value, "compound") && value.layout.isData && type.fields.length > 0)
        return asShape(value, type, meter, site);
      break;
    case "array":
    case "tuple": {
      if (!is(value, "compound") || value.layout.form !== type.kind) break;
      const { items } = value;
      const length = type.kind === "array" ? (type.length ?? items.length) : type.elements.length;
      if (items.length !== length) fail(site, `Expected ${length} elements, but there are ${items.length}.`);
      meter.allocate(length, site);
      const typeAt = (index: number): Type | undefined => (type.kind === "array" ? type.element : type.elements[index]);
      return compound(
        value.layout,
        items.map((item, index) => conform(shared(item), typeAt(index), meter, site)),
      );
    }
  }
  return fail(site, `Expected \`${type.name}\`, but this is ${nounFor(value)}.`);
}
