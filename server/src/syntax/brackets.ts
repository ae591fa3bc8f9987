// Which brackets are open at a cursor. It reads the text, since code that is being typed does not parse.

export interface OpenBracket {
  at: number;
  bracket: string;
  /** How many commas stand directly in it so far. */
  commas: number;
}

export interface Surroundings {
  /** From the outermost. */
  open: OpenBracket[];
  /** Where the declaration around the cursor starts, at the earliest. */
  start: number;
  /** Where the last code before the cursor ends. */
  codeEnd: number;
}

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|("(?:[^"\\]|\\[\s\S]?)*)("|$)|'(?:[^'\\]|\\.)'|\w+|\S/g;

/** Reads from `from`, which is outside any string or comment. Gives nothing for a cursor inside a comment. */
export function surroundingsAt(
  text: string,
  from: number,
  cursor: number,
): (Surroundings & { isInString: boolean }) | undefined {
  const result = { open: [] as OpenBracket[], start: from, codeEnd: from, isInString: false };
  const { open } = result;
  for (const { 0: token, 1: string, 2: closingQuote, index } of text.slice(from, cursor).matchAll(TOKEN)) {
    const [at, end] = [from + index, from + index + token.length];
    if (/^\/[/*]/.test(token)) {
      if (end === cursor && !/^\/\*[\s\S]*\*\/$/.test(token)) return undefined;
      continue;
    }
    result.codeEnd = end;
    result.isInString = string !== undefined && closingQuote === "";
    // A statement's end also ends a call that was left open in it.
    if (token === ";" || token === "}") while (open.at(-1)?.bracket === "(") open.pop();
    if ("([{".includes(token)) open.push({ at, bracket: token, commas: 0 });
    else if (")]}".includes(token) && (token === "}" || open.at(-1)?.bracket !== "{")) open.pop();
    else if (token === "," && open.length > 0) open[open.length - 1].commas++;
    if (token === "}" && open.length === 0) result.start = end;
  }
  return result;
}

/** Where the arguments end that follow a name, which ends at `from`. */
export function callEnd(text: string, from: number, limit: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(from, limit).matchAll(TOKEN)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token) && --depth === 0) return from + index + 1;
  }
  return limit;
}
