// The line of a constant's hover that gives its computed value.
import type { Computation } from "../evaluate/evaluation";
import { evaluatorOf } from "../evaluate/evaluator";
import { formatBriefly } from "../evaluate/run/printing";
import { isInteger } from "../evaluate/run/values";
import type { Target } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { codeSpan } from "../text/strings";

/** Nothing for a constant that is written as its value, or that needs the machine. */
export function constantValue(workspace: Workspace, target: Target): string | undefined {
  if (target.kind !== "item" || target.item.kind !== "const") return undefined;
  const { item } = target;
  const computation: Computation = { kind: "constant", item };
  const result = evaluatorOf(workspace).evaluate("constant", [computation]).resultOf(computation);
  if (!result) return "*Its value is being computed.*";
  const { value, problem } = result;
  if (problem)
    return problem.reason === "error" || problem.reason === "limit" ? `No value: ${problem.message}` : undefined;

  const code = item.file.text.slice(item.start, item.end);
  const printed = formatBriefly(value);
  if (code.replace(/;$/, "").trimEnd().endsWith(`= ${printed}`)) return undefined;
  const isAboutBits = isInteger(value) && value > 9 && /<<|[|&^~]/.test(code);
  const label = /^(?:pub\S* )?static\b/.test(code) ? "First value" : "Value";
  return `${label}: ${codeSpan(printed)}${isAboutBits ? ` (${codeSpan(`0x${value.toString(16).toUpperCase()}`)})` : ""}`;
}
