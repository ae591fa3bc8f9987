// Reads the escapes in the text between quotes.

const ESCAPE = /\\(?:u\{\w{1,6}\}|x\w\w|\n\s*|.)/gsu;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

/** The text, or else the first escape that DPL does not have. */
export function unescaped(written: string): string | { unknown: string } {
  let unknown: string | undefined;
  const text = written.replace(ESCAPE, (match) => {
    const meant = meaningOf(match.slice(1));
    if (meant === undefined) unknown ??= match;
    return meant ?? "";
  });
  return unknown === undefined ? text : { unknown };
}

function meaningOf(sequence: string): string | undefined {
  if (sequence[0] === "\n") return "";
  if (sequence.length === 1) return "\\\"'{}".includes(sequence) ? sequence : ESCAPES[sequence];
  const code = Number(`0x${sequence.replace(/[ux{}]/g, "")}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
