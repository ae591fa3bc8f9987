// Works out which item a name in a guide means. Among namesakes, the file or forge that the guide names decides.
import type { ItemPath } from "../../markdown/types";
import { scopeOf } from "../../model/items";
import type { Guide, Item } from "../../model/types";
import { regimeNamed } from "../../syntax/types";
import { revisionCache } from "../cache";
import { isInDependencyOf } from "../dependencies";
import { ANYTHING, filterOf, PREFIXES } from "../filters";
import { isReachable } from "../members";
import { sameItem } from "../target";
import type { Workspace } from "../workspace";
import type { Clues } from "./clues";
import { filesNamed, nearestTo, preferring } from "./files";
import { topicsOf } from "./topics";
import type { Context, Topic } from "./types";

const meanings = revisionCache<ItemPath, Item[]>();
const namedFiles = revisionCache<string[], Set<string>>();

/** The items that a path may mean. One is certain. */
export function itemsMeant(workspace: Workspace, guide: Guide, path: ItemPath): Item[] {
  return meanings(workspace.revision, path, () => {
    const { contexts, root } = topicsOf(guide);
    const context = contexts.get(path) ?? root;
    const topic = context.topic?.path === path ? context.topic : undefined;
    const items = narrowed(
      workspace,
      guide,
      context,
      path,
      inReach(workspace, guide, namesakes(workspace, path, topic), topic),
    );
    return items.every((item) => sameItem(workspace, item, items[0])) ? items.slice(0, 1) : items;
  });
}

export function itemMeant(workspace: Workspace, guide: Guide, path: ItemPath): Item | undefined {
  const [item, other] = itemsMeant(workspace, guide, path);
  return other ? undefined : item;
}

/** A guide may name a dependency's item, but describes only those on its own side. */
function inReach(workspace: Workspace, guide: Guide, items: Item[], topic: Topic | undefined): Item[] {
  const isDependency = workspace.isDependency(guide.path);
  const own = items.filter(({ file }) => workspace.isDependency(file.path) === isDependency);
  if (own.length > 0 || isDependency || topic?.form === "section") return own;
  return items.filter(({ file }) => isInDependencyOf(workspace, workspace.packageOf(guide), file));
}

/** Every item that has the name, kind, regime and forge that are written. */
export function namesakes(workspace: Workspace, path: ItemPath, topic?: Topic): Item[] {
  const names = path.segments.map(({ text }) => text);
  const name = names.pop() ?? "";
  const written = regimeNamed(names.at(-1) ?? "");
  if (written) names.pop();
  const regime = written ?? topic?.regime;
  const filter = filterOf(path);
  const column = PREFIXES.get(topic?.prefix ?? "") ?? ANYTHING;
  const ending = `::${[...names, name].join("::")}`;
  const packageOf = (item: Item): string => workspace.packageOf(item.file).name.replaceAll("-", "_");
  return workspace
    .itemsNamed(name)
    .filter(
      (item) =>
        filter?.kinds.has(item.kind) &&
        column.kinds.has(item.kind) &&
        (!regime || (item.regime ?? regime) === regime) &&
        (names.length === 0 || `::${packageOf(item)}::${item.path}`.endsWith(ending)),
    );
}

function narrowed(workspace: Workspace, guide: Guide, inner: Context, path: ItemPath, all: Item[]): Item[] {
  const topic = inner.topic?.path === path ? inner.topic : undefined;
  const isBare = path.segments.length === 1 && !path.prefix && !path.suffix;
  // A bare word is a field or a variant only where the text is about what holds it.
  const isInReach = (item: Item): boolean => !isBare || isReachable(item);
  let items = all;
  let isBound = topic !== undefined;
  let isAboutHolder = false;
  for (let context: Context | undefined = inner; context && items.length > 0; context = context.outer) {
    const around = context.topic && context.topic !== topic && itemMeant(workspace, guide, context.topic.path);
    if (around) {
      const members = items.filter((item) => scopeOf(item) && sameItem(workspace, scopeOf(item) as Item, around));
      if (members.length > 0) return members;
      if (isBare && around.declaration.parameters.some(({ name }) => name === path.text)) return [];
      // A list in a process's section tells what that process does, not what the names in it are.
      if (topic && topic.form !== "section" && around.kind === "proc") return [];
      items = preferring(items, (item) => item.file === around.file);
    }
    const { clues } = context;
    if (hasSubject(clues)) {
      const inSubject = withinSubject(workspace, guide, clues, items);
      if (inSubject.length > 0 || isBound) items = inSubject;
      isBound = false;
    }
    // What a description says of other code is no clue to its own subject.
    if (topic && context === inner && topic.form !== "row") continue;
    isAboutHolder ||= context.outer !== undefined && items.some((item) => !isInReach(item) && isHeldBy(item, clues));
    if (items.length > 1)
      items = preferring(items, (item) => pathsOf(workspace, guide, clues.files).has(item.file.path));
    if (items.length > 1) items = preferring(items, (item) => isHeldBy(item, clues));
  }
  if (!isAboutHolder) items = items.filter(isInReach);
  const stem = (name: string): string => name.replace(/\.\w+$/, "");
  const near = nearestTo(workspace, guide, items, (item) => item.file.path);
  return preferring(near, (item) => stem(item.file.name) === stem(guide.name));
}

const isHeldBy = (item: Item, { names }: Clues): boolean => names.has(scopeOf(item)?.name ?? "");

export const hasSubject = ({ sources, forges }: Clues): boolean => sources.length + forges.length > 0;

/** The nearest `Source:` or `Forge:` around a topic. */
export function subjectOf(context: Context | undefined): Clues | undefined {
  return context && (hasSubject(context.clues) ? context.clues : subjectOf(context.outer));
}

/** Where the file that a guide names is gone, its forge may still be found. */
export function withinSubject(workspace: Workspace, guide: Guide, { sources, forges }: Clues, items: Item[]): Item[] {
  const isInForge = (item: Item): boolean => item.path.split("::").some((name) => forges.includes(name));
  const paths = pathsOf(workspace, guide, sources);
  if (paths.size === 0) return items.filter(isInForge);
  return preferring(
    items.filter((item) => paths.has(item.file.path)),
    isInForge,
  );
}

export function pathsOf(workspace: Workspace, guide: Guide, written: string[]): Set<string> {
  return namedFiles(
    workspace.revision,
    written,
    () => new Set(written.flatMap((each) => filesNamed(workspace, guide, each))),
  );
}
