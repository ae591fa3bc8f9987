// borrowed-name: a value or a cell whose result rests on a bare name that only another paper declares.
import { resultAt } from "../evaluate/computations";
import { sourceSpanOf } from "../model/mapped-doc";
import type { LintContext } from "./types";

export function borrowedNames({ workspace, marks, report }: LintContext): void {
  for (const at of marks) {
    const { mark } = at;
    if (mark.kind !== "value" && mark.kind !== "cell") continue;
    const result = resultAt(workspace, at);
    const span = sourceSpanOf(at, mark.kind === "value" ? mark.expression : mark.code.fence?.infoSpan);
    for (const { name, file, start } of typeof result === "string" ? [] : result.borrowed) {
      const place = `${file.name}:${file.lines.lineAt(start) + 1}`;
      const advice = "Declare it here or in a `.ds` file, or name it with its forge.";
      report("borrowed-name", span, `\`${name}\` is taken from another paper, at ${place}. ${advice}`);
    }
  }
}
