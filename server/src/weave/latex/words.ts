// Gives LaTeX the document's words for what it names itself, and its language's hyphenation.
import type { Words } from "../../paper/languages/words";
import { escapeLatex, joinLines } from "./syntax";

/** Each kind, the command that holds its name, its counter, and what in the LaTeX calls for it. */
const NAMED: [kind: string, command: string, counter: string | undefined, use: RegExp][] = [
  ["Figure", "figurename", "figure", /\\begin\{figure|counter\{figure/],
  ["Table", "tablename", "table", /\\begin\{(?:long)?table|counter\{table/],
  ["Listing", "lstlistingname", "lstlisting", /lstlisting|\\lstinputlisting/],
  ["Proof", "proofname", undefined, /\\begin\{proof\}/],
  ["Contents", "contentsname", undefined, /\\tableofcontents/],
  ["Abstract", "abstractname", undefined, /^/],
];

/** Not through babel, which a journal's class may have set up in its own way, and whose words are not ours. */
export function wordsLatex(words: Words, written: string): string {
  const commands = NAMED.flatMap(([kind, command, counter, use]) => {
    const { name, letters } = words.titleParts(kind);
    if (!use.test(written)) return [];
    return [
      name !== kind && `\\def\\${command}{${escapeLatex(name)}}`,
      counter && letters && `\\renewcommand{\\the${counter}}{${escapeLatex(letters)}\\arabic{${counter}}}`,
    ];
  });
  const patterns = words.isEnglish ? "" : words.of("TeX’s patterns");
  const lines = joinLines([
    ...commands,
    patterns && `\\ifcsname l@${patterns}\\endcsname\\language\\csname l@${patterns}\\endcsname\\fi`,
    !words.isEnglish && "\\frenchspacing",
  ]);
  const hasOwnDelimiter = words.captionDelimiter !== words.of(":") && written.includes("\\caption");
  return joinLines([
    lines && `\\AtBeginDocument{%\n${lines.replace(/\}$/gm, "}%")}\n}`,
    hasOwnDelimiter &&
      `\\usepackage{caption}\n\\DeclareCaptionLabelSeparator{own}{${escapeLatex(words.captionDelimiter)} }\\captionsetup{labelsep=own}`,
  ]);
}
