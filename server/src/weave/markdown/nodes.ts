// Writes the nodes of one block as GitHub's Markdown.
import { shownCode } from "../../markdown/fence";
import { asBlocks, paragraphNode, styledNode, textNode, trimmedNodes, wordsOf } from "../../markdown/tree-helpers";
import type {
  CalloutMark,
  CodeMark,
  Division,
  FloatMark,
  HeadingMark,
  List,
  Node,
  Paragraph,
} from "../../markdown/types";
import { listMarker } from "../../paper/numbering";
import { codeFence } from "../../text/strings";
import { attributesHtml } from "../html/elements";
import { type Placement, withLead, withTail } from "../placement";
import { InlineMarkdown } from "./inline";
import { escapeLineStarts, indented, joinBlocks, onOneLine } from "./syntax";
import { tableMarkdown } from "./table";

export const fenceLanguage = ({ info }: CodeMark): string => info.language.replace(/[^\w+#.-]/g, "") || "text";

export class NodesMarkdown extends InlineMarkdown {
  /** `level` is that of the heading under which the doc stands. */
  constructor(
    placement: Placement,
    private readonly level: number,
    isSummary = false,
  ) {
    super(placement, isSummary);
  }

  blocks(nodes: readonly Node[]): string {
    return joinBlocks(asBlocks(nodes).map((node) => this.node(node, "", "")));
  }

  protected node(node: Node, before: string, after: string): string {
    switch (node.kind) {
      case "paragraph":
        return this.wrapped("div", attributesHtml(node), this.paragraph(node));
      case "heading":
        return this.heading(node);
      case "code":
        return codeFence(shownCode(node), fenceLanguage(node));
      case "quote":
        return indented(this.blocks(node.content), "> ", "> ");
      case "list":
        return this.list(node);
      case "definitions":
        return joinBlocks(
          node.entries.flatMap(({ term, definitions }) => [
            this.blocks([styledNode("strong", term)]),
            ...definitions.map((nodes) => indented(this.blocks(nodes), "> ", "> ")),
          ]),
        );
      case "table":
        return tableMarkdown(node, (nodes) => this.blocks(nodes), !this.hover);
      case "continuation":
        return node.write();
      case "rule":
        return "***";
      case "division":
        return this.division(node);
      case "float":
        return this.float(node);
      case "theorem": {
        const content = withLead(this.placement.theoremLead(node), node.content);
        return joinBlocks([
          this.id(node),
          this.blocks(node.style === "proof" ? withTail(content, textNode("□")) : content),
        ]);
      }
      case "callout":
        return this.callout(node);
      case "cell":
        return this.blocks(this.placement.resolved(node));
      case "pageBreak":
      case "references":
        return "";
      default:
        return this.inlineNode(node, before, after);
    }
  }

  /** GitHub draws a displayed formula only when it is a paragraph of its own. */
  private paragraph({ content }: Paragraph): string {
    const parts: string[] = [];
    let from = 0;
    for (let index = 0; index <= content.length; index++) {
      const node = content[index];
      if (node && !(node.kind === "math" && node.display)) continue;
      parts.push(escapeLineStarts(this.inline(trimmedNodes(content.slice(from, index))).replace(/\\\n$/, "")));
      if (node) {
        const ids = this.equationIds(node);
        parts.push(ids, this.math(node).slice(ids.length));
      }
      from = index + 1;
    }
    return joinBlocks(parts);
  }

  private heading(mark: HeadingMark): string {
    const text = onOneLine(this.inline(mark.content)).replace(/(?<= )#+$/, "\\$&");
    return joinBlocks([this.id(mark), this.headingOpening(mark).join("") + text]);
  }

  /** A heading's hashes and its number, each with the space after it. */
  headingOpening(mark: HeadingMark): [string, string] {
    const { depth, number } = this.placement.heading(mark);
    return [`${"#".repeat(Math.min(6, this.level + depth))} `, number ? `${number} ` : ""];
  }

  /** Markdown counts in digits only, so other markers become the text of a bullet. */
  private list({ numbering, items }: List): string {
    const isTight = items.every(({ content }) => !content.some(({ kind }) => kind === "paragraph"));
    const isPlain = numbering?.style === "1" && numbering.delimiter !== "()";
    const written = items.map(({ content }, index) => {
      const marker = numbering && listMarker(numbering, index);
      const nodes = marker && !isPlain ? withLead([textNode(marker)], content) : asBlocks(content);
      const blocks = nodes.map((node) => this.node(node, "", "")).filter(Boolean);
      const gap = isTight && nodes.slice(1).every((node) => node.kind === "list" && !node.numbering) ? "\n" : "\n\n";
      return indented(blocks.join(gap), isPlain ? `${marker} ` : "- ");
    });
    return written.join(isTight ? "\n" : "\n\n");
  }

  private division(node: Division): string {
    const { style, role, content } = node;
    const id = node.label && this.id(node);
    if (style === "preformatted") return joinBlocks([id, codeFence(wordsOf(content).replace(/^\n|\n$/g, ""), "text")]);
    const attributes = attributesHtml(node) || (style === "centered" && !role ? ' align="center"' : "");
    const inside = role === "summary" && this.hover ? [paragraphNode([styledNode("strong", content)])] : content;
    return joinBlocks([id, this.wrapped(role ?? "div", attributes, this.blocks(inside))]);
  }

  /** A plain `div` says nothing, and a hover shows no HTML. */
  private wrapped(tag: string, attributes: string, markdown: string): string {
    if (this.hover || this.isSummary || (tag === "div" && attributes === "")) return markdown;
    return joinBlocks([`<${tag}${attributes}>`, markdown, `</${tag}>`]);
  }

  private float(mark: FloatMark): string {
    const name = this.placement.captionLead(mark);
    const caption = this.blocks(withLead([styledNode("strong", [textNode(name)])], mark.caption));
    const [only] = mark.content;
    const content =
      mark.content.length === 1 && only.kind === "image" ? this.image(only, false) : this.blocks(mark.content);
    const isBelow = mark.type === "fig" || (mark.type === "tbl" && mark.caption[0]?.start > only?.start);
    return joinBlocks([this.id(mark), ...(isBelow ? [content, caption] : [caption, content])]);
  }

  private callout(mark: CalloutMark): string {
    const hasTitle = this.hover || mark.title.length > 0 || mark.label || !this.placement.words.isEnglish;
    const title = hasTitle && this.blocks([styledNode("strong", this.placement.calloutTitle(mark))]);
    const kind = this.hover ? "" : `[!${mark.type.toUpperCase()}]\n`;
    return joinBlocks([this.id(mark), indented(kind + joinBlocks([title, this.blocks(mark.content)]), "> ", "> ")]);
  }
}
