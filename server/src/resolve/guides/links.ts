// Turns the ways in which a guide points at a file into plain relative links.
import { posix } from "node:path";
import type { Destination } from "../../markdown/types";
import type { Doc, Guide, SourceFile } from "../../model/types";
import { decodeUrl, encodePath, encodeSegment } from "../../text/strings";
import type { Workspace } from "../workspace";
import { fileMentioned } from "./files";
import { anchorInGuide, fromRepositoryTop } from "./guide-targets";

type FileLink = Extract<Destination, { kind: "file" }>;

/** `path` starts at the folder of `holder`, and `href` at that of the file in whose page the link shows. */
export function linkToFile(
  holder: SourceFile,
  shownIn: SourceFile,
  path: string,
  anchor: string | undefined,
): FileLink {
  const from = ({ path: start }: SourceFile): string => posix.relative(posix.dirname(start), path) || ".";
  const href = encodePath(from(shownIn)) + (anchor === undefined ? "" : `#${encodeSegment(anchor)}`);
  return { kind: "file", href, path: from(holder), anchor };
}

/** Undefined for a code span that names no one file. `doc` is the guide's own, or the part that an item borrows. */
export function settled(
  workspace: Workspace,
  guide: Guide,
  doc: Doc,
  destination: Destination,
): Destination | undefined {
  const to = (path: string, anchor?: string): FileLink =>
    linkToFile(guide, doc.owner?.file ?? guide, posix.resolve(posix.dirname(guide.path), path), anchor);
  switch (destination.kind) {
    case "anchor": {
      const anchor = anchorInGuide(guide, destination.anchor)?.name;
      const isTop = anchor === undefined && /^(?:readme|top)$/.test(destination.anchor);
      if (doc.owner || isTop) return to(guide.path, isTop ? undefined : (anchor ?? destination.anchor));
      return anchor === undefined ? destination : { kind: "anchor", anchor };
    }
    case "url": {
      const [, written, anchor] = /^(\/(?!\/)[^?#]*)[^#]*(?:#(.+))?/.exec(destination.href) ?? [];
      const path = written && fromRepositoryTop(workspace, guide, decodeUrl(written));
      return path ? to(path, anchor && decodeUrl(anchor)) : destination;
    }
    case "file": {
      if (!destination.isMention) return doc.owner ? to(destination.path, destination.anchor) : destination;
      const path = fileMentioned(workspace, guide, destination.path);
      return path === undefined ? undefined : to(path);
    }
    default:
      return destination;
  }
}
