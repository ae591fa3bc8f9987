// Writes a block that is GitHub's Markdown already. It edits the author's text at its marks, and keeps the rest.
import { exampleLines } from "../../markdown/fence";
import type { CodeMark, HeadingMark, LinkMark, Mark, MathMark } from "../../markdown/types";
import { lineEnd, lineStart, skipBlanks } from "../../text/lines";
import { applyEdits, type Edit } from "../../text/span";
import { codeFence } from "../../text/strings";
import { followLink } from "../addresses";
import type { Placement } from "../placement";
import { fenceLanguage, type NodesMarkdown } from "./nodes";
import { inertTex, linkTail } from "./syntax";

const edit = (start: number, end: number, text: string): Edit => ({ start, end, text });

export class AsTyped {
  private readonly source: string;

  constructor(
    private readonly placement: Placement,
    private readonly writer: NodesMarkdown,
  ) {
    this.source = placement.doc.text.slice(placement.block.start, placement.block.end);
  }

  write(): string {
    const edits = this.placement.block.body.marks.flatMap((mark) => this.edits(mark));
    return applyEdits(this.source, edits).replace(/^\n+/, "").trimEnd();
  }

  private edits(mark: Mark): Edit[] {
    const { writer } = this;
    const whole = (text: string | undefined): Edit[] => (text === undefined ? [] : [edit(mark.start, mark.end, text)]);
    switch (mark.kind) {
      case "link":
        return this.link(mark);
      case "definition":
        return whole("");
      case "image":
      case "citation":
      case "value":
        return whole(writer.inline([mark]));
      case "heading":
        return this.heading(mark);
      case "code":
        return this.code(mark);
      case "math":
        return this.math(mark);
      case "literal":
        return whole(this.source.slice(mark.start, mark.end).replaceAll("<", "&lt;").replaceAll("[", "&#91;"));
      case "footnoteCall":
        return whole(writer.footnoteCall(mark));
      case "footnote": {
        const opening = writer.footnoteOpening(mark);
        return opening && mark.label ? [edit(mark.start, mark.label.end + 2, opening)] : [];
      }
      default:
        return [];
    }
  }

  private link(mark: LinkMark): Edit[] {
    const { form, textSpan } = mark;
    if (form === "auto") return [];
    const link = followLink(this.placement.weaving, this.placement.doc, mark, mark.destination);
    if (link.kind === "broken" && (form === "shortcut" || form === "reference")) return [];
    if (form === "shortcut") return [edit(mark.start, mark.end, this.writer.inline([mark]))];
    const tail = link.kind === "live" ? linkTail(link.href, mark.title) : "";
    return [edit(mark.start, textSpan.start, tail && "["), edit(textSpan.end, mark.end, tail)];
  }

  private heading(mark: HeadingMark): Edit[] {
    const { textSpan } = mark;
    const id = this.writer.id(mark);
    const [hashes, number] = this.writer.headingOpening(mark);
    const isTopLevel = this.source.slice(0, mark.start).trim() === "";
    const breaks = [...this.source.slice(textSpan.start, textSpan.end).matchAll(/\n[ \t>]*/g)];
    return [
      isTopLevel
        ? edit(0, textSpan.start, `${id && `${id}\n\n`}${hashes}${number}`)
        : edit(mark.start, textSpan.start, hashes + id + number),
      ...breaks.map(({ 0: text, index }) => edit(textSpan.start + index, textSpan.start + index + text.length, " ")),
      edit(textSpan.end, mark.end, ""),
    ];
  }

  private code(mark: CodeMark): Edit[] {
    const { fence, info, lineStarts } = mark;
    const { source } = this;
    if (!fence) {
      // Indented code would join a list or a note that our output puts before it.
      const isWholeBlock = this.placement.block.body.nodes[0] === mark;
      return isWholeBlock ? [edit(0, source.length, codeFence(mark.code.slice(0, -1), "text"))] : [];
    }
    const edits = [edit(fence.infoSpan.start, fence.infoSpan.end, fenceLanguage(mark))];
    for (const [index, line] of (info.isDpl && mark.code !== "" ? exampleLines(mark.code) : []).entries()) {
      const start = Math.max(0, lineStarts[index]);
      if (line.hidden) edits.push(edit(lineStart(source, start) - 1, lineEnd(source, start), ""));
      else if (line.dropped > 0) edits.push(edit(skipBlanks(source, start), skipBlanks(source, start) + 1, ""));
    }
    return fence.closed ? edits : [...edits, edit(mark.end, mark.end, `\n${this.marginAt(mark.start)}${fence.marker}`)];
  }

  private math(mark: MathMark): Edit[] {
    const written = this.writer.math(mark);
    const typed = this.source.slice(mark.texSpan.start, mark.texSpan.end);
    if (written === `$${inertTex(mark.tex)}$`) return [edit(mark.texSpan.start, mark.texSpan.end, inertTex(typed))];
    const ids = this.writer.equationIds(mark);
    const gap = ids && mark.start === 0 ? "\n\n" : "";
    const formula = written.slice(ids.length).replaceAll("\n", `\n${this.marginAt(mark.start)}`);
    return [edit(mark.start, mark.end, ids + gap + formula)];
  }

  /** What must open a new line for it to stay inside the quotes and list items around `offset`. */
  private marginAt(offset: number): string {
    const line = this.source.slice(lineStart(this.source, offset), offset);
    return (/^(?:[>\s]|[-+*](?=\s)|\d+[.)](?=\s))*/.exec(line)?.[0] ?? "").replace(/[^>\s]/g, " ");
  }
}
