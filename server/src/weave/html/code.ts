// Highlighted code: DPL from its syntax tree, and other languages by a library.
import type { CodeMark } from "../../markdown/types";
import { exampleOf } from "../../model/example";
import type { SourceFile } from "../../model/file";
import type { Item } from "../../model/types";
import { resolveName } from "../../resolve/code";
import { itemId } from "../../resolve/ids";
import type { Syntax } from "../../syntax/parse";
import { visitTokens } from "../../syntax/tokens";
import { type ItemKind, type Name, type NameRole, type Piece, regimeNamed } from "../../syntax/types";
import { remembered } from "../../text/collections";
import { highlighter } from "../../text/libraries";
import type { Span } from "../../text/span";
import { escapeHtml } from "../../text/strings";
import { targetAddress, type Weaving } from "../addresses";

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
};
const MAX_HIGHLIGHTED_LENGTH = 20_000;
const PLAIN_LANGUAGES = new Set(["", "text", "txt", "plain", "plaintext", "none"]);

function classOf(name: Name): string | undefined {
  if (name.local) return name.local.kind === "type" ? "type" : undefined;
  if (name.declares) return CLASS_BY_KIND[name.declares.kind] ?? "type";
  if (name.role === "scope" && regimeNamed(name.text)) return "regime";
  return CLASS_BY_ROLE[name.role] ?? (/^[A-Z][A-Z\d_]+$/.test(name.text) ? "constant" : undefined);
}

function plainName(name: Name): string {
  const className = classOf(name);
  return className ? `<span class="${className}">${name.text}</span>` : name.text;
}

type NameWriter = (name: Name, piece: Piece) => string;

/** No element spans a line break, so the result can be split into lines. */
function highlight(syntax: Syntax, spans: Span[], writeName: NameWriter): string {
  const { text } = syntax;
  let html = "";
  for (const span of spans) {
    let position = span.start;
    visitTokens(syntax, span, {
      token(start, end, tokenClass) {
        const open = `<span class="${tokenClass}">`;
        const content = escapeHtml(text.slice(start, end));
        const lines = content.includes("\n") ? content.replaceAll("\n", `</span>\n${open}`) : content;
        html += `${escapeHtml(text.slice(position, start))}${open}${lines}</span>`;
        position = end;
      },
      name(name, piece) {
        html += escapeHtml(text.slice(position, piece.start + name.start)) + writeName(name, piece);
        position = piece.start + name.end;
      },
    });
    html += escapeHtml(text.slice(position, span.end));
  }
  return html;
}

export interface CodeOptions {
  /** Puts each item's id on its name, where a page has no heading for it. */
  declares?: boolean;
  /** A name that would link here stays plain. */
  self?: Item;
  /** Links types such as `i32` too. */
  linksBuiltins?: boolean;
}

/** A file's own code, in which names link to their declarations. */
export function sourceHtml(weaving: Weaving, file: SourceFile, spans: Span[], options: CodeOptions = {}): string {
  return highlight(file.syntax, spans, (name, piece) => {
    if (name.local || (name.declares && !options.declares)) return plainName(name);
    const resolution = resolveName(weaving.workspace, file, piece, name);
    if (resolution.kind !== "found") return plainName(name);
    const { target } = resolution;
    if (name.declares && target.kind === "item")
      return `<span class="${classOf(name)}" id="${itemId(target.item)}">${name.text}</span>`;
    const isPlain =
      target.kind === "builtin"
        ? !options.linksBuiltins || name.role === "scope"
        : target.kind === "item" && target.item === options.self;
    const href = isPlain ? undefined : targetAddress(weaving, target);
    const className = classOf(name);
    return href === undefined
      ? plainName(name)
      : `<a${className ? ` class="${className}"` : ""} href="${escapeHtml(href)}">${name.text}</a>`;
  });
}

const fences = new WeakMap<CodeMark, string>();

export function fenceHtml(mark: CodeMark): string {
  return remembered(fences, mark, () => {
    const { language, classes, ignore, compileFail, isDpl } = mark.info;
    const names = [...(language ? [`language-${language}`] : []), ...classes];
    const status = isDpl && (compileFail ? "does not compile" : ignore && "not tested");
    const attribute = names.length > 0 ? ` class="${escapeHtml(names.join(" "))}"` : "";
    return `<pre${status ? ` data-status="${status}"` : ""}><code${attribute}>${isDpl ? exampleHtml(mark) : otherHtml(mark)}</code></pre>\n`;
  });
}

function exampleHtml(mark: CodeMark): string {
  if (mark.code === "") return "";
  const { syntax, offset, code, lines } = exampleOf(mark);
  const html = highlight(syntax, [{ start: offset, end: offset + code.length }], plainName).split("\n");
  return html.flatMap((line, index) => (lines[index].hidden ? [] : `${line}\n`)).join("");
}

function otherHtml({ code, info }: CodeMark): string {
  const language = (
    info.language ||
    (info.classes.find((name) => name.startsWith("language-"))?.slice(9) ?? "")
  ).toLowerCase();
  const canHighlight =
    !PLAIN_LANGUAGES.has(language) && code.length <= MAX_HIGHLIGHTED_LENGTH && highlighter().getLanguage(language);
  return canHighlight ? highlighter().highlight(code, { language, ignoreIllegals: true }).value : escapeHtml(code);
}
