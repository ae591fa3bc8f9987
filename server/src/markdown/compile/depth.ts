// markdown-it drops what is nested past its limit, so such a block is shown as typed instead.
import type { Token } from "markdown-it";
import { MAX_MARKDOWN_DEPTH } from "../../text/limits";
import { plainFence } from "../fence";
import { type Builder, type Locator, locateSpan } from "./builder";

/** These hold text and no further blocks, so they are no level of their own. */
const LEAF = /^(?:paragraph|heading|table|thead|tbody|tr|th|td)_open$/;

export function isTooDeep(tokens: Token[], outerLevels: number): boolean {
  const limit = MAX_MARKDOWN_DEPTH - outerLevels;
  return limit < 0 || tokens.some(({ level, nesting, type }) => level >= limit && nesting === 1 && !LEAF.test(type));
}

export function addAsTyped(builder: Builder, text: string, locate: Locator): void {
  const span = locateSpan(locate, { start: 0, end: text.length });
  const message = `Markdown is nested more than ${MAX_MARKDOWN_DEPTH} levels deep here, so this block shows as typed.`;
  builder.isPortable = false;
  builder.mark({ kind: "code", ...span, info: plainFence(), code: `${text}\n`, lineStarts: [], fence: undefined });
  builder.problem("syntax", { start: span.start, end: span.start + 1 }, message);
}
