// Turns what a document computed into ordinary nodes, so that no writer knows of evaluation.
import { type CellPart, cellOutput } from "../evaluate/cell";
import { numberIn } from "../evaluate/chart-layers";
import { inlineValue } from "../evaluate/inline-value";
import { explanationOf, traceLines } from "../evaluate/problem";
import { formatValue } from "../evaluate/run/printing";
import type { Value } from "../evaluate/run/values";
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
      return [textNode(value.text.replace(/\s*\n\s*/g, " "))];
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
    return isMarkdown ? markdownNodes(part.lines.join("\n")) : [verbatim(part.lines, ["output"])];
  const { layout, rows } = part;
  const aligns = layout.fields.map((_, index) =>
    rows.every((row) => numberIn(row[index]) !== undefined) ? "right" : "left",
  );
  const cell = (content: Node[], index: number, isHeader: boolean): TableCell => ({
    ...NOWHERE,
    content,
    isHeader,
    align: aligns[index],
    columnSpan: 1,
    rowSpan: 1,
  });
  const contentOf = (value: Value): Node[] =>
    isMarkdown && typeof value === "string" ? phraseNodes(value) : [textNode(formatValue(value).replaceAll("\n", " "))];
  const head = [
    layout.fields.map((field, index) => cell(phraseNodes(field.summary || escapeMarkdown(field.name)), index, true)),
  ];
  const body = rows.map((row) => row.map((value, index) => cell(contentOf(value), index, false)));
  return [{ kind: "table", ...NOWHERE, head, body }];
}

function verbatim(lines: string[], classes: string[]): Node {
  const info = { ...plainFence(), language: "text", classes };
  return { kind: "code", ...NOWHERE, info, code: `${lines.join("\n")}\n`, lineStarts: [], fence: undefined };
}
