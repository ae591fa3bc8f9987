// Highlighted code as HTML.
import type { CodeMark } from "../../markdown/types";
import { exampleOf } from "../../model/example";
import type { SourceFile } from "../../model/types";
import { remembered } from "../../text/collections";
import type { Span } from "../../text/span";
import { escapeHtml } from "../../text/strings";
import type { Weaving } from "../addresses";
import {
  type CodeOptions,
  highlightExample,
  highlightedByLibrary,
  highlightSource,
  statusOf,
  type TokenWriter,
} from "../highlight";

/** No element spans a line break, so the result can be split into lines. */
function htmlOf(highlight: (write: TokenWriter) => void): string {
  let html = "";
  highlight((text, className, href, id) => {
    const content = escapeHtml(text);
    if (href !== undefined)
      html += `<a${className ? ` class="${className}"` : ""} href="${escapeHtml(href)}">${content}</a>`;
    else if (className === undefined) html += content;
    else {
      const open = `<span class="${className}"${id === undefined ? "" : ` id="${id}"`}>`;
      html += `${open}${content.includes("\n") ? content.replaceAll("\n", `</span>\n${open}`) : content}</span>`;
    }
  });
  return html;
}

/** A file's own code, in which names link to their declarations. */
export function sourceHtml(weaving: Weaving, file: SourceFile, spans: Span[], options: CodeOptions = {}): string {
  return htmlOf((write) => highlightSource(weaving, file, spans, options, write));
}

const fences = new WeakMap<CodeMark, string>();

export function fenceHtml(mark: CodeMark): string {
  return remembered(fences, mark, () => {
    const { language, classes, isDpl } = mark.info;
    const names = [...(language ? [`language-${language}`] : []), ...classes];
    const status = statusOf(mark.info);
    const attribute = names.length > 0 ? ` class="${escapeHtml(names.join(" "))}"` : "";
    const code = isDpl ? exampleHtml(mark) : (highlightedByLibrary(mark) ?? escapeHtml(mark.code));
    return `<pre${status ? ` data-status="${status}"` : ""}><code${attribute}>${code}</code></pre>\n`;
  });
}

function exampleHtml(mark: CodeMark): string {
  if (mark.code === "") return "";
  const example = exampleOf(mark);
  const html = htmlOf((write) => highlightExample(example, write)).split("\n");
  return html.flatMap((line, index) => (example.lines[index].hidden ? [] : `${line}\n`)).join("");
}
