// The text of a citation, a cross-reference and the reference list.
import type { CitationMark } from "../markdown/types";
import type { SourceFile } from "../model/file";
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { formatReference, shortAuthors } from "../paper/bibliography/style";
import { resolveKey } from "../paper/keys";
import { anchorName, numberOf } from "../paper/numbering";
import type { Run } from "../paper/runs";
import { anchorAddress, type Weaving } from "./addresses";

const referenceId = (key: string): string => `ref.${key}`;

export function citationRuns(weaving: Weaving, file: SourceFile, mark: CitationMark, offset: number): Run[] {
  const entries = mark.entries.map((entry) => ({
    ...entry,
    cited: resolveKey(weaving.workspace, file, entry.key.text),
  }));
  const hasNotes = entries.some(({ prefix, suffix }) => prefix || suffix);
  const runs = entries.flatMap(({ key, prefix, suffix, bare, cited }, index): Run[] => {
    const before = { text: (index === 0 ? "" : hasNotes ? "; " : ", ") + (prefix && `${prefix} `) };
    const after = { text: suffix && `, ${suffix}` };
    if (!cited) return [before, { text: `@${key.text}`, style: "mistake" }, after];
    if (cited.kind === "entry") {
      return [
        before,
        { text: String(cited.number ?? key.text), href: weaving.addresses.place(file, referenceId(key.text), offset) },
        after,
      ];
    }
    const { anchor } = cited;
    // Quarto's `[Fig. @fig-x]` and `[-@fig-x]` replace and drop the word before the number.
    const number = numberOf(anchor.at)?.number;
    const isBare = mark.refersBy === "number" || ((bare || prefix) && !/^see\b/i.test(prefix));
    let text = isBare && number !== undefined ? number : anchorName(anchor);
    if (mark.refersBy === "equation" && number !== undefined) text = `(${number})`;
    return [before, { text, href: anchorAddress(weaving, anchor) }, after];
  });

  const [{ cited }] = entries;
  if (entries.every((entry) => entry.cited?.kind === "anchor") || (!mark.bracketed && !cited)) return runs;
  const authors = !mark.bracketed && cited?.kind === "entry" ? `${shortAuthors(cited.entry.read() ?? {})} ` : "";
  return [{ text: `${authors}[` }, ...runs, { text: "]" }];
}

export function referenceList({ workspace }: Weaving, file: SourceFile): { id: string; number: number; runs: Run[] }[] {
  const { cited } = bibliographyOf(workspace, file);
  return [...cited].map(([entry, number]) => ({
    id: referenceId(entry.key),
    number,
    runs: formatReference(entry.read() ?? {}),
  }));
}
