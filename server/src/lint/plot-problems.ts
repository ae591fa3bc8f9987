// What a cell's plot does not show as it was asked to. The plot is drawn all the same, so these are advice.
import { type Chart, MAX_LABELLED_CATEGORIES } from "../evaluate/chart-types";
import { parseMarkdown } from "../markdown/parse";
import type { CellMark } from "../markdown/types";
import { sourceSpanOf } from "../model/mapped-doc";
import type { Located } from "../model/types";
import { formulaOf, typesetFormula } from "../paper/formula";
import type { LintContext } from "./types";

const FOR_PLOTS = ["group", "xlim", "ylim", "fig-width", "fig-height"];
const FOR_HISTOGRAMS = ["bins", "density"];

/** `chart` is undefined for a cell that shows something else. */
export function plotProblems({ report }: LintContext, at: Located<CellMark>, chart: Chart | undefined): void {
  const hasHistogram = chart?.series.some(({ kind }) => kind === "histogram");
  for (const [name, { key }] of at.mark.options) {
    const isFor = FOR_HISTOGRAMS.includes(name)
      ? !hasHistogram && "a histogram"
      : FOR_PLOTS.includes(name) && !chart && "a plot";
    if (isFor)
      report(
        "unsupported",
        sourceSpanOf(at, key),
        `The option \`${name}\` is ignored: it is for ${isFor}.`,
        [],
        "info",
      );
  }
  if (!chart) return;

  const { x, y, series, heatMap } = chart;
  const fence = sourceSpanOf(at, at.mark.code.fence?.infoSpan);
  for (const { categories = [] } of [x, y]) {
    const words = `Of these ${categories.length} categories only some are labelled, since an axis has room for ${MAX_LABELLED_CATEGORIES}.`;
    if (categories.length > MAX_LABELLED_CATEGORIES) report("unsupported", fence, words, [], "info");
  }
  const titles = [x, y, ...series, ...(heatMap ? [heatMap] : [])].map(({ title }) => title);
  const parts = [...titles, ...(x.categories ?? []), ...(y.categories ?? [])].flat();
  for (const text of new Set(parts.flatMap((part) => (typeof part === "string" ? [] : part.markdown)))) {
    for (const mark of text.includes("$") ? parseMarkdown(text).flatMap(({ body }) => body.marks) : []) {
      if (mark.kind !== "math") continue;
      const { error } = typesetFormula(formulaOf({ ...at, mark: { ...mark, start: at.mark.start, end: at.mark.end } }));
      if (error) report("invalid-math", fence, `Cannot typeset \`${mark.tex}\` in the plot: ${error}.`, [], "info");
    }
  }
}
