// Gives each column of a data file a name and a type, and checks that every cell fits it.
import { remembered } from "../../text/collections";
import { escapeMarkdown, excerpt, withCommas } from "../../text/strings";
import type { DataTable } from "../run/job";
import { type Field, integer, type Type } from "../run/values";
import { type DecimalMark, fits, looksNumeric, plainNumber } from "./numbers";
import { DataProblem, type Records, recordsOf } from "./records";

export const MAX_DATA_CELLS = 2_000_000;

const [LEAST, MOST] = [-(2n ** 63n), 2n ** 63n - 1n];
/** An integer in a file declares no type, so it may meet a float. */
const INTEGER: Type = {
  kind: "integer",
  name: "i64",
  min: LEAST,
  max: MOST,
  allOnes: -1n,
  origin: "plain",
  mayBeFloat: true,
};
const FLOAT: Type = { kind: "float", name: "f64", isSingle: false };

/** Most cells are like this, and need no more than `Number`. */
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:[eE][-+]?\d{1,2})?$/;
const MISSING = /^(?:|-|–|\?|n\/?a|nan|null|none|[-+]?inf(?:inity)?|#.*[!?A])$/i;
const NAME = /^[_\p{XID_Start}]\p{XID_Continue}*$/u;
const RESERVED = /^(?:let|if|else|while|for|return|proc|forge|const|_)$/;
const UNIT = /\s*(?:\(.*\)|\[.*\])$/s;

type Column = { type: Type; cells: DataTable["columns"][number] };

/** Throws a `DataProblem`. `id` tells this file's rows from any other shape. */
export function tableOf(text: string, id: string): DataTable {
  const records = recordsOf(text);
  const { header, rows, lineOf } = records;
  if (rows.length * header.length > MAX_DATA_CELLS)
    throw new DataProblem(`It has more than the limit of ${withCommas(MAX_DATA_CELLS)} cells.`);
  const titles = header.map((title) => title.replace(/\s+/g, " ").trim());
  const used = [...titles.keys()].filter(
    (index) => titles[index] !== "" || rows.some((row) => row[index].trim() !== ""),
  );
  const trimmed = new Map<number, string[]>();
  const plain = used.map((index) => plainNumbersIn(rows, index));
  const cellsAt = (at: number): string[] => remembered(trimmed, at, () => rows.map((row) => row[used[at]].trim()));
  const numeric = plain.map((column, at) => column !== undefined || isOfNumbers(cellsAt(at)));
  const heads = used.flatMap((index, at) => (numeric[at] || rows.length === 0 ? titles[index] : []));
  if (heads.length > 0 && heads.every(looksNumeric) && !(heads.length < used.length && heads.every(isYear)))
    throw new DataProblem("It holds numbers, where a header should name the columns.", lineOf(header));

  const mark = decimalMarkOf(
    records,
    used.filter((_, at) => numeric[at]),
  );
  const names = namesFor(
    used.map((index) => titles[index] || `column ${index + 1}`),
    () => lineOf(header),
  );
  const columns = plain.map((column, at): Column => {
    if (column && (mark === "." || column.type === INTEGER)) return column;
    if (!numeric[at]) return ofWords(cellsAt(at));
    return ofNumbers(cellsAt(at), mark, (row, problem) => {
      throw new DataProblem(`\`${titles[used[at]] || names[at]}\` ${problem}`, lineOf(rows[row]));
    });
  });
  const fields = columns.map(
    ({ type }, at): Field => ({ name: names[at], summary: escapeMarkdown(titles[used[at]]), type }),
  );
  return {
    layout: { form: "shape", id, typeId: id, name: "Data", summary: "", fields, isData: true },
    length: rows.length,
    columns: columns.map((column) => column.cells),
  };
}

const isYear = (title: string): boolean => /^(?:1[89]|2[01])\d\d$/.test(title);

/** A column that has only plain numbers is read in one pass. */
function plainNumbersIn(rows: string[][], index: number): Column | undefined {
  const numbers = new Float64Array(rows.length);
  let isWhole = true;
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][index];
    if (!PLAIN_NUMBER.test(cell)) return undefined;
    numbers[row] = Number(cell);
    isWhole &&= !/[.eE]/.test(cell);
  }
  if (rows.length === 0) return undefined;
  return isWhole
    ? { type: INTEGER, cells: Array.from(numbers, (number) => number + 0) }
    : { type: FLOAT, cells: numbers };
}

/** At least half of what it holds are numbers. Codes such as `007` are not. */
function isOfNumbers(cells: string[]): boolean {
  let balance = 0;
  let hasNumber = false;
  for (const [index, cell] of cells.entries()) {
    if (Math.abs(balance) > cells.length - index) break;
    if (looksNumeric(cell)) {
      balance++;
      hasNumber = true;
    } else if (!MISSING.test(cell)) balance--;
  }
  const isCode =
    cells.some((cell) => cell[0] === "0" && /^0\d\d+$/.test(cell)) && cells.every((cell) => /^\d+$/.test(cell));
  return hasNumber && balance >= 0 && !isCode;
}

/** One mark serves a whole file. The first number that can be read in only one way says which. */
function decimalMarkOf({ separator, rows, lineOf }: Records, columns: number[]): DecimalMark {
  let doubtful: { cell: string; row: number } | undefined;
  for (let row = 0; row < rows.length; row++)
    for (const index of columns) {
      const cell = rows[row][index].trim();
      if (!cell.includes(".") && !cell.includes(",")) continue;
      const [withPoint, withComma] = [fits(cell, "."), fits(cell, ",")];
      if (withPoint !== withComma) return withPoint ? "." : ",";
      // Only those who write decimal commas separate their cells by semicolons, and mark thousands with a point.
      if (withPoint && (separator === ";" || cell.includes(","))) doubtful ??= { cell, row };
    }
  if (!doubtful) return ".";
  const { cell, row } = doubtful;
  const readings = `${plainNumber(cell, ".")} or ${plainNumber(cell, ",")}`;
  const advice = `Leave out the marks between thousands, or give one number another decimal, as in \`${cell}0\`.`;
  throw new DataProblem(
    `\`${cell}\` could be ${readings}, and no other number says which. ${advice}`,
    lineOf(rows[row]),
  );
}

function ofWords(cells: string[]): Column {
  if (cells.length === 0) return { type: { kind: "none", name: "_" }, cells };
  if (!cells.every((cell) => /^(?:true|false)$/i.test(cell)))
    return { type: { kind: "string", name: "String" }, cells };
  return { type: { kind: "boolean", name: "bool" }, cells: cells.map((cell) => cell.length === 4) };
}

function ofNumbers(cells: string[], mark: DecimalMark, refuse: (row: number, problem: string) => never): Column {
  const plain = cells.map((cell, row) => {
    if (fits(cell, mark)) return plainNumber(cell, mark);
    const found = `\`${excerpt(cell)}\``;
    if (looksNumeric(cell))
      refuse(row, `is ${found}, but other numbers in the file have a decimal ${mark === "." ? "point" : "comma"}.`);
    const advice = MISSING.test(cell) ? " DPL has no missing value, so fill it in or take the row out." : "";
    return refuse(row, `is a column of numbers, but this cell is ${cell === "" ? "empty" : found}.${advice}`);
  });
  if (plain.every((cell) => /^[-+]?\d+$/.test(cell))) {
    const exact = plain.map(BigInt);
    if (exact.every((value) => value >= LEAST && value <= MOST)) return { type: INTEGER, cells: exact.map(integer) };
  }
  const numbers = new Float64Array(plain.length);
  for (let row = 0; row < plain.length; row++) {
    numbers[row] = Number(plain[row]);
    if (!Number.isFinite(numbers[row])) refuse(row, `is \`${excerpt(cells[row])}\`, which is too large for a float.`);
  }
  return { type: FLOAT, cells: numbers };
}

function nameFor(title: string): string {
  const words = title
    .normalize("NFKC")
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{Nd}]+/gu) ?? ["column"];
  const name = NAME.test(title) ? title : words.join("_");
  return RESERVED.test(name) ? `${name}_` : NAME.test(name) ? name : `_${name}`;
}

/** `Time (s)` is `time`. It keeps its unit, as `time_s`, only where another column would have that name. */
function namesFor(titles: string[], line: () => number): string[] {
  const short = titles.map((title) => nameFor(title.normalize("NFKC").replace(UNIT, "").toLowerCase() || title));
  const counts = new Map<string, number>();
  for (const name of short) counts.set(name, (counts.get(name) ?? 0) + 1);
  const names = titles.map((title, at) =>
    NAME.test(title) || counts.get(short[at]) !== 1 ? nameFor(title) : short[at],
  );
  const first = new Map<string, number>();
  for (const [at, name] of names.entries()) {
    const other = first.get(name);
    if (other !== undefined)
      throw new DataProblem(
        `The columns \`${titles[other]}\` and \`${titles[at]}\` would both be \`${name}\`. Rename one.`,
        line(),
      );
    first.set(name, at);
  }
  return names;
}
