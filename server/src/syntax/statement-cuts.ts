// Splits text that does not parse into statements, by punctuation and line starts alone.
import { lazyPattern } from "../text/patterns";
import type { Span } from "../text/span";

export interface Statement extends Span {
  /** Its outermost pairs of braces, the braces included. */
  groups: Span[];
}

const TOKEN = lazyPattern(
  String.raw`//[^\n]*|/\*[\s\S]*?\*/|\\[\s\S]|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'(?:[^'\\\n]|\\.)'|[\p{L}\p{N}_]+|\S`,
  "gu",
);
const STARTS_STATEMENT =
  /^(?:let|mut|if|while|for|match|return|break|continue|emit|observe|seal|constrain|prove|const|proc)$/;
const CONTINUES_LINE = /^(?:else|uses|linear|contract|where|as|[-+*/%^&|<>=.?:,;{)\]])$/;
const EXPECTS_MORE = /^(?:else|[-+*/%^&|=,:])$/;

/** In a list, such as a shape's fields, commas end statements too. Comments between statements stand alone. */
export function splitStatements(text: string, isList: boolean): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | undefined;
  let previous = "";
  let braces = 0;
  let parentheses = 0;
  let brackets = 0;

  for (const { 0: token, index: start } of text.matchAll(TOKEN())) {
    const end = start + token.length;
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (current && braces === 0) {
      const onNewLine = text.slice(current.end, start).includes("\n");
      const isKeyword = STARTS_STATEMENT.test(token) && previous !== "else";
      const nested = parentheses > 0 || brackets > 0;
      const lineEnded = onNewLine && !nested && !CONTINUES_LINE.test(token) && (isList || !EXPECTS_MORE.test(previous));
      if (lineEnded || (isKeyword && (onNewLine || previous === "}"))) current = undefined;
    }
    if (!current) {
      current = { start, end, groups: [] };
      statements.push(current);
      parentheses = brackets = 0;
    }
    current.end = end;
    previous = token;

    if (token === "{" && braces++ === 0) current.groups.push({ start, end: text.length });
    else if (token === "}" && braces > 0 && --braces === 0) current.groups[current.groups.length - 1].end = end;
    else if (braces > 0) continue;
    else if (token === "(" || token === ")") parentheses += token === "(" ? 1 : -1;
    else if (token === "[" || token === "]") brackets += token === "[" ? 1 : -1;
    else if (token === ";" && (brackets <= 0 || text[end] === "\n")) current = undefined;
    else if (token === "," && isList && parentheses <= 0 && brackets <= 0) current = undefined;
  }
  return statements;
}
