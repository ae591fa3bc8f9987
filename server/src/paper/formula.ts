// A formula as it is drawn: macros expanded, labels taken out, and numbers worked out.
import { FOREIGN_VALUE_IN_TEX } from "../markdown/compile/formula-nodes";
import { mayBeNumbered, type Rows, rowsOf } from "../markdown/tex/equations";
import { expandMacros, withoutDefinitions } from "../markdown/tex/macro-expansion";
import { standInFor } from "../markdown/tex/math-stand-ins";
import { texTokens } from "../markdown/tex/tex-source";
import type { MathMark } from "../markdown/types";
import { type Tex, type Typeset, typeset } from "../markdown/typeset";
import { sourceSpanOf } from "../model/mapped-doc";
import type { Located } from "../model/types";
import { outlineAround } from "../resolve/outline";
import { macroAt, macrosOf } from "./macros";
import { type Numbers, numberOf } from "./numbering";

/** Its `tex` numbers nothing, and needs no macro of the author's. */
export interface Formula extends Tex {
  /** "(2)", for a formula of one row whose number is plain text. A writer sets it beside `tex`. */
  number: string | undefined;
  /** What each row shows, if anything. */
  rowNumbers: readonly (string | undefined)[];
  /** The same formula, with a `\tag` on each row that has a number. */
  tagged: Tex;
  /** Why `tex` is still as typed. */
  problem?: string;
}

const REFERENCE = /\\(eq)?ref\s*\{([^{}]*)\}/g;
/** The last result for each mark. Handing it out again keeps what was typeset for it. */
const latest = new WeakMap<MathMark, Made>();

interface Made {
  written: string;
  formula: Formula;
  /** Set when it has no number, reference or macro. Only a new macro of one of these names can then change it. */
  commands: string[] | undefined;
}

/** `written` is the mark's TeX with any computed values put in. */
export function formulaOf(at: Located<MathMark>, written = at.mark.tex, numbers?: Numbers): Formula {
  const known = latest.get(at.mark);
  const isMacro = (name: string): boolean => macrosOf(at.doc.file).has(name);
  if (known?.written === written && known.commands && !known.commands.some(isMacro)) return known.formula;
  const made = makeFormula(at, written, numbers);
  const isSame = known?.formula.tagged.tex === made.tagged.tex && known.formula.problem === made.problem;
  const formula = isSame ? known.formula : made;
  const isPlain = made.tex === written && at.mark.equations.length === 0 && !/\\(?:eq)?ref/.test(written);
  const commands = isPlain ? commandsIn(written) : undefined;
  latest.set(at.mark, { written, formula, commands: commands?.some(isMacro) ? undefined : commands });
  return formula;
}

const commandsIn = (tex: string): string[] =>
  Array.from(new Set([...texTokens(tex)].flatMap(({ command }) => command ?? [])));

function makeFormula(at: Located<MathMark>, written: string, numbers: Numbers | undefined): Formula {
  const { display, equations } = at.mark;
  const { opening, rows, closing } = display && mayBeNumbered(written) ? rowsOf(written) : oneRow(written);
  const expanded = rows.map((row) => expand(at, withForeignValuesAsCode(row.tex), numbers));
  const rowNumbers = rows.map(({ tag }, index) => {
    const mark = equations.find(({ row }) => row === index);
    const number = tag?.text ?? (mark && numberOf({ ...at, mark }, numbers)?.number);
    return number === undefined || tag?.isBare ? number : `(${number})`;
  });
  const join = (tagOf: (row: number) => string): string =>
    opening +
    rows.map((row, index) => withTag(expanded[index] ?? row.tex, tagOf(index)) + row.ending).join("") +
    closing;
  const tex = join(() => "");
  const tagged = join((index) => {
    const [number, isBare] = [rowNumbers[index], rows[index].tag?.isBare];
    return number === undefined ? "" : isBare ? `\\tag*{${number}}` : `\\tag{${number.slice(1, -1)}}`;
  });
  const number = rows.length === 1 && !/[\\$]/.test(rowNumbers[0] ?? "") ? rowNumbers[0] : undefined;
  const formula: Formula = { tex, display, number, rowNumbers, tagged: { tex: tagged, display } };
  if (expanded.includes(undefined)) formula.problem = "its macros never stop expanding";
  return formula;
}

export const withForeignValuesAsCode = (tex: string): string =>
  tex.includes("`") ? tex.replace(FOREIGN_VALUE_IN_TEX, asCode) : tex;

const asCode = (_: string, code: string): string =>
  `\\texttt{${code.replace(/[\\^~]|([$&#%_{}])/g, (sign, simple) => (simple ? `\\${sign}` : `\\char${sign.charCodeAt(0)}{}`))}}`;

function oneRow(tex: string): Rows {
  const row = { start: 0, end: tex.length, labels: [], tag: undefined, isNumbered: false, tex, ending: "" };
  return { opening: "", rows: [row], closing: "" };
}

function withTag(tex: string, tag: string): string {
  if (tag === "") return tex;
  const end = tex.trimEnd().length;
  const endsInComment = /(?<!\\)%[^\n]*$/.test(tex.slice(tex.lastIndexOf("\n", end - 1) + 1, end));
  return `${tex.slice(0, end)}${endsInComment ? "\n" : " "}${tag}${tex.slice(end)}`;
}

function expand(at: Located<MathMark>, tex: string, numbers: Numbers | undefined): string | undefined {
  if (!tex.includes("\\")) return tex;
  const offset = sourceSpanOf(at).end;
  const expanded = expandMacros(
    withoutDefinitions(tex),
    (name) => macroAt(at.doc.file, name, offset)?.mark ?? standInFor(name),
  );
  return expanded?.replace(REFERENCE, (reference, isEquation: string | undefined, label: string) => {
    const anchor = outlineAround(at.doc).anchors.get(label);
    const number = anchor && numberOf(anchor.at, numbers)?.number;
    return number === undefined ? reference : `\\text{${isEquation ? `(${number})` : number}}`;
  });
}

/** A formula as HTML. It holds its own numbers unless `formula.number` is set. */
export function typesetFormula(formula: Formula): Typeset {
  if (formula.problem) return { error: formula.problem, position: 0, length: formula.tex.length };
  return typeset(formula.number === undefined ? formula.tagged : formula);
}
