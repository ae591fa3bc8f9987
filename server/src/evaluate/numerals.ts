// Numbers as they stand in print: with a true minus sign, and a power of ten in place of `e`.

const DIGITS = String.raw`\d+(?:[,_]\d{3})*(?:\.\d+)?`;
/** A number that stands as a word of its own, so not one in `2024-01-05`, `x-1` or `a3e-7`. Its `e` has a sign. */
const IN_TEXT = new RegExp(
  String.raw`(?<=^|[\s([{=<>≈±~:;,/])([-+]?)(${DIGITS})(?:[eE]([-+]\d{1,3}))?(?![\p{L}\p{N}_]|[-.]\d)`,
  "gu",
);
const NUMBER = String.raw`[-+]?${DIGITS}(?:[eE][-+]\d{1,3})?%?`;
const NUMERAL = new RegExp(String.raw`^\s*${NUMBER}(?:\s*±\s*${NUMBER})?\s*$`);

/** A number, or a number and its error, as a format or the evaluator writes them. */
export const isNumeral = (text: string): boolean => NUMERAL.test(text);

export const raised = (power: number | string): string =>
  String(power).replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻");

export const timesTenTo = (power: number): string => `\xa0×\xa010${raised(power)}`;

export function inPrint(text: string): string {
  return text.replace(
    IN_TEXT,
    (_, sign: string, digits: string, power: string | undefined) =>
      sign.replace("-", "−") + digits + (power === undefined ? "" : timesTenTo(Number(power))),
  );
}

export function numeralTex(numeral: string): string {
  return numeral
    .trim()
    .replace(/[eE]([-+]\d+)/g, (_, power) => `\\times10^{${Number(power)}}`)
    .replace(/\s*±\s*/, "\\pm")
    .replace(/[,_%]/g, (sign) => (sign === "," ? "{,}" : sign === "_" ? "\\," : "\\%"));
}
