// Writes the nodes of one block as HTML.
import { styledNode, textNode } from "../../markdown/tree-helpers";
import type {
  CalloutMark,
  Division,
  FloatMark,
  FootnoteCallMark,
  FootnoteMark,
  HeadingMark,
  ImageMark,
  LinkMark,
  List,
  Mark,
  Node,
  Style,
  Styled,
  TheoremMark,
} from "../../markdown/types";
import { escapeHtml } from "../../text/strings";
import { fragment, videoAddress } from "../addresses";
import { isShortRange } from "../citations";
import { pdfFigureLink } from "../pdf-figure";
import { type Placement, withLead, withTail } from "../placement";
import { fenceHtml } from "./code";
import { attributesHtml, STYLE_TAGS } from "./elements";
import { mathHtml } from "./math";
import { tableHtml } from "./table";

/**
 * `page` is the doc in its own place. `summary` is a copy elsewhere, so it has no ids or footnotes, and `label` is
 * such a copy inside a link, so it has no links either.
 */
export type Mode = "page" | "summary" | "label";

const STYLE_CLASSES: Partial<Record<Style, string>> = {
  smallCaps: "small-caps",
  sideways: "sideways",
  mistake: "mistake",
};
const COUNTER_CLASSES = { "1": "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" };
const CLOSING_SIGNS = /^[,.;:!?)\]]+/;
const END_OF_PROOF: Node = { ...styledNode("plain", [textNode("□")]), attributes: { class: "end-of-proof" } };

export class NodesHtml {
  /** `level` is that of the heading under which the doc stands. */
  constructor(
    private readonly placement: Placement,
    private readonly level: number,
    private readonly mode: Mode = "page",
  ) {}

  nodes(written: readonly Node[]): string {
    const nodes = this.placement.typeset(written);
    let html = "";
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const next = nodes[index + 1];
      // A browser would break the line between a formula and its comma.
      const sign = node.kind === "math" && !node.display && next?.kind === "text" && CLOSING_SIGNS.exec(next.text)?.[0];
      if (sign) {
        html += `<span class="unbroken">${this.node(node)}${sign}</span>${escapeHtml(next.text.slice(sign.length))}`;
        index++;
      } else html += this.node(node);
    }
    return html;
  }

  /** `content` replaces the float's own, for a listing of the paper's program. */
  float(mark: FloatMark, content = this.nodes(mark.content)): string {
    const text = this.nodes(mark.caption);
    const name = `<span class="caption-name">${escapeHtml(this.placement.captionLead(mark))}</span>`;
    const caption = `<figcaption>${name} ${text}</figcaption>`;
    const inside = mark.type === "fig" ? content + caption : caption + content;
    return `<figure class="${mark.type}${mark.isPart ? " part" : ""}"${this.id(mark)}>${inside}</figure>\n`;
  }

  private node(node: Node): string {
    switch (node.kind) {
      case "text":
        return escapeHtml(node.text);
      case "lineBreak":
        return "<br>\n";
      case "inlineCode":
        return `<code>${escapeHtml(node.code)}</code>`;
      case "styled":
        return this.styled(node);
      case "checkbox":
        return `<input type="checkbox" disabled${node.isChecked ? ' checked aria-label="Done"' : ' aria-label="To do"'}>`;
      case "link":
        return this.video(node) ?? this.nodes(this.placement.resolved(node));
      case "value":
      case "cell":
        return this.nodes(this.placement.resolved(node));
      case "citation": {
        const cited = this.placement.resolved(node);
        const html = this.nodes(cited);
        return `<span class="citation">${isShortRange(cited) ? `<span class="unbroken">${html}</span>` : html}</span>`;
      }
      case "hyperlink": {
        const html = this.nodes(node.content);
        const title = node.title && ` title="${escapeHtml(node.title)}"`;
        return this.mode === "label" ? html : `<a href="${escapeHtml(node.href)}"${title}>${html}</a>`;
      }
      case "image":
        return this.image(node);
      case "drawing":
        return `<span class="drawing" role="img" aria-label="${escapeHtml(node.alt)}">${node.svg}</span>`;
      case "math":
        return mathHtml(this.placement, node, (mark) => this.id(mark));
      case "footnote":
        return node.label ? "" : this.footnoteCall(node);
      case "footnoteCall":
        return this.footnoteCall(node);
      case "raw":
        return node.format === "html" ? this.nodes(node.content) : "";
      case "paragraph":
        return `<p${attributesHtml(node)}>${this.nodes(node.content)}</p>\n`;
      case "heading":
        return this.heading(node);
      case "code":
        return fenceHtml(node);
      case "quote":
        return `<blockquote${attributesHtml(node)}>\n${this.nodes(node.content)}</blockquote>\n`;
      case "list":
        return this.list(node);
      case "definitions": {
        const entries = node.entries.map(
          ({ term, definitions }) =>
            `<dt>${this.nodes(term)}</dt>\n${definitions.map((nodes) => `<dd>${this.nodes(nodes)}</dd>\n`).join("")}`,
        );
        return `<dl${attributesHtml(node)}>\n${entries.join("")}</dl>\n`;
      }
      case "table":
        return `<div class="table" tabindex="0">${tableHtml(node, (nodes) => this.nodes(nodes))}</div>\n`;
      case "continuation":
        return node.write();
      case "rule":
        return "<hr>\n";
      case "division":
        return this.division(node);
      case "float":
        return this.float(node);
      case "theorem":
        return this.theorem(node);
      case "callout":
        return this.callout(node);
      // A web page has no pages, and the list of references is a passage of its own.
      case "pageBreak":
      case "references":
        return "";
    }
  }

  private styled(node: Styled): string {
    const html = this.nodes(node.content);
    // A link inside a link is not allowed, even one that leads nowhere.
    if (node.role === "a" && this.mode === "label") return html;
    const tag = node.role ?? STYLE_TAGS[node.style];
    const opening = `<${tag}${node.label ? this.id(node) : ""}${attributesHtml(node, STYLE_CLASSES[node.style])}>`;
    return tag === "wbr" ? opening : `${opening}${html}</${tag}>`;
  }

  private image(mark: ImageMark): string {
    const source = this.placement.imageSource(mark);
    const alt = escapeHtml(mark.alt);
    if (source === undefined) {
      const link = pdfFigureLink(this.placement, mark);
      if (link) return `<span class="pdf-figure">${this.node(link)}</span>`;
      const name = mark.destination.kind === "file" ? escapeHtml(mark.destination.path) : "image";
      const text = this.placement.weaving.isPreview ? `Cannot show ${name}` : alt || name;
      return `<span class="missing-image mistake">${text}</span>`;
    }
    const title = mark.title && ` title="${escapeHtml(mark.title)}"`;
    const theme = mark.theme ? ` class="only-${mark.theme}"` : "";
    return `<img src="${escapeHtml(source)}" alt="${alt}"${title}${theme}${imageStyle(mark)}>`;
  }

  private video(mark: LinkMark): string | undefined {
    const { weaving, doc } = this.placement;
    const source = mark.isVideo && this.mode === "page" && videoAddress(weaving, doc, mark.destination);
    if (!source) return undefined;
    return `<video src="${escapeHtml(source)}" controls preload="metadata">${this.nodes(mark.content)}</video>`;
  }

  private footnoteCall(mark: FootnoteMark | FootnoteCallMark): string {
    const note = this.placement.footnote(mark);
    if (!note) return mark.label ? this.nodes(this.placement.mistake([textNode(`[^${mark.label.text}]`)])) : "";
    if (this.mode !== "page") return "";
    const id = note.isFirstCall ? ` id="${escapeHtml(note.id)}.call"` : "";
    return `<sup class="footnote-call"><a href="${fragment(note.id)}"${id} role="doc-noteref">${note.number}</a></sup>`;
  }

  private heading(mark: HeadingMark): string {
    const { depth, number } = this.placement.heading(mark);
    const tag = `h${Math.min(6, this.level + depth)}`;
    const shown = number === undefined ? "" : `<span class="section-number">${number}</span> `;
    return `<${tag}${this.id(mark)}${attributesHtml(mark)}>${shown}${this.nodes(mark.content)}</${tag}>\n`;
  }

  private list(list: List): string {
    const items = list.items.map((item) => `<li>${this.nodes(item.content)}</li>\n`).join("");
    if (!list.numbering) return `<ul${attributesHtml(list)}>\n${items}</ul>\n`;
    const { first, style, delimiter } = list.numbering;
    // CommonMark's `1)` is an ordinary numbered list.
    const className =
      delimiter === "()" ? "in-parentheses" : delimiter === ")" && style !== "1" ? "with-parenthesis" : "";
    const numbering = `${first === 1 ? "" : ` start="${first}"`}${style === "1" ? "" : ` type="${style}"`}`;
    const named = className && `${className} ${COUNTER_CLASSES[style]}`;
    return `<ol${numbering}${attributesHtml(list, named)}>\n${items}</ol>\n`;
  }

  private division(node: Division): string {
    const id = node.label ? this.id(node) : "";
    if (node.style === "columns") {
      const cells = node.content.map((cell) => `<div>${this.node(cell)}</div>`).join("");
      return `<div class="columns"${id} style="--columns:${node.columns ?? node.content.length}">${cells}</div>\n`;
    }
    const tag = node.role ?? (node.style === "preformatted" ? "pre" : "div");
    const isCenteredAlready = tag === "center" || node.attributes?.align !== undefined;
    const className = node.style === "centered" && !isCenteredAlready ? "centered" : undefined;
    return `<${tag}${id}${attributesHtml(node, className)}>${this.nodes(node.content)}</${tag}>`;
  }

  private theorem(mark: TheoremMark): string {
    const lead: Node = {
      ...styledNode("plain", this.placement.theoremLead(mark)),
      attributes: { class: "theorem-lead" },
    };
    const content = withLead([lead], mark.content);
    const html = this.nodes(mark.style === "proof" ? withTail(content, END_OF_PROOF) : content);
    return `<div class="theorem ${mark.style}"${this.id(mark)}>\n${html}</div>\n`;
  }

  private callout(mark: CalloutMark): string {
    const title = `<p class="callout-title">${this.nodes(this.placement.calloutTitle(mark))}</p>\n`;
    return `<div class="callout callout-${mark.type}" role="note"${this.id(mark)}>\n${title}${this.nodes(mark.content)}</div>\n`;
  }

  private id(mark: Mark): string {
    const id = this.mode === "page" ? this.placement.id(mark) : undefined;
    return id === undefined ? "" : ` id="${escapeHtml(id)}"`;
  }
}

/** With both sides given, the height follows the width, since a narrow page may take some of that away. */
function imageStyle({ width, height, floats }: ImageMark): string {
  const unitOf = (size = ""): string => size.replace(/^[\d.]+/, "");
  const isProportion = width && height && unitOf(width) === unitOf(height) && unitOf(width) !== "%";
  const style = [
    width && `width:${width}`,
    isProportion
      ? `aspect-ratio:${Number.parseFloat(width)}/${Number.parseFloat(height)}`
      : height && `height:${height}`,
    height && "object-fit:contain",
    floats && `float:${floats};margin-${floats === "left" ? "right" : "left"}:1.2em`,
  ].filter(Boolean);
  return style.length > 0 ? ` style="${style.join(";")}"` : "";
}
