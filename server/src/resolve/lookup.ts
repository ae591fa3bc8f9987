// Resolves a path in a scope. The nearest scope that has the whole path wins.

import { isNamespace, itemsNamedIn, scopeOf } from "../model/items";
import { filesWith } from "../model/paper";
import type { Item } from "../model/types";
import { type Regime, regimeNamed } from "../syntax/types";
import { groupBy } from "../text/collections";
import { builtinNamed } from "./builtins";
import { revisionCache } from "./cache";
import { dependencyLevelsOf, isWithin, packageTest } from "./dependencies";
import { CONTAINER, type Filter } from "./filters";
import { implementedType, isReachable, localNamed, MAX_SEARCHED, membersNamed } from "./members";
import { found, itemTarget, MISSING, type Resolution, type Scope, type Target } from "./target";
import { isTestItem } from "./test-code";
import type { Package, Workspace } from "./workspace";

interface Query {
  workspace: Workspace;
  /** The path without its regime. */
  names: string[];
  /** `"none"` asks for an item that has no regime. */
  regime: Regime | "none" | undefined;
  filter: Filter;
}

const resolutions = revisionCache<string, Resolution | undefined>();

export function resolvePath(workspace: Workspace, scope: Scope, path: string[], filter: Filter): Resolution {
  const resolution = resolveFrom(workspace, scope, path, filter);
  return scope.outer && resolution.kind === "missing" ? resolveFrom(workspace, scope.outer, path, filter) : resolution;
}

function resolveFrom(workspace: Workspace, scope: Scope, path: string[], filter: Filter): Resolution {
  const regime = path.length > 1 ? regimeNamed(path[path.length - 2]) : undefined;
  const asWritten = (): Resolution => search({ workspace, names: path, regime: undefined, filter }, scope);
  if (!regime) return asWritten();
  const names = path.toSpliced(-2, 1);
  let resolution = search({ workspace, names, regime, filter }, scope);
  if (resolution.kind === "missing") {
    // `Phi` is also a fair name for a forge.
    const inForge = asWritten();
    if (inForge.kind !== "missing") return inForge;
    // What has no regime, such as a constant, can be named through any: `Codes::K::BUSY`.
    resolution = search({ workspace, names, regime: "none", filter }, scope);
  }
  if (resolution.kind !== "found") return resolution;
  const builtin = builtinNamed(regime);
  return { ...resolution, trail: resolution.trail.toSpliced(-1, 0, builtin && { kind: "builtin", builtin }) };
}

function search(query: Query, scope: Scope): Resolution {
  const { workspace, names } = query;
  const [first] = names;
  if (first === "Self" || first === "self" || first === "super" || first === "crate")
    return searchRelative(query, scope);

  const own = scope.item && names.length === 1 ? parameterNamed(query, scope.item, first) : undefined;
  if (own) return found(own);
  // All the files of a paper are one scope.
  const inThisFile = scope.file.part
    ? filesWith(scope.file).flatMap((file) => itemsNamedIn(file, first))
    : itemsNamedIn(scope.file, first);
  if (scope.outer) return searchNear(query, scope, inThisFile) ?? MISSING;
  if (inThisFile.length > 0 || workspace.declarersOf(first).size > 0) {
    const near = searchNear(query, scope, inThisFile);
    if (near) return near;
  } else if (names.length === 1) return searchBuiltins(query);

  const home = workspace.packageOf(scope.file);
  return memoised(query, home.root, () => searchWidely(query, home)) ?? MISSING;
}

/** The items around the scope, from the innermost, and then its file. */
function searchNear(
  query: Query,
  { file, item: innermost, outer }: Scope,
  inFile: readonly Item[],
): Resolution | undefined {
  for (let item = innermost; ; item = scopeOf(item)) {
    const find = (): Resolution | undefined =>
      item ? follow(query, membersNamed(query.workspace, item, query.names[0]), 0) : followNearest(query, inFile, 0);
    // With many namesakes in the file, each use would otherwise go through them all again.
    const isShared = inFile.length > MAX_SEARCHED && !outer && (!item || isNamespace(item));
    const resolution = isShared ? memoised(query, `${file.path}\n${item?.path ?? ""}`, find) : find();
    if (resolution || !item) return resolution;
  }
}

function memoised(
  { workspace, filter, regime, names }: Query,
  place: string,
  find: () => Resolution | undefined,
): Resolution | undefined {
  return resolutions(workspace.revision, `${place}\n${filter.key}\n${regime}\n${names.join("::")}`, find);
}

/** The package, a package that the path opens with, the dependencies, the rest of the workspace, the built-ins. */
function searchWidely(query: Query, home: Package): Resolution {
  const { workspace, names } = query;
  const named = workspace.itemsNamed(names[0]);
  const isOwn = (path: string): boolean => !workspace.isDependency(path);
  return (
    followNearest(query, within(workspace, named, [home]), 0) ??
    (names.length > 1 ? followNearest(query, inPackageNamed(workspace, home, names[0], names[1]), 1) : undefined) ??
    searchDependencies(query, home, named) ??
    // A dependency knows nothing of who uses it, and a package nothing of another's dependencies.
    followNearest(query, isOwn(`${home.root}/_`) ? named.filter(({ file }) => isOwn(file.path)) : [], 0) ??
    searchBuiltins(query)
  );
}

function inPackageNamed(workspace: Workspace, home: Package, packageName: string, name: string): Item[] {
  const isIn = packageTest(workspace, home, packageName);
  return isIn ? workspace.itemsNamed(name).filter(({ file }) => isIn(file)) : [];
}

/** Its own dependencies come before theirs. Their test code is no part of what they offer. */
function searchDependencies(query: Query, home: Package, named: Item[]): Resolution | undefined {
  const { workspace } = query;
  for (const level of dependencyLevelsOf(workspace, home)) {
    const offered = named.filter(
      (item) => level.some(({ root }) => isWithin(item.file.path, root)) && !isTestItem(workspace, item),
    );
    const resolution = followNearest(query, offered, 0);
    if (resolution) return resolution;
  }
  return undefined;
}

/** What a name would mean if the scope's own package did not declare it. */
export function resolveInDependencies(workspace: Workspace, scope: Scope, name: string, filter: Filter): Resolution {
  const query = { workspace, names: [name], regime: undefined, filter };
  const home = workspace.packageOf(scope.file);
  if (!home.dependencies?.length) return MISSING;
  return searchDependencies(query, home, workspace.itemsNamed(name)) ?? MISSING;
}

function searchBuiltins({ names, regime, filter }: Query): Resolution {
  const builtin = names.length === 1 && (regime ?? "K") === "K" ? builtinNamed(names[0]) : undefined;
  const fits = builtin && filter.kinds.has(builtin.kind) && (regime === undefined || builtin.kind === "operation");
  return fits ? found({ kind: "builtin", builtin }) : MISSING;
}

function searchRelative(query: Query, scope: Scope): Resolution {
  const { workspace, names } = query;
  const start = relativeStart(workspace, scope, names);
  if (!start) return MISSING;
  const { container, consumed } = start;
  if (consumed === names.length) {
    return container
      ? { kind: "found", target: itemTarget(container), trail: new Array(consumed).fill(undefined) }
      : MISSING;
  }
  if (container) return follow(query, membersNamed(workspace, container, names[consumed]), consumed) ?? MISSING;
  const inPackage = (): Item[] =>
    within(workspace, workspace.itemsNamed(names[consumed]), [workspace.packageOf(scope.file)]);
  const inFile = itemsNamedIn(scope.file, names[consumed]);
  return (
    follow(query, inFile.filter(isTopLevel), consumed) ??
    follow(query, inPackage().filter(isTopLevel), consumed) ??
    MISSING
  );
}

/** Where `Self`, `self`, `super` or `crate` lead. No container means the top of the package. */
export function relativeStart(
  workspace: Workspace,
  scope: Scope,
  names: string[],
): { container?: Item; consumed: number } | undefined {
  if (names[0] === "crate") return { consumed: 1 };
  if (names[0] === "Self") {
    const type = nearest(
      scope.item,
      (item) => isNamespace(item) || ["shape", "enum", "trait", "impl", "type"].includes(item.kind),
    );
    return type && { container: (type.kind === "impl" && implementedType(workspace, type)) || type, consumed: 1 };
  }
  let container = nearest(scope.item, isNamespace);
  let consumed = names[0] === "self" ? 1 : 0;
  for (; names[consumed] === "super"; consumed++) {
    if (!container) return undefined;
    container = nearest(scopeOf(container), isNamespace);
  }
  return { container, consumed };
}

function nearest(from: Item | undefined, accepts: (item: Item) => boolean): Item | undefined {
  let item = from;
  while (item && !accepts(item)) item = scopeOf(item);
  return item;
}

const isTopLevel = (item: Item): boolean => scopeOf(item) === undefined;

function within(workspace: Workspace, items: Item[], packages: Package[]): Item[] {
  return items.filter((item) => packages.includes(workspace.packageOf(item.file)));
}

/** Top-level items come before those in forges, which a path can always name instead. */
function followNearest(query: Query, items: readonly Item[], index: number): Resolution | undefined {
  if (items.length === 0) return undefined;
  return follow(query, items.filter(isTopLevel), index) ?? follow(query, items.filter(isReachable), index);
}

/** Follows the rest of the path from each candidate for the segment at `index`. */
function follow(query: Query, candidates: Item[], index: number): Resolution | undefined {
  if (candidates.length === 0) return undefined;
  const trails = trailsFrom(query, candidates, index);
  if (trails.length === 0) return undefined;
  const ends = trails.map((trail) => trail[trail.length - 1]);
  if (trails.length > 1) return { kind: "ambiguous", candidates: ends };
  return {
    kind: "found",
    target: ends[0],
    trail: index === 0 ? trails[0] : [...new Array(index).fill(undefined), ...trails[0]],
  };
}

function trailsFrom(query: Query, candidates: Item[], index: number): Target[][] {
  const { workspace, names, regime, filter } = query;
  const isLast = index === names.length - 1;
  const fits = (item: Item): boolean =>
    (isLast ? filter : CONTAINER).kinds.has(item.kind) && (!isLast || !regime || (regimeOf(item) ?? "none") === regime);
  const groups = distinct(workspace, candidates.filter(fits));
  if (isLast) return groups.map((declarations) => [itemTarget(bestDocumented(declarations))]);
  return groups.flatMap((declarations) => {
    const item = bestDocumented(declarations);
    const next = names[index + 1];
    const parameter = index + 2 === names.length ? parameterNamed(query, item, next) : undefined;
    // From outside a reopened forge, none of its files is nearer than another.
    const inMany =
      declarations.length > 1 &&
      workspace.itemsNamed(next, item.name).filter((member) => declarations.includes(scopeOf(member) as Item));
    const rests = parameter
      ? [[parameter]]
      : trailsFrom(query, inMany && inMany.length > 0 ? inMany : membersNamed(workspace, item, next), index + 1);
    return rests.map((rest) => [itemTarget(item), ...rest]);
  });
}

const bestDocumented = (declarations: Item[]): Item =>
  declarations.find((declaration) => declaration.docs.length > 0) ?? declarations[0];

function regimeOf(item: Item): Regime | undefined {
  const source = item.declaration.ends?.[0].path?.at(-2);
  return source ? regimeNamed(source.text) : item.regime;
}

/** Groups the declarations of each reopened forge. */
function distinct(workspace: Workspace, items: Item[]): Item[][] {
  if (items.length < 2) return items.length === 0 ? [] : [items];
  return [
    ...groupBy(items, (item) =>
      isNamespace(item) ? `${workspace.packageOf(item.file).root}\n${item.path}` : item,
    ).values(),
  ];
}

function parameterNamed({ filter, regime }: Query, item: Item, name: string): Target | undefined {
  const local = regime ? undefined : localNamed(item.declaration.parameters, name);
  return local && filter.kinds.has("parameter") ? { kind: "parameter", item, local } : undefined;
}
