// One doc: its Markdown, and the map between that and the source.
import { parseGuide } from "../markdown/github/flavour";
import { parseMarkdown } from "../markdown/parse";
import type { Block } from "../markdown/types";
import { itself } from "../text/lines";
import { lastAtOrBefore, type Span } from "../text/span";
import type { Doc, Item, Located, PlacedBlock, Prose, SourceFile } from "./types";

export class MappedDoc implements Doc {
  constructor(
    readonly file: SourceFile,
    readonly owner: Item | undefined,
    readonly start: number,
    readonly end: number,
    readonly prose: Prose,
  ) {}

  get text(): string {
    return this.prose.text;
  }

  get blocks(): Block[] {
    const inPaper = this.file.paper?.blocksOf(this);
    if (inPaper) return inPaper;
    this.prose.blocks ??= this.file.kind === "guide" ? parseGuide(this.text) : parseMarkdown(this.text);
    return this.prose.blocks;
  }

  sourceOffset(textOffset: number): number {
    const { textStarts, sourceStarts } = this.prose;
    const line = lastAtOrBefore(textStarts, textOffset, itself);
    return line < 0 ? this.start : Math.min(this.end, this.start + sourceStarts[line] + textOffset - textStarts[line]);
  }

  sourceSpan(block: Span, { start, end }: Span): Span {
    const from = this.sourceOffset(block.start + start);
    return { start: from, end: end > start ? Math.max(from, this.sourceOffset(block.start + end - 1) + 1) : from };
  }

  textOffset(sourceOffset: number): number | undefined {
    const { textStarts, sourceStarts, text } = this.prose;
    const line = lastAtOrBefore(sourceStarts, sourceOffset - this.start, itself);
    if (line < 0) return undefined;
    const offset = textStarts[line] + sourceOffset - this.start - sourceStarts[line];
    return offset < (textStarts[line + 1] ?? text.length + 1) ? offset : undefined;
  }
}

export function marksOf(blocks: readonly PlacedBlock[]): Located[] {
  const located: Located[] = [];
  for (const { doc, block } of blocks) for (const mark of block.body.marks) located.push({ mark, block, doc });
  return located;
}

export function marksIn(docs: readonly Doc[]): Located[] {
  const located: Located[] = [];
  for (const doc of docs)
    for (const block of doc.blocks) for (const mark of block.body.marks) located.push({ mark, block, doc });
  return located;
}

/** Where a span of a mark, or else the mark itself, stands in the source. */
export function sourceSpanOf({ mark, block, doc }: Located, span: Span = mark): Span {
  return doc.sourceSpan(block, span);
}
