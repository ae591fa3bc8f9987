// The rows of a displayed formula, with the labels and numbers that LaTeX would give them.
import { applyEdits, type Edit, type Span, type Word } from "../../text/span";
import { ROW_END, TexSource } from "./tex-source";

export interface Row extends Span {
  labels: Word[];
  /** The author's own number, and whether it goes without parentheses. */
  tag: { text: string; isBare: boolean } | undefined;
  /** Whether its environment numbers it. */
  isNumbered: boolean;
  /** Its TeX, without labels and tags. */
  tex: string;
  /** The `\\` after it, as typed. */
  ending: string;
}

/** The TeX before and after the rows numbers nothing. */
export interface Rows {
  opening: string;
  rows: Row[];
  closing: string;
}

/** Each environment that numbers its rows, and the one that we draw it with. */
const MANY_ROWS = new Map([
  ["align", "align*"],
  ["flalign", "align*"],
  ["eqnarray", "align*"],
  ["alignat", "alignat*"],
  ["gather", "gather*"],
]);
const ONE_ROW = new Set(["equation", "multline", "dmath", "displaymath"]);
const NUMBERING = /(?<!\\)%.*|\\(?:(label|tag\*?)\s*(?=\{)|(nonumber|notag)(?![a-zA-Z])|[^a-zA-Z])/g;

export function isDisplayEnvironment(name: string): boolean {
  const plain = name.replace("*", "");
  return MANY_ROWS.has(plain) || ONE_ROW.has(plain);
}

export const mayBeNumbered = (tex: string): boolean => /\\(?:begin|label|tag|no(?:number|tag))/.test(tex);

export function rowsOf(tex: string): Rows {
  const source = new TexSource(tex);
  const whole = { start: 0, end: tex.length };
  const environment = source.environment(/^\s*(?:\\label\{[^{}]*\}\s*)?/.exec(tex)?.[0].length ?? 0);
  const isAlone = environment && /^\s*(?:\\label\{[^{}]*\}\s*)?[.,]?\s*$/.test(tex.slice(environment.end));
  if (!isAlone || !isDisplayEnvironment(environment.name))
    return { opening: "", rows: [readRow(source, whole, false, "")], closing: "" };

  const name = environment.name.replace("*", "");
  const isNumbered = name === environment.name && name !== "displaymath";
  const drawnAs = MANY_ROWS.get(name);
  const columns = name === "alignat" ? source.group(environment.body.start) : undefined;
  const body = { start: columns ? columns.end + 1 : environment.body.start, end: environment.body.end };
  const spans = drawnAs ? source.split(body, ROW_END) : [body];
  if (spans.length > 1 && source.slice(spans[spans.length - 1]).trim() === "") spans.pop();
  const rows = spans.map((span, index) =>
    readRow(source, span, isNumbered, tex.slice(span.end, spans[index + 1]?.start ?? span.end)),
  );
  const before = readRow(source, { start: 0, end: environment.start }, false, "");
  const after = readRow(source, { start: environment.end, end: tex.length }, false, "");
  rows[0].labels.push(...before.labels, ...after.labels);
  rows[rows.length - 1].tex += after.tex.trim();
  if (name === "eqnarray") for (const row of rows) row.tex = withTwoColumns(row.tex);

  const inner = drawnAs ?? (name === "multline" ? "gathered" : undefined);
  if (!inner) return { opening: "", rows, closing: "" };
  return {
    opening: `\\begin{${inner}}${columns ? `{${source.slice(columns)}}` : ""}`,
    rows,
    closing: `\\end{${inner}}`,
  };
}

function readRow(source: TexSource, span: Span, isNumbered: boolean, ending: string): Row {
  const row: Row = { ...span, labels: [], tag: undefined, isNumbered, tex: source.slice(span), ending };
  const removals: Edit[] = [];
  for (const { 0: text, 1: command, 2: silencer, index } of row.tex.matchAll(NUMBERING)) {
    const group = command ? source.braces(span.start + index + text.length) : undefined;
    if (silencer) row.isNumbered = false;
    else if (!group) continue;
    else if (command === "label") row.labels.push(source.word(group));
    else row.tag = { text: source.slice(group), isBare: command === "tag*" };
    removals.push({ start: index, end: group ? group.end + 1 - span.start : index + text.length, text: "" });
  }
  row.tex = applyEdits(row.tex, removals);
  return row;
}

/** `a &=& b`, as `eqnarray` wants it, becomes `a &= b`. */
function withTwoColumns(tex: string): string {
  const second = new TexSource(tex).split({ start: 0, end: tex.length }, /&/y)[2];
  return second ? `${tex.slice(0, second.start - 1)} ${tex.slice(second.start)}` : tex;
}
