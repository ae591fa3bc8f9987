// Writes the nodes of one block as LaTeX.
import { shownCode } from "../../markdown/fence";
import { asBlocks, childrenOf, isBlank, styledNode, textNode, wordsOf } from "../../markdown/tree-helpers";
import type {
  Block,
  CalloutMark,
  Definitions,
  Division,
  FloatMark,
  HeadingMark,
  List,
  Node,
  Paragraph,
  Table,
  TheoremMark,
} from "../../markdown/types";
import type { Doc } from "../../model/types";
import { listMarker, numberOf } from "../../paper/numbering";
import { Placement, withLead } from "../placement";
import type { LatexBuilder } from "./builder";
import { codeLinesLatex, languageOf, listingLatex } from "./code";
import { heightOf, PAGE_LINES, PAGE_WIDTH, sharedHeight, shownText, sum } from "./extent";
import { SECTION_COMMANDS } from "./headings";
import { InlineLatex, type LatexContext } from "./inline";
import { environment, escapeLatex, guarded, joinLines, joinParagraphs, trimmedEnd } from "./syntax";
import { TableLatex } from "./table";

export const ON_THE_PAGE: LatexContext = { room: "page", listDepth: 0, styleDepth: 0 };

/** LaTeX's lists nest no deeper, so what is nested further is set flat. */
const MAX_LIST_DEPTH = 4;
const LONGEST_TERM = 45;

export function docLatex(builder: LatexBuilder, doc: Doc, context: LatexContext): string {
  const write = (block: Block): string =>
    new NodesLatex(builder, new Placement(builder.weaving, doc, block), context).blocks(block.body.nodes);
  return joinParagraphs(doc.blocks.map(write));
}

export class NodesLatex extends InlineLatex {
  blocks(nodes: readonly Node[]): string {
    const written = asBlocks(nodes).map((node) => trimmedEnd(this.node(node).trimStart()));
    return this.context.room === "line" ? written.filter(Boolean).join(" ") : joinParagraphs(written);
  }

  /** Code as a block, with the caption that the author gave it. */
  listing(code: string, language: string | undefined, float?: FloatMark): string {
    const { room } = this.context;
    if (room === "line" || room === "argument") return codeLinesLatex(code, room === "line" ? " " : "\\newline\n");
    if (!float) return listingLatex(this.builder, code, language);
    return this.withNotesAfter("\n", (waitingNotes) => {
      const caption = this.within({ room: "line", waitingNotes }).blocks(float.caption) || "\\mbox{}";
      const label = this.label(float, true).replace(/^\\label/, "label=");
      return listingLatex(this.builder, code, language, [`caption={${caption}}`, label].filter(Boolean));
    });
  }

  within(changes: Partial<LatexContext>, placement: Placement = this.placement): NodesLatex {
    return new NodesLatex(this.builder, placement, { ...this.context, ...changes });
  }

  protected node(node: Node): string {
    switch (node.kind) {
      case "paragraph":
        return this.paragraph(node);
      case "heading":
        return this.heading(node);
      case "code":
        return this.listing(shownCode(node), languageOf(node.info));
      case "quote":
        return this.nested("quote", (inner) => inner.blocks(node.content));
      case "list":
        return this.list(node);
      case "definitions":
        return this.definitions(node);
      case "table":
        return this.table(node);
      case "continuation":
        return node.write();
      case "rule":
        return this.context.room === "line" ? "" : "\\noindent\\hfil\\rule{0.5\\linewidth}{0.4pt}";
      case "pageBreak":
        return this.context.room === "page" ? "\\newpage" : "";
      case "division":
        return this.division(node);
      case "float":
        return this.float(node);
      case "theorem":
        return this.theorem(node);
      case "callout":
        return this.callout(node);
      case "cell":
        return this.blocks(this.placement.resolved(node));
      // The list of references stands in main.tex.
      case "references":
        return "";
      default:
        return this.inlineNode(node);
    }
  }

  private get isFlat(): boolean {
    return this.context.room === "line" || this.context.listDepth >= MAX_LIST_DEPTH;
  }

  private line(nodes: readonly Node[], waitingNotes: string[]): string {
    return this.within({ room: "line", waitingNotes }).blocks(nodes);
  }

  private nested(name: string, write: (inner: NodesLatex) => string, options = ""): string {
    if (this.isFlat) return write(this);
    return environment(name, write(this.within({ listDepth: this.context.listDepth + 1 })), options);
  }

  private paragraph({ content, attributes }: Paragraph): string {
    const isPicture = (node: Node): boolean =>
      node.kind === "image" || node.kind === "drawing" || (node.kind === "link" && node.content.some(isPicture));
    const isCentered = attributes?.align === "center" || content.every((node) => isPicture(node) || isBlank(node));
    const latex = this.inline(content);
    return isCentered && this.context.room === "page" && latex.trim() !== ""
      ? environment("center", latex.trim())
      : latex;
  }

  private heading(mark: HeadingMark): string {
    const { sections } = this.builder;
    const { depth, number: shown } = this.placement.heading(mark);
    const numbered = shown ? [textNode(`${shown} `), ...mark.content] : mark.content;
    if (this.context.room !== "page") return this.label(mark, false) + this.inline([styledNode("strong", numbered)]);

    const number = numberOf(this.placement.at(mark), this.placement.numbers)?.number;
    const content = shown ? mark.content : withoutNumber(mark.content, number);
    const { opensAppendix } = sections.enter(Math.max(1, depth), content && number);
    const command = SECTION_COMMANDS[Math.min(Math.max(1, depth), SECTION_COMMANDS.length) - 1];
    const nodes = sections.isCounted && content ? content : numbered;
    return this.withNotesAfter("\n", (waitingNotes) => {
      const latex = this.line(nodes, waitingNotes);
      // A PDF's bookmarks hold only text.
      const title =
        sections.isCounted && !nodes.every(isWords)
          ? `\\texorpdfstring{${latex}}{${escapeLatex(wordsOf(nodes).replace(/[\\{}]/g, ""))}}`
          : latex;
      return joinLines([
        opensAppendix && "\\appendix",
        `\\${command}${sections.isCounted ? "" : "*"}{${title}}${this.label(mark, sections.isCounted)}`,
      ]);
    });
  }

  private list({ numbering, items }: List): string {
    const isUsual = !numbering || (numbering.first === 1 && numbering.style === "1" && numbering.delimiter === ".");
    const markerOf = (index: number): string => (numbering ? listMarker(numbering, index) : "•");
    if (this.isFlat || items.length === 0)
      return this.blocks(items.flatMap(({ content }, index) => withLead([textNode(markerOf(index))], content)));
    // Nested lists are lettered, and the alphabet ends.
    const needsMarkers = !isUsual || (numbering && items.length > 26 && this.context.listDepth > 0);
    return this.nested(numbering ? "enumerate" : "itemize", (inner) =>
      items
        .map(({ content }, index) =>
          `\\item${needsMarkers ? `[${markerOf(index)}]` : ""} ${guarded(inner.blocks(content))}`.trimEnd(),
        )
        .join("\n"),
    );
  }

  private definitions({ entries }: Definitions): string {
    if (this.isFlat || entries.length === 0)
      return this.blocks(
        entries.flatMap(({ term, definitions }) =>
          withLead([styledNode("strong", term)], definitions.flatMap(asBlocks)),
        ),
      );
    const entry = (inner: NodesLatex, { term, definitions }: Definitions["entries"][number]): string => {
      const lead = this.withNotesAfter("", (waitingNotes) => {
        const latex = this.line(term, waitingNotes);
        // An item's label cannot wrap.
        return shownText(term).length > LONGEST_TERM ? `\\item[] \\textbf{${latex}}` : `\\item[{${latex}}]`;
      });
      return `${lead} ${inner.blocks(definitions.flatMap(asBlocks))}`;
    };
    return this.nested("description", (inner) => entries.map((one) => entry(inner, one)).join("\n"));
  }

  private table(table: Table, float?: FloatMark): string {
    return this.withNotesAfter("\n", (waitingNotes) => {
      const { room, styleDepth } = this.context;
      if (styleDepth > 8) return this.blocks(childrenOf(table).flatMap((node) => [node, textNode(" ")]));
      const latex = new TableLatex(table, (nodes, wraps) =>
        this.within({ room: wraps ? "argument" : "line", waitingNotes, styleDepth: styleDepth + 3 }).blocks(nodes),
      );
      if (room !== "page") return latex.tabular();
      const caption = float && this.caption(float, waitingNotes);
      if (latex.isLong) return latex.longtable(caption);
      return caption
        ? environment(latex.isWide ? "table*" : "table", joinLines(["\\centering", caption, latex.tabular()]), "[htbp]")
        : environment("center", latex.tabular());
    });
  }

  private caption(mark: FloatMark, waitingNotes: string[], command = "\\caption"): string {
    return `${command}{${this.line(mark.caption, waitingNotes)}}${this.label(mark, true)}`;
  }

  private float(mark: FloatMark): string {
    const { room } = this.context;
    const shown = mark.content
      .filter((node) => !isBlank(node))
      .flatMap((node) => (node.kind === "cell" ? this.placement.resolved(node) : node));
    const [only, second] = shown;
    const isCounted = this.placement.id(mark) !== undefined || mark.isPart;
    const hasShortCaption = heightOf(mark.caption, PAGE_WIDTH).lines <= PAGE_LINES / 2;
    if (isCounted && room === "page" && !mark.isPart && !second && hasShortCaption) {
      if (mark.type === "tbl" && only?.kind === "table") return this.table(only, mark);
      if (mark.type === "lst" && only?.kind === "code")
        return this.listing(shownCode(only), languageOf(only.info), mark);
    }
    const name = mark.type === "fig" ? "figure" : mark.type === "tbl" ? "table" : "lstlisting";
    const height = heightOf([...shown, ...mark.caption], PAGE_WIDTH);
    const fits = height.lines <= PAGE_LINES && partsIn(mark) <= MAX_PARTS;
    const canFloat = isCounted && room === "page" && !mark.isPart && mark.type !== "lst" && fits;
    const isPart = mark.isPart && this.context.float !== undefined && room !== "line";
    if (!canFloat && !isPart) {
      const step = isCounted && !mark.isPart ? `\\refstepcounter{${name}}` : "";
      const lead = [styledNode("strong", [textNode(this.placement.captionLead(mark))])];
      const caption = step + this.label(mark, step !== "") + this.blocks(withLead(lead, mark.caption));
      const parts = [caption, this.blocks(mark.content)];
      return (mark.type === "fig" ? parts.toReversed() : parts).filter(Boolean).join(room === "line" ? " " : "\n\n");
    }
    return this.withNotesAfter("\n", (waitingNotes) => {
      const kind = isPart ? `sub${this.context.float}` : name;
      const inner = this.within({
        room: room === "page" ? "box" : room,
        waitingNotes,
        float: isPart ? undefined : (name as "figure" | "table"),
      });
      const parts =
        mark.type === "fig"
          ? [inner.blocks(mark.content), this.caption(mark, waitingNotes)]
          : [this.caption(mark, waitingNotes), inner.blocks(mark.content)];
      if (isPart) return environment(kind, joinLines(["\\centering", ...parts]), "[t]{\\linewidth}");
      const isWide = mark.content.some((node) => node.kind === "division" && (node.columns ?? 1) > 1);
      return environment(
        isWide ? `${kind}*` : kind,
        joinLines(["\\centering", sharedHeight(height), ...parts]),
        "[htbp]",
      );
    });
  }

  private division(node: Division): string {
    const { style, content, columns = 1 } = node;
    const label = node.label ? this.label(node, false) : "";
    if (style === "preformatted")
      return joinLines([label, this.listing(wordsOf(content).replace(/^\n|\n$/g, ""), undefined)]);
    if (style === "centered") return joinLines([label, this.nested("center", (inner) => inner.blocks(content))]);
    const isTall = (cell: Node): boolean => heightOf([cell], PAGE_WIDTH / columns).lines > PAGE_LINES;
    if (style === "plain" || this.isFlat || columns < 2 || content.some(isTall))
      return joinLines([label, this.blocks(content)]);
    const grid = (waitingNotes: string[]): string => {
      const inner = this.within({
        room: this.context.room === "page" ? "box" : this.context.room,
        waitingNotes,
        listDepth: this.context.listDepth + 1,
      });
      const width = `[t]{${(0.96 / columns).toFixed(3)}\\linewidth}`;
      const cells = content
        .filter((cell) => !isBlank(cell))
        .map((cell, index) => {
          const latex = inner.blocks([cell]);
          const boxed = /^\\begin\{sub(?:figure|table)\}/.test(latex)
            ? latex.replace("[t]{\\linewidth}", width)
            : environment("minipage", latex, width);
          return (index % columns > 0 ? "\\hfill\n" : `${index > 0 ? "\n\n\\medskip\n" : ""}\\noindent\n`) + boxed;
        });
      return cells.join("");
    };
    return joinLines([label, this.withNotesAfter("\n", grid)]);
  }

  private theorem(mark: TheoremMark): string {
    const { name, style } = mark;
    const isNumbered = numberOf(this.placement.at(mark)) !== undefined;
    if (this.isFlat)
      return this.label(mark, false) + this.blocks(withLead(this.placement.theoremLead(mark), mark.content));
    const kind = style === "proof" ? "proof" : this.builder.theorem({ name, style, isNumbered });
    const waitingNotes = this.context.waitingNotes ?? [];
    const title = this.line(
      mark.title.length === 0 && kind === "proof" && name !== "Proof" ? [textNode(name)] : mark.title,
      waitingNotes,
    );
    const notes = waitingNotes === this.context.waitingNotes ? [] : waitingNotes;
    const options = (title && `[${title.includes("]") ? `{${title}}` : title}]`) + this.label(mark, isNumbered);
    // A list or a listing would otherwise start on the line of the theorem's heading.
    const opening = asBlocks(mark.content)[0]?.kind === "paragraph" ? "" : "\\leavevmode";
    return this.nested(kind, (inner) => joinLines([opening, ...notes, inner.blocks(mark.content)]), options);
  }

  private callout(mark: CalloutMark): string {
    const title = styledNode("strong", this.placement.calloutTitle(mark));
    return this.nested(
      "quote",
      (inner) => this.label(mark, false) + inner.blocks([...asBlocks([title]), ...asBlocks(mark.content)]),
    );
  }
}

/** LaTeX letters the parts of a float, and the alphabet ends. */
const MAX_PARTS = 26;
const partsIn = (node: Node): number =>
  sum(childrenOf(node).map((child) => (child.kind === "float" ? 1 : partsIn(child))));

const isWords = (node: Node): boolean =>
  node.kind === "text" ||
  node.kind === "inlineCode" ||
  (node.kind === "styled" && /^(?:emphasis|strong)$/.test(node.style) && node.content.every(isWords));

/** A heading's nodes without the number that its author typed. Undefined if that is not plain text at their start. */
function withoutNumber([first, ...rest]: readonly Node[], number: string | undefined): Node[] | undefined {
  const opening = first?.kind === "text" && /^(?:§ ?|Appendix )?([\w.]*\w)[.):]?(?:\s+|$)/.exec(first.text);
  return opening && opening[1] === number ? [textNode(first.text.slice(opening[0].length)), ...rest] : undefined;
}
