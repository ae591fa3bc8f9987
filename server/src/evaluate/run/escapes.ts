// Reads the text between quotes: its escapes, and the names in braces.
import { lazyPattern } from "../../text/patterns";

/** `{name}`, `{Forge::NAME}` or `{point.x}`. Its offset is that of the path's last name. */
export interface Hole {
  path: string[];
  fields: string[];
  offset: number;
}

const NAME = String.raw`[_\p{XID_Start}]\p{XID_Continue}*`;
const ESCAPE = String.raw`\\(?:u\{\w{1,6}\}|x\w\w|\n\s*|[^])`;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0" };
const SPECIAL = lazyPattern(String.raw`${ESCAPE}|\{(${NAME}(?:::${NAME})*)((?:\.${NAME})*)\}`, "gu");

/** Text and holes in turn, or else the escape that DPL does not have. `literal` stands at `start`. */
export function readQuoted(literal: string, start: number): (string | Hole)[] | { unknown: string } {
  const parts: (string | Hole)[] = [];
  const body = literal.slice(1, -1);
  if (!/[\\{]/.test(body)) return [body];
  let text = "";
  let position = 0;
  for (const { 0: match, 1: name, 2: fields, index } of body.matchAll(SPECIAL())) {
    text += body.slice(position, index);
    position = index + match.length;
    if (name === undefined) {
      const escaped = unescaped(match.slice(1));
      if (escaped === undefined) return { unknown: match };
      text += escaped;
      continue;
    }
    const path = name.split("::");
    const offset = start + index + 2 + name.length - path[path.length - 1].length;
    parts.push(text, { path, fields: fields.split(".").slice(1), offset });
    text = "";
  }
  return [...parts, text + body.slice(position)];
}

function unescaped(sequence: string): string | undefined {
  if (sequence[0] === "\n") return "";
  if (sequence.length === 1) return "\\\"'{}".includes(sequence) ? sequence : ESCAPES[sequence];
  const code = Number(`0x${sequence.replace(/[ux{}]/g, "")}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
