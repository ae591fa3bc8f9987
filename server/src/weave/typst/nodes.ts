// Writes the nodes of one block as Typst.
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type {
  Division,
  FloatMark,
  FootnoteCallMark,
  FootnoteMark,
  HeadingMark,
  List,
  Mark,
  Node,
  Style,
  Styled,
  Table,
  TheoremMark,
} from "../../markdown/types";
import type { Doc } from "../../model/types";
import { listMarker } from "../../paper/numbering";
import type { Footnote, Outline } from "../../resolve/outline";
import { isShortRange } from "../citations";
import { Placement, withLead } from "../placement";
import { languageOf, type TypstBuilder } from "./builder";
import { FLUSH_FLOATS, fenceTypst, inlineCodeTypst } from "./code";
import { drawingTypst, imageTypst, showsOnlyPictures } from "./image";
import { mathTypst } from "./math";
import { itemsToKeep } from "./page-breaks";
import { array, asTyped, BREAK, call, content, NO_BREAK, quoted, words } from "./syntax";
import { isShort, tableTypst } from "./table";

/** Where the nodes stand. */
export interface TypstContext {
  /** The level of the heading above the doc, where the title's is 0. */
  level: number;
  /** How many elements hold them. Only outside all can something float or start a page. */
  depth: number;
  /** A copy, as in the table of contents, has no places, notes or links. */
  isCopy?: boolean;
  keepsSpaces?: boolean;
  /** The text before them leads into them, or they are all of their section, so they had better not float. */
  leadInto?: "text" | "section" | undefined;
}

const STYLE_FUNCTIONS: Record<Style, string | undefined> = {
  plain: undefined,
  emphasis: "emph",
  strong: "strong",
  strike: "strike",
  underline: "underline",
  subscript: "sub",
  superscript: "super",
  smallCaps: "smallcaps",
  monospace: "typewriter",
  highlight: "highlight",
  small: "small-text",
  quoted: "in-quotes",
  sideways: "sideways",
  mistake: "mistake",
};

/** Deeper than this, a page has no width left and Typst no stack, so what is nested further is set flat. */
const MAX_DEPTH = 8;

/** Paragraphs with nothing around them. */
const flat = (paragraphs: string[]): string => `\n\n${paragraphs.join("\n\n")}\n\n`;

export function docTypst(builder: TypstBuilder, doc: Doc, context: TypstContext): string {
  const settings = doc.blocks.map((block) => new Placement(builder.weaving, doc, block));
  return settings
    .map((placement) => new NodesTypst(builder, placement, context).nodes(placement.block.body.nodes))
    .join("\n\n");
}

/** A note that nothing calls has no page to stand on, so it follows the text. */
export function uncalledNotesTypst(builder: TypstBuilder, { footnotes }: Pick<Outline, "footnotes">): string {
  const write = ({ at }: Footnote): string =>
    new NodesTypst(builder, new Placement(builder.weaving, at.doc, at.block), { level: 5, depth: 1 }).nodes(
      at.mark.content,
    );
  return footnotes.map((note) => (builder.notes.has(note.at) ? "" : call("aside", [content(write(note))]))).join("");
}

export class NodesTypst {
  constructor(
    private readonly builder: TypstBuilder,
    private readonly placement: Placement,
    private readonly context: TypstContext,
  ) {}

  nodes(written: readonly Node[]): string {
    const nodes = this.placement.typeset(written);
    let markup = "";
    for (const [index, node] of nodes.entries()) {
      const [before, after] = [nodes[index - 1], nodes[index + 1]];
      // Typst sees a formula as a box, and would break "$n$th" after it.
      const isFormula = node.kind === "math" && !node.display;
      if (isFormula && before?.kind === "text" && /[a-z\d]$/i.test(before.text)) markup += NO_BREAK;
      if (node.kind === "paragraph" && index > 0) markup += "\n\n";
      const isTied = node.kind === "text" && after?.kind === "citation" && after.bracketed;
      markup += this.node(isTied ? textNode(node.text.replace(/(?<=\S)[ \n]$/, "\u00a0")) : node);
      if (node.kind === "paragraph" && after) markup += "\n\n";
      if (isFormula && after?.kind === "text" && /^[a-z\d-]/i.test(after.text)) markup += NO_BREAK;
    }
    return markup;
  }

  /** `body` replaces the float's own, for a listing of the paper's program. */
  float(mark: FloatMark, body?: string): string {
    const name = this.placement.captionLead(mark) + (mark.caption.length === 0 ? "" : " ");
    const inner = this.inner({ depth: this.context.depth + 2 });
    const anchor = this.anchor(mark);
    // What is written first has its footnotes numbered first.
    const above = mark.type === "fig" ? undefined : inner.nodes(mark.caption);
    const inside = body ?? inner.nodes(mark.content);
    const caption = words(name) + (above ?? inner.nodes(mark.caption));
    if (this.isTooDeep) return flat([anchor + inside, caption]);
    const floats = this.context.depth === 0 && mark.type !== "lst";
    const { leadInto } = this.context;
    const hints = floats ? { fits: surelyFits(mark), "led-into": leadInto && quoted(leadInto) } : {};
    return (
      (!floats && inside.includes(FLUSH_FLOATS) ? FLUSH_FLOATS : "") +
      call("captioned", [quoted(mark.type), content(caption), content(inside)], {
        floats,
        anchor: content(anchor),
        ...hints,
      })
    );
  }

  private node(node: Node): string {
    switch (node.kind) {
      case "text":
        return this.context.keepsSpaces ? asTyped(node.text) : words(node.text);
      case "lineBreak":
        return call("linebreak");
      case "inlineCode":
        return inlineCodeTypst(node.code);
      case "styled":
        return this.styled(node);
      case "checkbox":
        return call("checkbox", [String(node.isChecked)]);
      case "link":
      case "value":
      case "cell":
        return this.nodes(this.placement.resolved(node));
      case "citation": {
        const nodes = this.placement.resolved(node).map(tied);
        return isShortRange(nodes) ? call("unbroken", [content(this.nodes(nodes))]) : this.nodes(nodes);
      }
      case "hyperlink":
        return this.builder.linkedTo(this.context.isCopy ? undefined : node.href, this.inner().nodes(node.content));
      case "image":
        return imageTypst(this.builder, this.placement, node);
      case "drawing":
        return drawingTypst(this.builder, this.placement, node);
      case "math": {
        const anchor = node.equations.map((equation) => this.anchor(equation)).join("");
        return mathTypst(this.builder, this.placement, node, anchor, this.context.depth === 0);
      }
      case "footnote":
        return node.label ? "" : this.footnote(node);
      case "footnoteCall":
        return this.footnote(node);
      case "paragraph": {
        const isCentered = node.attributes?.align === "center" || showsOnlyPictures(node.content);
        if (isCentered) return this.wrapped("centered", node.content);
        if (!isDrawnWithLines(node.content)) return this.nodes(node.content);
        return this.wrapped("preformatted", node.content, "", this.inner({ keepsSpaces: true }));
      }
      case "heading":
        return this.heading(node);
      case "code":
        return fenceTypst(this.builder, node);
      case "quote":
        return this.wrapped("quotation", node.content);
      case "list":
        return this.list(node);
      case "definitions": {
        const entries = node.entries.map(({ term, definitions }) => [
          this.inner().nodes(term),
          definitions.map((nodes) => this.inner().nodes(nodes)).join("\n\n"),
        ]);
        return this.entries("definitions", entries);
      }
      case "table":
        return this.table(node);
      case "continuation":
        return node.write();
      case "rule":
        return call("rule");
      case "pageBreak":
        return this.context.depth === 0 ? call("pagebreak", [], { weak: true }) : "";
      case "division":
        return this.division(node);
      case "float":
        return this.float(node);
      case "theorem":
        return this.theorem(node);
      case "callout": {
        const title = this.anchor(node) + this.inner().nodes(this.placement.calloutTitle(node));
        if (this.isTooDeep) return flat([title, this.nodes(node.content)]);
        return call("callout", [quoted(node.type), content(title), content(this.inner().nodes(node.content))]);
      }
      // Raw matter is for other formats, and the list of references is a passage of its own.
      case "raw":
      case "references":
        return "";
    }
  }

  private get isTooDeep(): boolean {
    return this.context.depth > MAX_DEPTH;
  }

  private inner(changes: Partial<TypstContext> = {}): NodesTypst {
    return new NodesTypst(this.builder, this.placement, { ...this.context, depth: this.context.depth + 1, ...changes });
  }

  /** Blocks as the one argument of a function of the design. */
  private wrapped(name: string, nodes: readonly Node[], anchor = "", inner = this.inner()): string {
    const markup = anchor + inner.nodes(nodes);
    return this.isTooDeep ? flat([markup]) : call(name, [content(markup)]);
  }

  private entries(name: string, entries: string[][], tight?: boolean): string {
    if (this.isTooDeep) return flat(entries.map((entry) => entry.join(" ")));
    return call(name, [array(entries.map((entry) => array(entry.map(content))))], { tight });
  }

  private anchor(mark: Mark): string {
    return this.context.isCopy ? "" : this.builder.anchor(this.placement.id(mark));
  }

  private styled(node: Styled): string {
    if (node.role === "wbr") return BREAK;
    const anchor = node.label ? this.anchor(node) : "";
    const markup = this.inner().nodes(node.content);
    const [name, language] = [STYLE_FUNCTIONS[node.style], languageOf(node.attributes?.lang ?? "")];
    if (this.context.depth > 2 * MAX_DEPTH) return anchor + markup;
    const styled = name ? call(name, [content(markup)]) : markup;
    return anchor + (language.lang ? call("text", [content(styled)], language) : styled);
  }

  private footnote(mark: FootnoteMark | FootnoteCallMark): string {
    const note = this.placement.footnote(mark);
    if (!note) return mark.label ? words(`[^${mark.label.text}]`) : "";
    if (this.context.isCopy) return "";
    const { builder } = this;
    const { id, number } = note;
    if (builder.notes.has(note.at)) return call("super", [content(builder.linkedTo(builder.here(id), `#"${number}"`))]);
    builder.notes.add(note.at);
    const placement = new Placement(builder.weaving, note.at.doc, note.at.block);
    const inner = new NodesTypst(builder, placement, { level: 5, depth: this.context.depth + 2 });
    const text = builder.anchor(id) + inner.nodes(note.at.mark.content);
    return this.isTooDeep ? ` #"("${text}#")"` : call("note", [`"${number}"`, content(text)]);
  }

  private heading(mark: HeadingMark): string {
    const { depth, number } = this.placement.heading(mark);
    const level = this.context.level + depth;
    const text = content(this.inner().nodes(mark.content));
    if (this.context.isCopy) return call("strong", [text]);
    if (level === 0) return this.anchor(mark) + call("title-block", [], { title: text });
    const short = content(this.inner({ isCopy: true }).nodes(mark.content));
    const listed = this.builder.listed.has(mark);
    const label = this.builder.label(this.placement.id(mark));
    return call("section", [level, text], { number: number && quoted(number), short, listed, label });
  }

  private list(list: List): string {
    const { numbering, items, attributes } = list;
    const toKeep = this.context.depth < 2 ? itemsToKeep(list) : undefined;
    const isReversed = attributes?.reversed !== undefined && numbering !== undefined;
    const first = isReversed && numbering.first === 1 ? items.length : (numbering?.first ?? 1);
    const entries = items.map((item, index) => {
      const [markup, more] = [this.inner().nodes(item.content), toKeep?.get(index)];
      return [
        numbering ? words(listMarker({ ...numbering, first }, isReversed ? -index : index)) : "",
        more ? call("above-items", [more, content(markup)]) : markup,
      ];
    });
    const tight = items.every((item) => item.content.every((node) => node.kind !== "paragraph"));
    return this.entries(numbering ? "numbered" : "bulleted", entries, tight);
  }

  private table(table: Table): string {
    // Placement a cell takes as much of Typst's stack as several other elements do.
    const own = this.inner({ depth: this.context.depth + 5 });
    const copy = this.inner({ depth: MAX_DEPTH + 1, isCopy: true });
    if (this.isTooDeep)
      return flat([...table.head, ...table.body].map((row) => row.map((cell) => own.nodes(cell.content)).join(" ")));
    const writers = { write: own.nodes.bind(own), copy: copy.nodes.bind(copy) };
    return tableTypst(this.builder, table, writers, this.context.depth <= 2);
  }

  private division(node: Division): string {
    const anchor = node.label ? this.anchor(node) : "";
    switch (node.style) {
      case "plain":
        return node.role === "summary"
          ? this.wrapped("lead-in", node.content, anchor)
          : flat([anchor + this.nodes(node.content)]);
      case "centered":
        return this.wrapped("centered", node.content, anchor);
      case "preformatted":
        return this.wrapped("preformatted", node.content, anchor, this.inner({ keepsSpaces: true }));
      case "columns": {
        const cells = node.content.map((cell) => this.inner().nodes([cell]));
        if (this.isTooDeep || cells.length === 0) return flat([anchor, ...cells]);
        return (
          anchor +
          call("side-by-side", [Math.min(node.columns ?? cells.length, cells.length), array(cells.map(content))])
        );
      }
    }
  }

  private theorem(mark: TheoremMark): string {
    const lead = this.placement.theoremLead(mark);
    if (this.isTooDeep) return flat([this.anchor(mark) + this.nodes(withLead(lead, mark.content))]);
    const [head, body] = [lead, mark.content].map((nodes) => this.inner().nodes(nodes));
    return call("theorem", [quoted(mark.style), content(this.anchor(mark) + head), content(body)]);
  }
}

/** A tree of files or a diagram, typed with no fence around it. */
const isDrawnWithLines = (nodes: readonly Node[]): boolean => /^[│├└┌].*\n *[│├└]/m.test(wordsOf(nodes));

/** Keeps "Figure 2" and "Knuth [3]" on one line. */
function tied(node: Node): Node {
  if (node.kind === "text")
    return textNode(node.text.replace(/(?<=[\p{L}.]) (?=\[$|\(?[A-Z\d][\w.]{0,5}\)?$)/u, "\u00a0"));
  return node.kind === "hyperlink" ? { ...node, content: node.content.map(tied) } : node;
}

/** Saves measuring the usual float: one picture, which is never taller than a page, or a short table. */
function surelyFits({ content: [only, ...others], caption }: FloatMark): boolean {
  if (!only || others.length > 0 || wordsOf(caption).length > 450) return false;
  return only.kind === "table" ? isShort(only) : only.kind === "image" || only.kind === "drawing";
}
