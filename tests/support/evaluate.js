// Runs DPL in the evaluator, beside some declarations.
import { evaluatorOf } from "../../server/src/evaluate/evaluator";
import { formatValue } from "../../server/src/evaluate/run/printing";
import { project } from "./memory";

export function resultOf(code, sources = "") {
  const { workspace, file } = project(sources);
  const computation = { kind: "cell", code, scope: { file, item: undefined }, sourceOffset: () => 0 };
  return evaluatorOf(workspace).evaluate("test", [computation]).resultOf(computation);
}

/** What the code emits and then comes to, a line each, and last why it stopped if it did. */
export function run(code, sources) {
  const { emitted, problem } = resultOf(code, sources);
  return [...emitted.map(formatValue), ...(problem ? [`${problem.reason}: ${problem.message}`] : [])].join("\n");
}
