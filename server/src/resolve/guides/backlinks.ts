// The guides that speak of a file or an item.

import type { Guide, Item, SourceFile } from "../../model/types";
import { append } from "../../text/collections";
import { revisionCache } from "../cache";
import { resolveLink, scopeOfDoc } from "../links";
import { keyOf, outlineOf } from "../outline";
import { itemOf } from "../target";
import type { Workspace } from "../workspace";
import { describesToday } from "./descriptions";
import { pathsOf } from "./named-item";
import { topicsOf } from "./topics";

/** An item's own section in a guide, or else the first place there that links to it. Above the guide's first heading there is none to name. */
export interface Mention {
  guide: Guide;
  anchor: string | undefined;
  heading: string | undefined;
}

const NO_MENTIONS: readonly Mention[] = [];
const subjects = revisionCache<"all", Map<string, Guide[]>>();
const mentions = revisionCache<"all", Map<Item, Mention[]>>();

/** In order of path. */
export function mentionsOf(workspace: Workspace, item: Item): readonly Mention[] {
  if (workspace.guides().length === 0) return NO_MENTIONS;
  return mentions(workspace.revision, "all", () => findMentions(workspace)).get(item) ?? NO_MENTIONS;
}

/** The guides whose `Source:` or `Forge:` names this file, in order of path. */
export function guidesAbout(workspace: Workspace, file: SourceFile): Guide[] {
  if (workspace.guides().length === 0) return [];
  return subjects(workspace.revision, "all", () => findSubjects(workspace)).get(file.path) ?? [];
}

function findSubjects(workspace: Workspace): Map<string, Guide[]> {
  const found = new Map<string, Guide[]>();
  for (const guide of workspace.guides().filter(describesToday)) {
    const { root } = topicsOf(guide);
    const paths = [root, ...root.subsections].flatMap(({ clues: { sources, forges } }) => {
      const named = [...pathsOf(workspace, guide, sources)];
      const declaring = new Set(forges.flatMap((forge) => [...workspace.declarersOf(forge)]));
      if (named.length > sources.length) return named.filter((path) => declaring.has(path));
      return named.length > 0 || declaring.size > forges.length ? named : [...declaring];
    });
    for (const path of new Set(paths)) append(found, path, guide);
  }
  return found;
}

function findMentions(workspace: Workspace): Map<Item, Mention[]> {
  const found = new Map<Item, Mention[]>();
  for (const guide of workspace.guides()) {
    const { anchorAt } = outlineOf(guide, undefined);
    let here: Mention = { guide, anchor: undefined, heading: undefined };
    for (const at of guide.marks()) {
      const { mark } = at;
      if (mark.kind === "heading") here = { guide, anchor: anchorAt.get(keyOf(at))?.id, heading: mark.text };
      if (mark.kind !== "link" || mark.destination.kind !== "item") continue;
      const resolution = resolveLink(workspace, scopeOfDoc(at.doc), mark.destination);
      const item = resolution.kind === "found" && itemOf(resolution.target);
      if (!item) continue;
      const earlier = found.get(item) ?? [];
      if (earlier.at(-1)?.guide !== guide) append(found, item, here);
      else if (mark.destination.text === here.heading) earlier[earlier.length - 1] = here;
    }
  }
  return found;
}
