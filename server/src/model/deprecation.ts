// Reads `#[deprecated]`, in any of Rust's three forms, and words its notice.
import { squeezed } from "../text/strings";

/** Both are plain text, and empty if they are not given. */
export interface Deprecation {
  since: string;
  note: string;
}

const ATTRIBUTE = /^#!?\[\s*deprecated\s*([=(].*)?\]$/s;
const ARGUMENT = /(?:\b(since|note)\s*=\s*)?"((?:[^"\\]|\\.)*)"/gs;

export function readDeprecation(attribute: string): Deprecation | undefined {
  const match = ATTRIBUTE.exec(attribute);
  if (!match) return undefined;
  const deprecation = { since: "", note: "" };
  for (const [, key = "note", value] of (match[1] ?? "").matchAll(ARGUMENT))
    deprecation[key as keyof Deprecation] = squeezed(value.replace(/\\(.)/gs, unescaped));
  return deprecation;
}

const unescaped = (_: string, character: string): string => ("nrt".includes(character) ? " " : character);

export interface DeprecationNotice {
  /** `Deprecated since 0.2.` */
  lead: string;
  /** The author's note, in which backticks mark code. */
  note: { text: string; isCode: boolean }[];
}

export function deprecationNotice({ since, note }: Deprecation): DeprecationNotice {
  return {
    lead: since ? `Deprecated since ${since}.` : "Deprecated.",
    note: note
      .split(/`([^`]+)`/)
      .map((text, index) => ({ text, isCode: index % 2 === 1 }))
      .filter(({ text }) => text !== ""),
  };
}
