// The characters that TeX's commands stand for in text.
import { texCharacters } from "../../text/libraries";

/** The combining character of each accent command. */
export const ACCENTS: ReadonlyMap<string, string> = new Map([
  ["`", "\u0300"],
  ["'", "\u0301"],
  ["^", "\u0302"],
  ["~", "\u0303"],
  ["=", "\u0304"],
  ["u", "\u0306"],
  [".", "\u0307"],
  ['"', "\u0308"],
  ["r", "\u030a"],
  ["H", "\u030b"],
  ["v", "\u030c"],
  ["d", "\u0323"],
  ["textcommabelow", "\u0326"],
  ["c", "\u0327"],
  ["k", "\u0328"],
  ["b", "\u0331"],
  ["t", "\u0361"],
  // MathSciNet's names.
  ["polhk", "\u0328"],
  ["ocirc", "\u030a"],
  ["lhook", "\u0326"],
]);

/** What the library lacks or reads another way, and what is too common to load it for. */
const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...[..."&%$#_{} "].map((character): [string, string] => [character, character]),
  ...["TeX", "LaTeX", "BibTeX", "BibLaTeX", "XeTeX", "XeLaTeX", "LuaTeX", "LuaLaTeX", "ConTeXt", "AmS", "METAFONT"].map(
    (logo): [string, string] => [logo, logo],
  ),
  ...Object.entries({ LaTeXe: "LaTeX2ε", MF: "METAFONT", slash: "/", hyphen: "-", textquotesingle: "'", cprime: "′" }),
  ...Object.entries({ "\n": " ", "\\": " ", ";": " ", ":": " ", ",": "\u202f", space: " ", nobreakspace: "\u00a0" }),
  ...Object.entries({ "-": "", "/": "", "@": "", "!": "", i: "ı", j: "ȷ" }),
]);

/** The text of a command that takes no argument, such as `ss` or `textendash`. */
export function texSymbol(name: string): string | undefined {
  const known = SYMBOLS.get(name) ?? texCharacters().characters[`\\${name}`];
  const text = typeof known === "object" ? known.text : known;
  // The library lists accents too, but those need an argument.
  return text !== undefined && /^\p{M}/u.test(text) ? undefined : text;
}

/** Puts one of `ACCENTS` on the first letter of a text. With no letter, as in `\~{}`, it is the sign itself. */
export function accented(accent: string, text: string): string {
  if (text === "") return /\w/.test(accent) ? "" : accent;
  const withDot = (letter: string): string => (letter === "ı" ? "i" : letter === "ȷ" ? "j" : letter);
  return text
    .replace(/^(.)(\p{M}*)/su, (_, letter, marks) => withDot(letter) + marks + ACCENTS.get(accent))
    .normalize();
}
