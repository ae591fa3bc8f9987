// What differs for a link in a guide, which stands in no item's scope.
import { posix } from "node:path";
import type { ItemPath } from "../../markdown/types";
import { topicsOf } from "../../model/guide/topics";
import type { Context } from "../../model/guide/types";
import { scopeOf } from "../../model/items";
import type { Guide, Item } from "../../model/types";
import { regimeNamed } from "../../syntax/types";
import { itemTarget, MISSING, type Resolution, type Scope, type Target } from "../target";
import type { Workspace } from "../workspace";
import { itemMeant, pathsOf } from "./named-item";

/** A code span is a link only when it names exactly one item, so it is never ambiguous. */
export function resolveMention(workspace: Workspace, guide: Guide, path: ItemPath): Resolution {
  const item = itemMeant(workspace, guide, path);
  if (!item) return MISSING;
  let step: Item | undefined = item;
  const trail = path.segments.toReversed().map(({ text }, index): Target | undefined => {
    if (index === 1 && regimeNamed(text)) return undefined;
    const here: Item | undefined = step;
    step = here && scopeOf(here);
    return here && itemTarget(here);
  });
  return { kind: "found", target: itemTarget(item), trail: trail.reverse() };
}

/** A link in brackets resolves as if it stood on the item that its section describes, or in the guide's `Source:`. */
export function scopeInGuide(workspace: Workspace, guide: Guide, path: ItemPath): Scope {
  let context: Context | undefined = topicsOf(guide).contexts.get(path);
  for (; context; context = context.outer) {
    const { topic, clues } = context;
    const item = topic && topic.path !== path && itemMeant(workspace, guide, topic.path);
    if (item) return { file: item.file, item };
    const [source, other] = pathsOf(workspace, guide, clues.sources);
    const file = source && !other && workspace.get(source);
    if (file) return { file, item: undefined };
  }
  return { file: guide, item: undefined };
}

/** GitHub reads `/docs/a.md` from the top of the repository. This gives that path from the guide's folder. */
export function fromRepositoryTop({ host }: Workspace, guide: Guide, path: string): string | undefined {
  const home = posix.dirname(guide.path);
  let found: string | undefined;
  for (let folder = home; host.contains(folder) && folder !== posix.dirname(folder); folder = posix.dirname(folder))
    if (host.exists(folder + path)) found = posix.relative(home, folder + path) || ".";
  return found;
}
