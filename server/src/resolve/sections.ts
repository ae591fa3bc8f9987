// Nests a document's headings.
import type { HeadingMark } from "../markdown/types";

export interface Section {
  /** 1 for a top-level section, and 0 for a heading that is the paper's title. */
  depth: number;
  /** The number that the heading's own text starts with. */
  writtenNumber: string | undefined;
}

const WRITTEN_NUMBER =
  /^(?:§ ?)?(\d{1,2}(?:\.\d+)*|[A-Z](?:\.\d+)+|[A-Z](?=[.)])|[IVX]+(?=[.)])|Appendix [A-Z\d]+)[.):]?(?:\s|$)/;

export const writtenNumberOf = (text: string): string | undefined =>
  WRITTEN_NUMBER.exec(text)?.[1].replace("Appendix ", "");

export function nestSections(headings: HeadingMark[], hasTitle: boolean): Section[] {
  const opensWithTitle =
    !hasTitle &&
    headings[0]?.level === 1 &&
    headings.length > 1 &&
    headings.slice(1).every(({ level }) => level > 1) &&
    !WRITTEN_NUMBER.test(headings[0].text) &&
    !headings[0].label;
  const levels: number[] = [];
  return headings.map(({ level, text }, index) => {
    if (index === 0 && opensWithTitle) return { depth: 0, writtenNumber: undefined };
    while (levels[levels.length - 1] >= level) levels.pop();
    return { depth: levels.push(level), writtenNumber: writtenNumberOf(text) };
  });
}
