// A cell's chart as a node, drawn for its place in the document.
import type { Chart } from "../../evaluate/chart-types";
import { childrenOf } from "../../markdown/tree-helpers";
import type { CellMark, Drawing, MathMark, Node } from "../../markdown/types";
import type { Located } from "../../model/types";
import { formulaOf } from "../../paper/formula";
import { NOWHERE } from "../generated";
import { plotOf } from "./plot";

/** Each chart's drawing, and what it took from its surroundings. */
const drawings = new WeakMap<Chart, { node: Drawing; columns: number; formulas: [MathMark, string][] }>();

export function drawingFor(chart: Chart, at: Located<CellMark>): Drawing {
  const columns = columnsAround(at.mark, at.block.body.nodes) ?? 1;
  const texOf = (mark: MathMark): string => formulaOf({ ...at, mark }).tex;
  const known = drawings.get(chart);
  if (known?.columns === columns && known.formulas.every(([mark, tex]) => texOf(mark) === tex)) return known.node;

  const formulas: [MathMark, string][] = [];
  const { svg, alt } = plotOf(chart, columns, (mark) => {
    const tex = texOf(mark);
    formulas.push([mark, tex]);
    return tex;
  });
  const node: Drawing = { kind: "drawing", ...NOWHERE, svg, alt };
  drawings.set(chart, { node, columns, formulas });
  return node;
}

/** How many things as wide as the cell share its line. Undefined if it is not among these nodes. */
function columnsAround(cell: CellMark, nodes: readonly Node[]): number | undefined {
  for (const node of nodes) {
    const inside = node === cell ? 1 : columnsAround(cell, childrenOf(node));
    if (inside !== undefined) return inside * ((node.kind === "division" && node.columns) || 1);
  }
  return undefined;
}
