// Writes docs as HTML, by filling in the marks of their blocks.
import { typeset } from "../../markdown/math";
import type {
  Block,
  FloatMark,
  HeadingMark,
  ImageMark,
  LinkMark,
  Mark,
  MathMark,
  Part,
  TagMark,
} from "../../markdown/types";
import type { Doc, Located } from "../../model/doc";
import { runsToHtml } from "../../paper/runs";
import { type Anchor, type Footnote, keyOf, type Outline, outlineAround, TYPE_NAMES } from "../../resolve/outline";
import { escapeHtml } from "../../text/strings";
import { followLink, fragment, imageAddress, type Weaving } from "../addresses";
import { citationRuns } from "../citations";
import { fenceHtml } from "./code";

export interface HtmlWeaving extends Weaving {
  /** A preview marks source lines and explains mistakes in place. */
  isPreview?: boolean;
}

/**
 * `page` is the doc in its own place. `summary` is a copy elsewhere, so it has no ids or footnotes, and `label` is
 * such a copy inside a link, so it has no links either.
 */
type Mode = "page" | "summary" | "label";

const SIZE = /^\d+(?:\.\d+)?(?:%|px|em|in|cm|mm|pt)?$/;

export class DocHtml {
  /** `level` is that of the heading under which the doc stands. */
  constructor(
    private readonly weaving: HtmlWeaving,
    private readonly doc: Doc,
    private readonly level: number,
    private readonly mode: Mode = "page",
  ) {}

  block(block: Block): string {
    return this.parts(block.body.parts, block);
  }

  parts(parts: Part[], block: Block): string {
    let html = "";
    for (const part of parts) html += typeof part === "string" ? part : this.mark(part, block);
    return html;
  }

  /** A listing's caption around code that the paper's own program supplies. */
  float(mark: FloatMark, block: Block, content = this.parts(mark.content, block)): string {
    const anchor = this.anchorOf(mark, block);
    const text = this.parts(mark.caption, block);
    const name = `${TYPE_NAMES[mark.type]} ${anchor?.number ?? ""}`;
    const caption = `<figcaption><span class="caption-name">${name}${text && ":"}</span> ${text}</figcaption>`;
    return `<figure class="${mark.type}"${this.id(anchor)}>${mark.type === "fig" ? content + caption : caption + content}</figure>\n`;
  }

  private mark(mark: Mark, block: Block): string {
    switch (mark.kind) {
      case "link":
        return this.link(mark, block);
      case "image":
        return this.image(mark);
      case "heading":
        return this.heading(mark, block);
      case "code":
        return fenceHtml(mark);
      case "math":
        return this.math(mark, block);
      case "float":
        return this.float(mark, block);
      case "tag":
        return this.tag(mark, block);
      case "footnote":
        return mark.label ? "" : this.footnoteCall(this.outline.footnoteAt.get(this.key(mark, block)), mark, block);
      case "footnoteCall": {
        const footnote = this.outline.footnoteByLabel.get(mark.label.text);
        return footnote ? this.footnoteCall(footnote, mark, block) : this.mistake(escapeHtml(`[^${mark.label.text}]`));
      }
      case "citation": {
        const runs = citationRuns(this.weaving, this.doc.file, mark, this.doc.sourceOffset(block.start + mark.start));
        return `<span class="citation">${runsToHtml(this.mode === "label" ? runs.map(({ text }) => ({ text })) : runs)}</span>`;
      }
      default:
        return "";
    }
  }

  private link(mark: LinkMark, block: Block): string {
    const { destination, form, word } = mark;
    const link = followLink(this.weaving, this.doc, mark, destination);
    const asWord = (text: string, isCode = word?.isCode): string =>
      isCode ? `<code>${escapeHtml(text)}</code>` : escapeHtml(text);
    const isShortcut = form === "shortcut" && destination.kind === "item";
    if (link.kind === "broken") {
      const text = isShortcut ? asWord(destination.text) : this.parts(mark.content, block);
      return this.mistake(isShortcut || form === "reference" ? `[${text}${escapeHtml(mark.tail)}` : text);
    }
    let html = isShortcut
      ? asWord(destination.display, word?.isCode || link.kind === "outside")
      : this.parts(mark.content, block);
    if (link.kind === "live" && this.mode !== "label") {
      html = `<a href="${escapeHtml(link.href)}"${mark.title && ` title="${escapeHtml(mark.title)}"`}>${html}</a>`;
    } else if (link.kind === "outside" && destination.kind === "item" && !html.startsWith("<code>"))
      html = `<code>${html}</code>`;
    return mark.keepsBrackets ? `[${html}]` : html;
  }

  private image(mark: ImageMark): string {
    const source = imageAddress(this.weaving, this.doc, mark.destination);
    const alt = escapeHtml(mark.alt);
    if (source === undefined) {
      const name = mark.destination.kind === "file" ? escapeHtml(mark.destination.path) : "image";
      return `<span class="missing-image mistake">${this.weaving.isPreview ? `Cannot show ${name}` : alt || name}</span>`;
    }
    const sizes = (["width", "height"] as const).flatMap((side) => {
      const size = mark[side];
      return size && SIZE.test(size) ? `${side}:${size}${/\d$/.test(size) ? "px" : ""}` : [];
    });
    const style = sizes.length > 0 ? ` style="${sizes.join(";")}"` : "";
    return `<img src="${escapeHtml(source)}" alt="${alt}"${mark.title && ` title="${escapeHtml(mark.title)}"`}${style}>`;
  }

  private heading(mark: HeadingMark, block: Block): string {
    const section = this.outline.sections.get(this.key(mark, block));
    const anchor = this.anchorOf(mark, block);
    const tag = `h${Math.min(6, this.level + (section?.depth ?? 1))}`;
    const number =
      anchor?.number !== undefined && !section?.byHand ? `<span class="section-number">${anchor.number}</span> ` : "";
    return `<${tag}${this.id(anchor)}>${number}${this.parts(mark.content, block)}</${tag}>\n`;
  }

  private math(mark: MathMark, block: Block): string {
    const result = typeset(mark);
    const dollars = mark.display ? "$$" : "$";
    const explanation =
      this.weaving.isPreview && result.error ? ` <span class="explanation">${escapeHtml(result.error)}</span>` : "";
    const formula =
      result.html ?? this.mistake(`<code>${escapeHtml(dollars + mark.tex + dollars)}</code>`) + explanation;
    if (!mark.display) return formula;
    const anchor = mark.label && this.anchorOf(mark, block);
    const number = anchor?.number === undefined ? "" : `<span class="equation-number">(${anchor.number})</span>`;
    return `<span class="equation"${this.id(anchor)}><span class="formula" tabindex="0">${formula}</span>${number}</span>`;
  }

  private tag(mark: TagMark, block: Block): string {
    if (!mark.live) return escapeHtml(mark.source);
    if (!mark.opens) return mark.html;
    const link =
      mark.link && this.mode !== "label" ? followLink(this.weaving, this.doc, mark, mark.link.destination) : undefined;
    const href = link?.kind === "live" ? ` href="${escapeHtml(link.href)}"` : "";
    return `${mark.html}${this.id(mark.id ? this.anchorOf(mark, block) : undefined)}${href}>`;
  }

  private footnoteCall(footnote: Footnote | undefined, mark: Mark, block: Block): string {
    if (!footnote || this.mode !== "page") return "";
    const id = footnote.firstCall === this.key(mark, block) ? ` id="${escapeHtml(footnote.id)}.call"` : "";
    return `<sup class="footnote-call"><a href="${fragment(footnote.id)}"${id} role="doc-noteref">${footnote.number}</a></sup>`;
  }

  private mistake(html: string): string {
    return this.weaving.isPreview ? `<span class="mistake">${html}</span>` : html;
  }

  private id(anchor: Anchor | undefined): string {
    return anchor && this.mode === "page" ? ` id="${escapeHtml(anchor.id)}"` : "";
  }

  private get outline(): Outline {
    return outlineAround(this.doc);
  }

  private anchorOf(mark: Mark, block: Block): Anchor | undefined {
    return this.outline.anchorAt.get(this.key(mark, block));
  }

  private key(mark: Mark, block: Block): number {
    return keyOf({ mark, block, doc: this.doc });
  }
}

export function footnotesHtml(weaving: HtmlWeaving, { footnotes }: Outline): string {
  const notes = footnotes.map(({ id, number, at, firstCall }) => {
    const back =
      firstCall === undefined
        ? ""
        : ` <a class="footnote-back" href="${fragment(`${id}.call`)}" aria-label="Back to call ${number}">↩︎</a>`;
    const text = new DocHtml(weaving, at.doc, 5).parts(at.mark.content, at.block).trimEnd();
    return `<li id="${escapeHtml(id)}">${text.endsWith("</p>") ? `${text.slice(0, -4)}${back}</p>` : text + back}</li>\n`;
  });
  return notes.length === 0 ? "" : `<ol class="footnotes">\n${notes.join("")}</ol>\n`;
}

/** A doc's first paragraph, without the element around it. */
export function summaryHtml(weaving: HtmlWeaving, doc: Doc | undefined, mode: Mode = "summary"): string {
  const block = doc?.blocks.find(({ body }) => body.isParagraph);
  return doc && block ? new DocHtml(weaving, doc, 0, mode).block(block).replace(/^<p>|<\/p>\n$/g, "") : "";
}

export function headingLabelHtml(weaving: HtmlWeaving, { mark, block, doc }: Located): string {
  return mark.kind === "heading" ? new DocHtml(weaving, doc, 0, "label").parts(mark.content, block) : "";
}
