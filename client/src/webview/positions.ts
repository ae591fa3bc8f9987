// Converts between source lines and heights on the page.
import type { Block, Blocks } from "./blocks";

/** Inside a block, a line's height is an estimate, so this many pixels show around it. */
const LINE_SLACK = 60;

/** A block with the gap after it, in the source and on the page, so that every line has a height. */
function stretchOf(blocks: Block[], index: number): { line: number; lines: number; top: number; height: number } {
  const { element, first, last } = blocks[index];
  const following = blocks[index + 1];
  const { top, bottom } = element.getBoundingClientRect();
  const end = following?.element.getBoundingClientRect().top ?? bottom;
  return {
    line: first,
    lines: Math.max(1, (following?.first ?? last + 1) - first),
    top: top + scrollY,
    height: Math.max(1, end - top),
  };
}

function lastIndexWhere(blocks: Block[], holds: (block: Block) => boolean): number {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(blocks[middle])) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export const indexAtLine = (blocks: Block[], line: number): number =>
  lastIndexWhere(blocks, (block) => block.first <= line);

export const indexAtHeight = (blocks: Block[], y: number): number =>
  lastIndexWhere(blocks, ({ element }) => element.getBoundingClientRect().top + scrollY <= y);

export function heightOfLine(blocks: Block[], line: number): number {
  const index = indexAtLine(blocks, line);
  if (index < 0 || line <= 0) return 0;
  const stretch = stretchOf(blocks, index);
  return stretch.top + stretch.height * Math.min(1, (line - stretch.line) / stretch.lines);
}

export function lineAtHeight(blocks: Block[], y: number): number {
  const index = indexAtHeight(blocks, y);
  if (index < 0) return 0;
  const stretch = stretchOf(blocks, index);
  return stretch.line + stretch.lines * Math.min(1, (y - stretch.top) / stretch.height);
}

/**
 * Where to scroll so that a line's block is in sight. Of a block that is taller than the window, what is being edited
 * shows, or else the line's part.
 */
export function scrollToShow(blocks: Blocks, line: number, isEditing: boolean): number {
  const { placed } = blocks;
  const block = placed[Math.max(0, indexAtLine(placed, line))];
  if (!block) return scrollY;
  const note = isEditing ? blocks.noteAt(line) : undefined;
  const edited = isEditing ? blocks.changedIn(block) : [];
  const { top, bottom } =
    [[note ?? block.element], edited]
      .map(extentOf)
      .find(({ top, bottom }) => top <= bottom && bottom - top <= innerHeight) ??
    (note
      ? extentOf([note])
      : {
          top: heightOfLine(placed, line) - scrollY - LINE_SLACK,
          bottom: heightOfLine(placed, line + 1) - scrollY + LINE_SLACK,
        });
  if (top >= -1 && bottom <= innerHeight) return scrollY;
  // Centred, so that the page does not move again with the next line.
  return scrollY + (top + bottom - innerHeight) / 2;
}

function extentOf(elements: Element[]): { top: number; bottom: number } {
  const boxes = elements.map((element) => element.getBoundingClientRect()).filter(({ height }) => height > 0);
  return {
    top: boxes.reduce((least, { top }) => Math.min(least, top), Number.POSITIVE_INFINITY),
    bottom: boxes.reduce((most, { bottom }) => Math.max(most, bottom), Number.NEGATIVE_INFINITY),
  };
}
