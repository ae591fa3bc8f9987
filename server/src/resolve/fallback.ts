// The prose that stands in for doc comments in a file that has none.

import type { Excerpt } from "../model/guide/excerpt";
import { MappedDoc, sourceSpanOf } from "../model/mapped-doc";
import { plainCommentsOf, type Remark } from "../model/plain/comments";
import { plainAsMarkdown } from "../model/plain/markdown";
import type { Doc, Item, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import { revisionCache } from "./cache";
import { descriptionOf } from "./guides/descriptions";
import { keyOf, outlineOf } from "./outline";
import type { Workspace } from "./workspace";

export interface Fallback {
  kind: "guide" | "comment" | "banner";
  /** Its file is the one that holds the text, which may be a guide. */
  doc: Doc;
  /** As written: Markdown from a guide, and plain text from a comment. */
  text: string;
  /** Where it stands in that file, and in a guide under which heading. */
  offset: number;
  anchor: string | undefined;
  source: Excerpt | Remark;
}

type Subject = Item | SourceFile;

const ofItems = revisionCache<Item, Fallback | undefined>();
const ofRemarks = new WeakMap<Remark, Fallback>();

/** One doc comment anywhere in a file says that its author writes them, and Rust's rules alone hold there. */
export const takesFallbacks = (file: SourceFile): boolean => file.comments.length === 0 && !file.isPaper;

export function fallbackOf(workspace: Workspace, subject: Subject): Fallback | undefined {
  return takesFallbacks("file" in subject ? subject.file : subject) ? proseFor(workspace, subject) : undefined;
}

/** What its fallback would be, whether or not its file takes any. */
export function proseFor(workspace: Workspace, subject: Subject): Fallback | undefined {
  if (!("file" in subject)) return fromRemark(subject, undefined, plainCommentsOf(subject).banner, "banner");
  const { file } = subject;
  const { remarks, listed } = plainCommentsOf(file);
  return ofItems(
    workspace.revision,
    subject,
    () =>
      fromGuide(workspace, subject, true) ??
      fromRemark(file, subject, remarks.get(subject), "comment") ??
      fromGuide(workspace, subject, false) ??
      fromRemark(file, subject, listed.get(subject), "banner"),
  );
}

/** Its doc comments, or else its fallback. */
export function shownDocs(workspace: Workspace, subject: Subject): Doc[] {
  const fallback = subject.docs.length === 0 && fallbackOf(workspace, subject);
  return fallback ? [fallback.doc] : subject.docs;
}

function fromGuide(workspace: Workspace, item: Item, inSection: boolean): Fallback | undefined {
  const description = descriptionOf(workspace, item, inSection);
  if (!description) return undefined;
  const { doc, topic } = description;
  const { heading } = topic.section;
  const anchor = heading && outlineOf(doc.file, undefined).anchorAt.get(keyOf(heading))?.id;
  return {
    kind: "guide",
    doc,
    text: description.written(),
    offset: sourceSpanOf(topic.name).start,
    anchor,
    source: description,
  };
}

function fromRemark(
  file: SourceFile,
  item: Item | undefined,
  remark: Remark | undefined,
  kind: Fallback["kind"],
): Fallback | undefined {
  return (
    remark &&
    remembered(ofRemarks, remark, () => {
      const { text, start, end } = remark;
      const prose = { text: plainAsMarkdown(text), textStarts: [0], sourceStarts: [0], hides: false };
      return {
        kind,
        doc: new MappedDoc(file, item, start, end, prose),
        text,
        offset: start,
        anchor: undefined,
        source: remark,
      };
    })
  );
}
