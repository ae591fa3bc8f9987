// Lays formulas out with MathJax, as data that assets/pdf/formulas.typ sets.
import { messageOf } from "../../text/strings";
import { drawFormula } from "../../vendor/draw-formula";
import type { Drawing } from "../../vendor/mathjax";
import type { Formula } from "../../weave/typst/builder";
import {
  elementsIn,
  type Graphic,
  graphicsOf,
  ORIGIN,
  type Outlines,
  type Transform,
  transformOf,
} from "./formula-graphics";
import type { FormulaLayouts, Warning } from "./thread";

/** Lengths are in ems. */
interface Line {
  height: number;
  depth: number;
  /** A line of text may break between two. */
  segments: Segment[];
  /** Equation numbers. Each one's baseline is `rise` above the formula's. */
  tags: (Segment & { rise: number })[];
}

/** A tall formula is also given as `rows`, between which a page may end. One that failed has only its `tex`. */
type Layout = { tex: string } & Partial<Line & { rows: Line[] }>;

/** Above and below the baseline, in thousandths of an em. */
type Extent = Record<"height" | "depth", number>;

interface Segment {
  width: number;
  /** The space after it, which a line break takes away. */
  gap: number;
  /** Each starts `kern` after the end of the one before. */
  runs: [kern: number, text: string, font: string, scale: number, rise: number][];
  rules: [x: number, width: number, bottom: number, top: number][];
  art?: string;
}

/**
 * A short formula is never broken. A longer one may be after a relation, then after an operator too, and then after a
 * comma. Each is known by the space that TeX puts after it.
 */
const BREAKS = [
  { from: 12_000, gap: 160 },
  { from: 7000, gap: 215 },
  { from: 4500, gap: 270 },
];
/** Room around art, for ink that reaches out of its formula. assets/pdf/formulas.typ knows it too. */
const ART_MARGIN = 2000;

/** A formula of more than about ten lines may run over two pages. */
const TALL = 14_000;
/** The middle of a line of maths, above its baseline. */
const AXIS = 250;

const em = (length: number): number => Math.round(length) / 1000;

export function layOutFormulas(formulas: Formula[]): FormulaLayouts {
  const warnings: Warning[] = [];
  const layouts = formulas.map(({ tex, display }, index): Layout => {
    try {
      return { tex, ...layOut(drawFormula(tex, display)) };
    } catch (error) {
      warnings.push({ index, cause: messageOf(error) });
      return { tex };
    }
  });
  const texts = layouts.flatMap(({ tex, segments, tags = [] }) =>
    segments ? [...segments, ...tags].map(({ art }) => art ?? "") : tex,
  );
  return { json: JSON.stringify(layouts), text: texts.join(""), warnings };
}

function layOut(svg: Drawing): Omit<Layout, "tex"> {
  const [, top, fullWidth, size] = viewBoxOf(svg);
  const box = { height: -top, depth: size + top };
  const definitions = elementsIn(svg).filter(({ kind }) => kind === "defs");
  const outlines: Outlines = new Map(definitions.flatMap(elementsIn).map(({ attributes: { id, d } }) => [id, d]));

  // A formula with tags is two drawings: its rows, centred on the left edge of their box, and its tags, right of it.
  const [table, labels] = ["data-table", "data-labels"].map((name) => drawingMarked(svg, name));
  const [math] = elementsIn(elementsIn(svg).at(-1) as Drawing);
  const parts = elementsIn(table ? elementsIn(table)[0] : math);
  const tags = labels ? elementsIn(elementsIn(labels)[0]) : [];
  const width = table ? 2 * viewBoxOf(table)[0] : fullWidth;
  const lineOf = (nodes: Drawing[], ownTags: Drawing[], extent: Extent, at = ORIGIN, baseline = 0): Line => {
    const drawn = (node: Drawing, outer: Transform): Graphic[] =>
      graphicsOf(node, { ...outer, y: outer.y - baseline }, outlines);
    const graphics = nodes.map((node) => drawn(node, at));
    return {
      height: em(extent.height),
      depth: em(extent.depth),
      segments: segmentsOf(nodes, graphics, width, extent),
      tags: ownTags.map((tag) => {
        const shown = drawn(tag, ORIGIN);
        const end = viewBoxOf(labels as Drawing)[0];
        return { ...segmentOf(shown, { start: 0, end, gap: 0, ...extent }), rise: em(baselineOf(shown)) };
      }),
    };
  };

  const whole = lineOf(parts, tags, box);
  const stack = size > TALL ? rowsIn(parts, ORIGIN) : undefined;
  if (!stack) return whole;
  const baselines = stack.rows.map((row) => transformOf(row, stack.at)?.y ?? 0);
  const levels = stack.rows.map((row, index) => [
    baselines[index],
    ...graphicsOf(row, stack.at, outlines).flatMap((graphic) => (graphic.kind === "art" ? [] : graphic.y)),
  ]);
  // The cut between two rows lies half way from the one's lowest glyph to the other's highest.
  const cuts = levels.slice(1).map((lower, index) => (Math.min(...levels[index]) + Math.max(...lower)) / 2 + AXIS);
  const edges = [box.height, ...cuts, -box.depth];
  const rowOfTag = tags.map((tag) => {
    const y = baselineOf(graphicsOf(tag, ORIGIN, outlines));
    return cuts.filter((cut) => cut > y).length;
  });
  const rows = stack.rows.map((row, index) => {
    const extent = { height: edges[index] - baselines[index], depth: baselines[index] - edges[index + 1] };
    const ownTags = tags.filter((_, tag) => rowOfTag[tag] === index);
    return lineOf([row], ownTags, extent, stack.at, baselines[index]);
  });
  return { ...whole, rows };
}

/** The rows of a formula that is nothing but rows. Brackets or a frame around them hold them together. */
function rowsIn(nodes: Drawing[], at: Transform): { rows: Drawing[]; at: Transform } | undefined {
  const isRow = ({ kind, attributes }: Drawing): boolean =>
    kind === "g" && /^(?:mtr|mlabeledtr|)$/.test(attributes["data-mml-node"] ?? "");
  if (nodes.length !== 1) return nodes.length > 1 && nodes.every(isRow) ? { rows: nodes, at } : undefined;
  const inner = transformOf(nodes[0], at);
  return inner && !nodes[0].attributes.fill ? rowsIn(elementsIn(nodes[0]), inner) : undefined;
}

const baselineOf = (graphics: Graphic[]): number => graphics.find((graphic) => graphic.kind === "glyph")?.y ?? 0;

/** `drawn` holds the graphics of each of the formula's `parts`. */
function segmentsOf(parts: Drawing[], drawn: Graphic[][], fullWidth: number, extent: Extent): Segment[] {
  const leastGap = BREAKS.find(({ from }) => fullWidth > from)?.gap ?? Number.POSITIVE_INFINITY;
  const segments: Segment[] = [];
  let graphics: Graphic[] = [];
  let start = 0;
  for (const [index, part] of parts.entries()) {
    graphics = graphics.concat(drawn[index]);
    const last = graphics.at(-1);
    const next = parts[index + 1] && transformOf(parts[index + 1], ORIGIN);
    if (part.attributes["data-mml-node"] !== "mo" || last?.kind !== "glyph" || !next) continue;
    const end = last.x + last.width;
    if (next.x - end < leastGap || /[)\]}|∑∏∫]/.test(last.text)) continue;
    segments.push(segmentOf(graphics, { start, end, gap: next.x - end, ...extent }));
    [graphics, start] = [[], next.x];
  }
  return [...segments, segmentOf(graphics, { start, end: fullWidth, gap: 0, ...extent })];
}

const viewBoxOf = ({ attributes }: Drawing): number[] =>
  (attributes.viewBox ?? attributes["data-mjx-viewBox"]).split(" ").map(Number);

function drawingMarked(node: Drawing, attribute: string): Drawing | undefined {
  if (node.kind === "svg" && attribute in node.attributes) return node;
  for (const child of elementsIn(node)) {
    const found = drawingMarked(child, attribute);
    if (found) return found;
  }
  return undefined;
}

function segmentOf(graphics: Graphic[], box: Extent & Record<"start" | "end" | "gap", number>): Segment {
  const { start, end, gap, height, depth } = box;
  const segment: Segment = { width: em(end - start), gap: em(gap), runs: [], rules: [] };
  let pen = start;
  let art = "";
  for (const graphic of graphics) {
    if (graphic.kind === "art") art += graphic.svg;
    else if (graphic.kind === "rule")
      segment.rules.push([em(graphic.x - start), em(graphic.width), em(graphic.y), em(graphic.y + graphic.height)]);
    else {
      const [kern, scale, rise] = [em(graphic.x - pen), em(graphic.scale * 1000), em(graphic.y)];
      const run = segment.runs.at(-1);
      // An accent stays alone, or it would be shaped as a part of the letter before it.
      const continues =
        kern === 0 && graphic.width > 0 && run?.[2] === graphic.font && run[3] === scale && run[4] === rise;
      if (continues) run[1] += graphic.text;
      else segment.runs.push([kern, graphic.text, graphic.font, scale, rise]);
      pen = graphic.x + graphic.width;
    }
  }
  if (art) {
    const view = [
      start - ART_MARGIN,
      -height - ART_MARGIN,
      end - start + 2 * ART_MARGIN,
      height + depth + 2 * ART_MARGIN,
    ];
    segment.art = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view.join(" ")}"><g transform="scale(1,-1)" stroke="#000" stroke-width="0">${art}</g></svg>`;
  }
  return segment;
}
