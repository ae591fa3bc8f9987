// Splits a CSV or TSV file into its header and its records, whatever it is separated by and has above it.
import { csv } from "../../text/libraries";
import { plural } from "../../text/strings";
import { looksNumeric } from "./numbers";

export class DataProblem extends Error {
  constructor(
    message: string,
    /** From 1. */
    readonly line?: number,
  ) {
    super(message);
  }
}

export interface Records {
  separator: string;
  header: string[];
  /** Each has at least as many cells as the header. */
  rows: string[][];
  /** The line that a row, or the header, starts on. */
  lineOf(row: string[]): number;
}

const SEPARATORS = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  ["|", "bars"],
]);
/** A separator that no text has, for a file of one column. */
const UNSPLIT = "\x1f";
/** So many characters decide on the separator, and so many records on the header. */
const [SAMPLE_LENGTH, SAMPLE_RECORDS] = [100_000, 300];
/** Excel's way to name the separator. */
const DECLARATION = /^"?sep=(.)"?[,;\t]*\n/i;

const isBlank = (cell: string): boolean => cell.trim() === "";
const isEmpty = (row: string[]): boolean => row.every(isBlank);
const widthOf = (row: string[]): number => row.findLastIndex((cell) => !isBlank(cell)) + 1;

/** Throws a `DataProblem`. */
export function recordsOf(whole: string): Records {
  const [declaration = "", declared] = DECLARATION.exec(whole) ?? [];
  // Comments above the header may hold anything, a lone quote too.
  const text = whole.slice(declaration.length).replace(/^(?:# .*\n)+/, (comments) => comments.replace(/.+/g, ""));
  const firstLine = declaration ? 2 : 1;
  if (text.includes("\0")) throw new DataProblem("It is not text. Save it as CSV.");
  const separator = declared ?? separatorOf(text.slice(0, SAMPLE_LENGTH));
  const { data: all, errors } = split(text, separator);
  const lineAt = (index: number): number =>
    all.slice(0, index).reduce((line, row) => line + row.join("").split("\n").length, firstLine);
  const lineOf = (row: string[]): number => lineAt(all.indexOf(row));
  const [error] = errors;
  if (error)
    throw new DataProblem(
      'A quote is not closed where its cell ends. Write `""` for a quote in a cell.',
      lineAt(error.row ?? 0),
    );

  const start = headerIndex(all.slice(0, SAMPLE_RECORDS));
  const header = all[start];
  if (!header) throw new DataProblem("It is empty.");
  const rows = all.slice(start + 1).filter((row) => !isEmpty(row));
  const width = widthOf(header);
  for (const row of rows) {
    if (row.length === width || (row.length > width && widthOf(row) <= width)) continue;
    const hint = separator === "," && row.length > width ? " A cell that holds a comma needs quotes." : "";
    const cells = plural(row.length < width ? row.length : widthOf(row), "cell");
    throw new DataProblem(
      `It has ${cells}, but the header on line ${lineOf(header)} has ${width}.${hint}`,
      lineOf(row),
    );
  }
  header.length = width;
  return { separator, header, rows, lineOf };
}

function split(
  text: string,
  delimiter: string,
  preview = 0,
): { data: string[][]; errors: { row?: number | undefined }[] } {
  // A quote opens a cell after spaces too, as in `a, "b, c"`.
  const tight = text.includes(`${delimiter} "`) ? withoutSpacesBeforeQuotes(text, delimiter) : text;
  return csv().parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

function withoutSpacesBeforeQuotes(text: string, delimiter: string): string {
  const separator = `\\u{${delimiter.charCodeAt(0).toString(16)}}`;
  return text.replace(new RegExp(`(?<=^|${separator}) *("[^"]*(?:""[^"]*)*")`, "gmu"), "$1");
}

/** The header is the first record that is as wide as most are. What stands above it is a title. */
function headerIndex(records: string[][]): number {
  const filled = records.filter((row) => !isEmpty(row));
  const counts = new Map<number, number>();
  for (const row of filled) counts.set(widthOf(row), (counts.get(widthOf(row)) ?? 0) + 1);
  const [width] = [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || b - a)[0] ?? [];
  const hasNumbers = (row: string[] | undefined): boolean => row?.some(looksNumeric) === true;
  // Rows may lack their last cells, so the usual width can also be less than the header's.
  let index = records.findIndex((row) => widthOf(row) >= width);
  if (index < 0) return index;
  // A header that is too short is still the header, if numbers follow it at once.
  const above = records[index - 1];
  if (above && widthOf(above) > 1 && !hasNumbers(above) && records[index].every(looksNumeric)) return index - 1;

  // A title that is as wide as the table has an empty line after it, and then comes a row of words.
  for (let next = index + 1; next < Math.min(records.length, index + 20); next++) {
    const [row, below] = [records[next], records[next + 1]];
    const headsNumbers = (cell: string, column: number): boolean =>
      looksNumeric(cell) &&
      !isBlank(row[column] ?? "") &&
      !records.slice(index, next).every((one) => isEmpty(one) || looksNumeric(one[column] ?? ""));
    const isHeader = widthOf(row) >= width && !hasNumbers(row) && below?.some(headsNumbers);
    if (isEmpty(records[next - 1]) && isHeader && row.join() !== records[index].join()) index = next;
    if (row.every(looksNumeric)) break;
  }
  return index;
}

/** The one that gives rows of one width, and then the most cells that are numbers. */
function separatorOf(sample: string): string {
  const readings = [...SEPARATORS.keys(), UNSPLIT].flatMap((separator) => {
    if (separator !== UNSPLIT && !sample.includes(separator)) return [];
    const records = split(sample, separator, SAMPLE_RECORDS).data;
    if (sample.length === SAMPLE_LENGTH && records.length > 2) records.pop();
    const [header = [], ...rows] = records.slice(Math.max(0, headerIndex(records))).filter((row) => !isEmpty(row));
    const width = widthOf(header);
    if (separator !== UNSPLIT && width < 2) return [];
    const cells = rows.flat();
    const even = rows.filter((row) => row.length >= width && widthOf(row) <= width).length / rows.length;
    const numeric = cells.filter(looksNumeric).length / cells.length;
    const isPlausible =
      separator === UNSPLIT ? numeric > 0.5 && !/[,;\t|]/.test(header.join()) : !header.every(looksNumeric);
    return { separator, rank: [Number(isPlausible), even > 0.5 ? 1 : 0, numeric || 0, even || 0] };
  });
  const compare = (a: number[], b: number[]): number => a.map((one, index) => b[index] - one).find(Boolean) ?? 0;
  const [best, second] = readings.sort((a, b) => compare(a.rank, b.rank));
  if (second && second.separator !== UNSPLIT && compare(best.rank, second.rank) === 0) {
    const both = [best, second].map(({ separator }) => SEPARATORS.get(separator)).join(" or by ");
    throw new DataProblem(`Its cells could be separated by ${both}. Say which in a first line, such as \`sep=;\`.`, 1);
  }
  return best.separator;
}
