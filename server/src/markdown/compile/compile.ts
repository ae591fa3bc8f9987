// Builds the tree of one group of block tokens.
import type { StateBlock, Token } from "markdown-it";
import { MAX_MARKDOWN_DEPTH } from "../../text/limits";
import { itself, lineEnd, skipBlanksBack } from "../../text/lines";
import { lastAtOrBefore, type Span } from "../../text/span";
import { plainFence } from "../fence";
import { RawHtml } from "../html/raw-html";
import { reportOtherInlines } from "../pandoc/other-dialects";
import { blockPlaceOf } from "../rules/block-places";
import { tokenizeBlocks } from "../rules/common-parser";
import { type DialectEnv, envOf } from "../rules/env";
import type { BlockBody, Mark, Node } from "../types";
import type { BlockContext, InlineSource } from "./block-context";
import { addBlock } from "./block-nodes";
import { Builder, type Locator, locateSpan } from "./builder";
import { addCaptioned, convertLastDiv, figuresAmong } from "./float-nodes";
import { type Group, groupTokens } from "./groups";
import { addInline, isPlainText, plainTextToken } from "./inline-nodes";

const NO_MARKS: readonly Mark[] = [];

export function compileGroup(group: Group, state: StateBlock, { start, end }: Span): BlockBody {
  const builder = new Builder();
  const toBlock: Locator = (offset) => Math.min(offset, end) - start;
  if (isTooDeep(group.tokens, 0)) addAsTyped(builder, state.src.slice(start, end), itself);
  else new Compiler(builder, state, group.tokens, toBlock).compile(group);
  return bodyOf(builder);
}

export function bodyOf(builder: Builder): BlockBody {
  const { nodes, marks, isPortable } = builder;
  // What is built from the inside out, such as an HTML element, lists its marks late.
  if (!isPortable) marks.sort((a, b) => a.start - b.start);
  return { nodes: nodes.slice(), marks: marks.length === 0 ? NO_MARKS : marks.slice(), isPortable };
}

class Compiler implements BlockContext {
  readonly env: DialectEnv;
  readonly source: string;
  private readonly rawHtml: RawHtml;
  private located: { token: Token; locate: Locator } | undefined;
  private index = 0;
  private depth = 0;

  constructor(
    readonly builder: Builder,
    private readonly state: StateBlock,
    private readonly tokens: Token[],
    readonly toBlock: Locator,
  ) {
    this.env = envOf(state);
    this.source = state.src;
    this.rawHtml = new RawHtml(builder);
  }

  compile({ caption }: Group): void {
    if (caption) addCaptioned(this, caption.type, caption.inline);
    else this.addUntilClosed();
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  take(): Token {
    return this.tokens[this.index++];
  }

  content(): Node[] {
    this.builder.enter();
    this.depth++;
    this.addUntilClosed();
    this.depth--;
    this.index++;
    return this.builder.leave();
  }

  private addUntilClosed(): void {
    for (let token = this.peek(); token && token.nesting !== -1; token = this.peek()) {
      this.env.opensListItem = this.tokens[this.index++ - 1]?.type === "list_item_open";
      if (token.type === "html_block") this.addHtml(token);
      else addBlock(this, token);
    }
    this.rawHtml.closeFrom(this.depth);
  }

  private addHtml(token: Token): void {
    const { builder, env } = this;
    const parse = env.isPandoc ? (text: Span): Node[] => this.inline(this.parseInline(token, text)) : undefined;
    this.rawHtml.read(token.content, this.locator(token), this.depth, parse);
    if (!env.isPandoc) return;
    if (/^<\/?div/.test(token.content)) env.imagesAreFigures = /\sid=["']?fig[-:]/.test(token.content);
    convertLastDiv(builder);
  }

  parseInline(token: Token, span?: Span): InlineSource {
    const { env } = this;
    const text = span ? token.content.slice(span.start, span.end) : token.content;
    const whole = this.locator(token);
    const locate: Locator = span ? (offset) => whole(offset + span.start) : whole;
    if (env.isPandoc) reportOtherInlines(this.builder, text, locate);
    if (isPlainText(text, env.isPandoc)) return { tokens: [plainTextToken(this.state, text)], text, locate };

    const { md } = this.state;
    const tokens: Token[] = [];
    md.inline.parse(text, md, env, tokens);
    if (env.isPandoc && /['"]/.test(text)) {
      const quoting = new md.core.State("", md, env);
      token.children = tokens;
      quoting.tokens = [token];
      md.core.process(quoting);
    }
    return { tokens, text, locate };
  }

  inline({ tokens, text, locate }: InlineSource, mayHoldFigures = false): Node[] {
    const { builder, rawHtml, env } = this;
    const figures = mayHoldFigures && env.isPandoc ? figuresAmong(tokens, env.imagesAreFigures) : "none";
    builder.enter();
    addInline(tokens, 0, { builder, rawHtml, env, source: text, locate, figures }, this.depth + 1);
    return builder.leave();
  }

  nested(text: string, locate: Locator): Node[] {
    const outerLevels = this.env.outerLevels + this.depth + 1;
    const state = tokenizeBlocks(this.state.md, text, { ...this.env, outerLevels });
    return this.builder.collect(() => {
      if (isTooDeep(state.tokens, outerLevels)) addAsTyped(this.builder, text, locate);
      else
        for (const group of groupTokens(state.tokens, this.env.isPandoc))
          new Compiler(this.builder, state, group.tokens, locate).compile(group);
    });
  }

  /** Each cell of a table asks for its token's locator, so the last one is kept. */
  locator(token: Token): Locator {
    if (this.located?.token !== token) this.located = { token, locate: this.makeLocator(token) };
    return this.located.locate;
  }

  /** Containers only ever take a prefix off a line, so each line of content ends where its source line does. */
  private makeLocator(token: Token): Locator {
    const { toBlock } = this;
    const place = token.type === "inline" ? blockPlaceOf(token) : undefined;
    if (place)
      return (offset) => toBlock(place.start + offset + lastAtOrBefore(place.escapes ?? [], offset, itself) + 1);
    const { contentStarts, sourceStarts } = this.linesOf(token, token.map?.[0] ?? 0);
    // The newline that ends an HTML block's content is not part of the block.
    const last = token.content.length - (token.type === "html_block" && token.content.endsWith("\n") ? 2 : 0);
    return (wanted) => {
      const offset = Math.min(wanted, last);
      const line = Math.max(0, lastAtOrBefore(contentStarts, offset, itself));
      return toBlock((sourceStarts[line] ?? 0) + offset - (contentStarts[line] ?? 0));
    };
  }

  lineStarts(token: Token, firstLine: number): number[] {
    return this.linesOf(token, firstLine).sourceStarts.map((start) => this.toBlock(start));
  }

  private linesOf(token: Token, firstLine: number): { contentStarts: number[]; sourceStarts: number[] } {
    const { src, eMarks } = this.state;
    const { content } = token;
    const contentStarts: number[] = [];
    const sourceStarts: number[] = [];
    for (let start = 0; start < content.length; ) {
      const length = lineEnd(content, start) - start;
      const end = eMarks[firstLine + contentStarts.length];
      contentStarts.push(start);
      start += length + 1;
      const isTrimmed = token.type === "inline" && start >= content.length;
      sourceStarts.push((isTrimmed ? skipBlanksBack(src, end) : end) - length);
    }
    return { contentStarts, sourceStarts };
  }

  spanOf(token: Token): Span {
    const { bMarks, tShift, eMarks } = this.state;
    const [first, after] = token.map ?? [0, 1];
    const start = this.toBlock(blockPlaceOf(token)?.start ?? bMarks[first] + tShift[first]);
    return { start, end: Math.max(start, this.toBlock(eMarks[Math.max(first, after - 1)])) };
  }
}

/** These hold text and no further blocks, so they are no level of their own. */
const LEAF = /^(?:paragraph|heading|table|thead|tbody|tr|th|td)_open$/;

function isTooDeep(tokens: Token[], outerLevels: number): boolean {
  const limit = MAX_MARKDOWN_DEPTH - outerLevels;
  return limit < 0 || tokens.some(({ level, nesting, type }) => level >= limit && nesting === 1 && !LEAF.test(type));
}

/** markdown-it drops what is nested past its limit, so such a block is shown as typed instead. */
function addAsTyped(builder: Builder, text: string, locate: Locator): void {
  const span = locateSpan(locate, { start: 0, end: text.length });
  const message = `Markdown is nested more than ${MAX_MARKDOWN_DEPTH} levels deep here, so this block shows as typed.`;
  builder.isPortable = false;
  builder.mark({ kind: "code", ...span, info: plainFence(), code: `${text}\n`, lineStarts: [], fence: undefined });
  builder.problem("syntax", { start: span.start, end: span.start + 1 }, message);
}
