// Turns what a document computed into ordinary nodes, so that no writer knows of evaluation.
import { type CellPart, cellOutput } from "../evaluate/cell";
import { inlineValue } from "../evaluate/inline-value";
import { inPrint } from "../evaluate/numerals";
import { explanationOf, traceLines } from "../evaluate/problem";
import { formatValue } from "../evaluate/run/printing";
import type { Value } from "../evaluate/run/values";
import type { TableColumn } from "../evaluate/table";
import { plainFence } from "../markdown/fence";
import { codeNode, paragraphNode, styledNode, textNode } from "../markdown/tree-helpers";
import type { CellMark, Node, TableCell, ValueMark } from "../markdown/types";
import type { Located } from "../model/types";
import type { Workspace } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { escapeMarkdown } from "../text/strings";
import { markdownNodes, NOWHERE, phraseNodes } from "./generated";
import { drawingFor } from "./plot/drawing";

export function valueNodes(workspace: Workspace, at: Located<ValueMark>): Node[] {
  const value = inlineValue(workspace, at);
  const { text } = at.mark.expression;
  switch (value.kind) {
    case "text":
      return withPowers(value.text.replace(/\s*\n\s*/g, " "));
    case "waiting":
      return [waiting("…")];
    case "idle":
      return [codeNode(text)];
    case "failed": {
      const mark = styledNode("mistake", [textNode("[failed: "), codeNode(text), textNode("]")]);
      return [styledNode("strong", [{ ...mark, attributes: { title: explanationOf(value.problem) } }])];
    }
  }
}

const drawn = new WeakMap<CellPart, Node[]>();

export function cellNodes(workspace: Workspace, at: Located<CellMark>): Node[] {
  const output = cellOutput(workspace, at);
  if (output.kind === "waiting") return [paragraphNode([waiting("Computing…")])];
  if (output.kind === "shown")
    return output.parts.flatMap((part) =>
      part.kind === "chart"
        ? paragraphNode([drawingFor(part.chart, at)])
        : remembered(drawn, part, () => partNodes(part, output.isMarkdown)),
    );
  const trace = traceLines(output.problem);
  const message = output.problem.message.split("`").map((text, index) => (index % 2 ? codeNode : textNode)(text));
  const content = [paragraphNode(message), ...(trace.length > 0 ? [verbatim(trace, [])] : [])];
  return [
    { kind: "callout", ...NOWHERE, type: "warning", label: undefined, title: [textNode("This cell failed")], content },
  ];
}

const waiting = (text: string): Node => ({
  ...styledNode("plain", [textNode(text)]),
  attributes: { class: "computing" },
});

function partNodes(part: Exclude<CellPart, { kind: "chart" }>, isMarkdown: boolean): Node[] {
  if (part.kind === "text")
    return isMarkdown ? withNumbersInPrint(markdownNodes(part.lines.join("\n"))) : [verbatim(part.lines, ["output"])];
  const cell = ({ kind }: TableColumn, content: Node[], isHeader: boolean, padding = ""): TableCell => ({
    ...NOWHERE,
    content,
    isHeader,
    align: kind === "numbers" ? "right" : "left",
    columnSpan: 1,
    rowSpan: 1,
    ...(padding && { padding: withPowers(padding, RAISED) }),
  });
  const contentOf = (value: Value): Node[] =>
    isMarkdown && typeof value === "string"
      ? withNumbersInPrint(phraseNodes(value))
      : withPowers(inPrint(formatValue(value)).replaceAll("\n", " "));
  const head = part.columns.map((column) =>
    cell(column, phraseNodes(column.field.summary || escapeMarkdown(column.field.name)), true),
  );
  const columns = part.columns.map((column) => {
    if (column.kind === "values") return column.values.map((value) => cell(column, contentOf(value), false));
    const paddings = paddingsFor(column.texts);
    return column.texts.map((text, row) => cell(column, withPowers(text), false, paddings[row]));
  });
  const body = columns[0].map((_, row) => columns.map((cells) => cells[row]));
  return [{ kind: "table", ...NOWHERE, head: [head], body }];
}

/** What each number lacks after its whole part, beside the others. All digits are as wide as a zero. */
function paddingsFor(numbers: string[]): string[] {
  const tails = numbers.map((number) =>
    number
      .replace(/^\D*[\d,_]*/, "")
      .replace(/\d/g, "0")
      .replace(/[¹²³⁴-⁹]/g, "⁰"),
  );
  const count = (tail: string, sign: string): number => tail.split(sign).length - 1;
  const distinct = [...new Set(tails)];
  const most = [...new Set(distinct.join(""))].map((sign) => ({
    sign,
    times: Math.max(...distinct.map((tail) => count(tail, sign))),
  }));
  return tails.map((tail) => most.map(({ sign, times }) => sign.repeat(times - count(tail, sign))).join(""));
}

const RAISED = /([⁻⁰¹²³⁴-⁹]+)/;
const POWER = /(?<=×\xa010)([⁻⁰¹²³⁴-⁹]+)/;

/** Few fonts have a full set of raised digits, so a power is a superscript. */
function withPowers(text: string, power = POWER): Node[] {
  return text.split(power).flatMap((part, index) => {
    if (index % 2 === 0) return part === "" ? [] : textNode(part);
    return { ...styledNode("superscript", [textNode(part.normalize("NFKC"))]), isPower: true };
  });
}

function withNumbersInPrint(nodes: Node[]): Node[] {
  return nodes.flatMap((node) => {
    if (node.kind === "text") return withPowers(inPrint(node.text));
    const holders =
      node.kind === "list" ? node.items : node.kind === "table" ? [...node.head, ...node.body].flat() : [node];
    for (const holder of holders) if ("content" in holder) holder.content = withNumbersInPrint(holder.content);
    return node;
  });
}

function verbatim(lines: string[], classes: string[]): Node {
  const info = { ...plainFence(), language: "text", classes };
  return { kind: "code", ...NOWHERE, info, code: `${lines.join("\n")}\n`, lineStarts: [], fence: undefined };
}
