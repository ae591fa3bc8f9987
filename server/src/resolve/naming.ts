// How to write a link that leads to a given target, and what a mistyped one may have meant.
import { parseItemPath } from "../markdown/destination";
import { indexName, scopeOf } from "../model/items";
import type { Item } from "../model/types";
import { regimeNamed } from "../syntax/types";
import { closestTo } from "../text/similar";
import { builtins } from "./builtins";
import { revisionCache } from "./cache";
import { ANYTHING, CONTAINER, prefixFor } from "./filters";
import { resolveLink } from "./links";
import { resolvePath } from "./lookup";
import { allMembers } from "./members";
import { itemOf, kindOf, pathOf, type Scope, sameTarget, type Target, targetsOf } from "./target";
import type { Workspace } from "./workspace";

const nearestNames = revisionCache<string, string | undefined>(5000);

/** The shortest link text that resolves to `target` from `scope`, if any does. */
export function linkTextFor(workspace: Workspace, scope: Scope, target: Target): string | undefined {
  const item = target.kind === "item" ? target.item : undefined;
  const segments = pathOf(target).split("::");
  const name = item ? indexName(item) : segments[segments.length - 1];
  const qualified = item?.kind === "bind" ? item.name.replaceAll(" ", "") : item?.regime && `${item.regime}::${name}`;
  const owner = itemOf(target);
  const scopes = segments.map((_, index) => segments.slice(segments.length - 1 - index, -1));
  if (owner)
    scopes.push(
      ["crate", ...segments.slice(0, -1)],
      [workspace.packageOf(owner.file).name.replaceAll("-", "_"), ...segments.slice(0, -1)],
    );

  const ending = (last: string): string[] => scopes.map((outer) => [...outer, last].join("::"));
  const spellings = (texts: string[]): string[] => [
    ...texts,
    ...texts.map((text) => `${prefixFor(kindOf(target))}@${text}`),
  ];
  return [...spellings(ending(name)), ...(qualified ? spellings(ending(qualified)) : [])].find((text) => {
    const resolution = resolveLink(workspace, scope, parseItemPath(text));
    return resolution.kind === "found" && sameTarget(workspace, resolution.target, target);
  });
}

/** The path with its first unknown segment replaced by the nearest name that stands there, if that resolves. */
export function nearestPath(workspace: Workspace, scope: Scope, names: string[]): string[] | undefined {
  const corrected: string[] = [];
  names.forEach((name, index) => {
    const isLast = index === names.length - 1;
    const isKnown =
      regimeNamed(name) ||
      resolvePath(workspace, scope, [...corrected, name], isLast ? ANYTHING : CONTAINER).kind !== "missing";
    corrected.push(
      isKnown && !(isLast && regimeNamed(name)) ? name : (nearestName(workspace, scope, corrected, name) ?? name),
    );
  });
  const isBetter =
    corrected.join() !== names.join() && resolvePath(workspace, scope, corrected, ANYTHING).kind !== "missing";
  return isBetter ? corrected : undefined;
}

function nearestName(workspace: Workspace, scope: Scope, before: string[], name: string): string | undefined {
  const outer = before.filter((segment) => !regimeNamed(segment));
  const containers =
    outer.length > 0
      ? targetsOf(resolvePath(workspace, scope, outer, CONTAINER)).flatMap((target) => itemOf(target) ?? [])
      : [];
  if (containers.length > 0)
    return closestTo(
      name,
      containers.flatMap((item) => namesInside(workspace, item)),
    );

  const near: string[] = [];
  for (let item = scope.item; item; item = scopeOf(item))
    if (item.members.length < 200) near.push(...namesInside(workspace, item));
  const anywhere = nearestNames(workspace.namesRevision, name, () =>
    closestTo(name, [...workspace.names(), ...builtins().keys()]),
  );
  return closestTo(name, anywhere ? [...near, anywhere] : near);
}

function namesInside(workspace: Workspace, item: Item): string[] {
  return [...allMembers(workspace, item), ...item.declaration.parameters].map(({ name }) => name);
}
