// Typst's syntax. An author's text is only ever written inside a string, where nothing in it can be a command.

/** What a string cannot hold as it is, and what has no shape to print. */
const UNSAFE = /["\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** A line may break here, and no hyphen shows. Typst would skip a space of no width at all. */
export const BREAK = "#h(0.001pt)";
export const NO_BREAK = "#tie;";

/** What is worth breaking, in prose and in code. */
export const [LONG_WORD, LONG_NAME] = [/[!-~]{30,}/g, /[!-~]{14,}/g];
/** A part with no joint that is longer than any word, such as a hash, is cut anywhere. */
const MAX_PART_LENGTH = 48;
const NUMBER = /^\W{0,2}\d[\w.,+-]{0,46}\W{0,2}$/;
const JOINTS = /(?<=[/_:;&=?(])(?=[A-Za-z\d])|(?<=[.,-])(?=[A-Za-z])/;

/** Few fonts have the dashes of two and three ems. */
export const quoted = (text: string): string => literal(text.replaceAll("⸺", "——").replaceAll("⸻", "———"));

function literal(text: string): string {
  return `"${text.replace(UNSAFE, (character) => (/["\\]/.test(character) ? `\\${character}` : /\s/.test(character) ? " " : "\uFFFD"))}"`;
}

/** A string that is not drawn, such as an id. It is written in ASCII, so that no font is looked for. */
export function unseen(text: string): string {
  return literal(text).replace(/\P{ASCII}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

export const content = (markup: string): string => `[${markup}]`;

export const array = (items: readonly string[]): string => `(${items.join(",")}${items.length === 1 ? "," : ""})`;

export type Named = Record<string, string | number | boolean | undefined>;

/** As markup. Arguments are already Typst code, and named ones that are undefined are left out. */
export function call(name: string, positional: readonly (string | number)[] = [], named: Named = {}): string {
  const given = Object.entries(named).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));
  return `#${name}(${[...given, ...positional].join(", ")})`;
}

/** Text as markup. Spaces at its ends are Typst's own, which vanish at the edge of a paragraph. */
export function words(text: string, longWord = LONG_WORD): string {
  return breakable(text.replace(/[ \t\n]+/g, " "), longWord, plain);
}

/** Text as markup, with its spaces and its lines. */
export function asTyped(text: string): string {
  const lines = text.replaceAll("\t", "    ").split("\n");
  return lines.map((line) => breakable(line, LONG_WORD, (rest) => `#${quoted(rest)}`)).join(call("linebreak"));
}

function breakable(text: string, longWord: RegExp, write: (rest: string) => string): string {
  let markup = "";
  let from = 0;
  for (const { 0: word, index } of text.matchAll(longWord)) {
    const parts = partsOf(word).map((part) => `#${quoted(part)}`);
    // One long word of prose is for hyphenation to break.
    if (parts.length === 1) continue;
    markup += `${write(text.slice(from, index))}#unhyphenated[${parts.join(BREAK)}]`;
    from = index + word.length;
  }
  return markup + write(text.slice(from));
}

function plain(text: string): string {
  const [before, after] = [text.startsWith(" ") ? " " : "", text.endsWith(" ") ? " " : ""];
  const inner = text.slice(before.length, text.length - after.length);
  return inner === "" ? before : `${before}#${quoted(inner)}${after}`;
}

/** Where a long name or address may be broken. A number stays whole. */
export function partsOf(word: string): string[] {
  return NUMBER.test(word)
    ? [word]
    : word.split(JOINTS).flatMap((part) => (part.length > MAX_PART_LENGTH ? (part.match(/.{1,8}/g) ?? []) : part));
}
