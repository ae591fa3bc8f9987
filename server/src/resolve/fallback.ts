// The prose that stands in for the doc comment that an item or a file lacks.

import { MappedDoc, sourceSpanOf } from "../model/mapped-doc";
import { plainCommentsOf, type Remark } from "../model/plain/comments";
import { plainAsMarkdown } from "../model/plain/markdown";
import { isSkeleton } from "../model/skeleton";
import type { Doc, Item, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import { revisionCache } from "./cache";
import { descriptionOf } from "./guides/descriptions";
import type { Excerpt } from "./guides/excerpt";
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

/** Nothing for a subject that has docs of its own, or in a paper. */
export function fallbackOf(workspace: Workspace, subject: Subject): Fallback | undefined {
  if (("file" in subject ? subject.file : subject).kind === "paper" || !subject.docs.every(isSkeleton))
    return undefined;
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
  const fallback = fallbackOf(workspace, subject);
  return fallback ? [fallback.doc] : subject.docs.filter((doc) => !isSkeleton(doc));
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
