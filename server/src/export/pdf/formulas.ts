// Lays formulas out with MathJax, as data that assets/pdf/formulas.typ sets.
import { messageOf } from "../../text/strings";
import { drawFormula } from "../../vendor/draw-formula";
import type { Drawing } from "../../vendor/mathjax";
import type { Formula } from "../../weave/typst/document";
import { elementsIn, type Mark, marksOf, ORIGIN, type Outlines, placeOf } from "./formula-marks";
import type { Flaw, LaidOut } from "./typesetting-job";

/** Lengths are in ems. A formula that could not be laid out has only its `tex`. */
interface Layout {
  tex: string;
  height?: number;
  depth?: number;
  /** A line may break between two. */
  pieces?: Piece[];
  /** Equation numbers. Each one's baseline is `rise` above the formula's. */
  tags?: (Piece & { rise: number })[];
}

interface Piece {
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

export function layOutFormulas(formulas: Formula[]): LaidOut {
  const flaws: Flaw[] = [];
  const layouts = formulas.map(({ tex, display }, index): Layout => {
    try {
      return { tex, ...layOut(drawFormula(tex, display)) };
    } catch (error) {
      flaws.push({ index, cause: messageOf(error) });
      return { tex };
    }
  });
  const texts = layouts.flatMap(({ tex, pieces, tags = [] }) =>
    pieces ? [...pieces, ...tags].map(({ art }) => art ?? "") : tex,
  );
  return { json: JSON.stringify(layouts), text: texts.join(""), flaws };
}

function layOut(svg: Drawing): Omit<Layout, "tex"> {
  const [, top, fullWidth, size] = viewBoxOf(svg);
  const [height, depth] = [-top, size + top];
  const definitions = elementsIn(svg).filter(({ kind }) => kind === "defs");
  const outlines: Outlines = new Map(definitions.flatMap(elementsIn).map(({ attributes: { id, d } }) => [id, d]));
  const piece = (marks: Mark[], start: number, end: number, gap = 0): Piece =>
    pieceOf(marks, { start, end, gap, height, depth });
  const box = { height: em(height), depth: em(depth) };

  // A formula with tags is two drawings: its rows, centred on the left edge of their box, and its tags, right of it.
  const [rows, labels] = ["data-table", "data-labels"].map((name) => drawingMarked(svg, name));
  if (rows && labels) {
    const marksIn = (drawing: Drawing): Mark[][] =>
      elementsIn(elementsIn(drawing)[0]).map((child) => marksOf(child, ORIGIN, outlines));
    const tags = marksIn(labels).map((marks) => {
      const rise = marks.find((mark) => mark.kind === "glyph")?.y ?? 0;
      return { ...piece(marks, 0, viewBoxOf(labels)[0]), rise: em(rise) };
    });
    return { ...box, pieces: [piece(marksIn(rows).flat(), 0, 2 * viewBoxOf(rows)[0])], tags };
  }

  const [math] = elementsIn(elementsIn(svg).at(-1) as Drawing);
  const parts = elementsIn(math);
  const leastGap = BREAKS.find(({ from }) => fullWidth > from)?.gap ?? Number.POSITIVE_INFINITY;
  const pieces: Piece[] = [];
  let marks: Mark[] = [];
  let start = 0;
  for (const [index, part] of parts.entries()) {
    marks = marks.concat(marksOf(part, ORIGIN, outlines));
    const last = marks.at(-1);
    const next = parts[index + 1] && placeOf(parts[index + 1], ORIGIN);
    if (part.attributes["data-mml-node"] !== "mo" || last?.kind !== "glyph" || !next) continue;
    const end = last.x + last.width;
    if (next.x - end < leastGap || /[)\]}|∑∏∫]/.test(last.text)) continue;
    pieces.push(piece(marks, start, end, next.x - end));
    [marks, start] = [[], next.x];
  }
  return { ...box, pieces: [...pieces, piece(marks, start, fullWidth)], tags: [] };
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

function pieceOf(marks: Mark[], box: Record<"start" | "end" | "gap" | "height" | "depth", number>): Piece {
  const { start, end, gap, height, depth } = box;
  const piece: Piece = { width: em(end - start), gap: em(gap), runs: [], rules: [] };
  let pen = start;
  let art = "";
  for (const mark of marks) {
    if (mark.kind === "art") art += mark.svg;
    else if (mark.kind === "rule")
      piece.rules.push([em(mark.x - start), em(mark.width), em(mark.y), em(mark.y + mark.height)]);
    else {
      const [kern, scale, rise] = [em(mark.x - pen), em(mark.scale * 1000), em(mark.y)];
      const run = piece.runs.at(-1);
      // An accent stays alone, or it would be shaped as a part of the letter before it.
      const continues = kern === 0 && mark.width > 0 && run?.[2] === mark.font && run[3] === scale && run[4] === rise;
      if (continues) run[1] += mark.text;
      else piece.runs.push([kern, mark.text, mark.font, scale, rise]);
      pen = mark.x + mark.width;
    }
  }
  if (art) {
    const view = [
      start - ART_MARGIN,
      -height - ART_MARGIN,
      end - start + 2 * ART_MARGIN,
      height + depth + 2 * ART_MARGIN,
    ];
    piece.art = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${view.join(" ")}"><g transform="scale(1,-1)" stroke="#000" stroke-width="0">${art}</g></svg>`;
  }
  return piece;
}
