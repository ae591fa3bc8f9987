// Gives an axis's labels the room that they need: they wrap, then turn, then shrink, and never overlap.
import type { Axis } from "./axis";
import type { Label } from "./label";
import { FONT_SIZE, TextBlock } from "./text-block";

export interface TickLabels {
  axis: Axis;
  blocks: { value: number; block: TextBlock }[];
  /** In degrees. */
  turn: number;
  /** How far they reach from the axis. */
  depth: number;
  /** Whether they are upright, each on one line, with room to spare. */
  areEasy: boolean;
}

const GAP = 5;
const MAX_UPRIGHT_LINES = 3;
const SMALLEST_FONT = 7;
/** An axis is made longer rather than give a label less room than this. */
export const LEAST_PITCH = 8.5;

/** The least distance between two labels. */
function pitchOf({ ticks, share }: Axis, length: number): number {
  const places = ticks.flatMap(({ value, label }) => (label ? share(value) * length : [])).sort((a, b) => a - b);
  return Math.min(length, ...places.slice(1).map((place, index) => place - places[index]));
}

const blocksOf = ({ ticks }: Axis, make: (label: Label) => TextBlock): TickLabels["blocks"] =>
  ticks.flatMap(({ value, label }) => (label ? { value, block: make(label) } : []));

const most = (blocks: TickLabels["blocks"], side: "width" | "height"): number =>
  Math.max(0, ...blocks.map(({ block }) => block[side]));

/** As labels that lie one above another: wrapped to about `room`, and no taller than `pitch`. */
function stacked(axis: Axis, pitch: number, room: number): TickLabels["blocks"] {
  for (let size = FONT_SIZE; ; size = size > SMALLEST_FONT ? size - 1 : size * 0.9) {
    for (const width of size > SMALLEST_FONT ? [room, 1.6 * room] : [1.6 * room, Number.POSITIVE_INFINITY]) {
      const blocks = blocksOf(axis, (label) => new TextBlock(label, width, size));
      if (most(blocks, "height") <= pitch || size < 1) return blocks;
    }
  }
}

export function labelsBeside(axis: Axis, length: number, room: number): TickLabels {
  const pitch = pitchOf(axis, length);
  const blocks = stacked(axis, pitch, room);
  return { axis, blocks, turn: 0, depth: most(blocks, "width"), areEasy: pitch >= 1.5 * FONT_SIZE };
}

/** Of a slanted label, both to the left and downwards. */
const reach = ({ width, height }: TextBlock): number => (width + height / 2) * Math.SQRT1_2;

/** `before` is the room to the left of the axis, which a slanted label may reach into. */
export function labelsBelow(axis: Axis, length: number, before: number): TickLabels {
  const pitch = pitchOf(axis, length);
  for (const size of axis.isNamed ? [FONT_SIZE, FONT_SIZE - 1, FONT_SIZE - 2] : [FONT_SIZE]) {
    const upright = blocksOf(axis, (label) => new TextBlock(label, Math.max(1, pitch - GAP), size));
    if (upright.some(({ block }) => block.isForced || block.lines.length > MAX_UPRIGHT_LINES)) continue;
    const areEasy = most(upright, "width") + FONT_SIZE <= pitch;
    return { axis, blocks: upright, turn: 0, depth: most(upright, "height"), areEasy };
  }
  const room = 10 * FONT_SIZE;
  const slanted = blocksOf(axis, (label) => new TextBlock(label, room));
  const isInside = slanted.every(({ value, block }) => reach(block) <= before + axis.share(value) * length);
  if (isInside && most(slanted, "height") <= pitch * Math.SQRT1_2 && !slanted.some(({ block }) => block.isForced))
    return {
      axis,
      blocks: slanted,
      turn: 45,
      depth: Math.max(...slanted.map(({ block }) => reach(block))) + 4,
      areEasy: false,
    };
  const blocks = stacked(axis, pitch, room);
  return { axis, blocks, turn: 90, depth: most(blocks, "width") + 2, areEasy: false };
}

/** How far the labels below an axis reach past its start and its end. */
export function overhangs({ axis, blocks, turn }: TickLabels, length: number): [start: number, end: number] {
  const half = (block: TextBlock): number => (turn === 0 ? block.width : block.height) / 2;
  return [
    Math.max(...blocks.map(({ value, block }) => (turn === 45 ? reach : half)(block) - axis.share(value) * length)),
    Math.max(...blocks.map(({ value, block }) => half(block) - (1 - axis.share(value)) * length)),
  ];
}

/** With as many ticks, up to about `count`, as leave their labels room. */
export function withRoom(count: number, labelsFor: (count: number) => TickLabels): TickLabels {
  for (let fewer = Math.max(2, Math.round(count)); ; fewer--) {
    const labels = labelsFor(fewer);
    if (labels.areEasy || labels.axis.isNamed || fewer === 2) return labels;
  }
}
