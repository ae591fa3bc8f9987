// One quick pass that finds comments, braces and the starts of declarations, none of them inside a string.
import { once } from "../text/collections";
import { lineEnd, skipBlanksBack } from "../text/lines";
import type { Edit, Span } from "../text/span";
import type { Comment, Problem } from "./types";

export interface Landmark {
  kind: "open" | "close" | "declaration";
  at: number;
  /** A declaration's keyword. Every spelling of a process with a regime is `proc`. */
  keyword: string;
}

export interface Scan {
  comments: Comment[];
  landmarks: Landmark[];
  errors: Problem[];
  /** Same-length replacements that take the reported errors out of the parser's way. */
  patches: Edit[];
}

const NAME = String.raw`[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*`;
const REGIME = "(?:K|Q|Φ|Phi)";
const MODIFIERS = String.raw`(?:pub(?:\(\w+\))? +)?(?:unsafe +)?(?:extern +(?:"[\w-]*" +)?)?`;
const KEYWORDS = "forge|module|mod|shape|struct|enum|trait|impl|effect|proc|process|fn|macro|bind|const|static|type";

/** A declaration up to its name. The first group is its keyword, unless it is a process in short form. */
export const DECLARATION_HEAD =
  `${MODIFIERS}(?:(${KEYWORDS})(?:<[^\\n{};]{0,200}>)?[ \\t]+(?:mut +|fn +)?(?:${REGIME} *:: *)?${NAME}` +
  `|${REGIME}[ \\t]+${NAME}(?=\\s*[({]|[ \\t]*(?:[=[<]|->|linear|uses)))`;

const DECLARATION = new RegExp(`${DECLARATION_HEAD}|(?:unsafe +)?(extern)(?: +"[\\w-]*")?(?=\\s*\\{)`, "y");
const INTERESTING = new RegExp(
  String.raw`/[/*]|["'{}\\]|\b(?:${KEYWORDS}|pub|unsafe|extern|K|Q|Phi)[ \t(<]|Φ[ \t]`,
  "g",
);
const CHARACTER = /'(?:[^'\\\n]{1,2}|\\[^\n][\w{}]{0,10})'/y;
const STRING_STOP = /["\\]/g;
/** The rest of a line on which every string that opens also closes. */
const PAIRED_QUOTES = /(?:[^"'/\n]|"(?:[^"\\\n]|\\.)*"|'\\?"'|'(?!\\?"')|\/(?!\/)){0,1000}(?:\/\/|\n|$)/y;
/** A quote that ends a word and comes before punctuation, as no opening quote does. */
const HUGS_ITS_TEXT = /(?<=[^\s([{,=+]")[ \t]*[;,)\]}{+=]/y;
const NEXT_LINE_COMMENT = /\n[ \t]*\/\//y;

/** Starts at `from`, which is outside any string or comment, and ends after a `}` that `stopsAt` accepts. */
export function scan(text: string, from = 0, stopsAt?: (closingBrace: number) => boolean): Scan {
  const result: Scan = { comments: [], landmarks: [], errors: [], patches: [] };
  const lastCommentCloser = once(() => text.lastIndexOf("*/"));
  const cutShort = (start: number, message: string, filler: string): number => {
    const end = lineEnd(text, start);
    result.errors.push({ start, end, message });
    result.patches.push({ start, end, text: filler.padEnd(end - start) });
    return end;
  };

  let position = from;
  for (;;) {
    INTERESTING.lastIndex = position;
    const match = INTERESTING.exec(text);
    if (!match) return result;
    const at = match.index;
    position = at + match[0].length;

    if (match[0] === "//") position = readLineComments(text, at, result.comments);
    else if (match[0] === "/*") {
      if (lastCommentCloser() < at + 2) position = cutShort(at, "This comment is never closed. End it with `*/`.", "");
      else position = readBlockComment(text, at, result.comments);
    } else if (match[0] === '"') {
      // A stand-in value right after a name would become part of that name.
      const filler = /[\w\u00aa-\uffff]/.test(text[at - 1] ?? "") ? "" : "0";
      position = stringEnd(text, at) ?? cutShort(at, 'This string is never closed. End it with `"`.', filler);
    } else if (match[0] === "'") position = characterEnd(text, at);
    else if (match[0] === "\\") position = at + 2;
    else if (match[0] === "{" || match[0] === "}") {
      result.landmarks.push({ kind: match[0] === "{" ? "open" : "close", at, keyword: "" });
      if (match[0] === "}" && stopsAt?.(at)) return result;
    } else if (startsStatement(text, at)) {
      DECLARATION.lastIndex = at;
      const head = DECLARATION.exec(text);
      if (!head) continue;
      result.landmarks.push({ kind: "declaration", at, keyword: head[1] ?? head[2] ?? "proc" });
      position = at + head[0].length;
    }
  }
}

function startsStatement(text: string, at: number): boolean {
  const before = skipBlanksBack(text, at);
  return before === 0 || "\n{};/\uFEFF".includes(text[before - 1]);
}

function lineCommentStyle(text: string, at: number): Comment["style"] {
  if (text[at + 2] === "!") return "inner";
  return text[at + 2] === "/" && text[at + 3] !== "/" ? "outer" : "plain";
}

function readLineComments(text: string, start: number, comments: Comment[]): number {
  const style = lineCommentStyle(text, start);
  let end = lineEnd(text, start);
  for (;;) {
    NEXT_LINE_COMMENT.lastIndex = end;
    if (!NEXT_LINE_COMMENT.test(text) || lineCommentStyle(text, NEXT_LINE_COMMENT.lastIndex - 2) !== style) break;
    end = lineEnd(text, NEXT_LINE_COMMENT.lastIndex);
  }
  comments.push({ start, end, style, block: false });
  return end;
}

function readBlockComment(text: string, start: number, comments: Comment[]): number {
  const end = text.indexOf("*/", start + 2) + 2;
  const outer = text[start + 2] === "*" && !"*/".includes(text[start + 3]);
  comments.push({ start, end, style: text[start + 2] === "!" ? "inner" : outer ? "outer" : "plain", block: true });
  return end;
}

function characterEnd(text: string, start: number): number {
  CHARACTER.lastIndex = start;
  return CHARACTER.test(text) ? CHARACTER.lastIndex : start + 1;
}

/**
 * Strings may span lines, but a half-typed one must not run on to the opening quote of the next. So a quote on a
 * later line counts only if that line shows it to be a closing one.
 */
function stringEnd(text: string, start: number): number | undefined {
  STRING_STOP.lastIndex = start + 1;
  for (let stop = STRING_STOP.exec(text); stop; stop = STRING_STOP.exec(text)) {
    if (stop[0] === "\\") {
      STRING_STOP.lastIndex++;
      continue;
    }
    const end = stop.index + 1;
    const content = text.slice(start, end);
    if (!content.includes("\n")) return end;
    const matchesAtEnd = (pattern: RegExp): boolean => {
      pattern.lastIndex = end;
      return pattern.test(text);
    };
    const endsDocLine = /\n[ \t]*\/\/[/!][^\n]*$/.test(content);
    return !endsDocLine && (matchesAtEnd(HUGS_ITS_TEXT) || matchesAtEnd(PAIRED_QUOTES)) ? end : undefined;
  }
  return undefined;
}

/** From each opening brace to the one that closes it. */
export function bracePairs(text: string): Span[] {
  const open: number[] = [];
  return scan(text).landmarks.flatMap(({ kind, at }) => {
    if (kind === "open") open.push(at);
    const start = kind === "close" ? open.pop() : undefined;
    return start === undefined ? [] : { start, end: at };
  });
}
