// What is wrong inside a paper's bibliography files. It is reported in the paper, where the entry is first cited.

import { sourceSpanOf } from "../model/mapped-doc";
import { mainOf } from "../model/paper";
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { placeIn } from "../paper/bibliography/entry";
import type { BibEntry } from "../paper/bibliography/library";
import { outlineOf } from "../resolve/outline";
import { remembered } from "../text/collections";
import type { Span } from "../text/span";
import type { LintContext } from "./types";

const MAX_NAMED = 5;

export function bibliographyProblems({ workspace, file, report }: LintContext): void {
  if (file.kind !== "paper") return;
  const { entries, repeats, cited, files } = bibliographyOf(workspace, file);
  const { opening } = file.head;
  const whereNamed = (entry: BibEntry): Span => {
    const span = files.get(entry.file);
    return opening && span ? opening.sourceSpan({ start: 0, end: opening.text.length }, span) : { start: 0, end: 0 };
  };
  const isMain = mainOf(file) === file;
  // One that another file of the paper cites first is reported there.
  const firstCitations = new Map<BibEntry | undefined, Span | "elsewhere">();
  for (const at of outlineOf(file, undefined).marks)
    if (at.mark.kind === "citation")
      for (const { key } of at.mark.entries)
        remembered(firstCitations, entries.get(key.text), () =>
          at.doc.file === file ? sourceSpanOf(at, key) : "elsewhere",
        );

  for (const entry of cited.keys()) {
    const span = firstCitations.get(entry) ?? (isMain ? whereNamed(entry) : "elsewhere");
    if (span === "elsewhere") continue;
    for (const { code, field, start, message } of entry.read().problems) {
      const placed = `${placeIn(entry.file, start)}, in \`${field}\` of \`${entry.key}\`: ${message}`;
      if (code === "repeated") report("unsupported", span, placed, [], "info");
      else if (code !== "broken") report(code, span, placed);
    }
    const others = repeats.get(entry.key) ?? [];
    if (others.length === 0) continue;
    const places = [entry, ...others].slice(0, MAX_NAMED).map(({ file: bib, start }) => placeIn(bib, start));
    const message = `\`${entry.key}\` is the key of more than one entry: ${places.join(", ")}. The first is used. Remove or rename the others.`;
    report(
      "duplicate-label",
      span,
      message,
      [],
      others.every((other) => saysTheSame(entry, other)) ? "info" : "warning",
    );
  }

  const uncited = [...repeats.values()].flatMap(([other]) =>
    cited.has(entries.get(other.key) as BibEntry) ? [] : other,
  );
  if (uncited.length === 0 || !isMain) return;
  const keys = uncited.slice(0, MAX_NAMED).map(({ key, file: bib, start }) => `\`${key}\` (${placeIn(bib, start)})`);
  const more = uncited.length > MAX_NAMED ? ` and ${uncited.length - MAX_NAMED} more` : "";
  const message = `Keys that the paper does not cite are there more than once: ${keys.join(", ")}${more}.`;
  report("duplicate-label", whereNamed(uncited[0]), message, [], "info");
}

function saysTheSame(a: BibEntry, b: BibEntry): boolean {
  return JSON.stringify(a.read().work) === JSON.stringify(b.read().work);
}
