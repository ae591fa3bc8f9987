// The words of a deprecation notice, in any format.
import type { Deprecation } from "../model/deprecation";

export interface DeprecationNotice {
  /** `Deprecated since 0.2.` */
  lead: string;
  /** The author's note, in which backticks mark code. */
  note: { text: string; isCode: boolean }[];
}

export function deprecationNotice({ since, note }: Deprecation): DeprecationNotice {
  return {
    lead: since ? `Deprecated since ${since}.` : "Deprecated.",
    note: note
      .split(/`([^`]+)`/)
      .map((text, index) => ({ text, isCode: index % 2 === 1 }))
      .filter(({ text }) => text !== ""),
  };
}
