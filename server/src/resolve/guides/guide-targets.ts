// What differs for a link in a guide, which stands in no item's scope.
import { posix } from "node:path";
import type { ItemPath } from "../../markdown/types";
import { scopeOf } from "../../model/items";
import type { Guide, Item, SourceFile } from "../../model/types";
import { regimeNamed } from "../../syntax/types";
import { lineStart } from "../../text/lines";
import { lastAtOrBefore, startOf } from "../../text/span";
import { type Anchor, outlineOf } from "../outline";
import { itemTarget, MISSING, type Resolution, type Scope, type Target } from "../target";
import type { Workspace } from "../workspace";
import { itemMeant, pathsOf } from "./named-item";
import { topicsOf } from "./topics";
import type { Context, Section } from "./types";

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
  return scopeOfContext(workspace, guide, topicsOf(guide).contexts.get(path), path);
}

/** For code at an offset: the scope of the row or entry that opens its line, or else of its section. */
export function scopeOfCodeInGuide(workspace: Workspace, guide: Guide, offset: number): Scope {
  const { root, contexts } = topicsOf(guide);
  const { doc, text } = guide;
  const inDoc = doc.textOffset(offset) ?? 0;
  const block = doc.blocks[lastAtOrBefore(doc.blocks, inDoc, startOf)];
  const lineFrom = inDoc - (offset - lineStart(text, offset));
  const opening = block?.body.marks.find((mark) => mark.kind === "link" && block.start + mark.start >= lineFrom);
  const isOnLine = opening?.kind === "link" && block.start + opening.start <= inDoc;
  const inLine = isOnLine && opening.destination.kind === "item" ? contexts.get(opening.destination) : undefined;
  return scopeOfContext(workspace, guide, inLine ?? sectionAt(root, inDoc));
}

function sectionAt(section: Section, offset: number): Section {
  const inner =
    section.subsections[lastAtOrBefore(section.subsections, offset, (each) => each.heading?.block.start ?? 0)];
  return inner ? sectionAt(inner, offset) : section;
}

/** A topic's own name, `asked`, is not looked up in the item that it names. */
function scopeOfContext(workspace: Workspace, guide: Guide, inner: Context | undefined, asked?: ItemPath): Scope {
  for (let context = inner; context; context = context.outer) {
    const { topic, clues } = context;
    const item = topic && topic.path !== asked && itemMeant(workspace, guide, topic.path);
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

/** GitHub finds a heading in any case and by its long id, and reads `#readme` and `#top` as the opening. */
export function anchorInGuide(guide: SourceFile, name: string): Anchor | undefined {
  const { anchors } = outlineOf(guide, undefined);
  const plain = name.replace(/^user-content-/, "");
  const found = anchors.get(name) ?? anchors.get(plain) ?? anchors.get(plain.toLowerCase());
  return found ?? (/^(?:readme|top)$/i.test(name) ? anchors.values().next().value : undefined);
}
