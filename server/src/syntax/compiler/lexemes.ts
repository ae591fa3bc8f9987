// Cuts code into the words and signs that the v0.2 compiler sees. It knows fewer than our own grammar does.
import type { Word } from "../../text/span";

/** A keyword's or a sign's `kind` is its own text. No rule accepts the kind "unknown". */
export interface Lexeme extends Word {
  kind: string;
}

const KEYWORDS = new Set(
  `K Q Φ bind break const constrain continue contract else emit for forge from if in let linear match module mut
   observe proc prove return seal shape uses while`.split(/\s+/),
);
/** These can be called, but not declared. */
const OPERATIONS = new Set(
  `alloc close free io_read io_write join mmio_read mmio_write mutex_lock mutex_new mutex_unlock open read spawn
   unsafe write`.split(/\s+/),
);
const LARGEST_INTEGER = 2n ** 63n - 1n;

const LEXEME = new RegExp(
  [
    /(?<skipped>[ \t\r\n]+|\/\/[^\n]*|\/\*.*?\*\/)/,
    /(?<unclosed>\/\*.*)/,
    /(?<text>"[^"\\]*(?:\\.[^"\\]*)*"|'(?:\\[\0-\x7f]|[^'\\])')/,
    // A dot after digits always belongs to the number, even in `0..n`.
    /(?<number>\d+(?:\.\d*)?)/,
    /(?<word>[A-Za-z]\w*|Φ)/,
    /(?<sign>::|->|\.\.|&&|\|\||<<|>>|[=!<>]=|[-+*/&|^!<>=:;,.(){}[\]])/,
    /(?:_\w*|".*|.)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gsu",
);

export function lexemesOf(code: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  for (const { 0: text, index: start, groups = {} } of code.matchAll(LEXEME))
    if (!groups.skipped) lexemes.push({ kind: kindOf(text, groups), text, start, end: start + text.length });
  const end = lexemes.at(-1)?.end ?? 0;
  lexemes.push({ kind: "the end of the file", text: "", start: end, end });
  return lexemes;
}

function kindOf(text: string, groups: Record<string, string>): string {
  if (groups.sign || KEYWORDS.has(text)) return text;
  if (groups.word)
    return OPERATIONS.has(text) ? "an operation" : /^(?:true|false)$/.test(text) ? "a literal" : "a name";
  if (groups.number) return text.includes(".") || BigInt(text) <= LARGEST_INTEGER ? "a literal" : "unknown";
  if (!groups.text) return "unknown";
  return text.startsWith("'") || unknownEscapeIn(text) === undefined ? "a literal" : "unknown";
}

export const unknownEscapeIn = (literal: string): string | undefined =>
  literal.match(/\\./gsu)?.find((pair) => !'"\\ntr'.includes(pair.slice(1)));

export const isReserved = (text: string): boolean => KEYWORDS.has(text) || OPERATIONS.has(text);
