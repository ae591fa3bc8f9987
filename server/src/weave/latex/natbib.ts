// A named citation style in natbib's terms: its brackets and separators, and the list of references, written out.
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import type { BibEntry } from "../../paper/bibliography/library";
import { shortAuthors } from "../../paper/bibliography/style";
import { joined } from "../../paper/bibliography/work";
import type { StyledWorks } from "../../paper/citation-styles/references";
import { type Run, textOfRuns } from "../../paper/citation-styles/runs";
import type { CitationStyle } from "../../paper/citation-styles/style";
import type { Words } from "../../paper/languages/words";
import type { ListedWork } from "../citations";
import { isRaised } from "../styled-citation";
import { environment, escapeLatex, joinLines } from "./syntax";

/** `written` is for what natbib cannot set: notes, labels such as [Knu84], and authors without years. */
export type CitationMode = "numbers" | "super" | "authoryear" | "written";

export function citationMode(style: CitationStyle | undefined): CitationMode {
  if (!style || style.kind === "numeric") return style && isRaised(style) ? "super" : "numbers";
  return style.kind === "author-date" && style.showsYears ? "authoryear" : "written";
}

/** Whether each number has brackets of its own, as in IEEE's "[1], [2]". */
export const bracketsEachWork = (style: CitationStyle | undefined): boolean =>
  style !== undefined && citationMode(style) === "numbers" && !style.citation.layout["@prefix"];

const textAround = (runs: Run[], part: Run["part"]): [before: string, after: string] => {
  const [first, last] = [runs.findIndex((run) => run.part === part), runs.findLastIndex((run) => run.part === part)];
  const own = textOfRuns(runs.slice(first, last + 1));
  return [
    textOfRuns(runs.slice(0, Math.max(0, first))) + own.replace(/\d.*/s, ""),
    own.replace(/.*\d/s, "") + textOfRuns(runs.slice(last + 1)),
  ];
};

/** For the preamble. */
export function citationStyleLatex(works: StyledWorks): string {
  const { citation } = works.style;
  const mode = citationMode(works.style);
  const samples = [...works.laterCitations().values()];
  const [first] = works.references.values();
  if (!first) return "";
  const options: Record<string, string> = {
    open: citation.layout["@prefix"] ?? "",
    close: citation.layout["@suffix"] ?? "",
    citesep: (citation.layout["@delimiter"] ?? ",").trim(),
  };
  if (mode === "numbers" || mode === "super") {
    const [before, after] = textAround(samples[0], "number");
    [options.open, options.close] = [options.open + before, after + options.close];
  } else {
    const dated = samples.find((runs) => runs.some(({ part }) => part === "date")) ?? [];
    options.aysep = textAround(
      dated.filter(({ part }) => part !== "author"),
      "date",
    )[0].trim();
  }
  const written = Object.entries(options).map(([name, text]) => `${name}={${escapeLatex(text.trim())}}`);
  const label = escapeLatex(wordsOf(first.label)).replace(/\d+/, "#1");
  return joinLines([
    `\\setcitestyle{${[mode === "written" ? "authoryear" : mode, ...written].join(", ").replaceAll(", ", ",")}}`,
    label.includes("#1") &&
      mode !== "written" &&
      `\\providecommand{\\bibnumfmt}{}\\renewcommand{\\bibnumfmt}[1]{${label}}`,
  ]);
}

/** BibTeX knows neither CSL nor the paper's language, so for either the list is written as BibTeX would leave it. */
export function referenceListLatex(
  works: StyledWorks | undefined,
  words: Words,
  listed: ListedWork[],
  keyOf: (entry: BibEntry) => string,
  write: (nodes: Node[]) => string,
): string {
  const mode = citationMode(works?.style);
  const cited = works?.laterCitations();
  const items = listed.map(({ entry, label, nodes }) => {
    const runs = cited?.get(entry) ?? [];
    const { work } = entry.read();
    const authors = mode === "authoryear" ? textOfRuns(runs.filter(({ part }) => part === "author")) : "";
    const rest = textOfRuns(runs.slice(runs.findLastIndex(({ part }) => part === "author") + 1));
    const year = mode === "authoryear" ? rest.replace(/^[\s,.:(]+|\)$/g, "") : (work?.date.year ?? "");
    const names = authors.trim() || (work ? shortAuthors(work, words) : "");
    // natbib finds the year between the first parentheses that no braces hide.
    const [who, when] = [names, year.replace(/[()[\]]/g, "")].map((text) => write([textNode(text)]));
    return `\\bibitem[{{${who}}(${when})}]{${keyOf(entry)}}\n${write(mode === "written" ? joined([label, nodes], " ") : nodes)}`;
  });
  return items.length === 0 ? "" : environment("thebibliography", items.join("\n\n"), `{${items.length}}`);
}
