// A block in its surroundings. Whatever a node needs from outside its block is answered here, for every writer.
import { outsideBlocks } from "../compose/opening";
import { texWithValues } from "../evaluate/inline-value";
import { asBlocks, codeNode, hyperlinkNode, paragraphNode, styledNode, textNode } from "../markdown/tree-helpers";
import type {
  Block,
  CalloutMark,
  CellMark,
  CitationMark,
  FloatMark,
  FootnoteCallMark,
  FootnoteMark,
  HeadingMark,
  ImageMark,
  LinkMark,
  Mark,
  MathMark,
  Node,
  Text,
  TheoremMark,
  ValueMark,
} from "../markdown/types";
import type { Doc, Located, SourceFile } from "../model/types";
import { type StyledCitation, type StyledCitations, stylingOf } from "../paper/citation-styles/styled-citations";
import { type Formula, formulaOf } from "../paper/formula";
import { withQuotationMarks } from "../paper/languages/quotations";
import { ENGLISH, type Words } from "../paper/languages/words";
import { calloutName, FLOAT_NAMES, headingNumber, type Numbers, numberOf } from "../paper/numbering";
import { type Footnote, keyOf, type Outline, outlineAround } from "../resolve/outline";
import { followLink, imageAddress, numbersIn, type Weaving, wordsIn } from "./addresses";
import { type CitationItem, citationItems, citationNodes } from "./citations";
import { cellNodes, valueNodes } from "./computed";
import { styledCitationNodes, withCallsAttached } from "./styled-citation";

/** Nodes that stand for other nodes. */
export type Unresolved = LinkMark | CitationMark | ValueMark | CellMark;

export class Placement {
  readonly words: Words;
  /** Undefined unless the paper names a style that can be used. */
  readonly styled: StyledCitations | undefined;

  constructor(
    readonly weaving: Weaving,
    readonly doc: Doc,
    readonly block: Block,
  ) {
    // A file without comments has a setting for what we add, and no doc.
    this.words = doc ? wordsIn(weaving, doc.file) : ENGLISH;
    this.styled = doc && stylingOf(weaving.workspace, doc.file).citations;
  }

  at<M extends Mark>(mark: M): Located<M> {
    return { mark, block: this.block, doc: this.doc };
  }

  /** What to draw in a node's place. */
  resolved(node: Unresolved): Node[] {
    switch (node.kind) {
      case "link":
        return this.link(node);
      case "citation":
        return this.citation(node);
      case "value":
        return valueNodes(this.weaving.workspace, this.at(node));
      case "cell":
        return cellNodes(this.weaving.workspace, this.at(node));
    }
  }

  citationItems(mark: CitationMark): CitationItem[] {
    return citationItems(this.weaving, this.doc.file, mark, this.doc.sourceOffset(this.block.start + mark.start));
  }

  /** Undefined when the paper names no style, and for a citation of no work. */
  styledCitation(mark: CitationMark): StyledCitation | undefined {
    return this.styled?.at(this.at(mark));
  }

  /** Inline neighbours as they are set, where that depends on more than their block. Mostly they are the same array. */
  typeset(written: readonly Node[]): readonly Node[] {
    const { styled, words } = this;
    const nodes = words.isEnglish ? written : this.inLanguage(written);
    if (!styled || !nodes.some(({ kind }) => kind === "citation")) return nodes;
    return withCallsAttached(nodes, styled.works.style, (mark) => this.styledCitation(mark));
  }

  /** Whether `typeset` may change anything in the block. */
  get isTypeset(): boolean {
    const { doc, block } = this;
    if (!this.words.isEnglish && /["'“‘]/.test(doc.text.slice(block.start, block.end))) return true;
    return this.styled !== undefined && block.body.marks.some(({ kind }) => kind === "citation");
  }

  /** The source line that a node starts on, from 1. */
  lineOf({ start }: Node): number {
    return this.doc.file.lines.lineAt(this.doc.sourceOffset(this.block.start + start)) + 1;
  }

  /** The id of a heading, a float, an equation, or anything else with a label. */
  id(mark: Mark): string | undefined {
    return this.outline.anchorAt.get(keyOf(this.at(mark)))?.id;
  }

  /** `depth` is 1 for a top-level section, and 0 for a heading that is the paper's title. */
  heading(mark: HeadingMark): { depth: number; number: string | undefined } {
    const at = this.at(mark);
    const { numbers } = this;
    return { depth: numbers.sections.get(keyOf(at))?.depth ?? 1, number: headingNumber(at, numbers) };
  }

  formula(mark: MathMark): Formula {
    const at = this.at(mark);
    return formulaOf(at, texWithValues(this.weaving.workspace, at), this.weaving.document?.numbers.get(this.outline));
  }

  /** Undefined for an image that cannot be shown. */
  imageSource(mark: ImageMark): string | undefined {
    return imageAddress(this.weaving, this.doc, mark.destination);
  }

  /** The note that a call names or a note is. `isFirstCall` marks the call that the note links back to. */
  footnote(mark: FootnoteMark | FootnoteCallMark): (Footnote & { isFirstCall: boolean }) | undefined {
    const key = keyOf(this.at(mark));
    const { footnoteAt, footnoteByLabel } = this.styled?.notes ?? this.outline;
    const note = mark.kind === "footnote" ? footnoteAt.get(key) : footnoteByLabel.get(mark.label.text);
    if (!note) return undefined;
    const number = this.weaving.document?.noteNumbers.get(note.at) ?? note.number;
    return { ...note, number, isFirstCall: note.firstCall === key };
  }

  /** "Figure 2", or "(a)" for a part of one. */
  floatName(mark: FloatMark): string {
    const { name = FLOAT_NAMES[mark.type], number = "" } = numberOf(this.at(mark), this.numbers) ?? {};
    return mark.isPart ? `(${number.replace(/^.*\d/, "")})` : this.words.title(name, number);
  }

  /** The same, with what sets it off from its caption. */
  captionLead(mark: FloatMark): string {
    return this.floatName(mark) + (mark.isPart || mark.caption.length === 0 ? "" : this.words.captionDelimiter);
  }

  /** "Lemma 2 (Its title).", to open a theorem's first paragraph. */
  theoremLead(mark: TheoremMark): Node[] {
    const number = numberOf(this.at(mark), this.numbers)?.number;
    const style = mark.style === "proof" || mark.style === "remark" ? "emphasis" : "strong";
    const name = this.words.title(mark.name, number);
    if (mark.title.length === 0) return [styledNode(style, [textNode(`${name}.`)])];
    if (mark.style === "proof") return [styledNode(style, [...mark.title, textNode(".")])];
    return [styledNode(style, [textNode(name)]), textNode(" ("), ...mark.title, textNode(").")];
  }

  calloutTitle(mark: CalloutMark): Node[] {
    const number = numberOf(this.at(mark), this.numbers)?.number;
    const name = this.words.title(calloutName(mark), number);
    if (mark.title.length === 0) return [textNode(name)];
    return number === undefined ? mark.title : [textNode(`${name}${this.words.captionDelimiter} `), ...mark.title];
  }

  /** Only a preview points mistakes out. */
  mistake(content: Node[]): Node[] {
    return this.weaving.isPreview ? [styledNode("mistake", content)] : content;
  }

  private citation(mark: CitationMark): Node[] {
    const items = this.citationItems(mark);
    const [style, styled] = [this.styled?.works.style, this.styledCitation(mark)];
    return style && styled ? styledCitationNodes(style, mark, items, styled) : citationNodes(mark, items, this.words);
  }

  private inLanguage(nodes: readonly Node[]): Node[] {
    // An algorithm's "Input:" is a word of ours, which has no place in the source.
    const isOurs = (node: Node): node is Text =>
      node.kind === "text" && node.start === node.end && /^\w+:$/.test(node.text);
    const translated = nodes.map((node) => (isOurs(node) ? textNode(this.words.of(node.text)) : node));
    return withQuotationMarks(translated, this.words.quotationMarks);
  }

  private link(mark: LinkMark): Node[] {
    const { destination, form, word } = mark;
    const link = followLink(this.weaving, this.doc, mark, destination);
    const isShortcut = form === "shortcut" && destination.kind === "item";
    const asWord = (text: string, isCode = word?.isCode): Node[] => [isCode ? codeNode(text) : textNode(text)];
    if (link.kind === "broken") {
      const text = isShortcut ? asWord(destination.text) : mark.content;
      return this.mistake(isShortcut || form === "reference" ? [textNode("["), ...text, textNode(mark.tail)] : text);
    }
    let nodes = isShortcut ? asWord(destination.display, word?.isCode || link.kind === "outside") : mark.content;
    if (link.kind === "live") nodes = [hyperlinkNode(link.href, nodes, mark.title)];
    else if (destination.kind === "item" && !link.isFile && nodes[0]?.kind !== "inlineCode")
      nodes = [styledNode("monospace", nodes)];
    return mark.keepsBrackets ? [textNode("["), ...nodes, textNode("]")] : nodes;
  }

  get numbers(): Numbers {
    return numbersIn(this.weaving, this.doc);
  }

  private get outline(): Outline {
    return outlineAround(this.doc);
  }
}

/** The placement of nodes that we make and no block holds, such as those of a reference. The file must have a comment. */
export function placementOutsideBlocks(weaving: Weaving, file: SourceFile): Placement {
  const { doc, block } = outsideBlocks(file);
  return new Placement(weaving, doc, block);
}

/** Blocks whose first paragraph opens with `lead`. */
export function withLead(lead: Node[], content: readonly Node[]): Node[] {
  const [first, ...rest] = asBlocks(content);
  if (first?.kind === "paragraph") return [paragraphNode([...lead, textNode(" "), ...first.content]), ...rest];
  return [paragraphNode(lead), ...(first ? [first] : []), ...rest];
}

/** Blocks whose last paragraph ends with `tail`. */
export function withTail(content: readonly Node[], tail: Node): Node[] {
  const blocks = asBlocks(content);
  const last = blocks.at(-1);
  if (last?.kind === "continuation") return blocks.with(-1, { ...last, write: () => last.write(tail) });
  if (last?.kind !== "paragraph") return [...blocks, paragraphNode([tail])];
  return blocks.with(-1, paragraphNode([...last.content, textNode(" "), tail]));
}
