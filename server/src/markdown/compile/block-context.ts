// What the functions that build a block's nodes share.
import type { Token } from "markdown-it";
import type { Span } from "../../text/span";
import type { RawHtml } from "../html/raw-html";
import type { DialectEnv } from "../rules/env";
import type { Node } from "../types";
import type { Builder, Locator } from "./builder";

export interface BlockContext {
  readonly builder: Builder;
  readonly env: DialectEnv;
  /** The text that the tokens were read from, and the map from it to the block. */
  readonly source: string;
  readonly toBlock: Locator;
  peek(ahead?: number): Token | undefined;
  take(): Token;
  /** The nodes up to the token that closes the one just taken, which it takes too. */
  content(): Node[];
  /** Parses a token's content, or the part of it that `span` gives. */
  parseInline(token: Token, span?: Span): InlineSource;
  inline(source: InlineSource, mayHoldFigures?: boolean): Node[];
  /** Parses text that was cut out of the block, such as a cell of a grid table. */
  nested(text: string, locate: Locator): Node[];
  /** Maps offsets in a token's content. */
  locator(token: Token): Locator;
  /** Where each line of a token's content starts. */
  lineStarts(token: Token, firstLine: number): number[];
  spanOf(token: Token): Span;
}

export interface InlineSource {
  tokens: Token[];
  /** The text that the tokens' places refer to. */
  text: string;
  locate: Locator;
}

export interface InlineContext {
  builder: Builder;
  rawHtml: RawHtml;
  env: DialectEnv;
  /** The paragraph's text, which the tokens' places refer to. */
  source: string;
  locate: Locator;
  /** Which of its images are figures. */
  figures: "captioned" | "labelled" | "none";
}
