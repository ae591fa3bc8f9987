// Why a computation has no result, and how to say so.
import type { SourceFile } from "../model/types";
import type { Edit } from "../text/span";
import { codeSpan, excerpt, plural } from "../text/strings";
import type { Reason } from "./run/job";

export interface Caller {
  file: SourceFile;
  offset: number;
  /** The declaration that it is in. Code in a document has none. */
  name: string | undefined;
}

export interface Problem {
  reason: Reason;
  message: string;
  /** Where it happened, and then each caller. */
  trace: Caller[];
  /** How many callers are left out before the last. */
  omitted: number;
  /** The option of its cell that is at fault. */
  option?: string;
  /** Turns a missing declaration that stands in prose into code. */
  fix?: { file: SourceFile; edit: Edit };
}

export const problemSaying = (message: string): Problem => ({ reason: "error", message, trace: [], omitted: 0 });

/** The failing line and its callers. Code that stands in the document is left out, since it is marked there. */
function stepsOf({ trace, omitted }: Problem, quote: (code: string) => string): string[] {
  const steps = trace.flatMap(({ file, offset, name }, index) => {
    if (name === undefined) return [];
    const line = file.lines.lineAt(offset);
    const place = `${name} (${file.name}:${line + 1})`;
    if (index > 0) return `called from ${place}`;
    const code = file.text.slice(file.lines.offsetAt({ line, character: 0 }), file.lines.endOf(line));
    return `in ${place}: ${quote(excerpt(code.replace(/^\s*(?:\/\/[/!])?/, "").trim(), 80))}`;
  });
  const distinct = steps.filter((step, index) => step !== steps[index - 1]);
  const others = omitted + steps.length - distinct.length;
  return others > 0 ? [...distinct, `and ${plural(others, "more call")}`] : distinct;
}

export const traceLines = (problem: Problem): string[] => stepsOf(problem, String);

/** The message and its trace, on one line. */
export function explanationOf(problem: Problem): string {
  const steps = stepsOf(problem, codeSpan);
  return steps.length === 0 ? problem.message : `${problem.message} It stopped ${steps.join(", ")}.`;
}
