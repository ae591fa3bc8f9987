// Writes a formula as its author typed it, in the environment that gives it our numbers.
import { texWithValues } from "../../evaluate/inline-value";
import { mayBeNumbered, type Row, type Rows, rowsOf } from "../../markdown/tex/equations";
import { ROW_END, TexSource } from "../../markdown/tex/tex-source";
import type { MathMark } from "../../markdown/types";
import { sourceSpanOf } from "../../model/mapped-doc";
import { typesetFormula, withForeignValuesAsCode } from "../../paper/formula";
import { numberOf } from "../../paper/numbering";
import { outlineAround } from "../../resolve/outline";
import { excerpt } from "../../text/strings";
import type { Placement } from "../placement";
import type { LatexBuilder } from "./builder";
import { vetted } from "./commands";
import { COLUMN_WIDTH, drawnTex, PAGE_LINES, sum } from "./extent";
import { respelled } from "./math-spelling";
import { codeLatex, joinLines, trimmedEnd } from "./syntax";

const REFERENCE = /\\(eq)?ref\s*\{([^{}]*)\}/g;

/** `canDisplay` is false where only a line of text may stand, as in a caption. `notify` takes what goes wrong. */
export function mathLatex(
  builder: LatexBuilder,
  placement: Placement,
  mark: MathMark,
  canDisplay: boolean,
  notify: (message: string) => void,
): string {
  const at = placement.at(mark);
  const formula = placement.formula(mark);
  const typed = withForeignValuesAsCode(texWithValues(placement.weaving.workspace, at));
  let problem = typesetFormula(formula).error;

  const written = (tex: string): string => {
    const result = vetted(builder, tex, { file: at.doc.file, offset: sourceSpanOf(at).end }, respelled);
    if (result.tex === undefined) problem ??= `\`${excerpt(result.culprit)}\` is not passed on to LaTeX`;
    const vettedTex = trimmedEnd((result.tex ?? "").trimStart());
    return vettedTex.replace(REFERENCE, (_, isEquation, name) => reference(builder, placement, name, isEquation));
  };
  const whole =
    mark.display && mayBeNumbered(typed) ? rowsOf(typed) : { opening: "", rows: [{ tex: typed, ending: "" }] };
  let rows = whole.rows.map(
    (row: Partial<Row>): WrittenRow => ({
      tex: problem ? "" : written(row.tex ?? ""),
      tag: problem || !row.tag ? undefined : `\\tag${row.tag.isBare ? "*" : ""}{${written(row.tag.text)}}`,
      ending: row.ending?.replace("\\tabularnewline", "\\\\") ?? "",
    }),
  );
  if (problem) {
    notify(`the formula \`${excerpt(mark.tex.trim())}\` is written as text: ${problem}`);
    if (!mark.display) return codeLatex(`$${mark.tex}$`);
    rows = rows.map(({ ending }, index) => ({ tex: asText(whole.rows[index].tex), tag: undefined, ending }));
  }
  if (!mark.display) return rows[0].tex === "" ? "" : `$${fittedInLine(inOnePiece(rows[0].tex, false))}$`;

  for (const [index, row] of rows.entries()) {
    const equations = mark.equations.filter((equation) => equation.row === index);
    const [id, ...aliases] = equations.flatMap((equation) => placement.id(equation) ?? []);
    row.isNumbered = formula.rowNumbers[index] !== undefined && equations.some(({ takes }) => takes === "next");
    const isCounted = row.isNumbered || (row.tag !== undefined && canDisplay);
    const label = isCounted && builder.label(id, { isNamed: true, isCounted }, aliases);
    row.label = label ? `\\label{${label}}` : undefined;
  }
  return canDisplay ? displayed(whole, rows) : inLine(whole, rows);
}

interface WrittenRow {
  tex: string;
  ending: string;
  tag: string | undefined;
  label?: string | undefined;
  isNumbered?: boolean;
}

function displayed({ opening }: Pick<Rows, "opening">, rows: WrittenRow[]): string {
  const [, drawnAs = "equation", columns = ""] = /^\\begin\{(\w+)\*?\}(\{\d+\})?/.exec(opening) ?? [];
  const isNumbered = rows.some((row) => row.isNumbered);
  const lines = rows.map(({ tex, ending, tag, label, ...row }) => {
    const untabbed = drawnAs.startsWith("align") ? tex : withoutTabs(tex);
    const body = isLarge(untabbed) ? fitted(untabbed) : drawnAs === "equation" ? inOnePiece(untabbed, true) : untabbed;
    const mark = tag ?? (isNumbered && !row.isNumbered ? "\\nonumber" : undefined);
    return [body, mark, label, ending].filter(Boolean).join(" ");
  });
  if (drawnAs === "equation" && !isNumbered && !rows[0].tag) return joinLines(["\\[", lines[0], "\\]"]);
  const name = (drawnAs === "gathered" ? "multline" : drawnAs) + (isNumbered ? "" : "*");
  return joinLines([`\\begin{${name}}${columns}`, ...lines, `\\end{${name}}`]);
}

const rowsIn = (tex: string): string[] => tex.split("\\\\");

/** It may be wider than a journal's column, or taller than its page. */
const isLarge = (tex: string): boolean =>
  rowsIn(tex).length > PAGE_LINES / 2 || rowsIn(tex).some((row) => drawnTex(row).length > COLUMN_WIDTH);

/** Each cell of a row shrinks if it is wider than its share of the line. */
function fitted(row: string): string {
  const source = new TexSource(row);
  const cells = source.split({ start: 0, end: row.length }, /&/y).map((cell) => source.slice(cell));
  if (cells.length === 1) return `\\fitmath{${inOnePiece(row, false)}}`;
  const widths = cells.map((cell) => drawnTex(cell).length);
  const fit = (cell: string, index: number): string => {
    const share = widths[index] / sum(widths);
    // The empty group keeps the space around a relation at the cell's start.
    return share < 0.25 ? cell : `\\fitmath[${share.toFixed(2)}]{{}${inOnePiece(cell, false)}}`;
  };
  return cells.map(fit).join("&");
}

/** A line may break after an operator, unless that stands in braces. */
function fittedInLine(tex: string): string {
  if (!isLarge(tex)) return tex;
  const source = new TexSource(tex);
  const parts = source.split({ start: 0, end: tex.length }, /[-+=<>]/y).map((part) => source.slice(part));
  return parts.some(isLarge) ? `\\fitmath{\\textstyle ${tex}}` : tex;
}

function inLine({ opening }: Pick<Rows, "opening">, rows: WrittenRow[]): string {
  const body = rows
    .map(({ tex, ending }) => `${tex} ${ending}`)
    .join("\n")
    .trimEnd();
  const numbers = rows.map(({ isNumbered, label = "" }) =>
    isNumbered ? `~\\refstepcounter{equation}${label}(\\theequation)` : "",
  );
  const tex = opening === "" ? inOnePiece(body, false) : `\\begin{aligned}{}${body}\\end{aligned}`;
  return `$\\displaystyle ${tex} $${numbers.join("")}`;
}

/** KaTeX breaks a line at any `\\`, and has `split` anywhere. LaTeX needs an environment, and a display. */
function inOnePiece(tex: string, isDisplay: boolean): string {
  const placed = isDisplay ? tex : tex.replace(/(?<=\\(?:begin|end)\{)split(?=\})/g, "aligned");
  const hasRows = tex.includes("\\\\") && new TexSource(tex).split({ start: 0, end: tex.length }, ROW_END).length > 1;
  return hasRows ? `\\begin{gathered}{}${placed}\n\\end{gathered}` : placed;
}

/** KaTeX allows `&` in environments that have one column. */
function withoutTabs(tex: string): string {
  const source = new TexSource(tex);
  return source
    .split({ start: 0, end: tex.length }, /&/y)
    .map((cell) => source.slice(cell))
    .join("\\quad ");
}

function asText(tex: string): string {
  const lines = tex.trim().match(/.{1,60}(?=\s|$)|.{1,60}/g) ?? [];
  return `\\begin{gathered}${lines.map((line) => `\\text{${codeLatex(line.trim())}}`).join(" \\\\\n")}\\end{gathered}`;
}

function reference(builder: LatexBuilder, placement: Placement, name: string, isEquation: string | undefined): string {
  const anchor = outlineAround(placement.doc).anchors.get(name);
  const place = anchor && builder.linkTo(anchor.id);
  if (place?.isCounted) return `\\${isEquation ?? ""}ref{${place.label}}`;
  const number = ((anchor && numberOf(anchor.at)?.number) ?? "?").replace(/[^\w.]/g, "");
  return `\\text{${isEquation ? `(${number})` : number}}`;
}
