// Pandoc's attributes: `{#label .class key="value"}`.
import { lazyPattern } from "../text/patterns";
import type { Word } from "../text/span";

export interface Attributes {
  label: Word | undefined;
  classes: string[];
  values: Map<string, string>;
}

const ATTRIBUTE = String.raw`#[\p{L}\p{N}_][\p{L}\p{N}_:.+-]*|\.[\w-]+|-|[\w-]+=(?:"[^"\n]*"|'[^'\n]*'|[^\s"'{}]+)`;
const LIST = String.raw`\{\s*(?:${ATTRIBUTE})(?:,?\s+(?:${ATTRIBUTE}))*\s*\}`;
const AT_POSITION = lazyPattern(LIST, "uy");
const AT_END = lazyPattern(`${LIST}$`, "u");
const EACH = lazyPattern(ATTRIBUTE, "gu");
const MAX_LENGTH = 1000;

/** The attribute list that starts at `position`, as written. */
export function attributesAt(text: string, position: number): string | undefined {
  AT_POSITION().lastIndex = position;
  return AT_POSITION().exec(text)?.[0];
}

/** The attribute list that ends the text, as written. */
export function trailingAttributes(text: string): string | undefined {
  return text.endsWith("}") ? AT_END().exec(text.slice(-MAX_LENGTH))?.[0] : undefined;
}

/** `offset` is where the list stands, for the label's span. */
export function parseAttributes(list: string | undefined, offset: number): Attributes {
  const attributes: Attributes = { label: undefined, classes: [], values: new Map() };
  for (const { 0: text, index } of list?.matchAll(EACH()) ?? []) {
    if (text[0] === "#")
      attributes.label = { text: text.slice(1), start: offset + index + 1, end: offset + index + text.length };
    else if (text[0] === ".") attributes.classes.push(text.slice(1));
    else if (text === "-") attributes.classes.push("unnumbered");
    else {
      const equals = text.indexOf("=");
      attributes.values.set(text.slice(0, equals), text.slice(equals + 1).replace(/^(["'])(.*)\1$|,$/, "$2"));
    }
  }
  return attributes;
}

/** A width or height with its unit, if it is one that we know. A share of the line in LaTeX becomes a percentage. */
export function imageSize(written: string | undefined): string | undefined {
  const [, number, unit] =
    /^(\d*\.?\d+)? ?(%|px|em|in|cm|mm|pt|\\(?:text|line|column)width)?$/.exec(written ?? "") ?? [];
  if (unit?.startsWith("\\")) return `${Math.round(Number(number ?? 1) * 100)}%`;
  return number && Number(number) + (unit ?? "px");
}

/** Those of an element's attributes that a web page may have. */
export function plainAttributes({ values }: Attributes): Record<string, string> | undefined {
  const kept = [...values].filter(([name]) => name === "lang" || name === "dir" || name === "title");
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
