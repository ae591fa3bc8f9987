// Tells a paper's program from its prose, for text that comes without markers.
import { isBlank, SLASHES } from "./doc-line";

const NAME = String.raw`([\p{L}_][\p{L}\p{N}_]*)`;
const REGIME = "(?:K|Q|Φ|Phi)";
/** Each ends in the sign that no sentence would go on to, so "shape matters" and "const correctness" stay prose. */
const HEADS = [
  String.raw`(?:forge|module|shape|struct|enum|trait|impl) +${NAME}(?:<.*>)?(?: for \w+)? *\{(?!#)`,
  `(?:const|static(?: +mut)?|type) +${NAME} *(?::[^=]+)?=(?:.*;|.*[[({]$)`,
  String.raw`(?:proc|process|fn|macro) +(?:${REGIME}::)?${NAME} *(?:\(.*\).*\{|\($)`,
  String.raw`proc +${REGIME}::${NAME}.*\{`,
  String.raw`${REGIME} +(?:(main)|${NAME}\(.*\)(?: *->[^{]*)?) *\{`,
  `bind +${REGIME}::${NAME}.*[{;]`,
];
const DECLARATION = new RegExp(`^(?:pub +)?(?:${HEADS.join("|")})`, "u");

/** The name that a line declares, if it opens a declaration. */
export const nameDeclaredIn = (line: string): string | undefined => DECLARATION.exec(line)?.slice(1).find(Boolean);

/** How many more brackets a text opens than it closes, outside its comments and strings. */
export function bracketBalance(code: string): number {
  let balance = 0;
  for (const [token] of code.matchAll(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\]|\\[\s\S])*"|'\\?.'|[[({})\]]/g))
    if (token.length === 1) balance += "[({".includes(token) ? 1 : -1;
  return balance;
}

/** How many of these lines, from the first, are whole declarations, comments and blanks. */
export function codeLineCount(lines: readonly string[]): number {
  let depth = 0;
  const index = lines.findIndex((line) => {
    const isCode =
      depth > 0 || isBlank(line) || /^\s*(?:\/[/*]|\*[ /]|#\[|\})/.test(line) || nameDeclaredIn(line.trim());
    depth = Math.max(0, depth + bracketBalance(line));
    return !isCode;
  });
  return index < 0 ? lines.length : index;
}

/** Whether pasted lines come from a DPL file, and so already say which of them are prose. The first may be cut. */
export function isSource(lines: readonly string[], marker: string, takesCode: boolean): boolean {
  const marked = lines.map((line) => SLASHES.exec(line)?.[0].trim() === marker);
  const first = lines.findIndex((line) => !isBlank(line));
  if (marked[first] && (marked[first + 1] || isBlank(lines[first + 1] ?? ""))) return true;
  if (marked[1] && marked.lastIndexOf(true) > 1) return true;
  const isCodeFrom = (from: number): boolean => codeLineCount(lines.slice(from)) === lines.length - from;
  if (marked[1] || marked[first]) return isCodeFrom(1);
  return (takesCode || marked.includes(true)) && isCodeFrom(0) && lines.some((line) => nameDeclaredIn(line.trim()));
}
