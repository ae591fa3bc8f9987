// Compares the signature in a guide's heading with the code. A heading may leave parts out, but may not get them wrong.
import { closingOf } from "../../markdown/github/mentions";
import type { ItemPath } from "../../markdown/types";
import { excerptSpans, textOf } from "../../model/signature";
import type { Item } from "../../model/types";
import { squeezed } from "../../text/strings";

/** What follows a name. The texts have no white space. */
interface Parts {
  parameters: string | undefined;
  returns: string | undefined;
  type: string | undefined;
  value: string | undefined;
}

const ELLIPSIS = /\.\.\.|…/;

/** A sentence on what differs, if anything does. */
export function differenceFrom(item: Item, path: ItemPath): string | undefined {
  const written = partsOf(tailOf(path));
  const actual = partsOf(declared(item, item.nameSpan.end));
  const differs = (part: keyof Parts): boolean =>
    written[part] !== undefined && !ELLIPSIS.test(written[part]) && written[part] !== actual[part];
  const name = `\`${item.name}\``;
  if (item.kind !== "proc")
    return differs("type")
      ? `The type of ${name} has changed.`
      : differs("value")
        ? `The value of ${name} has changed.`
        : undefined;

  // `area()` is only a way to say that `area` is a process.
  const isDeclaration = path.prefix !== undefined || written.returns !== undefined;
  if (
    differs("parameters") &&
    written.parameters !== parameterNames(item).join() &&
    (isDeclaration || written.parameters !== "")
  )
    return `The parameters of ${name} have changed.`;
  const omitsReturn =
    path.prefix &&
    written.parameters === actual.parameters &&
    written.parameters !== undefined &&
    written.returns === undefined &&
    actual.returns !== undefined;
  return differs("returns") || omitsReturn ? `What ${name} returns has changed.` : undefined;
}

/** The item's signature on one line, with as much in it as the heading had. */
export function headingFor(item: Item, path: ItemPath): string {
  const tail = tailOf(path);
  const written = partsOf(tail);
  const { text, segments, prefix } = path;
  const qualifier = text.slice(0, segments[segments.length - 1].start);
  const keepsForm = !prefix && !/[KQΦ](?:::| )$|Phi::$/.test(qualifier);
  const opening = keepsForm ? qualifier + item.name : squeezed(item.file.text.slice(item.start, item.nameSpan.end));
  if (tail === "" || tail === "!" || ELLIPSIS.test(tail) || (tail === "()" && !prefix)) return opening + tail;
  const isUntyped = !prefix && written.returns === undefined && /^[\w,]+$/.test(written.parameters ?? "");
  if (isUntyped) return `${opening}(${parameterNames(item).join(", ")})`;
  const rest = declared(item, item.nameSpan.end);
  return opening + (item.kind === "const" && written.value === undefined ? rest.replace(/ ?=.*/, "") : rest);
}

const tailOf = ({ text, segments }: ItemPath): string => text.slice(segments[segments.length - 1].end);

const parameterNames = ({ declaration }: Item): string[] =>
  declaration.parameters.filter(({ kind }) => kind !== "type").map(({ name }) => name);

/** The declaration from an offset up to its body, on one line. */
function declared({ file, piece, declaration, end, kind }: Item, start: number): string {
  const to = kind === "const" || kind === "type" ? end : Math.min(end, piece.start + declaration.bodyStart);
  const text = textOf(file, excerptSpans(file, { start, end: Math.max(start, to) }));
  return text
    .replace(/\s+/g, " ")
    .replaceAll("( ", "(")
    .replace(/,? \)/g, ")")
    .replace(/ ?;? ?$/, "");
}

function partsOf(tail: string): Parts {
  const bare = (text: string | undefined): string | undefined => text?.replace(/\s+/g, "").replace(/[,;]$/, "");
  const open = /^[^(=:{]*\(|^\s*<[^()]*>\s*\(/.exec(tail)?.[0].length;
  const list = open === undefined || /^\s*(?:uses|->)/.test(tail) ? "" : tail.slice(open - 1);
  const close = closingOf(list);
  const after = close < 0 ? tail : list.slice(close + 1);
  const [, type, value] = /^\s*(?::([^=]*))?(?:=(.*))?$/.exec(tail) ?? [];
  return {
    parameters: close < 0 ? undefined : bare(list.slice(1, close)),
    returns: bare(/->(.*?)(?:\b(?:uses|linear|where)\b|\{|$)/.exec(after)?.[1]),
    type: bare(type),
    value: bare(value),
  };
}
