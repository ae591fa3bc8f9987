// Finds what a name in code stands for: first in the document's own cells, and then as a link would.
import { isNamespace } from "../model/items";
import type { Item } from "../model/types";
import { resolveInScope } from "../resolve/code-names";
import { implementedType } from "../resolve/members";
import { asInDocs, itemOf, MISSING, type Resolution, type Scope, targetsOf } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import type { Name } from "../syntax/types";
import type { Snippet } from "./snippet";

/** Where code stands. */
export interface Surroundings {
  /** The snippets whose declarations it sees, the nearest first. Code in the workspace has none. */
  snippets: Snippet[];
  /** Where in the workspace the search goes on. */
  scope: Scope;
}

/** `around` is the innermost item around the name. */
export function lookUp(workspace: Workspace, { snippets, scope }: Surroundings, around: Item, name: Name): Resolution {
  for (const snippet of snippets) {
    const resolution = inSnippet(snippet, around.file === snippet.file ? around : snippet.file.items[0], name);
    if (resolution.kind !== "missing") return resolution;
  }
  const from = snippets.length > 0 ? scope : { file: around.file, item: around };
  const resolution = resolveInScope(workspace, from, name);
  return snippets.length > 0 ? asInDocs(resolution) : resolution;
}

/** A bare name reaches into the snippet's forges, as it does into those of a file. */
function inSnippet({ workspace, file }: Snippet, item: Item, name: Name): Resolution {
  if (file.items.length === 1) return MISSING;
  const declared = (from: Item): Resolution[] => {
    const resolution = resolveInScope(workspace, { file, item: from }, name);
    return targetsOf(resolution).some(itemOf) ? [resolution] : [];
  };
  const near = declared(item);
  const resolutions = near.length > 0 ? near : file.items.filter(isNamespace).flatMap(declared);
  const candidates = [...new Map(resolutions.flatMap(targetsOf).map((target) => [itemOf(target), target])).values()];
  return candidates.length > 1 ? { kind: "ambiguous", candidates } : (resolutions[0] ?? MISSING);
}

export function typeOfImpl(workspace: Workspace, snippets: Snippet[], impl: Item): Item | undefined {
  const own = impl.file.path.startsWith("snippet:") ? snippets.map((snippet) => snippet.workspace) : [];
  return [...own, workspace].map((one) => implementedType(one, impl)).find(Boolean);
}

/** Every process of that name in an impl, with the type that it is for. */
export function methodsNamed(workspace: Workspace, { snippets, scope }: Surroundings, name: string): [Item, Item][] {
  const workspaces = [...snippets.map((snippet) => snippet.workspace), workspace];
  const named = [...workspaces.flatMap((one) => one.itemsNamed(name)), ...workspace.itemsIn(scope.file.path, name)];
  return named.flatMap((item): [Item, Item][] => {
    const impl = item.parent;
    if (item.kind !== "proc" || impl?.kind !== "impl") return [];
    const type = typeOfImpl(workspace, snippets, impl);
    return type ? [[type, item]] : [];
  });
}
