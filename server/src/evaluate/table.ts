// Writes the rows that a cell emits as the columns of a table. A column of numbers has one notation.
import type { CellMark } from "../markdown/types";
import { isCalled, numberIn, requireField } from "./chart-layers";
import { isQuartoError, listIn } from "./chart-options";
import { ChartProblem } from "./chart-types";
import { inPrint, isNumeral, timesTenTo } from "./numerals";
import { FLOAT_DIGITS, formatBriefly, formatValue, needsExponent } from "./run/printing";
import { type Field, isInteger, type Layout, type Value } from "./run/values";

export type TableColumn =
  /** Its texts are as they stand in print. */
  { kind: "numbers"; field: Field; texts: string[] } | { kind: "values"; field: Field; values: Value[] };

export interface TableOptions {
  digits: number | undefined;
  /** The fields that are the error of the one before. */
  errors: string[];
}

/** A float holds no more. */
const MAX_DIGITS = 17;
/** What lies beyond these is the noise of arithmetic, as in `0.1 + 0.2`. */
const SURE_DIGITS = 14;
const ERROR_DIGITS = 2;

/** `fields` are those of all the cell's tables. Throws a `ChartProblem`, as `columnsOf` does. */
export function tableOptionsOf(cell: CellMark, fields: Field[]): TableOptions {
  const text = cell.options.get("digits")?.value.text;
  const digits = text === undefined ? undefined : Number(text);
  if (digits !== undefined && !(Number.isInteger(digits) && digits >= 1 && digits <= MAX_DIGITS))
    throw new ChartProblem(`\`digits\` is a whole number from 1 to ${MAX_DIGITS}, and not \`${text}\`.`, "digits");
  const errors = isQuartoError(cell) ? [] : listIn(cell, "error");
  for (const name of errors) requireField(fields, name, "error");
  return { digits, errors };
}

export function columnsOf({ fields }: Layout, rows: Value[][], { digits, errors }: TableOptions): TableColumn[] {
  const isError = (field: Field | undefined): boolean => errors.some((name) => field && isCalled(field, name));
  const numbersAt = (index: number, least: number): number[] =>
    rows.map((row, at) => {
      const number = numberIn(row[index]);
      if (number !== undefined && number >= least) return number;
      const found = `\`${fields[index].name}\` is ${formatBriefly(row[index])} in row ${at + 1}`;
      throw new ChartProblem(`± stands between a number and an error that is not negative, but ${found}.`, "error");
    });

  return fields.flatMap((field, index): TableColumn | [] => {
    if (isError(field)) {
      if (index > 0 && !isError(fields[index - 1])) return [];
      throw new ChartProblem(
        `An error follows the field that it belongs to, but \`${field.name}\` follows none.`,
        "error",
      );
    }
    const values = rows.map((row) => row[index]);
    const numbers = (texts: string[]): TableColumn => ({ kind: "numbers", field, texts });
    if (isError(fields[index + 1]))
      return numbers(
        withErrors(numbersAt(index, Number.NEGATIVE_INFINITY), numbersAt(index + 1, 0), digits ?? ERROR_DIGITS),
      );
    if (values.every((value) => isInteger(value) || (typeof value === "string" && isNumeral(value))))
      return numbers(values.map((value) => inPrint(formatValue(value).trim().replace(/\s+/g, "\xa0"))));
    const floats = values.map(numberIn);
    return floats.includes(undefined)
      ? { kind: "values", field, values }
      : numbers(rounded(floats as number[], digits ?? FLOAT_DIGITS));
  });
}

/** The power of ten of a number's first digit, once it is rounded. */
const powerOf = (number: number, digits: number): number => Number(number.toExponential(digits - 1).split("e")[1]);

/** How many of its first `digits` digits are left without the zeros at their end. */
const digitsIn = (number: number, digits: number): number =>
  Math.abs(number)
    .toExponential(digits - 1)
    .replace(/\.|0*e.*/g, "").length;

/** A zero has no sign. */
const signed = (text: string): string => (Number(text) === 0 ? text.replace("-", "") : text.replace("-", "−"));

/** If any is rounded, all show their significant digits. Exact ones have only the decimals that the longest needs. */
function rounded(numbers: number[], digits: number): string[] {
  const most = (count: (number: number) => number): number =>
    numbers.reduce((max, one) => Math.max(max, count(one)), 0);
  const isRounded = numbers.some(
    (number) => Number(number.toPrecision(digits)) !== Number(number.toPrecision(SURE_DIGITS)),
  );
  const shown = (number: number): number => (isRounded && number !== 0 ? digits : digitsIn(number, digits));
  if (numbers.some((number) => needsExponent(number, digits))) {
    const decimals = most((number) => shown(number) - 1);
    return numbers.map((number) => {
      const [mantissa, power] = number.toExponential(decimals).split("e");
      return number === 0 ? "0" : signed(mantissa) + timesTenTo(Number(power));
    });
  }
  const decimals = most((number) => shown(number) - 1 - powerOf(number, digits));
  return numbers.map((number) => {
    const own = number === 0 ? decimals : Math.max(0, digits - 1 - powerOf(number, digits));
    return signed(number.toFixed(Math.min(decimals, own)));
  });
}

/** An error has `digits` significant digits, and its value ends at the same place. */
function withErrors(values: number[], errors: number[], digits: number): string[] {
  const rows = values.map((value, row) => {
    const error = errors[row];
    const first = powerOf(Math.max(Math.abs(value), error), FLOAT_DIGITS);
    const last =
      error > 0 ? powerOf(error, digits) - digits + 1 : first - Math.max(1, digitsIn(value, FLOAT_DIGITS)) + 1;
    return { value, error, first, last: Math.max(last, first - MAX_DIGITS + 1) };
  });
  const hasPowers = rows.some(({ first }) => first < -4 || first >= FLOAT_DIGITS);
  return rows.map(({ value, error, first, last }) => {
    const power = hasPowers ? first : 0;
    const written = (number: number): string => {
      // The shift is made in the text, where it is exact.
      const [mantissa, own] = number.toExponential().split("e");
      const scaled = (by: number): number => Number(`${mantissa}e${Number(own) - by}`);
      const decimals = power - last;
      return signed(
        decimals >= 0 ? scaled(power).toFixed(decimals) : String(Number(scaled(last).toFixed(0)) * 10 ** -decimals),
      );
    };
    const both = `${written(value)}\xa0±\xa0${written(error)}`;
    return hasPowers ? `(${both})${timesTenTo(power)}` : both;
  });
}
