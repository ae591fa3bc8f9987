// Writes blocks of code for the `listings` package.
import type { FenceInfo } from "../../markdown/types";
import type { LatexBuilder } from "./builder";
import { codeLatex, shortPieces, visible } from "./syntax";

/** Our names for the languages that `listings` knows. */
const LANGUAGES = new Map(
  Object.entries({
    ...{ python: "Python", py: "Python", r: "R", c: "C", cpp: "C++", "c++": "C++", java: "Java", sql: "SQL" },
    ...{ sh: "bash", bash: "bash", fortran: "Fortran", matlab: "Matlab", haskell: "Haskell", ruby: "Ruby" },
  }),
);
const LONGEST_LINE = 2000;

export const languageOf = ({ isDpl, language }: FenceInfo): string | undefined =>
  isDpl ? "DPL" : LANGUAGES.get(language.toLowerCase());

/** `options` are those of `lstlisting`, such as its caption. */
export function listingLatex(
  builder: LatexBuilder,
  text: string,
  language: string | undefined,
  options: string[] = [],
): string {
  // TeX has no room for a longer line.
  const lines = visible(text).replace(new RegExp(`.{${LONGEST_LINE}}(?=.)`, "gu"), "$&\n");
  // `listings` breaks no word, so one that is too long for a line gets spaces of no width.
  const code = lines.replace(/\w{45,}/g, (word) => shortPieces(word).join("\u200b"));
  for (const [character] of code.matchAll(/[^\0-\x7f]/gu)) builder.codeCharacters.add(character);
  const all = [...(language ? [`language=${language}`] : []), ...options];
  const written = all.length === 0 ? "" : `[${all.join(", ")}]`;
  if (!/\\end\s*\{?lstlisting/.test(code)) return `\\begin{lstlisting}${written}\n${code}\n\\end{lstlisting}`;
  // Such code would end its own environment.
  const path = `listings/${builder.listings.size + 1}.txt`;
  builder.listings.set(path, `${code}\n`);
  return `\\lstinputlisting${written}{${path}}`;
}

/** For the argument of a command, where no listing may stand. */
export function codeLinesLatex(code: string, separator: string): string {
  return code
    .split("\n")
    .map((line) => codeLatex(line.replaceAll("\t", "    ")))
    .join(separator);
}
