// What our markdown-it rules share while they parse, and what they leave on their tokens.
import type { Env, Ruler, StateInline, Token } from "markdown-it";
import type { Span, Word } from "../../text/span";
import type { KnownMacros } from "../types";

export interface DialectEnv extends Env {
  isPandoc: boolean;
  isGitHub: boolean;
  /** Whether the text being parsed opens a list item, where a task box may stand. */
  opensListItem: boolean;
  /** An image's text is parsed apart from its paragraph. This is where it starts in that paragraph. */
  shift: number;
  /** How deep in its block the text stands, when it is parsed apart from that block. */
  outerLevels: number;
  macros: KnownMacros;
  /** Set in an item of one of Pandoc's lists, and in a div that is a figure. */
  isInItem: boolean;
  imagesAreFigures: boolean;
}

export const envOf = (state: { env: Env }): DialectEnv => state.env as DialectEnv;

/** Where an inline token stands in its paragraph, and what its rule found out. */
export interface Placed extends Span {
  text?: Span;
  target?: Span;
  label?: string;
  attributes?: Span;
  /** A citation's keys, with spans that count from its start. */
  entries?: WrittenEntry[];
}

export interface WrittenEntry {
  key: Word;
  bare: boolean;
  prefix: Span;
  suffix: Span;
}

export const placeOf = (token: Token): Placed => token.meta as unknown as Placed;

export function place(state: StateInline, token: Token, placed: Placed): Token {
  const { shift } = envOf(state);
  if (shift !== 0) {
    for (const span of [placed, placed.text, placed.target, placed.attributes]) {
      if (!span) continue;
      span.start += shift;
      span.end += shift;
    }
  }
  token.meta = placed as unknown as Token["meta"];
  return token;
}

/** Replaces a built-in rule with one that calls it. */
export function wrapRule<Args extends unknown[]>(
  ruler: Ruler<Args, boolean>,
  name: string,
  wrap: (rule: (...args: Args) => boolean) => (...args: Args) => boolean,
): void {
  const { fn, alt } = ruler.__rules__[ruler.__find__(name)];
  ruler.at(name, wrap(fn), { alt });
}
