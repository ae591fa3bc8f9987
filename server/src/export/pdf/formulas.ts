// Lays formulas out with MathJax, as data that assets/pdf/formulas.typ sets.
import { messageOf } from "../../text/strings";
import { drawFormula } from "../../vendor/draw-formula";
import type { Drawing } from "../../vendor/mathjax";
import type { Formula } from "../../weave/typst/builder";
import { elementsIn, type Graphic, graphicsOf, ORIGIN, type Outlines, transformOf } from "./formula-graphics";
import type { FormulaLayouts, Warning } from "./thread";

/** Lengths are in ems. A formula that could not be laid out has only its `tex`. */
interface Layout {
  tex: string;
  height?: number;
  depth?: number;
  /** A line may break between two. */
  segments?: Segment[];
  /** Equation numbers. Each one's baseline is `rise` above the formula's. */
  tags?: (Segment & { rise: number })[];
}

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
  const [height, depth] = [-top, size + top];
  const definitions = elementsIn(svg).filter(({ kind }) => kind === "defs");
  const outlines: Outlines = new Map(definitions.flatMap(elementsIn).map(({ attributes: { id, d } }) => [id, d]));
  const segment = (graphics: Graphic[], start: number, end: number, gap = 0): Segment =>
    segmentOf(graphics, { start, end, gap, height, depth });
  const box = { height: em(height), depth: em(depth) };

  // A formula with tags is two drawings: its rows, centred on the left edge of their box, and its tags, right of it.
  const [rows, labels] = ["data-table", "data-labels"].map((name) => drawingMarked(svg, name));
  if (rows && labels) {
    const graphicsIn = (drawing: Drawing): Graphic[][] =>
      elementsIn(elementsIn(drawing)[0]).map((child) => graphicsOf(child, ORIGIN, outlines));
    const tags = graphicsIn(labels).map((graphics) => {
      const rise = graphics.find((graphic) => graphic.kind === "glyph")?.y ?? 0;
      return { ...segment(graphics, 0, viewBoxOf(labels)[0]), rise: em(rise) };
    });
    return { ...box, segments: [segment(graphicsIn(rows).flat(), 0, 2 * viewBoxOf(rows)[0])], tags };
  }

  const [math] = elementsIn(elementsIn(svg).at(-1) as Drawing);
  const parts = elementsIn(math);
  const leastGap = BREAKS.find(({ from }) => fullWidth > from)?.gap ?? Number.POSITIVE_INFINITY;
  const segments: Segment[] = [];
  let graphics: Graphic[] = [];
  let start = 0;
  for (const [index, part] of parts.entries()) {
    graphics = graphics.concat(graphicsOf(part, ORIGIN, outlines));
    const last = graphics.at(-1);
    const next = parts[index + 1] && transformOf(parts[index + 1], ORIGIN);
    if (part.attributes["data-mml-node"] !== "mo" || last?.kind !== "glyph" || !next) continue;
    const end = last.x + last.width;
    if (next.x - end < leastGap || /[)\]}|∑∏∫]/.test(last.text)) continue;
    segments.push(segment(graphics, start, end, next.x - end));
    [graphics, start] = [[], next.x];
  }
  return { ...box, segments: [...segments, segment(graphics, start, fullWidth)], tags: [] };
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

function segmentOf(graphics: Graphic[], box: Record<"start" | "end" | "gap" | "height" | "depth", number>): Segment {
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
