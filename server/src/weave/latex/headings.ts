// Follows LaTeX's section counters, so that a heading is left to LaTeX only when that gives it our number.
import { letterOf } from "../../paper/numbering";

export const SECTION_COMMANDS = ["section", "subsection", "subsubsection", "paragraph", "subparagraph"];

export class Sections {
  /** Whether the latest heading has a number from LaTeX, which a label in the text then stands for. */
  isCounted = false;
  private counts: number[] = [];
  private isInAppendix = false;

  /** Counts a heading if its number comes next. Gives whether `\appendix` must stand before it. */
  enter(depth: number, number: string | undefined): { opensAppendix: boolean } {
    const opensAppendix = !this.isInAppendix && depth === 1 && number === "A";
    const counts = opensAppendix
      ? [1]
      : Array.from({ length: depth }, (_, at) => (this.counts[at] ?? 0) + (at === depth - 1 ? 1 : 0));
    const first = opensAppendix || this.isInAppendix ? letterOf(counts[0]).toUpperCase() : counts[0];
    this.isCounted = depth <= SECTION_COMMANDS.length && number === [first, ...counts.slice(1)].join(".");
    if (this.isCounted) this.counts = counts;
    this.isInAppendix ||= opensAppendix;
    return { opensAppendix };
  }
}
