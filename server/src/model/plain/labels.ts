// Tells a comment that heads a run of items, such as `// UART registers`, from one about the first of them.
import type { Item } from "../types";

/** These are written in runs, one to a line. */
const LISTED = new Set(["const", "field", "variant", "type"]);
const AFTER_HEAD = /[(,.:;]|\s(?:[-–—]|of|for|in|on|to|by|from|over|with|per|that|which|used|kept|retained)\s/;
const KINDS_OF_CODE = /^(?:helpers|wrappers|functions|procedures|processes|accessors|operations|utilities|tests)$/;

const wordsOf = (text: string): string[] =>
  text
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

const isPlural = (word: string | undefined): boolean => /^[a-z]{2,}[^siu]s$/.test(word ?? "");

/** The noun that a phrase is about: `markers` in "Path markers for the loader". A verb's object is none. */
function headOf(text: string): string | undefined {
  const words = wordsOf(text.split(AFTER_HEAD, 1)[0]);
  return words.length > 1 && isPlural(words[0]) ? undefined : words.at(-1);
}

/** Whether a comment on the first of `run` is about them all. Nothing but line breaks stands between them. */
export function headsList(text: string, run: Item[]): boolean {
  const [first, second] = run;
  if (!second || !LISTED.has(first.kind) || text.split(/\W+/).includes(first.name)) return false;
  if (isPlural(headOf(text)) && !/\sper\s/.test(text)) return true;
  const [own, other] = [wordsOf(first.name), wordsOf(second.name)];
  const isMentioned = (part: string): boolean => wordsOf(text).some((word) => word.startsWith(part));
  if (own.some((part) => !other.includes(part) && isMentioned(part))) return false;
  return own.length > 1 && own[0] === other[0] && !/^(?:the|an?) /i.test(text);
}

/** Whether it names several processes, as "Compatibility wrappers" does. */
export const namesSeveral = (text: string): boolean => KINDS_OF_CODE.test(headOf(text) ?? "");

/** A word or two with no verb, such as `io streams`. One alone may be a terse doc; several are a file's headings. */
export function mayBeLabel(text: string): boolean {
  const words = wordsOf(text);
  const isTerse = /^[\w/&-]+(?: [\w/&-]+)?$/.test(text) && !(words.length > 1 && isPlural(words[0]));
  return isTerse && (/^[a-z]/.test(text) || words.length === 1);
}
