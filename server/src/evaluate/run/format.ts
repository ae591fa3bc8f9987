// Prints values.
import type { Site } from "./job";
import { MAX_OUTPUT_LENGTH, MAX_PRINTED_DEPTH } from "./limits";
import { type Meter, STEPS_FOR, tooMuchText } from "./meter";
import { calledFrom, Stop } from "./stop";
import type { Value } from "./values";

/** A string or a character stands as itself. Inside another value it is quoted. */
export const formatValue = (value: Value): string => format(value, 0);

/** As it would be written in DPL. */
export const formatAsCode = (value: Value): string => asCode(value, 0);

function format(value: Value, depth: number): string {
  if (typeof value !== "object") return String(value);
  if (value === null) return "()";
  switch (value.kind) {
    case "float":
      return String(Number(value.value.toPrecision(6)));
    case "character":
      return String.fromCodePoint(value.code);
    case "range":
      return `${value.from}..${value.to}`;
    case "process":
      return value.name;
    case "compound": {
      if (depth === MAX_PRINTED_DEPTH)
        throw new Stop("limit", `A value that is nested more than ${MAX_PRINTED_DEPTH} deep is not printed.`);
      const { form, name, fields } = value.layout;
      const isNamed = fields.length > 0 && fields[0].name !== "0";
      let text = "";
      value.items.forEach((item, index) => {
        text += `${index > 0 ? ", " : ""}${isNamed ? `${fields[index].name}: ` : ""}${asCode(item, depth + 1)}`;
        if (text.length > MAX_OUTPUT_LENGTH) throw tooMuchText();
      });
      if (form === "array") return `[${text}]`;
      if (isNamed) return `${name} { ${text} }`;
      return form === "tuple" || text !== "" ? `${name}(${text})` : name;
    }
  }
}

function asCode(value: Value, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  const text = format(value, depth);
  if (typeof value !== "object" || value?.kind !== "character") return text;
  return `'${text === "'" ? "\\'" : JSON.stringify(text).slice(1, -1)}'`;
}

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
