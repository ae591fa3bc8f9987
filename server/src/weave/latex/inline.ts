// Writes inline nodes as LaTeX.
import { posix } from "node:path";
import { childrenOf, isBlock, textNode, wordsOf } from "../../markdown/tree-helpers";
import type {
  FootnoteCallMark,
  FootnoteMark,
  Hyperlink,
  ImageMark,
  InlineNode,
  Mark,
  Node,
  Raw,
  Style,
  Styled,
} from "../../markdown/types";
import { labelOf } from "../../resolve/outline";
import { decodeUrl, excerpt } from "../../text/strings";
import { drawingOf, imageOf } from "../included-image";
import { Placement } from "../placement";
import type { LatexBuilder } from "./builder";
import { citationLatex } from "./citations";
import { vetted } from "./commands";
import { mathLatex } from "./math";
import { addressLatex, codeLatex, escapeLatex, proseLatex, trimmedEnd, visible } from "./syntax";

/** Where the nodes stand, which decides what LaTeX allows there. */
export interface LatexContext {
  /** Each allows less than the one before: a `box` no floats, an `argument` no listings, a `line` no paragraphs. */
  room: "page" | "box" | "argument" | "line";
  /** Set where a footnote would be lost. Its text waits here, until the float or the heading ends. */
  waitingNotes?: string[] | undefined;
  /** The float that they stand directly in. */
  float?: "figure" | "table" | undefined;
  /** How many lists and the like hold the nodes, and how many styles. */
  listDepth: number;
  styleDepth: number;
}

/** Each style's command, and the declaration that does the same to several paragraphs. */
const STYLES: Record<Style, [command?: string, declaration?: string]> = {
  plain: [],
  mistake: [],
  quoted: [],
  emphasis: ["emph", "em"],
  strong: ["textbf", "bfseries"],
  smallCaps: ["textsc", "scshape"],
  monospace: ["texttt", "ttfamily"],
  small: [undefined, "small"],
  subscript: ["textsubscript"],
  superscript: ["textsuperscript"],
  strike: ["sout"],
  underline: ["underline"],
  sideways: ["rotatebox{90}"],
  highlight: ["colorbox{yellow!40}"],
};
/** These put their text in a box, which no line can break. */
const BOXED: ReadonlySet<Style> = new Set(["strike", "underline", "highlight", "sideways", "subscript", "superscript"]);
const MAX_STYLE_DEPTH = 12;
const MAX_NOTE_DEPTH = 20;

export abstract class InlineLatex {
  constructor(
    protected readonly builder: LatexBuilder,
    protected readonly placement: Placement,
    protected readonly context: LatexContext,
  ) {}

  abstract blocks(nodes: readonly Node[]): string;

  protected abstract node(node: Node): string;

  protected abstract within(changes: Partial<LatexContext>, placement?: Placement): InlineLatex;

  inline(nodes: readonly Node[]): string {
    const pieces = [""];
    for (const node of this.placement.typeset(nodes)) {
      const last = pieces.length - 1;
      // A blank line would end the paragraph.
      const latex = this.node(node).replace(pieces[last].endsWith("\n") ? /^\s+/ : /^$/, "");
      if (node.kind === "math" && /^\\(?:\[|begin)/.test(latex)) {
        pieces[last] = trimmedEnd(pieces[last]);
        pieces.push(`${pieces[last] === "" && last === 0 ? "" : "\n"}${latex}\n`);
        continue;
      }
      if (/^\\cite(?:p|text|yearpar)\b/.test(latex)) pieces[last] = pieces[last].replace(/(?<=[^\s\\])\s$/, "~");
      if (latex !== "") pieces.push(latex);
    }
    return pieces.join("").replace(/\n[ \t]*\n(?=\\\[|\\begin)/g, "\n");
  }

  protected inlineNode(node: InlineNode): string {
    switch (node.kind) {
      case "text":
        // TeX drops the spaces that open a line, unless something stands before them.
        return (node.text.startsWith("\u00a0\u00a0") ? "\\mbox{}" : "") + proseLatex(node.text);
      case "lineBreak":
        return this.context.room === "line" ? " " : "\\leavevmode\\newline\n";
      case "inlineCode":
        return codeLatex(node.code);
      case "styled":
        return this.styled(node);
      case "checkbox":
        return node.isChecked ? "$\\boxtimes$" : "$\\square$";
      case "link":
      case "value":
        return this.inline(this.placement.resolved(node));
      case "citation":
        return citationLatex(
          this.builder,
          this.placement,
          node,
          (nodes) => this.within({ room: "line" }).inline(nodes),
          (nodes) => this.inline(nodes),
        );
      case "hyperlink":
        return this.hyperlink(node);
      case "image":
        return this.image(node);
      case "drawing": {
        const path = this.builder.figure(drawingOf(this.placement, node), "plot");
        return path ? `\\includegraphics{${path}}` : escapeLatex(node.alt);
      }
      case "math":
        return mathLatex(this.builder, this.placement, node, this.context.room !== "line", (message) =>
          this.notify(node, message),
        );
      case "footnote":
        return node.label ? "" : this.footnote(node);
      case "footnoteCall":
        return this.footnote(node);
      case "raw":
        return node.format === "latex" ? this.raw(node) : "";
    }
  }

  /** `\label{…}`, if the place needs one. One that LaTeX does not count needs a target for links too. */
  protected label(mark: Mark, isCounted: boolean): string {
    const label = this.builder.label(this.placement.id(mark), { isNamed: labelOf(mark) !== undefined, isCounted });
    return label ? `${isCounted ? "" : "\\phantomsection"}\\label{${label}}` : "";
  }

  protected notify(node: Node, message: string): void {
    this.builder.notices.push({ file: this.placement.doc.file, line: this.placement.lineOf(node), message });
  }

  private styled(node: Styled): string {
    const { style, content } = node;
    const label = node.label ? this.label(node, this.builder.sections.isCounted) : "";
    const [command, declaration] = this.context.styleDepth < MAX_STYLE_DEPTH ? STYLES[style] : [];
    const styleDepth = this.context.styleDepth + 1;
    if (content.some(holdsBlocks) || !command) {
      const inner = this.within({ styleDepth });
      const latex = content.some(holdsBlocks) ? inner.blocks(content) : inner.inline(content);
      return label + (declaration ? `{\\${declaration} ${latex}}` : style === "quoted" ? `“${latex}”` : latex);
    }
    if (!BOXED.has(style)) return `${label}\\${command}{${this.within({ styleDepth }).inline(content)}}`;
    const isLong = style !== "sideways" && wordsOf(content).length > 30;
    const boxes = (waitingNotes: string[]): string => {
      const inner = this.within({ styleDepth, room: "line", waitingNotes });
      const parts = isLong ? content.flatMap(singleWords).map((word) => [word]) : [content];
      return parts.map((part) => `\\${command}{${inner.inline(part)}}`).join("\\allowbreak");
    };
    return label + this.withNotesAfter("", boxes);
  }

  private hyperlink({ href, content }: Hyperlink): string {
    if (content.some(holdsBlocks)) return this.blocks(content);
    const isWeb = /^[a-z][a-z\d+.-]*:/i.test(href);
    // `\url` breaks only at punctuation.
    const isPlain = /^[!-~]+$/.test(href) && !/[\\{}^$]|[a-z\d]{45}/i.test(href);
    if (isWeb && isPlain && decodeUrl(wordsOf(content)) === decodeUrl(href)) return `\\url{${addressLatex(href)}}`;
    const place = href.startsWith("#") ? this.builder.linkTo(decodeUrl(href.slice(1))) : undefined;
    const latex = this.inline(content);
    if (place) return `\\hyperref[${place.label}]{${latex}}`;
    return isWeb ? `\\href{${addressLatex(href)}}{${latex}}` : latex;
  }

  private image(mark: ImageMark): string {
    const { image, name } = imageOf(this.placement, mark);
    const path = image && this.builder.figure(image, posix.parse(name).name);
    const standIn = `${escapeLatex(mark.alt)} ${codeLatex(excerpt(name, 100))}`.trim();
    if (!path) return `\\fbox{\\parbox{0.6\\linewidth}{\\centering ${standIn}}}`;
    const [width, height] = [lengthOf(mark.width, "\\linewidth"), lengthOf(mark.height, "\\textheight")];
    const options = [width && `width=${width}`, height && `height=${height}`].filter(Boolean).join(", ");
    const picture = `\\includegraphics${options && `[${options}]`}{${path}}`;
    // A width in centimetres may be more than a column has.
    return width && !width.endsWith("\\linewidth") ? `\\fitted{${picture}}` : picture;
  }

  private footnote(mark: FootnoteMark | FootnoteCallMark): string {
    const { builder } = this;
    const note = this.placement.footnote(mark);
    // One that stands in a computed caption is in no outline.
    const at = note?.at ?? (mark.kind === "footnote" ? this.placement.at(mark) : undefined);
    if (!at) return escapeLatex(`[^${mark.label?.text}]`);
    const number = note?.number ?? builder.lastNote + 1;
    if (builder.notes.has(at)) return `\\protect\\footnotemark[${number}]`;
    if (this.context.styleDepth > MAX_NOTE_DEPTH) return "";
    const counter = number === builder.lastNote + 1 ? "" : `\\setcounter{footnote}{${number - 1}}`;
    builder.notes.add(at);
    builder.lastNote = number;
    const placement = new Placement(this.placement.weaving, at.doc, at.block);
    const write = (waitingNotes: string[]): string =>
      this.within({ room: "argument", waitingNotes, styleDepth: this.context.styleDepth + 1 }, placement).blocks(
        at.mark.content,
      );
    const { waitingNotes } = this.context;
    if (!waitingNotes) return this.withNotesAfter("", (inner) => `${counter}\\footnote{${write(inner)}}`);
    const place = waitingNotes.push("") - 1;
    waitingNotes[place] = `${counter}\\stepcounter{footnote}\\footnotetext{${write(waitingNotes)}}`;
    return `\\protect\\footnotemark[${number}]`;
  }

  /** Writes something that would lose its footnotes, and then their texts, unless they must wait still longer. */
  withNotesAfter(separator: string, write: (waitingNotes: string[]) => string): string {
    if (this.context.waitingNotes) return write(this.context.waitingNotes);
    const waitingNotes: string[] = [];
    return [write(waitingNotes), ...waitingNotes].join(separator);
  }

  /** What we cannot vouch for is left to its author to switch on. */
  private raw(node: Raw): string {
    const { doc, block } = this.placement;
    const { tex, culprit } = vetted(
      this.builder,
      node.text,
      { file: doc.file, offset: doc.sourceOffset(block.start + node.end) },
      (same) => same,
      true,
    );
    // What follows must not run on from a command, or from a `^`, of which two spell any character.
    if (tex !== undefined) return trimmedEnd(tex).replace(/(?:\\[a-zA-Z]+|\^)$/, "$&{}");
    this.notify(
      node,
      `this raw LaTeX is commented out, because it uses \`${excerpt(culprit)}\`. Restore it if your class has that`,
    );
    return `%\n${visible(node.text).trimEnd().replace(/^/gm, "% ")}\n{}`;
  }
}

function singleWords(node: Node): Node[] {
  if (node.kind === "styled" && !node.label)
    return node.content.flatMap(singleWords).map((word) => ({ ...node, content: [word] }));
  return node.kind === "text" ? node.text.split(/(?<=\s)/).map((word) => textNode(word)) : [node];
}

function holdsBlocks(node: Node): boolean {
  return node.kind !== "footnote" && (isBlock(node) || childrenOf(node).some(holdsBlocks));
}

/** A pixel is 1/96 of an inch. Nothing may be larger than the page, or TeX's arithmetic overflows. */
function lengthOf(size: string | undefined, whole: string): string | undefined {
  const [, digits, unit] = /^([\d.]+)(%|px|em|in|cm|mm|pt)$/.exec(size ?? "") ?? [];
  const points: Record<string, number> = { "%": 4.5, px: 0.75, em: 11, in: 72, cm: 28.35, mm: 2.835, pt: 1 };
  const number = Number(digits);
  if (!(number * points[unit] >= 1)) return undefined;
  if (number * points[unit] >= 450) return whole;
  return unit === "%"
    ? `${Number((number / 100).toFixed(3))}${whole}`
    : unit === "px"
      ? `${number * 0.75}pt`
      : `${number}${unit}`;
}
