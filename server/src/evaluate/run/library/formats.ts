// Python's format specifications. Digits come from a float's exact value, and a half goes to the even digit.
import type { Site } from "../job";
import { type Meter, STEPS_FOR, sizeOfText } from "../meter";
import { printed } from "../printing";
import { fail } from "../stop";
import { is, isInteger, nounFor, type Value } from "../values";

const SPECIFICATION =
  /^(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<z>z)?(?<alternate>#)?(?<zero>0)?(?<width>\d+)?(?<grouping>[,_])?(?:\.(?<precision>\d+))?(?<type>[bdeEfFgGosxX%])?$/su;
type Specification = Partial<
  Record<"fill" | "align" | "sign" | "z" | "alternate" | "zero" | "width" | "grouping" | "precision" | "type", string>
>;

const MAX_SIZE = 1000;
const RADIXES: Record<string, number> = { b: 2, o: 8, d: 10, x: 16, X: 16 };

export function formatted(value: Value, text: string, meter: Meter, site: Site): string {
  const given: Specification =
    SPECIFICATION.exec(text)?.groups ??
    fail(site, `\`${text}\` is not a format. Those are like \`.3f\`, \`.2e\` and \`>8,d\`.`);
  const { sign, z, alternate, grouping, precision, type } = given;
  if (Math.max(Number(given.width ?? 0), Number(precision ?? 0)) > MAX_SIZE)
    fail(site, `The width and the precision of a format are at most ${MAX_SIZE}.`);
  const misfit = (): never => fail(site, `The format \`${text}\` does not fit ${nounFor(value)}.`);

  let result: string;
  if (isInteger(value) && (!type || RADIXES[type])) {
    const radix = RADIXES[type ?? "d"];
    if (precision || z || (grouping === "," && radix !== 10)) misfit();
    const digits = (value < 0 ? -value : value).toString(radix);
    const prefix = alternate && radix !== 10 ? `0${type}` : "";
    result = laidOut(given, value < 0, prefix, type === "X" ? digits.toUpperCase() : digits, "", radix === 10 ? 3 : 4);
  } else if (isInteger(value) || is(value, "float")) {
    if (type && !/[efg%]/i.test(type)) misfit();
    const number = (isInteger(value) ? Number(value) : value.value) * (type === "%" ? 100 : 1);
    if (!Number.isFinite(number)) misfit();
    const [, whole, rest] = /^(\d+)(.*)$/.exec(floatDigits(Math.abs(number), given)) as string[];
    const isNegative = (number < 0 || Object.is(number, -0)) && !(z && Number.parseFloat(whole + rest) === 0);
    result = laidOut(given, isNegative, "", whole, type === "E" || type === "G" ? rest.toUpperCase() : rest, 3);
  } else {
    if ((type && type !== "s") || sign || z || alternate || grouping || given.align === "=") misfit();
    const characters = [...printed(value, meter, site)];
    meter.spend(characters.length, site);
    result = padded(given, given.align ?? "<", "", characters.slice(0, Number(precision ?? Infinity)).join(""));
  }
  meter.allocate(sizeOfText(result.length), site);
  meter.spend(result.length * STEPS_FOR.printing, site);
  return result;
}

const bits = new DataView(new ArrayBuffer(8));

/** The integer nearest to `size` times 10 to the `power`. */
export function scaled(size: number, power: number): bigint {
  bits.setFloat64(0, size);
  const stored = bits.getUint16(0) >> 4;
  const exponent = Math.max(stored, 1) - 1075;
  const mantissa = BigInt.asUintN(52, bits.getBigUint64(0)) + (stored === 0 ? 0n : 1n << 52n);
  const above = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(power, 0));
  const below = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-power, 0));
  const [quotient, twice] = [above / below, (above % below) * 2n];
  return twice > below || (twice === below && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The first `count` digits, and the power of ten of the first. */
function significant(size: number, count: number): [string, number] {
  if (size === 0) return ["0".repeat(count), 0];
  // The shortest form of a number just below a power of ten may be that power, so start one lower.
  for (let exponent = Number(size.toExponential().split("e")[1]) - 1; ; exponent++) {
    const digits = String(scaled(size, count - 1 - exponent));
    if (digits.length === count) return [digits, exponent];
  }
}

function floatDigits(size: number, { type, precision, alternate }: Specification): string {
  const pointed = (digits: string, before: number): string =>
    digits.length > before || alternate ? `${digits.slice(0, before)}.${digits.slice(before)}` : digits;
  const withExponent = (digits: string, exponent: number): string =>
    `${pointed(digits, 1)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  const count = Number(precision ?? 6);
  if (type === "e" || type === "E") return withExponent(...significant(size, count + 1));
  if (type === "f" || type === "F" || type === "%") {
    const digits = String(scaled(size, count)).padStart(count + 1, "0");
    return pointed(digits, digits.length - count) + (type === "%" ? type : "");
  }

  const isShortest = !type && !precision;
  const [mantissa, power] = size.toExponential().split("e");
  const [all, exponent] = isShortest
    ? [mantissa.replace(".", ""), Number(power)]
    : significant(size, Math.max(count, 1));
  const digits = alternate ? all : all.replace(/(?<=.)0+$/, "");
  if (exponent < -4 || exponent >= (isShortest ? 16 : all.length - (type ? 0 : 1)))
    return withExponent(digits, exponent);
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  return pointed(digits.padEnd(exponent + (type ? 1 : 2), "0"), exponent + 1);
}

const fillOf = ({ fill, zero }: Specification): string => fill ?? zero ?? " ";

function laidOut(
  given: Specification,
  isNegative: boolean,
  prefix: string,
  whole: string,
  rest: string,
  group: number,
): string {
  const { sign, grouping, zero, width = 0 } = given;
  const lead = (isNegative ? "-" : sign === "-" ? "" : (sign ?? "")) + prefix;
  const align = given.align ?? (zero ? "=" : ">");
  // Leading zeros are grouped like the other digits.
  const room = align === "=" && fillOf(given) === "0" ? Number(width) - lead.length - rest.length : 0;
  if (!grouping) return padded(given, align, lead, whole + rest);
  const digits = whole.padStart(room - Math.floor((room - 1) / (group + 1)), "0");
  return padded(given, align, lead, digits.replace(new RegExp(`(?<=.)(?=(?:.{${group}})+$)`, "g"), grouping) + rest);
}

function padded(given: Specification, align: string, lead: string, text: string): string {
  const missing = Math.max(0, Number(given.width ?? 0) - lead.length - [...text].length);
  const fill = (count: number): string => fillOf(given).repeat(count);
  if (align === "=") return lead + fill(missing) + text;
  const before = align === ">" ? missing : align === "^" ? missing >> 1 : 0;
  return fill(before) + lead + text + fill(missing - before);
}
