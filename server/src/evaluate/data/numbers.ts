// Reads numbers as spreadsheets write them: with a decimal point or comma, and perhaps with their thousands marked.

export type DecimalMark = "." | ",";

const EXPONENT = "(?:[eE][-+−]?\\d+)?";
const patternFor = (mark: string, thousands: string): RegExp =>
  new RegExp(
    `^[-+−]?(?:(?:[1-9]\\d{0,2}([${thousands} '’\\xa0\\u2009\\u202f])\\d{3}(?:\\1\\d{3})*|\\d+)(?:[${mark}]\\d*)?|[${mark}]\\d+)${EXPONENT}$`,
  );
const PATTERNS = { ".": patternFor(".", ","), ",": patternFor(",", ".") };

export const fits = (cell: string, mark: DecimalMark): boolean => PATTERNS[mark].test(cell);

export const looksNumeric = (cell: string): boolean => fits(cell.trim(), ".") || fits(cell.trim(), ",");

/** As JavaScript writes it. The cell must fit that mark. */
export function plainNumber(cell: string, mark: DecimalMark): string {
  return cell
    .replace(mark === "." ? /[^\d.eE+−-]/g : /[^\d,eE+−-]/g, "")
    .replace(",", ".")
    .replaceAll("−", "-");
}
