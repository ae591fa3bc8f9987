// The guides that speak of a file or an item.
import type { Guide, Item, SourceFile } from "../../model/types";
import { append } from "../../text/collections";
import { revisionCache } from "../cache";
import { resolveLink, scopeOfDoc } from "../links";
import { keyOf, outlineOf } from "../outline";
import { itemOf } from "../target";
import type { Workspace } from "../workspace";

/** The first place in a guide that links to an item. Above the guide's first heading there is none to name. */
export interface Mention {
  guide: Guide;
  anchor: string | undefined;
  heading: string | undefined;
}

const NO_MENTIONS: readonly Mention[] = [];
const mentions = revisionCache<"all", Map<Item, Mention[]>>();

/** In order of path. */
export function mentionsOf(workspace: Workspace, item: Item): readonly Mention[] {
  if (workspace.guides().length === 0) return NO_MENTIONS;
  return mentions(workspace.revision, "all", () => findMentions(workspace)).get(item) ?? NO_MENTIONS;
}

/** The guides that are about this file, in order of path. */
export function guidesAbout(workspace: Workspace, file: SourceFile): Guide[] {
  return workspace.guides().filter((guide) => /^.{0,4}Source: .*/m.exec(guide.text)?.[0].includes(`/${file.name}`));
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
      if (item && found.get(item)?.at(-1)?.guide !== guide) append(found, item, here);
    }
  }
  return found;
}
