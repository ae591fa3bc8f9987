// Builds the nodes of one paragraph, heading or table cell from its inline tokens.
import type { StateBlock, Token } from "markdown-it";
import { skipBlanks } from "../../text/lines";
import { lazyPattern } from "../../text/patterns";
import type { Span } from "../../text/span";
import { squeezed } from "../../text/strings";
import { addImage } from "../html/media";
import { PAPER_INLINES } from "../pandoc/inlines";
import { addRaw } from "../pandoc/raw";
import { placeOf } from "../rules/env";
import { textNode, wordsOf } from "../tree-helpers";
import type { CitationMark, FootnoteMark, Node, Style, Styled } from "../types";
import { withDashes } from "../typography";
import type { InlineContext } from "./block-context";
import { locateSpan } from "./builder";
import { addFloat, isTexLabel, takeLabel } from "./float-nodes";
import { addFormula, ONLY_DPL_RUNS, valueMark } from "./formula-nodes";
import { attributesOfToken, imageMark, linkMark } from "./link-nodes";

const STYLES: Record<string, Style> = { em_open: "emphasis", strong_open: "strong", s_open: "strike" };
const SYNTAX = /[\\`*_~[<&$]|:\/\/|[ \t]\n|\n[ \t]/;
const PAPER_SYNTAX = /['"@^{]/;
const FOREIGN_VALUE = /^(?:\{(?:r|python|julia|ojs)\} |r [A-Za-z.][\w.]*(?:[($[]|$))/;
const LAST_WORD = lazyPattern(String.raw`(\p{L}+\.?|§)\s*\(?$`, "u");
const IN_SERIES = /^\)?,?\s*(?:and|or|to|through|&|[-–])?\s*\(?$/;
const VALUE = /^\{dpl\}\s+(\S.*?)\s*$/s;

/** Most paragraphs hold no syntax at all, and need no parser. */
export function isPlainText(text: string, isPandoc: boolean): boolean {
  return !SYNTAX.test(text) && !(isPandoc && PAPER_SYNTAX.test(text));
}

export function plainTextToken(state: StateBlock, text: string): Token {
  const token = new state.Token("text", "", 0);
  token.content = text;
  return token;
}

/** The word before the citation that ends some nodes. */
function wordBefore(nodes: Node[]): string | undefined {
  const text = wordsOf(nodes.slice(-3, -1).filter(({ kind }) => kind === "text" || kind === "styled")).slice(-40);
  const earlier = nodes.at(-3);
  // Only a plural, such as "Figures", speaks for the references after the first.
  if (earlier?.kind === "citation" && IN_SERIES.test(text))
    return /(?:s|en|§§)\.?$/.test(earlier.follows ?? "") ? earlier.follows : undefined;
  return nodes.at(-2)?.kind === "text" ? LAST_WORD().exec(text)?.[1] : undefined;
}

/** `from` is where the first token stands in the source, and `depth` how many Markdown elements are open. */
export function addInline(tokens: Token[], from: number, context: InlineContext, depth: number): void {
  new InlineCompiler(tokens, from, context, depth).addUntilClosed();
}

/** markdown-it gives no positions for text and emphasis, so this keeps a cursor in the source beside the tokens. */
class InlineCompiler {
  private index = 0;
  private depth: number;
  private text = "";
  private textStart = 0;

  constructor(
    private readonly tokens: Token[],
    private cursor: number,
    private readonly context: InlineContext,
    private readonly outerDepth: number,
  ) {
    this.depth = outerDepth;
  }

  addUntilClosed(): void {
    const { tokens, context } = this;
    while (this.index < tokens.length && tokens[this.index].nesting !== -1) {
      const token = tokens[this.index++];
      if (this.addToText(token)) continue;
      this.flushText();
      this.addNode(token);
    }
    this.flushText();
    context.rawHtml.closeFrom(this.depth);
  }

  private addToText(token: Token): boolean {
    const { type, content } = token;
    const { builder, env, locate } = this.context;
    if (this.text === "") this.textStart = this.cursor;
    if (type === "text") {
      this.text += env.isPandoc ? withDashes(content) : content;
      this.cursor += content.length;
    } else if (type === "text_special") {
      this.text += content;
      this.cursor += token.markup.length;
    } else if (type === "softbreak") {
      this.text += "\n";
      this.skipLineEnd();
    } else if (type === "bare_url") {
      this.text += content;
      this.cursor = placeOf(token).end;
      const fix = { title: "Make it a link", text: `<${content}>` };
      const message = "This URL is not a link. Put it in angle brackets: `<…>`.";
      builder.problem("bare-url", locateSpan(locate, placeOf(token)), message, fix);
    } else return false;
    return true;
  }

  private flushText(): void {
    if (this.text !== "") this.context.builder.add(textNode(this.text, this.spanFrom(this.textStart)));
    this.text = "";
  }

  private skipLineEnd(): void {
    const { source } = this.context;
    this.cursor = skipBlanks(source, source.indexOf("\n", this.cursor) + 1 || this.cursor);
  }

  private spanFrom(start: number): Span {
    return locateSpan(this.context.locate, { start, end: Math.min(this.cursor, this.context.source.length) });
  }

  /** The nodes up to the token that closes the one just taken, whose content starts at `from`. */
  private content(from: number): Node[] {
    this.cursor = from;
    this.context.builder.enter();
    this.depth++;
    this.addUntilClosed();
    this.depth--;
    this.index++;
    return this.context.builder.leave();
  }

  private addNode(token: Token): void {
    const { builder } = this.context;
    const from = this.cursor;
    if (token.meta) {
      this.addPlaced(token);
      this.cursor = placeOf(token).end;
      const last = builder.nodes.at(-1);
      if (last?.kind === "citation") last.follows ??= wordBefore(builder.nodes);
    } else if (token.type === "code_inline") this.addCode(token);
    else if (token.type === "hardbreak") {
      this.skipLineEnd();
      builder.add({ kind: "lineBreak", ...this.spanFrom(from) });
    } else if (token.type === "task_box") {
      this.cursor += "[x]".length;
      builder.add({ kind: "checkbox", ...this.spanFrom(from), isChecked: token.content !== " " });
    } else {
      const content = this.content(from + token.markup.length);
      this.cursor += token.markup.length;
      const { start, end } = this.spanFrom(from);
      builder.add({ kind: "styled", start, end, style: STYLES[token.type], content } satisfies Styled);
    }
  }

  private addCode({ content, markup, info: format }: Token): void {
    const { builder, env, source, locate } = this.context;
    const from = this.cursor;
    const isPadded = !source.startsWith(markup, from + markup.length + content.length) || content.endsWith("`");
    this.cursor += 2 * markup.length + content.length + (isPadded ? 2 : 0);
    const expression = markup === "`" && content[0] === "{" ? VALUE.exec(content)?.[1] : undefined;
    if (format) {
      this.cursor += `{=${format}}`.length;
      addRaw(builder, format, content, this.spanFrom(from), (offset) => locate(from + markup.length + offset));
    } else if (expression === undefined) {
      const { start, end } = this.spanFrom(from);
      builder.add({ kind: "inlineCode", start, end, code: content });
      if (env.isPandoc && FOREIGN_VALUE.test(content)) builder.problem("unsupported", { start, end }, ONLY_DPL_RUNS);
    } else builder.mark(valueMark(source.slice(from, this.cursor), expression, (offset) => locate(from + offset)));
  }

  private addPlaced(token: Token): void {
    const { builder, rawHtml, env, source, locate } = this.context;
    const placed = placeOf(token);
    const { start, end } = locateSpan(locate, placed);
    const { content } = token;
    switch (token.type) {
      case "link_open":
      case "shortcut_link":
        this.addLink(token);
        return;
      case "image":
        this.addImage(token);
        return;
      case "html_inline":
        rawHtml.read(content, (offset) => locate(placed.start + offset), this.depth);
        return;
      case "math": {
        const texStart = (placed.text as Span).start;
        const { label } = attributesOfToken(token, source, locate);
        const formula = { start, end, tex: content, display: token.markup === "$$", label };
        addFormula(builder, { ...formula, locate: (offset) => locate(texStart + offset) }, env.isPandoc);
        return;
      }
      case "inline_footnote_open": {
        const footnote = builder.mark<FootnoteMark>({ kind: "footnote", start, end, label: undefined, content: [] });
        builder.isPortable = false;
        footnote.content = this.content(placed.start + 2);
        return;
      }
      case "footnote_call": {
        const label = { text: content.slice(2, -1), start: start + 2, end: end - 1 };
        builder.mark({ kind: "footnoteCall", start, end, label });
        return;
      }
      case "citation_open":
        this.addCitation(token, { start, end });
        return;
      default:
        builder.isPortable = false;
        PAPER_INLINES[token.type](token, { start, end }, this.context, () => this.content(placed.text?.start ?? 0));
    }
  }

  private addImage(token: Token): void {
    const { builder, env, source, locate, figures } = this.context;
    const image = imageMark(token, source, locate);
    const { label, values } = attributesOfToken(token, source, locate);
    const caption = token.children ?? [];
    const isLabelled = label !== undefined || caption.some(isTexLabel);
    const mayBeFigure = figures !== "none" && this.depth === this.outerDepth;
    if (!mayBeFigure || !(isLabelled || (figures === "captioned" && token.content !== ""))) {
      addImage(builder, image);
      const message =
        "This image is inside other text, so it is no figure and has no label. Give it a paragraph of its own.";
      if (isLabelled && env.isPandoc) builder.problem("unsupported", image, message);
      return;
    }
    const float = addFloat(builder, "fig", image, label);
    float.content = builder.collect(() => builder.mark(image));
    const inCaption = { ...this.context, figures: "none" } as const;
    float.caption = builder.collect(() =>
      addInline(caption, placeOf(token).text?.start ?? 0, inCaption, this.depth + 1),
    );
    float.label ??= takeLabel(builder, float.caption);
    if (!values.has("fig-alt") && !values.has("alt")) image.alt = squeezed(wordsOf(float.caption));
  }

  private addCitation(token: Token, { start, end }: Span): void {
    const { builder, locate } = this.context;
    const { start: from, entries = [] } = placeOf(token);
    const source = token.content;
    const mark = builder.mark<CitationMark>({
      kind: "citation",
      start,
      end,
      bracketed: source[0] === "[",
      source,
      entries: [],
    });
    const affix = (span: Span): Node[] => {
      this.index++;
      return this.content(from + span.start);
    };
    mark.entries = entries.map(({ key, bare, prefix, suffix }) => ({
      key: { text: key.text, ...locateSpan((offset) => locate(from + offset), key) },
      prefix: affix(prefix),
      suffix: affix(suffix),
      bare,
    }));
    this.index++;
  }

  private addLink(token: Token): void {
    const { builder, source, locate } = this.context;
    const link = linkMark(this.tokens, this.index - 1, source, locate);
    const placed = placeOf(token);
    if (link.form === "auto" && link.destination.kind !== "url") {
      builder.add(textNode(`<${this.tokens[this.index].content}>`, link));
      builder.marks.push({ kind: "literal", start: link.start, end: link.end });
      this.index += 2;
      return;
    }
    builder.mark(link);
    if (link.form === "auto") {
      link.content = [textNode(this.tokens[this.index].content, link.textSpan)];
      this.index += 2;
    } else if (token.nesting === 1) link.content = this.content(placed.text?.start ?? placed.start + 1);
  }
}
