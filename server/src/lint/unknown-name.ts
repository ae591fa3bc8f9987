// unknown-name: an example names something that nothing declares, so it can no longer be run.
import { isExample } from "../evaluate/example-result";
import type { CodeMark } from "../markdown/types";
import { exampleOf, spanInBlock } from "../model/example";
import { sourceSpanOf } from "../model/mapped-doc";
import { resolveInScope } from "../resolve/code-names";
import { unreadDependenciesOf } from "../resolve/dependencies";
import { scopeOfDoc } from "../resolve/links";
import { nearestPath } from "../resolve/naming";
import type { Name, NameRole } from "../syntax/types";
import { remembered } from "../text/collections";
import type { Span } from "../text/span";
import { codeSpan } from "../text/strings";
import { type LintContext, replaceWith } from "./types";

interface FreeName {
  name: Name;
  path: string[];
  /** That of the whole path, in the example's syntax. */
  span: Span;
}

const CHECKED_ROLES = new Set<NameRole>(["call", "value", "type", "bound"]);
/** Looking for the nearest name reads every name, so only the first get that advice. */
const MAX_ADVISED = 100;
const freeNames = new WeakMap<CodeMark, FreeName[]>();

export function unknownNames({ workspace, file, marks, report }: LintContext): void {
  // Any name may be one of a dependency that we do not have.
  if (unreadDependenciesOf(workspace, file).length > 0 || workspace.packageOf(file).isUnreadable) return;
  let advised = 0;
  for (const at of marks) {
    if (at.mark.kind !== "code" || !isExample(at)) continue;
    const { mark } = at;
    const scope = scopeOfDoc(at.doc);
    for (const { name, path, span: inExample } of remembered(freeNames, mark, () => freeNamesIn(mark))) {
      // Most examples call the process that they stand on.
      const isOwner = scope.item?.kind === "proc" && scope.item.name === name.text && !name.path;
      if (isOwner || resolveInScope(workspace, scope, name).kind !== "missing") continue;
      const span = sourceSpanOf(at, spanInBlock(mark, exampleOf(mark), inExample));
      const nearest = advised++ < MAX_ADVISED ? nearestPath(workspace, scope, path)?.join("::") : undefined;
      const advice = nearest
        ? `Did you mean ${codeSpan(nearest)}?`
        : "Declare it on a hidden line, or mark the example `ignore`.";
      const info = mark.fence && sourceSpanOf(at, mark.fence.infoSpan);
      const flag = info?.start === info?.end ? "ignore" : ",ignore";
      report("unknown-name", span, `Nothing declares ${codeSpan(path.join("::"))}. ${advice}`, [
        ...(nearest ? [replaceWith(span, nearest)] : []),
        ...(info ? [replaceWith({ start: info.end, end: info.end }, flag, "Mark the example as ignore")] : []),
      ]);
    }
  }
}

/** The first use of each path that the example does not declare itself. */
function freeNamesIn(mark: CodeMark): FreeName[] {
  if (mark.info.ignore || mark.info.compileFail || exampleOf(mark).error) return [];
  const { pieces } = exampleOf(mark).syntax;
  const own = new Set(pieces.flatMap(({ fragment }) => fragment.names.flatMap(({ declares }) => declares?.name ?? [])));
  const byPath = new Map<string, FreeName>();
  for (const { start, fragment } of pieces)
    for (const name of fragment.names) {
      if (name.local || !CHECKED_ROLES.has(name.role) || own.has(name.text) || /^(?:[Ss]elf|_)$/.test(name.text))
        continue;
      const segments = name.path ?? [name];
      const path = segments.map(({ text }) => text);
      const span = { start: start + segments[0].start, end: start + name.end };
      remembered(byPath, path.join("::"), () => ({ name, path, span }));
    }
  return [...byPath.values()];
}
