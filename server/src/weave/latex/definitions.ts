// The part of the preamble that is a paper's own: its characters, citation style, words, theorems and macros.

import { stylingOf } from "../../paper/citation-styles/styled-citations";
import type { LatexBuilder } from "./builder";
import { isNative, textFormOf } from "./characters";
import { citationStyleLatex } from "./natbib";
import { escapeLatex, joinLines, joinParagraphs } from "./syntax";
import { wordsLatex } from "./words";

const THEOREM_STYLES = { statement: "plain", definition: "definition", remark: "remark", proof: "remark" };

/** `written` is all the LaTeX of the paper. `missing` are the characters that pdflatex has no font for. */
export function definitionsLatex(builder: LatexBuilder, written: string): { latex: string; missing: string[] } {
  const { main, settings } = builder.document;
  const theorems = [...builder.theorems].map(([kind, { name: english, style, isNumbered }]) => {
    const { name, letters } = settings.words.titleParts(english);
    const counter =
      isNumbered && letters
        ? `\\expandafter\\def\\csname the${kind}\\endcsname{${escapeLatex(letters)}\\arabic{${kind}}}`
        : "";
    return `\\theoremstyle{${THEOREM_STYLES[style]}}\\newtheorem${isNumbered ? "" : "*"}{${kind}}{${escapeLatex(name)}}${counter}`;
  });
  const styled = stylingOf(builder.weaving.workspace, main).citations;
  const usesNatbib = /\\cite|\\bibitem/.test(written);
  const own = [
    styled && usesNatbib ? citationStyleLatex(styled.works) : "",
    wordsLatex(settings.words, written),
    joinLines(theorems),
    joinLines([...builder.macros.values()]),
  ];

  const missing = new Set<string>();
  const formOf = (character: string): string => {
    const form = textFormOf(character);
    if (form === undefined) missing.add(character);
    return form ?? `\\fbox{\\tiny U+${codeOf(character)}}`;
  };
  const foreign = [...new Set([written, ...own].join("").match(/[^\0-\x7f]/gu))].filter(
    (character) => !isNative(character),
  );
  const declared = foreign
    .sort()
    .map((character) =>
      `\\DeclareUnicodeCharacter{${codeOf(character)}}{${formOf(character)}} % ${character.trim()}`.trimEnd(),
    );
  const inCode = [...builder.codeCharacters].sort().map((character) => `  {${character}}{{${formOf(character)}}}1`);
  const characters = [joinLines(declared), inCode.length > 0 && `\\lstset{literate=\n${inCode.join("\n")}}`];
  return { latex: joinParagraphs([...characters, ...own]), missing: [...missing] };
}

const codeOf = (character: string): string =>
  (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
