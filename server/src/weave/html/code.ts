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

/** No element spans a line break, so `lineBreak` may close one line's element and open the next. */
function htmlOf(highlight: (write: TokenWriter) => void, lineBreak?: () => string): string {
  let html = "";
  highlight((text, className, href, id) => {
    if (text === "") return;
    const content = escapeHtml(text);
    if (href !== undefined) {
      html += `<a${className ? ` class="${className}"` : ""} href="${escapeHtml(href)}">${content}</a>`;
      return;
    }
    const open = className === undefined ? "" : `<span class="${className}"${id === undefined ? "" : ` id="${id}"`}>`;
    const close = open && "</span>";
    let start = 0;
    for (let end = open || lineBreak ? content.indexOf("\n") : -1; end >= 0; end = content.indexOf("\n", start)) {
      html += open + content.slice(start, end) + close + (lineBreak?.() ?? "\n");
      start = end + 1;
    }
    html += open + content.slice(start) + close;
  });
  return html;
}

/** A file's own code, in which names link to their declarations. */
export function sourceHtml(
  weaving: Weaving,
  file: SourceFile,
  spans: Span[],
  options: CodeOptions = {},
  lineBreak?: () => string,
): string {
  return htmlOf((write) => highlightSource(weaving, file, spans, options, write), lineBreak);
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
