// The prose that stands in for doc comments in a file that has none.
import { MappedDoc } from "../model/doc";
import { plainCommentsOf, type Remark } from "../model/plain/comments";
import { plainAsMarkdown } from "../model/plain/markdown";
import type { Doc, Item, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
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
}

type Subject = Item | SourceFile;

const ofRemarks = new WeakMap<Remark, Fallback>();

/** One doc comment anywhere in a file says that its author writes them, and Rust's rules alone hold there. */
export const takesFallbacks = (file: SourceFile): boolean => file.comments.length === 0 && !file.isPaper;

export function fallbackOf(_workspace: Workspace, subject: Subject): Fallback | undefined {
  const item = "file" in subject ? subject : undefined;
  const file = "file" in subject ? subject.file : subject;
  if (!takesFallbacks(file)) return undefined;
  const { banner, remarks } = plainCommentsOf(file);
  const remark = item ? remarks.get(item) : banner;
  return remark && fromRemark(file, item, remark, item ? "comment" : "banner");
}

/** Its doc comments, or else its fallback. */
export function shownDocs(workspace: Workspace, subject: Subject): Doc[] {
  const fallback = subject.docs.length === 0 && fallbackOf(workspace, subject);
  return fallback ? [fallback.doc] : subject.docs;
}

function fromRemark(file: SourceFile, item: Item | undefined, remark: Remark, kind: Fallback["kind"]): Fallback {
  return remembered(ofRemarks, remark, () => {
    const { text, start, end } = remark;
    const prose = { text: plainAsMarkdown(text), textStarts: [0], sourceStarts: [0], hides: false };
    return { kind, doc: new MappedDoc(file, item, start, end, prose), text, offset: start, anchor: undefined };
  });
}
