// How pdflatex can draw the characters outside ASCII.

import { ACCENTS } from "../../markdown/tex/text-symbols";
import { typeset } from "../../markdown/typeset";
import { texCharacters } from "../../text/libraries";
import { MATH_COMMANDS } from "./known-commands";

/** Those that LaTeX reads from UTF-8 by itself, and that Latin Modern has. */
const NATIVE = /^(?![ĦħĲĳĸĿŀŉŦŧ])[\u00a1-\u017e\u0218-\u021b–—‘’‚“”„†‡•…‰‹›€™‖]$/;

/** Each letter's place in the AMS's Cyrillic font, which every TeX installation has. */
const CYRILLIC = new Map([
  ...[..."АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"].flatMap((letter, index): [string, number][] => [
    [letter, 65 + index],
    [letter.toLowerCase(), 97 + index],
  ]),
  ...Object.entries({ Њ: 0, Љ: 1, Џ: 2, Э: 3, І: 4, Є: 5, Ђ: 6, Ћ: 7, Ю: 16, Ж: 17, Й: 18, Ё: 19, Я: 23 }).flatMap(
    ([letter, place]): [string, number][] => [
      [letter, place],
      [letter.toLowerCase(), place + 8],
    ],
  ),
  ...Object.entries({ Ь: 94, Ъ: 95, ь: 126, ъ: 127 }),
]);

const TEXT: Record<string, string> = {
  ...{
    "¸": "\\c{}",
    "‖": "\\ensuremath{\\|}",
    "¢": "\\textcent{}",
    "¤": "\\textcurrency{}",
    "¥": "\\textyen{}",
    "¦": "\\textbrokenbar{}",
    "‰": "\\textperthousand{}",
  },
  ...{
    "\u200b": "\\allowbreak{}",
    "‐": "-",
    "‑": "\\mbox{-}",
    "‒": "--",
    "―": "---",
    ʼ: "'",
    ʻ: "`",
    "№": "\\textnumero{}",
    "℃": "\\textcelsius{}",
  },
  ...{
    "✓": "\\ding{51}",
    "✔": "\\ding{52}",
    "✅": "\\ding{52}",
    "✗": "\\ding{55}",
    "✘": "\\ding{56}",
    "❌": "\\ding{56}",
  },
  ...{ "─": "-", "━": "-", "═": "=", "│": "|", "┃": "|", "║": "|", "\ufffd": "\\fbox{?}", ı: "\\i{}", ȷ: "\\j{}" },
};
const MATH: Record<string, string> = {
  ...{
    "∇": "\\nabla",
    "−": "-",
    "′": "{}^\\prime",
    "″": "{}^{\\prime\\prime}",
    "°": "{}^\\circ",
    "·": "\\cdot",
    "…": "\\dots",
    µ: "\\mu",
  },
  ...{ "⟦": "[\\![", "⟧": "]\\!]", "≔": ":=", "√": "\\surd", "∆": "\\Delta", "□": "\\square", "∎": "\\blacksquare" },
  ...{
    "●": "\\bullet",
    "○": "\\circ",
    "▶": "\\blacktriangleright",
    "►": "\\blacktriangleright",
    "▼": "\\blacktriangledown",
  },
  ...{
    "▲": "\\blacktriangle",
    "◀": "\\blacktriangleleft",
    "≠": "\\neq",
    "∉": "\\notin",
    "⟨": "\\langle",
    "⟩": "\\rangle",
    ο: "o",
  },
  ...Object.fromEntries([..."ΑΒΕΖΗΙΚΜΝΟΡΤΧ"].map((letter, index) => [letter, `\\mathrm{${"ABEZHIKMNOPTX"[index]}}`])),
};
const SUPERSCRIPT = /^[²³¹ʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ⁰-ⁿ]$/;
const SUBSCRIPT = /^[₀-ₜᵢ-ᵪⱼ]$/;
const ACCENT_COMMANDS = new Map([...ACCENTS].toReversed().map(([command, mark]) => [mark, command]));

export const isNative = (character: string): boolean => NATIVE.test(character);

/** The character in a formula, if it is a sign of mathematics. */
export function mathFormOf(character: string): string | undefined {
  const form = MATH[character] ?? texCharacters().commands[character]?.math;
  const names = [...(form ?? "").matchAll(/\\([a-zA-Z]+)/g)].map(([, name]) => name);
  // Some of the library's forms lack their argument.
  const isWhole = form !== undefined && typeset({ tex: form, display: false }).error === undefined;
  return isWhole && names.every((name) => MATH_COMMANDS.has(name)) ? form : undefined;
}

/** The character in running text, as ASCII. Undefined when the fonts have nothing like it. */
export function textFormOf(character: string): string | undefined {
  if (/^[ -~]$/.test(character))
    return /[\\{}$&#%_~^]/.test(character) ? `\\symbol{${character.charCodeAt(0)}}` : character;
  if (character in TEXT) return TEXT[character];
  if (CYRILLIC.has(character)) return `\\cyrillic{${CYRILLIC.get(character)}}`;
  if (/^\p{Zs}$/u.test(character)) return /[\u2009\u200a\u202f]/.test(character) ? "\\," : "\\ ";
  if (/^[\u2500-\u257f]$/.test(character)) return "+";
  const [base, ...marks] = character.normalize("NFD");
  const math = SUPERSCRIPT.test(character) || SUBSCRIPT.test(character) ? undefined : mathFormOf(character);
  if (marks.length > 0 && /^\p{L}/u.test(base)) return withAccents(base === "i" ? "ı" : base, marks);
  if (isNative(character))
    return texCharacters().commands[character]?.text ?? (math && `\\ensuremath{${math}}`) ?? simpler(character);
  return math ? `\\ensuremath{${math}}` : simpler(character);
}

function withAccents(base: string, marks: string[]): string | undefined {
  return marks.reduce<string | undefined>((form, mark) => {
    const command = ACCENT_COMMANDS.get(mark);
    return form && command && `\\${command}{${form}}`;
  }, textFormOf(base));
}

/** A ligature, a raised letter or a wide form, as the plain characters that it stands for. */
function simpler(character: string): string | undefined {
  const plain = character.normalize("NFKC").replace("⁄", "/");
  const forms = plain === character ? [undefined] : [...plain].map(textFormOf);
  if (forms.includes(undefined)) return undefined;
  const form = forms.join("");
  return SUPERSCRIPT.test(character)
    ? `\\textsuperscript{${form}}`
    : SUBSCRIPT.test(character)
      ? `\\textsubscript{${form}}`
      : form;
}
