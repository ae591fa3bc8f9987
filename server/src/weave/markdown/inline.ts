// Writes inline nodes as GitHub's Markdown, and as HTML where that has no syntax for them.

import { raised } from "../../evaluate/numerals";
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type {
  FootnoteCallMark,
  FootnoteMark,
  ImageMark,
  InlineNode,
  Mark,
  MathMark,
  Node,
  Styled,
} from "../../markdown/types";
import type { Tex } from "../../markdown/typeset";
import { codeSpan, escapeHtml, escapeMarkdown } from "../../text/strings";
import type { Weaving } from "../addresses";
import { attributesHtml, STYLE_TAGS } from "../html/elements";
import { pdfFigureLink } from "../pdf-figure";
import type { Placement } from "../placement";
import { escapeText, idElement, inertTex, linkTail, markdownAddress, onOneLine } from "./syntax";

export interface MarkdownWeaving extends Weaving {
  /** Set for a hover, which has no ids, raw HTML or footnotes. `math` gives undefined to keep the TeX. */
  hover?: { math(formula: Tex): string | undefined };
  /** Set for one of many pages in one file. It has no ids or drawings, and this keeps its footnotes apart. */
  notePrefix?: string;
}

const DELIMITERS: Partial<Record<Styled["style"], string>> = { emphasis: "*", strong: "**", strike: "~~" };
const IS_WORD = /[\p{L}\p{N}]/u;

export abstract class InlineMarkdown {
  /** The text of inline footnotes, which Markdown wants after the block. */
  readonly notes = new Map<string, string>();
  private isInLink = false;
  protected readonly hover: MarkdownWeaving["hover"];
  private readonly notePrefix: string | undefined;

  /** A summary is a copy elsewhere, so it has no ids or footnotes. */
  constructor(
    protected readonly placement: Placement,
    protected readonly isSummary: boolean,
  ) {
    this.hover = (placement.weaving as MarkdownWeaving).hover;
    this.notePrefix = (placement.weaving as MarkdownWeaving).notePrefix;
  }

  abstract blocks(nodes: readonly Node[]): string;

  protected abstract node(node: Node, before: string, after: string): string;

  inline(written: readonly Node[]): string {
    const nodes = this.placement.typeset(written);
    const pieces: string[] = [];
    for (const [index, node] of nodes.entries()) {
      const next = nodes[index + 1];
      const before = pieces.at(-1) ?? "";
      const piece = this.node(node, before.slice(-1), next?.kind === "text" ? next.text[0] : next ? "*" : "");
      // An exclamation mark would turn the link after it into an image.
      if (piece[0] === "[" && before.endsWith("!")) pieces[pieces.length - 1] = `${before.slice(0, -1)}\\!`;
      if (piece !== "") pieces.push(piece);
    }
    return pieces.join("");
  }

  /** `before` and `after` are the characters beside the node, which decide whether `*` can mark it. */
  protected inlineNode(node: InlineNode, before: string, after: string): string {
    switch (node.kind) {
      case "text":
        return escapeText(node.text);
      case "lineBreak":
        return this.hover ? "\\\n" : "<br>";
      case "inlineCode":
        return codeSpan(node.code);
      case "styled":
        return this.styled(node, before, after);
      case "checkbox":
        return node.isChecked ? "[x]" : "[ ]";
      case "link":
      case "citation":
      case "value":
        return this.inline(this.placement.resolved(node));
      case "hyperlink":
        return this.isInLink ? this.inline(node.content) : this.link(node.content, node.href, node.title);
      case "image":
        return this.image(node, true);
      case "drawing": {
        if (this.notePrefix) return escapeText(node.alt);
        // As an image it cannot take the page's ink, so it brings its own paper.
        const svg = node.svg.replace("<svg ", '<svg style="background:#fff" ');
        const address =
          this.placement.weaving.addresses.drawing?.(svg) ??
          `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
        return `![${escapeMarkdown(node.alt)}](${address})`;
      }
      case "math":
        return this.math(node);
      case "footnote":
        return this.footnote(node);
      case "footnoteCall":
        return this.footnoteCall(node) ?? escapeText(`[^${node.label.text}]`);
      case "raw":
        return node.format === "html" ? this.blocks(node.content) : "";
    }
  }

  /** Links inside it are only their text, since links do not nest. */
  link(content: readonly Node[], href: string, title = ""): string {
    this.isInLink = true;
    const text = this.inline(content).trim();
    this.isInLink = false;
    return `[${text}${linkTail(href, title)}`;
  }

  private styled(node: Styled, before: string, after: string): string {
    const { style, role, content } = node;
    if (
      style === "monospace" &&
      (this.hover || !role) &&
      content.length > 0 &&
      content.every(({ kind }) => kind === "text")
    )
      return codeSpan(wordsOf(content));
    if (node.isPower) return raised(wordsOf(content));
    const id = node.label ? this.id(node) : "";
    const whole = this.inline(content);
    const text = whole.trim();
    const delimiter = DELIMITERS[style];
    const canOpen = IS_WORD.test(text[0] ?? "") || /^[\s([]?$/.test(before);
    const canClose = IS_WORD.test(text.at(-1) ?? "") || /^[\s.,;:!?)]?$/.test(after);
    const isApart = before !== delimiter?.[0] && !/^[*~]|[*~]$/.test(text);
    if (delimiter && text !== "" && (this.hover || (canOpen && canClose && isApart && !role)))
      return id + whole.replace(text, () => delimiter + text + delimiter);
    if (style === "quoted") return `${id}“${whole}”`;
    const tag = role ?? STYLE_TAGS[style];
    if (this.hover) return style === "subscript" ? `\\_${whole}` : style === "superscript" ? `^${whole}` : whole;
    if (tag === "wbr" || tag === "a" || (tag === "span" && !node.attributes)) return id + whole;
    return `${id}<${tag}${attributesHtml(node)}>${whole}</${tag}>`;
  }

  image(mark: ImageMark, keepsWidth: boolean): string {
    const found = this.placement.imageSource(mark);
    if (found === undefined) return this.inline([pdfFigureLink(this.placement, mark) ?? textNode(mark.alt)]);
    const source = mark.theme ? found.replace(/#.*|$/, `#gh-${mark.theme}-mode-only`) : found;
    const width = keepsWidth && !this.hover && /^[\d.]+(?=px)|^.*%/.exec(mark.width ?? "")?.[0];
    if (!width) return `![${escapeMarkdown(mark.alt)}](${markdownAddress(source)})`;
    return `<img src="${escapeHtml(source)}" alt="${escapeHtml(onOneLine(mark.alt))}" width="${width}">`;
  }

  math(mark: MathMark): string {
    const formula = this.placement.formula(mark);
    const image = this.hover?.math(formula);
    if (image !== undefined) return image;
    if (!mark.display) return `$${inertTex(formula.tex).trim()}$`;
    return `${this.equationIds(mark)}$$${inertTex(formula.tagged.tex).replace(/\n\s*\n/g, "\n")}$$`;
  }

  equationIds(mark: MathMark): string {
    return mark.equations.map((equation) => this.id(equation)).join("");
  }

  /** GitHub drops a note that nothing calls, so such a note is written as plain text. */
  footnoteOpening(mark: FootnoteMark): string | undefined {
    const note = this.placement.footnote(mark);
    if (!note) return undefined;
    return this.hover || note.firstCall === undefined ? `\\[${note.number}\\]` : `${this.footnoteCall(mark)}:`;
  }

  private footnote(mark: FootnoteMark): string {
    const opening = this.footnoteOpening(mark) ?? "";
    const write = (): string =>
      `${opening} ${this.blocks(mark.content).replace(/\n(?=.)/g, opening.endsWith(":") ? "\n    " : "\n")}`;
    if (mark.label) return write();
    if (!this.isSummary) this.notes.set(opening, write());
    return this.footnoteCall(mark) ?? "";
  }

  footnoteCall(mark: FootnoteMark | FootnoteCallMark): string | undefined {
    const note = this.placement.footnote(mark);
    if (!note || this.isSummary) return note && "";
    return this.hover ? `\\[${note.number}\\]` : `[^${this.notePrefix ?? ""}${note.id.replace(/^fn\./, "")}]`;
  }

  id(mark: Mark): string {
    const id = this.hover || this.isSummary ? undefined : this.placement.id(mark);
    return id === undefined || this.notePrefix ? "" : idElement(id);
  }
}
