// One version of one source file: its items, its docs, and what they carry over from the version before.

import { opensFrontMatter } from "../markdown/front-matter";
import { type Prepared, parseSyntax, type Refusal, refusedSyntax, type Syntax } from "../syntax/parse";
import type { Comment } from "../syntax/types";
import { appended } from "../text/collections";
import { MAX_SOURCE_BYTES } from "../text/limits";
import { withLineFeeds } from "../text/lines";
import { Reuse } from "../text/reuse";
import { lastAtOrBefore, type Span, startOf } from "../text/span";
import { attachComments } from "./attach";
import { BaseFile } from "./base-file";
import type { Deprecation } from "./deprecation";
import { readDocText } from "./doc-text";
import { buildItems } from "./items";
import { MappedDoc } from "./mapped-doc";
import { MARKDOWN_EXTENSION, MarkdownFile } from "./markdown-file";
import type { Allowance, Doc, Documented, Item, Note, Part, Prose, SourceFile } from "./types";

export const SOURCE_EXTENSION = /\.(?:ds|dust|dpaper)$/i;

/** With `previous`, whatever the edit left alone is carried over from that version. */
export function parseFile(
  path: string,
  text: string,
  previous?: SourceFile,
  prepared?: Prepared,
  part?: Part,
): SourceFile {
  if (MARKDOWN_EXTENSION.test(path)) return new MarkdownFile(path, text, previous, part);
  return new DplFile(path, text, previous instanceof DplFile ? previous : undefined, prepared, part);
}

class DplFile extends BaseFile implements SourceFile {
  readonly syntax: Syntax;
  readonly kind: "reference" | "paper";
  readonly items: Item[];
  docs: Doc[] = [];
  notes: Note[] = [];
  deprecation: Deprecation | undefined;
  readonly comments: Doc[] = [];
  readonly dangling: Comment[];
  readonly allowances: Allowance[];

  private readonly proses: Reuse<Prose>;

  constructor(
    path: string,
    text: string,
    previous: DplFile | undefined,
    prepared: Prepared | undefined,
    part: Part | undefined,
  ) {
    super(path, withLineFeeds(text), previous, part);
    const refusal = refusalOf(this.text);
    this.syntax = refusal
      ? refusedSyntax(this.text, { start: 0, end: 0, ...refusal })
      : parseSyntax(this.text, previous?.syntax, prepared);
    this.kind = /\.dpaper$/i.test(path) || opensWithFrontMatter(this.syntax) ? "paper" : "reference";
    this.items = buildItems(this);
    this.proses = new Reuse(previous?.kind === this.kind ? previous.proses : undefined, !prepared);

    const { attachments, dangling, allowances } = attachComments(this);
    this.dangling = dangling;
    this.allowances = allowances;
    for (const { comments, owner, note } of attachments) {
      const doc = this.readDoc(comments, owner);
      this.comments.push(doc);
      const documented: Documented = owner ?? this;
      if (note) documented.notes = appended(documented.notes, { doc, ...note });
      else documented.docs = appended(documented.docs, doc);
      if (owner && !note && doc.prose.hides) owner.hidden = true;
      if (!note) documented.deprecation ??= doc.prose.deprecation;
    }
    this.proses.finish();
    for (const item of this.items) item.hidden ||= item.parent?.hidden ?? false;
  }

  itemAround(offset: number): Item | undefined {
    let item: Item | undefined = this.items[lastAtOrBefore(this.items, offset, startOf)];
    while (item && item.end <= offset) item = item.parent;
    return item;
  }

  protected asFile(): SourceFile {
    return this;
  }

  protected opening(): Doc | undefined {
    return this.kind === "paper" ? this.comments.find((doc) => this.text[doc.start + 2] === "!") : undefined;
  }

  private readDoc(comments: Comment[], owner: Item | undefined): Doc {
    const { start } = comments[0];
    const { end } = comments[comments.length - 1];
    const source = this.text.slice(start, end);
    const read = (text: string): Prose =>
      readDocText(
        text,
        comments.map(({ start: from, end: to, style, block }) => ({
          start: from - start,
          end: to - start,
          style,
          block,
        })),
        this.kind === "paper",
      );
    // With several comments, the text between them does not say which are this doc's.
    const key = comments.length === 1 ? source : `${source}\n${comments.map((comment) => comment.start - start)}`;
    return new MappedDoc(this, owner, start, end, this.proses.get(key, read));
  }
}

function opensWithFrontMatter({ text, comments }: Syntax): boolean {
  const first = comments.find((comment) => comment.style === "inner");
  if (!first || !text.slice(first.start, first.start + 200).includes("---")) return false;
  return opensFrontMatter(readDocText(text, [first], false).text);
}

export function refusalOf(text: string): Omit<Refusal, keyof Span> | undefined {
  if (text.length > MAX_SOURCE_BYTES)
    return { message: `This file is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB, so it is not read.` };
  if (isBinary(text)) return { message: "This is a binary file, not DPL.", isForeign: true };
  // Dust.js templates share the `.dust` extension.
  const isTemplate =
    /^\s*(?:<[!a-zA-Z]|\{[#>!?+<@^~])/.test(text) ||
    /^[^/]{0,2000}\{[#?^@+<][\w.]+[^{}]{0,200}\}[^/]{0,2000}\{\/[\w.]+\}/.test(text);
  return isTemplate
    ? { message: "This looks like a Dust.js template or HTML, not DPL, so it is not read.", isForeign: true }
    : undefined;
}

export function isBinary(text: string): boolean {
  const controls = text.slice(0, 8000).match(/[^\t-\r -~\x80-\uffff]/g)?.length ?? 0;
  return controls > Math.min(20, Math.max(1, text.length / 20));
}
