// The constants that fit a row of a table, and the cells of that row.
import { paragraphOf } from "../markdown/tree-helpers";
import type { Block } from "../markdown/types";
import { signatureSpans } from "../model/signature";
import type { Item } from "../model/types";
import { shownDocs } from "../resolve/fallback";
import type { Workspace } from "../resolve/workspace";
import { skipBlanks, skipBlanksBack } from "../text/lines";
import type { Span } from "../text/span";

export interface ConstantRow {
  item: Item;
  /** What stands before the name, less `const`: `pub`, or `static mut`. */
  modifiers: string;
  /** Empty if it is not written. */
  type: Span;
  value: Span;
}

const hasFootnote = ({ body }: Block): boolean => body.marks.some(({ kind }) => kind.startsWith("footnote"));

/** Undefined for a constant that takes several lines, or has more than a paragraph of docs. */
export function constantRowOf(workspace: Workspace, item: Item): ConstantRow | undefined {
  if (item.kind !== "const" || item.notes.length > 0) return undefined;
  const isShort = shownDocs(workspace, item).every(
    ({ blocks }) => blocks.length <= 1 && blocks.every((block) => paragraphOf(block) && !hasFootnote(block)),
  );
  const [signature, afterComment] = signatureSpans(item);
  const { text } = item.file;
  if (!isShort || afterComment || text.slice(signature.start, signature.end).includes("\n")) return undefined;

  const end = signature.end - Number(text[signature.end - 1] === ";");
  const nameEnd = item.nameSpan.end;
  const rest = text.slice(nameEnd, end);
  const equals = rest.includes("=") ? nameEnd + rest.indexOf("=") : end;
  const colon = skipBlanks(text, nameEnd);
  const between = (from: number, to: number): Span => {
    const start = Math.min(to, skipBlanks(text, from));
    return { start, end: Math.max(start, skipBlanksBack(text, to)) };
  };
  return {
    item,
    modifiers: text
      .slice(signature.start, item.nameSpan.start)
      .replace(/\bconst\s+$/, "")
      .trim(),
    type: between(text[colon] === ":" ? colon + 1 : equals, equals),
    value: between(equals + 1, end),
  };
}
