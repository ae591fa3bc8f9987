// The targets that a link could name at one place, nearest first.
import { scopeOf } from "../model/items";
import type { Item } from "../model/types";
import { regimeNamed } from "../syntax/types";
import { groupBy } from "../text/collections";
import { builtins } from "./builtins";
import { isInDependencyOf, packageTest } from "./dependencies";
import { CONTAINER } from "./filters";
import { relativeStart, resolvePath } from "./lookup";
import { allMembers, isReachable } from "./members";
import { itemOf, itemTarget, type Scope, type Target, targetsOf } from "./target";
import { isTestFile } from "./test-code";
import type { Workspace } from "./workspace";

/**
 * What can follow `before::`. An item may come more than once. `isWanted` can pass over the workspace's
 * items by name, since there may be very many.
 */
export function* visibleTargets(
  workspace: Workspace,
  scope: Scope,
  before: string[],
  isWanted: (name: string) => boolean = Boolean,
): Generator<Target> {
  const regime = regimeNamed(before.at(-1) ?? "");
  if (regime) {
    for (const target of visibleTargets(workspace, scope, before.slice(0, -1), isWanted))
      if (target.kind === "item" && (target.item.regime === regime || target.item.kind === "const")) yield target;
  } else if (before.length === 0) yield* unqualified(workspace, scope, isWanted);
  else yield* qualified(workspace, scope, before);
}

function* inside(workspace: Workspace, item: Item): Generator<Target> {
  for (const local of item.declaration.parameters) yield { kind: "parameter", item, local };
  yield* allMembers(workspace, item).map(itemTarget);
}

function* unqualified(workspace: Workspace, scope: Scope, isWanted: (name: string) => boolean): Generator<Target> {
  if (scope.item) yield* inside(workspace, scope.item);
  for (let item = scope.item && scopeOf(scope.item); item; item = scopeOf(item))
    yield* allMembers(workspace, item).map(itemTarget);
  const home = workspace.packageOf(scope.file);
  const distance = (file: Scope["file"]): number =>
    file === scope.file ? 0 : workspace.packageOf(file) === home ? 1 : isInDependencyOf(workspace, home, file) ? 2 : 3;
  const byDistance = groupBy(filesSeenFrom(workspace, scope), distance);
  for (const file of [0, 1, 2, 3].flatMap((each) => byDistance.get(each) ?? [])) {
    if (file !== scope.file && !workspace.isSeen(file.path)) continue;
    for (const item of file.items) if (isWanted(item.name) && isReachable(item)) yield itemTarget(item);
  }
  for (const builtin of builtins().values())
    if (!builtin.signature.includes("&self")) yield { kind: "builtin", builtin };
}

function* qualified(workspace: Workspace, scope: Scope, before: string[]): Generator<Target> {
  for (const target of targetsOf(resolvePath(workspace, scope, before, CONTAINER))) {
    const item = itemOf(target);
    if (!item) continue;
    yield* inside(workspace, item);
    // A shape may share its forge's name, and the path may go on through either.
    const outer = scopeOf(item);
    if (outer?.name === item.name) yield* inside(workspace, outer);
  }
  const builtin = builtins().get(`${before.join("::")}::new`);
  if (builtin && workspace.itemsNamed(before[0]).length === 0)
    yield { kind: "builtin", builtin: { ...builtin, name: "new" } };
  const start = /^(?:self|super|crate)$/.test(before[0]) ? relativeStart(workspace, scope, before) : undefined;
  const isTop = start?.consumed === before.length && !start.container;
  const home = workspace.packageOf(scope.file);
  const isInNamed = before.length === 1 ? packageTest(workspace, home, before[0]) : undefined;
  for (const file of isTop || isInNamed ? filesSeenFrom(workspace, scope) : []) {
    if (isInNamed?.(file) || (isTop && workspace.packageOf(file) === home))
      yield* file.items.filter((item) => !scopeOf(item)).map(itemTarget);
  }
}

function filesSeenFrom(workspace: Workspace, scope: Scope): Scope["file"][] {
  const home = workspace.packageOf(scope.file);
  const isOffered = (file: Scope["file"]): boolean =>
    workspace.packageOf(file) === home || (isInDependencyOf(workspace, home, file) && !isTestFile(workspace, file));
  return [...workspace.files(), ...workspace.dependencyFiles().filter(isOffered)];
}
