// Runs DPL in the evaluator, beside some declarations.

import { evaluatorOf } from "../../server/src/evaluate/evaluator";
import { formatValue } from "../../server/src/evaluate/run/printing";
import { runJob } from "../../server/src/evaluate/run/run";
import { project } from "./memory";

/** The result of each of some cells, which follow one another. */
function resultsOf(cells, sources = "") {
  // Jobs and outcomes are copied on their way to a thread and back.
  const asOnThread = (job) => structuredClone(runJob(structuredClone(job)));
  const { workspace, file } = project(sources, cells.length > 1 ? asOnThread : runJob);
  const scope = { file, item: undefined };
  const computations = cells.map((code) => ({ kind: "cell", code, scope, sourceOffset: () => 0 }));
  const evaluation = evaluatorOf(workspace).evaluate("test", computations);
  return computations.map((computation) => evaluation.resultOf(computation));
}

export const resultOf = (code, sources) => resultsOf([code], sources)[0];

/** What the cells emit and come to, a line each, and last why one stopped if it did. */
export function runCells(cells, sources, print = formatValue) {
  const lines = [];
  for (const { emitted, problem } of resultsOf(cells, sources)) {
    lines.push(...emitted.map((value) => print(value)));
    if (problem) return [...lines, `${problem.reason}: ${problem.message}`].join("\n");
  }
  return lines.join("\n");
}

export const run = (code, sources) => runCells([code], sources);

/** Prints floats with all of their digits. */
export const exactly = (value) =>
  value?.items
    ? `[${value.items.map(exactly).join(", ")}]`
    : value?.kind === "float"
      ? `${value.value}f`
      : formatValue(value);
