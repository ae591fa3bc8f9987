// Reads `#[deprecated]`, in any of Rust's three forms.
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
