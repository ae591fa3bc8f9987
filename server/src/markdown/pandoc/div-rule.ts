// Finds a fenced div: `::: {.name}` up to its `:::`.
import type { StateBlock } from "markdown-it";
import { firstCharacterAt, indentAt, pushLines, textAt } from "./block-lines";

export const DIV_FENCE = /^:{3,}[ \t]*(\{.*\}|[^\s:{][^\s:]*)?[ \t]*(?::+[ \t]*)?$/;
const CODE_FENCE = /^(?:`{3,}(?!.*`)|~{3,})/;

export function fencedDiv(state: StateBlock, first: number, endLine: number, silent: boolean): boolean {
  const opening =
    firstCharacterAt(state, first) === ":" && indentAt(state, first) < 4 && DIV_FENCE.exec(textAt(state, first));
  if (!opening || silent) return Boolean(opening);
  let depth = opening[1] ? 1 : 0;
  let code: string | undefined;
  let line = first + 1;
  for (; depth > 0 && line < endLine; line++) {
    const character = firstCharacterAt(state, line);
    if (character !== ":" && character !== "`" && character !== "~") continue;
    const text = textAt(state, line);
    const marker = CODE_FENCE.exec(text)?.[0];
    if (code) code = marker?.startsWith(code) && text.trim() === marker ? undefined : code;
    else if (marker) code = marker;
    else {
      const fence = DIV_FENCE.exec(text);
      if (fence) depth += fence[1] ? 1 : -1;
    }
  }
  pushLines(state, "fenced_div", first, line).info = depth === 0 ? "closed" : "";
  return true;
}
