// unknown-name: an example names something that nothing declares, so it can no longer be run.
import { isExample } from "../evaluate/example-result";
import { exampleOf, spanInBlock } from "../model/example";
import { sourceSpanOf } from "../model/mapped-doc";
import { resolveInScope } from "../resolve/code-names";
import { unreadDependenciesOf } from "../resolve/dependencies";
import { scopeOfDoc } from "../resolve/links";
import { nearestPath } from "../resolve/naming";
import type { NameRole } from "../syntax/types";
import { codeSpan } from "../text/strings";
import { type LintContext, replaceWith } from "./types";

const CHECKED_ROLES = new Set<NameRole>(["call", "value", "type", "bound"]);
/** Looking for the nearest name reads every name, so only the first get that advice. */
const MAX_ADVISED = 100;

export function unknownNames({ workspace, file, marks, report }: LintContext): void {
  // Any name may be one of a dependency that we do not have.
  if (unreadDependenciesOf(workspace, file).length > 0 || workspace.packageOf(file).isUnreadable) return;
  let advised = 0;
  for (const at of marks) {
    if (!isExample(at) || at.mark.info.ignore || at.mark.info.compileFail) continue;
    const example = exampleOf(at.mark);
    if (example.error) continue;
    const { pieces } = example.syntax;
    const seen = new Set(
      pieces.flatMap(({ fragment }) => fragment.names.flatMap(({ declares }) => declares?.name ?? [])),
    );
    const scope = scopeOfDoc(at.doc);
    for (const piece of pieces)
      for (const name of piece.fragment.names) {
        if (name.local || !CHECKED_ROLES.has(name.role) || seen.has(name.text) || /^[Ss]elf$|^_$/.test(name.text))
          continue;
        if (resolveInScope(workspace, scope, name).kind !== "missing") continue;
        seen.add(name.text);
        const path = (name.path ?? [name]).map(({ text }) => text);
        const inExample = { start: piece.start + (name.path?.[0] ?? name).start, end: piece.start + name.end };
        const span = sourceSpanOf(at, spanInBlock(at.mark, example, inExample));
        const nearest = advised++ < MAX_ADVISED ? nearestPath(workspace, scope, path)?.join("::") : undefined;
        const advice = nearest
          ? `Did you mean ${codeSpan(nearest)}?`
          : "Declare it on a hidden line, or mark the example `ignore`.";
        const info = at.mark.fence && sourceSpanOf(at, at.mark.fence.infoSpan);
        const flag = info?.start === info?.end ? "ignore" : ",ignore";
        report("unknown-name", span, `Nothing declares ${codeSpan(path.join("::"))}. ${advice}`, [
          ...(nearest ? [replaceWith(span, nearest)] : []),
          ...(info ? [replaceWith({ start: info.end, end: info.end }, flag, "Mark the example as ignore")] : []),
        ]);
      }
  }
}
