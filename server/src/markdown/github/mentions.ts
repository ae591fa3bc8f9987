// Reads a code span that may name an item or a file: `area`, `area(rect)`, `proc K::area(rect: Rect)`, `src/a.ds`.
import { lazyPattern } from "../../text/patterns";
import type { Word } from "../../text/span";
import { encodePath } from "../../text/strings";
import type { Destination, ItemPath } from "../types";

const NAME = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_]*`;
const KEYWORD = "proc|process|fn|const|static|shape|struct|enum|forge|module|type|trait|effect|macro";
const OPENING = lazyPattern(
  `^(?:(?:pub|unsafe|extern)\\s+)*(?:(${KEYWORD})\\s+)?((?:(?:[KQΦ]|Phi) )?${NAME}(?:::${NAME})*)`,
  "u",
);
const FILE = /^[^`*?<>|:(){}=]*[^\s`*?<>|:(){}=/]\.(?:ds|dust|dpaper|md|markdown)$/i;
/** What may follow the name in a declaration, and after a call's parentheses. */
const DECLARED = /^\s*(?:$|[(<[{:=;]|->|uses\b|linear\b)/;
const AFTER_CALL = /^\s*(?:;?$|->|uses\b|linear\b)/;
const MAX_LENGTH = 1000;

export function mentionIn(code: string): Destination | undefined {
  if (code.length > MAX_LENGTH) return undefined;
  if (FILE.test(code)) return { kind: "file", href: encodePath(code), path: code, anchor: undefined, isMention: true };
  const [opening, keyword, path] = OPENING().exec(code) ?? [];
  if (opening === undefined) return undefined;
  const rest = code.slice(opening.length);
  const isCall = rest[0] === "(" && AFTER_CALL.test(rest.slice(closingOf(rest) + 1));
  const isTypedConstant = /^[A-Z][A-Z\d_]+$/.test(path) && /^:\s*\w/.test(rest);
  if (keyword ? !DECLARED.test(rest) : !(rest === "" || rest === "!" || isCall || isTypedConstant)) return undefined;

  const from = opening.length - path.length;
  const segments = [...path.matchAll(/[^: ]+/g)].map(
    ({ 0: text, index }): Word => ({ text, start: from + index, end: from + index + text.length }),
  );
  const keywordAt = keyword ? code.lastIndexOf(keyword, from - 1 - keyword.length) : 0;
  return {
    kind: "item",
    text: code,
    prefix: keyword ? { text: keyword, start: keywordAt, end: keywordAt + keyword.length } : undefined,
    suffix: keyword ? undefined : isCall ? "()" : rest === "!" ? "!" : undefined,
    segments,
    anchor: undefined,
    display: code,
    isMention: true,
  } satisfies ItemPath;
}

/** Where the parenthesis that opens a text is closed, or -1. */
export function closingOf(text: string): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return -1;
}
