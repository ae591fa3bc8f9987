// Writes docs as Markdown that stands alone. It edits the author's text at its marks, and keeps the rest as typed.
import { exampleLines } from "../../markdown/fence";
import type {
  Block,
  CodeMark,
  FloatMark,
  HeadingMark,
  ImageMark,
  LinkMark,
  Mark,
  MathMark,
  Part,
  TagMark,
} from "../../markdown/types";
import type { Doc } from "../../model/doc";
import { markdownAddress, runsToMarkdown } from "../../paper/runs";
import { type Anchor, type Footnote, keyOf, type Outline, outlineAround, TYPE_NAMES } from "../../resolve/outline";
import { lineEnd, lineStart, skipBlanks } from "../../text/lines";
import { applyEdits, type Edit, firstAtOrAfter, type Span, startOf } from "../../text/span";
import { codeFence, codeSpan, escapeHtml, escapeMarkdown } from "../../text/strings";
import { followLink, imageAddress, type Weaving } from "../addresses";
import { citationRuns } from "../citations";

export interface MarkdownWeaving extends Weaving {
  /** Set for a hover, which has no ids, raw HTML or footnotes. `math` gives undefined to keep the TeX. */
  hover?: { math(mark: MathMark): string | undefined };
}

export const idElement = (id: string): string => `<a id="${escapeHtml(id)}"></a>`;

const edit = (start: number, end: number, text: string): Edit => ({ start, end, text });

export function docMarkdown(weaving: MarkdownWeaving, doc: Doc, level: number): string {
  return joinBlocks(doc.blocks.map((block) => blockMarkdown(weaving, doc, block, level)));
}

export function joinBlocks(blocks: (string | false | undefined)[]): string {
  return blocks.filter((block) => block && block.trim() !== "").join("\n\n");
}

/** `level` is that of the heading under which the doc stands. */
export function blockMarkdown(weaving: MarkdownWeaving, doc: Doc, block: Block, level: number): string {
  const source = doc.text.slice(block.start, block.end);
  return block.body.marks.length === 0 ? source.trimEnd() : new BlockWriter(weaving, doc, block, source, level).write();
}

/** A doc's first paragraph on one line, without its footnotes. */
export function summaryMarkdown(weaving: Weaving, doc: Doc | undefined): string {
  const block = doc?.blocks.find(({ body }) => body.isParagraph);
  if (!doc || !block) return "";
  return new BlockWriter(weaving, doc, block, doc.text.slice(block.start, block.end), 0, true)
    .write()
    .replace(/\\?\s*\n\s*/g, " ")
    .trim();
}

class BlockWriter {
  /** The text of inline footnotes, which Markdown wants after the paragraph. */
  private readonly appendix = new Map<Footnote, string>();
  private marksByStart: Mark[] | undefined;
  /** A figure writes its own image, and comes before it among the marks. */
  private readonly figureImages = new Set<Part>();

  constructor(
    private readonly weaving: MarkdownWeaving,
    private readonly doc: Doc,
    private readonly block: Block,
    private readonly source: string,
    private readonly level: number,
    private readonly isSummary = false,
  ) {}

  write(): string {
    const text = this.edited({ start: 0, end: this.source.length }, this.block.body.marks);
    return joinBlocks([text.replace(/^\n+/, "").trimEnd(), ...this.appendix.values()]);
  }

  private stretch(span: Span): string {
    this.marksByStart ??= this.block.body.marks.toSorted((a, b) => a.start - b.start);
    const sorted = this.marksByStart;
    return this.edited(
      span,
      sorted.slice(firstAtOrAfter(sorted, span.start, startOf), firstAtOrAfter(sorted, span.end, startOf)),
    );
  }

  private edited({ start, end }: Span, marks: Mark[]): string {
    const edits = marks
      .filter((mark) => mark.start >= start && mark.end <= end)
      .flatMap((mark) => this.edits(mark))
      .map((change) => edit(change.start - start, change.end - start, change.text));
    return applyEdits(this.source.slice(start, end), edits);
  }

  private edits(mark: Mark): Edit[] {
    const whole = (text: string): Edit[] => [edit(mark.start, mark.end, text)];
    switch (mark.kind) {
      case "link":
        return this.link(mark);
      case "definition":
        return whole("");
      case "image":
        return this.figureImages.has(mark) ? [] : whole(this.image(mark));
      case "heading":
        return this.heading(mark);
      case "code":
        return this.code(mark);
      case "math":
        return this.math(mark);
      case "float":
        return this.float(mark);
      case "tag":
        return whole(this.tag(mark));
      case "citation":
        return whole(
          runsToMarkdown(
            citationRuns(this.weaving, this.doc.file, mark, this.doc.sourceOffset(this.block.start + mark.start)),
          ),
        );
      case "footnoteCall": {
        const footnote = this.outline.footnoteByLabel.get(mark.label.text);
        return footnote ? whole(this.footnoteCall(footnote)) : [];
      }
      case "footnote": {
        const footnote = this.outline.footnoteAt.get(this.key(mark));
        if (!footnote) return [];
        // GitHub drops a note that nothing calls, so such a note is written as plain text.
        const opening =
          this.weaving.hover || footnote.firstCall === undefined
            ? `\\[${footnote.number}\\]`
            : `${this.footnoteCall(footnote)}:`;
        if (mark.label) return [edit(mark.start, mark.label.end + 2, opening)];
        if (!this.isSummary && !this.appendix.has(footnote)) {
          this.appendix.set(
            footnote,
            `${opening} ${this.stretch({ start: mark.start + 2, end: mark.end - 1 }).replace(/\s*\n\s*/g, " ")}`,
          );
        }
        return whole(this.footnoteCall(footnote));
      }
      default:
        return [];
    }
  }

  private link(mark: LinkMark): Edit[] {
    const { destination, form, textSpan, word } = mark;
    if (form === "auto") return [];
    const link = followLink(this.weaving, this.doc, mark, destination);
    const around = (before: string, after: string): Edit[] => [
      edit(mark.start, textSpan.start, before),
      edit(textSpan.end, mark.end, after),
    ];
    if (link.kind === "broken") return form === "shortcut" || form === "reference" ? [] : around("", "");
    const title = mark.title && ` "${mark.title.replace(/["\\|]/g, "\\$&").replaceAll("\n", " ")}"`;
    const tail = link.kind === "live" ? `](${markdownAddress(link.href)}${title})` : "";
    if (form !== "shortcut" || destination.kind !== "item") return around(tail && "[", tail);
    const text =
      word?.isCode || !tail
        ? codeSpan(destination.display)
        : escapeMarkdown(destination.display).replace(/(?<=\w)\\_(?=[a-zA-Z\d])/g, "_");
    const written = `${tail && "["}${text}${tail}`;
    return [edit(mark.start, mark.end, mark.keepsBrackets ? `\\[${written}\\]` : written)];
  }

  private image(mark: ImageMark): string {
    const source = imageAddress(this.weaving, this.doc, mark.destination);
    if (source === undefined) return mark.isHtml ? escapeHtml(mark.alt) : escapeMarkdown(mark.alt);
    if (!mark.isHtml || this.weaving.hover) return `![${escapeMarkdown(mark.alt)}](${markdownAddress(source)})`;
    const width = mark.width ? ` width="${escapeHtml(mark.width)}"` : "";
    return `<img src="${escapeHtml(source)}" alt="${escapeHtml(mark.alt)}"${width}>`;
  }

  private heading(mark: HeadingMark): Edit[] {
    const section = this.outline.sections.get(this.key(mark));
    const anchor = this.anchorOf(mark);
    const hashes = "#".repeat(Math.min(6, this.level + (section?.depth ?? 1)));
    const number = anchor?.number !== undefined && !section?.byHand ? `${anchor.number} ` : "";
    const id = this.id(anchor);
    const isTopLevel = this.source.slice(0, mark.start).trim() === "";
    const breaks = [...this.source.slice(mark.textSpan.start, mark.textSpan.end).matchAll(/\n[ \t>]*/g)];
    return [
      isTopLevel
        ? edit(0, mark.textSpan.start, `${id && `${id}\n\n`}${hashes} ${number}`)
        : edit(mark.start, mark.textSpan.start, `${hashes} ${id}${number}`),
      ...breaks.map(({ 0: text, index }) =>
        edit(mark.textSpan.start + index, mark.textSpan.start + index + text.length, " "),
      ),
      edit(mark.textSpan.end, mark.end, ""),
    ];
  }

  private code(mark: CodeMark): Edit[] {
    const { fence, info, lineStarts } = mark;
    const { source } = this;
    if (!fence) {
      // Indented code would join a list or a note that our output puts before it.
      return this.block.body.parts[0] === mark
        ? [edit(0, source.length, codeFence(mark.code.slice(0, -1), "text"))]
        : [];
    }
    const edits = [edit(fence.infoSpan.start, fence.infoSpan.end, info.language.replace(/[^\w+#.-]/g, "") || "text")];
    for (const [index, line] of (info.isDpl && mark.code !== "" ? exampleLines(mark.code) : []).entries()) {
      const start = Math.max(0, lineStarts[index]);
      if (line.hidden) edits.push(edit(lineStart(source, start) - 1, lineEnd(source, start), ""));
      else if (line.dropped > 0) edits.push(edit(skipBlanks(source, start), skipBlanks(source, start) + 1, ""));
    }
    const margin = source.slice(lineStart(source, mark.start), mark.start).replace(/[^>\s]/g, " ");
    return fence.closed ? edits : [...edits, edit(mark.end, mark.end, `\n${margin}${fence.marker}`)];
  }

  private math(mark: MathMark): Edit[] {
    const image = this.weaving.hover?.math(mark);
    if (image !== undefined) return [edit(mark.start, mark.end, image)];
    // A reader that knows no maths must not find a tag or a link in a formula.
    const tex = this.source.slice(mark.texSpan.start, mark.texSpan.end);
    const inert = tex.replace(/<(?=[a-zA-Z/!?])/g, "< ").replaceAll("](", "] (");
    if (!mark.display) return [edit(mark.texSpan.start, mark.texSpan.end, inert)];
    const anchor = mark.label && this.anchorOf(mark);
    const numbered =
      anchor?.number === undefined || tex.includes("\\tag")
        ? inert
        : inert.replace(/\s*$/, (blank) => ` \\tag{${anchor.number}}${blank}`);
    const standsAlone = mark.start === 0 && this.block.body.isParagraph;
    const id = this.id(anchor);
    return [edit(mark.start, mark.end, `${id}${id && standsAlone ? "\n\n" : ""}$$${numbered}$$`)];
  }

  private float(mark: FloatMark): Edit[] {
    const anchor = this.anchorOf(mark);
    const { captionSpan, captionSource } = mark;
    const name = `**${TYPE_NAMES[mark.type]} ${anchor?.number ?? ""}:** `;
    const id = this.id(anchor);
    const opening = edit(mark.start, mark.start, id && `${id}\n\n`);
    if (!captionSpan || !captionSource) {
      const margin = this.source.slice(lineStart(this.source, mark.start), mark.start).replace(/[^>\s]/g, " ");
      return [
        edit(mark.start, mark.start, `${id}${name}${escapeMarkdown(mark.captionText ?? "")}\n${margin}\n${margin}`),
      ];
    }
    const [image] = mark.content;
    this.figureImages.add(image);
    const picture = typeof image === "object" && image.kind === "image" ? `${this.image(image)}\n\n` : "";
    const gap = captionSource.start > mark.start && !this.source.endsWith("\n\n", captionSource.start) ? "\n" : "";
    return [
      opening,
      edit(captionSource.start, captionSpan.start, gap + picture + name),
      edit(captionSpan.end, captionSource.end, ""),
    ];
  }

  private tag(mark: TagMark): string {
    if (!mark.live) return mark.source.replaceAll("<", "&lt;").replaceAll("[", "&#91;");
    if (this.weaving.hover) return mark.html.startsWith("<br") ? " " : "";
    if (!mark.opens) return mark.html;
    const link = mark.link && followLink(this.weaving, this.doc, mark, mark.link.destination);
    const id = mark.id && !this.isSummary && this.anchorOf(mark)?.id;
    return `${mark.html}${id ? ` id="${escapeHtml(id)}"` : ""}${link?.kind === "live" ? ` href="${escapeHtml(link.href)}"` : ""}>`;
  }

  private footnoteCall({ id, number }: Footnote): string {
    if (this.isSummary) return "";
    return this.weaving.hover ? `\\[${number}\\]` : `[^${id.replace(/^fn\./, "")}]`;
  }

  private id(anchor: Anchor | undefined): string {
    return anchor && !this.weaving.hover && !this.isSummary ? idElement(anchor.id) : "";
  }

  private get outline(): Outline {
    return outlineAround(this.doc);
  }

  private anchorOf(mark: Mark): Anchor | undefined {
    return this.outline.anchorAt.get(this.key(mark));
  }

  private key(mark: Mark): number {
    return keyOf({ mark, block: this.block, doc: this.doc });
  }
}
