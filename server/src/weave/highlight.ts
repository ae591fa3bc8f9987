// Cuts code into coloured tokens, for any format: DPL by its syntax tree, and other languages by a library.
import type { CodeMark, FenceInfo } from "../markdown/types";
import type { Example } from "../model/example";
import type { Item, SourceFile } from "../model/types";
import { resolveName } from "../resolve/code-names";
import { itemId } from "../resolve/ids";
import type { Syntax } from "../syntax/parse";
import { visitTokens } from "../syntax/tokens";
import { type ItemKind, type Name, type NameRole, type Piece, regimeNamed } from "../syntax/types";
import { highlighter } from "../text/libraries";
import type { Span } from "../text/span";
import { targetAddress, type Weaving } from "./addresses";

/** Takes each stretch of the code in turn. A name may link to `href`, or be the place called `id`. */
export type TokenWriter = (text: string, className?: string, href?: string, id?: string) => void;

export interface CodeOptions {
  /** Puts each item's id on its name, where a page has no heading for it. */
  declares?: boolean;
  /** A name that would link here stays plain. */
  self?: Item;
  /** Links types such as `i32` too. */
  linksBuiltins?: boolean;
}

const CLASS_BY_KIND: Partial<Record<ItemKind, string>> = {
  forge: "namespace",
  module: "namespace",
  proc: "function",
  macro: "function",
  const: "constant",
  variant: "constant",
  field: "property",
};
const CLASS_BY_ROLE: Partial<Record<NameRole, string>> = {
  call: "function",
  method: "function",
  macro: "function",
  bound: "function",
  type: "type",
  scope: "namespace",
  import: "namespace",
  field: "property",
  argument: "property",
};
const MAX_HIGHLIGHTED_LENGTH = 20_000;
const PLAIN_LANGUAGES = new Set(["", "text", "txt", "plain", "plaintext", "none"]);

function classOf(name: Name): string | undefined {
  if (name.local) return name.local.kind === "type" ? "type" : undefined;
  if (name.declares) return CLASS_BY_KIND[name.declares.kind] ?? "type";
  if (name.role === "scope" && regimeNamed(name.text)) return "regime";
  return CLASS_BY_ROLE[name.role] ?? (/^[A-Z][A-Z\d_]+$/.test(name.text) ? "constant" : undefined);
}

function highlight(
  syntax: Syntax,
  spans: Span[],
  write: TokenWriter,
  writeName = (name: Name, _piece: Piece): void => write(name.text, classOf(name)),
): void {
  const { text } = syntax;
  for (const span of spans) {
    let position = span.start;
    visitTokens(syntax, span, {
      token(start, end, tokenClass) {
        write(text.slice(position, start));
        write(text.slice(start, end), tokenClass);
        position = end;
      },
      name(name, piece) {
        write(text.slice(position, piece.start + name.start));
        writeName(name, piece);
        position = piece.start + name.end;
      },
    });
    write(text.slice(position, span.end));
  }
}

/** A file's own code, in which names link to their declarations. */
export function highlightSource(
  weaving: Weaving,
  file: SourceFile,
  spans: Span[],
  options: CodeOptions,
  write: TokenWriter,
): void {
  highlight(file.syntax, spans, write, (name, piece) => {
    const className = classOf(name);
    if (name.local || (name.declares && !options.declares)) return write(name.text, className);
    const resolution = resolveName(weaving.workspace, file, piece, name);
    if (resolution.kind !== "found") return write(name.text, className);
    const { target } = resolution;
    if (name.declares && target.kind === "item") return write(name.text, className, undefined, itemId(target.item));
    const isPlain =
      target.kind === "builtin"
        ? !options.linksBuiltins || name.role === "scope"
        : target.kind === "item" && target.item === options.self;
    write(name.text, className, isPlain ? undefined : targetAddress(weaving, target));
  });
}

/** Its hidden lines are written too. */
export function highlightExample({ syntax, offset, code }: Example, write: TokenWriter): void {
  highlight(syntax, [{ start: offset, end: offset + code.length }], write);
}

/** Code in another language, as the library gives it: in HTML's spans. Undefined if it is not to be coloured. */
export function highlightedByLibrary({ code, info }: CodeMark): string | undefined {
  const language = (
    info.language ||
    (info.classes.find((name) => name.startsWith("language-"))?.slice(9) ?? "")
  ).toLowerCase();
  const canHighlight =
    !PLAIN_LANGUAGES.has(language) && code.length <= MAX_HIGHLIGHTED_LENGTH && highlighter().getLanguage(language);
  return canHighlight ? highlighter().highlight(code, { language, ignoreIllegals: true }).value : undefined;
}

/** What a reader must know before copying an example. */
export function statusOf({ isDpl, compileFail, ignore }: FenceInfo): string | undefined {
  return isDpl && (compileFail || ignore) ? (compileFail ? "does not compile" : "not tested") : undefined;
}
