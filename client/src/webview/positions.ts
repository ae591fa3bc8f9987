// Converts between source lines and heights on the page.
import type { Block } from "./blocks";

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

/** Where to scroll so that a line's block is in sight. Of a block that is taller than the window, the line's part shows. */
export function scrollToShow(blocks: Block[], line: number, note: HTMLElement | undefined): number {
  const block = blocks[Math.max(0, indexAtLine(blocks, line))];
  if (!block) return scrollY;
  let { top, bottom } = (note ?? block.element).getBoundingClientRect();
  if (!note && bottom - top > innerHeight) {
    top = heightOfLine(blocks, line) - scrollY - LINE_SLACK;
    bottom = heightOfLine(blocks, line + 1) - scrollY + LINE_SLACK;
  }
  if (top >= -1 && bottom <= innerHeight) return scrollY;
  // Centred, so that the page does not move again with the next line.
  return scrollY + (top + bottom - innerHeight) / 2;
}
