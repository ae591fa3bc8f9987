// Typst's syntax. An author's text is only ever written inside a string, where nothing in it can be a command.

/** What a string cannot hold as it is, and what has no shape to print. */
const UNSAFE = /["\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu;
/** A line may break here, and no hyphen shows. */
export const BREAK = "#h(0pt)";
export const NO_BREAK = "#sym.wj;";

/** Longer than any line, so it must be cut somewhere. */
const TOO_LONG = /.{16}(?=.{32})|.+/g;
const NUMBER = /^\W{0,2}\d[\w.,+-]{0,46}\W{0,2}$/;
const JOINTS = /(?<=[/_:;&=?(])(?=[A-Za-z\d])|(?<=[.,-])(?=[A-Za-z])/;

export function quoted(text: string): string {
  return `"${text.replace(UNSAFE, (character) => (/["\\]/.test(character) ? `\\${character}` : /\s/.test(character) ? " " : "\uFFFD"))}"`;
}

/** A string that is not drawn, such as an id. It is written in ASCII, so that no font is looked for. */
export function unseen(text: string): string {
  return quoted(text).replace(/\P{ASCII}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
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
export function words(text: string, longWord = /[!-~]{30,}/g): string {
  let markup = "";
  let from = 0;
  const spaced = text.replace(/[ \t\n]+/g, " ");
  for (const { 0: word, index } of spaced.matchAll(longWord)) {
    const parts = partsOf(word).map((part) => `#${quoted(part)}`);
    markup += `${plain(spaced.slice(from, index))}#unhyphenated[${parts.join(BREAK)}]`;
    from = index + word.length;
  }
  return markup + plain(spaced.slice(from));
}

function plain(text: string): string {
  const [before, after] = [text.startsWith(" ") ? " " : "", text.endsWith(" ") ? " " : ""];
  const inner = text.slice(before.length, text.length - after.length);
  return inner === "" ? before : `${before}#${quoted(inner)}${after}`;
}

export const LONG_NAME = /[!-~]{14,}/g;

/** Where a long name or address may be broken. A number stays whole. */
export function partsOf(word: string): string[] {
  return NUMBER.test(word) ? [word] : word.split(JOINTS).flatMap((part) => part.match(TOO_LONG) ?? []);
}
