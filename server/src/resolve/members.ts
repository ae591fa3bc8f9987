// What stands inside an item, across the files that add to it.
import { isNamespace, itemsNamedIn, scopeOf } from "../model/items";
import type { Item } from "../model/types";
import type { Local } from "../syntax/types";
import { groupBy, remembered } from "../text/collections";
import { declarationsOf, sameItem } from "./target";
import type { Workspace } from "./workspace";

const TYPE_KINDS = new Set(["shape", "enum", "trait", "type"]);

/** A longer list gets an index, so that time stays in line with size. */
export const MAX_SEARCHED = 16;
const localsByName = new WeakMap<Local[], Map<string, Local[]>>();
const itemsByScope = new WeakMap<readonly Item[], Map<string | undefined, Item[]>>();

/** Whether other declarations can add members to it. */
const isOpen = (item: Item): boolean => isNamespace(item) || TYPE_KINDS.has(item.kind);

/** The members called `name`. Those in the container's own file hide those that other files add. */
export function membersNamed(workspace: Workspace, container: Item, name: string): Item[] {
  if (container.members.length === 0 && !isOpen(container)) return [];
  const isMember = (item: Item): boolean => belongsTo(workspace, item, container);
  const near = mayStandIn(container, itemsNamedIn(container.file, name)).filter(isMember);
  if (near.length > 0 || !isOpen(container)) return near;
  return workspace.itemsNamed(name, container.name).filter(isMember);
}

function mayStandIn(container: Item, items: readonly Item[]): readonly Item[] {
  if (items.length <= MAX_SEARCHED) return items;
  return remembered(itemsByScope, items, () => groupBy(items, (item) => scopeOf(item)?.name)).get(container.name) ?? [];
}

export function localNamed(locals: Local[], name: string): Local | undefined {
  if (locals.length > MAX_SEARCHED)
    return remembered(localsByName, locals, () => groupBy(locals, (local) => local.name)).get(name)?.[0];
  for (const local of locals) if (local.name === name) return local;
  return undefined;
}

export function allMembers(workspace: Workspace, container: Item): Item[] {
  const impls = TYPE_KINDS.has(container.kind)
    ? workspace.itemsNamed(container.name).filter((item) => isImplOf(workspace, item, container))
    : [];
  const members = [...declarationsOf(workspace, container), ...impls].flatMap((item) => item.members);
  return members.flatMap((member) => (member.kind === "extern" ? member.members : member));
}

function belongsTo(workspace: Workspace, item: Item, container: Item): boolean {
  const scope = scopeOf(item);
  return scope !== undefined && (sameItem(workspace, scope, container) || isImplOf(workspace, scope, container));
}

/** An impl adds to the nearest type of its name: by path, then by file, then by package. */
function isImplOf(workspace: Workspace, impl: Item, type: Item): boolean {
  return impl.kind === "impl" && impl.name === type.name && implementedType(workspace, impl) === type;
}

export function implementedType(workspace: Workspace, impl: Item): Item | undefined {
  const isType = (item: Item): boolean => TYPE_KINDS.has(item.kind);
  const types = workspace.itemsNamed(impl.name).filter(isType);
  const inFile = itemsNamedIn(impl.file, impl.name).filter(isType);
  const inPackage = types.filter((type) => workspace.packageOf(type.file) === workspace.packageOf(impl.file));
  const samePath = (type: Item): boolean => type.path === impl.path;
  return inFile.find(samePath) ?? inPackage.find(samePath) ?? inFile[0] ?? inPackage[0] ?? types[0];
}

/** Whether a bare name can reach an item from outside its forge, as real code expects. */
export function isReachable(item: Item): boolean {
  if (item.kind === "field") return false;
  for (let scope = scopeOf(item); scope; scope = scopeOf(scope)) if (!isNamespace(scope)) return false;
  return true;
}
