// Prints values.
import type { Site } from "./job";
import { type Meter, STEPS_FOR, tooMuchText } from "./meter";
import { MAX_OUTPUT_LENGTH, MAX_PRINTED_DEPTH } from "./run-limits";
import { calledFrom, Stop } from "./stop";
import { type Compound, is, type Value } from "./values";

const BRIEF_LENGTH = 200;

/** A string or a character stands as itself. Inside another value it is quoted. Past a limit, it throws a `Stop`. */
export const formatValue = (value: Value): string => format(value, 0, false);

/** As it would be written in DPL, for a message. A long one is cut short. */
export const formatBriefly = (value: Value): string => asCode(value, 0, true);

/** Prints for a running program, which pays for it. */
export function printed(value: Value, meter: Meter, site: Site): string {
  let text: string;
  try {
    text = formatValue(value);
  } catch (thrown) {
    throw calledFrom(thrown, site);
  }
  if (typeof value !== "string") meter.spend(text.length * STEPS_FOR.printing, site);
  return text;
}

function format(value: Value, depth: number, isBrief: boolean): string {
  if (typeof value !== "object") return String(value);
  if (value === null) return "()";
  switch (value.kind) {
    case "float":
      return formatFloat(value.value);
    case "character":
      return String.fromCodePoint(value.code);
    case "range":
      return `${value.from}..${value.to}`;
    case "process":
      return value.name;
    case "reference":
      return "&…";
    case "compound":
      if (value.layout.form === "generator") return value.layout.name;
      if (depth < MAX_PRINTED_DEPTH) return formatCompound(value, depth, isBrief);
      if (isBrief) return "…";
      throw new Stop("limit", `A value that is nested more than ${MAX_PRINTED_DEPTH} deep is not printed.`);
  }
}

export const FLOAT_DIGITS = 6;

/** A large number has an exponent if it was rounded, since its zeros would look exact. */
export function needsExponent(value: number, digits = FLOAT_DIGITS): boolean {
  const size = Math.abs(Number(value.toPrecision(digits)));
  return size !== 0 && (size < 1e-4 || size >= 1e15 || (size >= 10 ** digits && size !== Math.abs(value)));
}

export function formatFloat(value: number): string {
  const rounded = Number(value.toPrecision(FLOAT_DIGITS));
  return needsExponent(value) ? rounded.toExponential() : String(rounded);
}

function formatCompound({ layout: { form, name, fields }, items }: Compound, depth: number, isBrief: boolean): string {
  const isNamed = fields.length > 0 && fields[0].name !== "0";
  let text = "";
  for (const [index, item] of items.entries()) {
    if (index > 0) text += ", ";
    if (isBrief && text.length > BRIEF_LENGTH) {
      text += "…";
      break;
    }
    text += (isNamed ? `${fields[index].name}: ` : "") + asCode(item, depth + 1, isBrief);
    if (text.length > MAX_OUTPUT_LENGTH) throw tooMuchText();
  }
  if (form === "array") return `[${text}]`;
  if (isNamed) return `${name} { ${text} }`;
  return form === "tuple" || text !== "" ? `${name}(${text})` : name;
}

function asCode(value: Value, depth: number, isBrief: boolean): string {
  if (typeof value === "string")
    return JSON.stringify(isBrief && value.length > BRIEF_LENGTH ? `${value.slice(0, BRIEF_LENGTH)}…` : value);
  const text = format(value, depth, isBrief);
  return is(value, "character") ? `'${text === "'" ? "\\'" : JSON.stringify(text).slice(1, -1)}'` : text;
}
