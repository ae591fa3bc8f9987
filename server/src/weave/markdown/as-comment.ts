// Rewrites part of a guide so that it means the same in a doc comment, where other rules hold.
import { parseItemPath } from "../../markdown/destination";
import { parseMarkdown } from "../../markdown/parse";
import type { CodeMark, ImageMark, LinkMark, Mark } from "../../markdown/types";
import type { Item } from "../../model/types";
import type { Excerpt } from "../../resolve/guides/excerpt";
import { settled } from "../../resolve/guides/links";
import { resolveLink, scopeOfDoc } from "../../resolve/links";
import { linkTextFor } from "../../resolve/naming";
import { itemOf } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import { applyEdits, type Edit } from "../../text/span";
import { escapeMarkdown } from "../../text/strings";
import { linkTail } from "./syntax";

const edit = (start: number, end: number, text: string): Edit => ({ start, end, text });

export function excerptAsComment(workspace: Workspace, excerpt: Excerpt, item: Item): string {
  const { doc, guide } = excerpt;
  const scope = { file: item.file, item };

  const addressOf = ({ destination }: LinkMark | ImageMark): string | undefined => {
    if (destination.kind !== "item") {
      const link = settled(workspace, guide, doc, destination);
      return link && "href" in link ? link.href : undefined;
    }
    const resolution = resolveLink(workspace, scopeOfDoc(doc), destination);
    if (resolution.kind !== "found" || (resolution.target.kind === "item" && resolution.target.item === item))
      return undefined;
    const path = itemOf(resolution.target)?.hidden ? undefined : linkTextFor(workspace, scope, resolution.target);
    return path && path + (destination.anchor ? `#${destination.anchor.text}` : "");
  };

  const link = (mark: LinkMark): Edit[] => {
    const { start, end, textSpan, form, word } = mark;
    const address = form === "auto" ? undefined : addressOf(mark);
    const around = (before: string, after: string): Edit[] => [
      edit(start, textSpan.start, before),
      edit(textSpan.end, end, after),
    ];
    if (form === "auto") return [];
    if (address === undefined)
      return form === "shortcut" || form === "reference" ? around("\\[", escapeMarkdown(mark.tail)) : around("", "");
    if (mark.destination.kind !== "item") return around("[", linkTail(address, mark.title));
    const isEnough = word && parseItemPath(word.text).segments.length > 0 && word.text.replace("()", "") === address;
    return around("[", isEnough ? "]" : `](${address})`);
  };

  const editsOf = (mark: Mark): Edit[] => {
    if (mark.kind === "link") return link(mark);
    if (mark.kind === "code") return fence(mark);
    if (mark.kind === "definition") return [edit(mark.start, mark.end, "")];
    if (mark.kind === "literal") return [edit(mark.start, mark.start, "\\")];
    const address = mark.kind === "image" && mark.destination.kind === "file" && addressOf(mark);
    return address ? [edit(mark.start, mark.end, `![${escapeMarkdown(mark.alt)}${linkTail(address, mark.title)}`)] : [];
  };
  return withUrlsLinked(excerpt.written(editsOf));
}

/** A guide's examples were never compiled, and in a doc comment a bare fence would be. */
function fence({ fence, info }: CodeMark): Edit[] {
  if (!fence || (info.language !== "" && !info.isDpl) || info.ignore) return [];
  return [edit(fence.infoSpan.start, fence.infoSpan.end, info.isDpl ? "dpl,ignore" : "text")];
}

function withUrlsLinked(markdown: string): string {
  const edits = parseMarkdown(markdown).flatMap(({ start, body }) =>
    body.marks.flatMap((mark) =>
      mark.kind === "problem" && mark.code === "bare-url" && mark.fix
        ? edit(start + mark.start, start + mark.end, mark.fix.text)
        : [],
    ),
  );
  return applyEdits(markdown, edits);
}
