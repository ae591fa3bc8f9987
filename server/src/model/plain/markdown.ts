// Writes plain text as Markdown that shows the same: its lines, its lists and its aligned blocks.
import { fenceAfter } from "../../text/fences";
import { codeFence } from "../../text/strings";
import { indentOf, withoutMargin } from "./comment-lines";

const LIST_ENTRY = /^(\s*)([-*+•]|\d{1,3}[.)])\s+(\S.*)$/;
const CODE_OR_URL = /(`[^`]+`|https?:\/\/[^\s<>`]*[^\s<>`.,;:)])/;

/** `lineBreak` gives what ends a line that another line of its paragraph follows. */
export function plainAsMarkdown(text: string, lineBreak: (line: string, next: string) => string = () => "  "): string {
  const lines = text.split("\n");
  const blocks: string[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    const first = lines[start];
    const takeWhile = (accepts: (line: string, index: number) => boolean): string[] => {
      while (end < lines.length && accepts(lines[end], end)) end++;
      return lines.slice(start, end);
    };
    if (first === "") continue;
    const fence = fenceAfter(undefined, first);
    if (fence) {
      const code = takeWhile((line) => fenceAfter(fence, line) !== undefined).slice(1);
      end++;
      blocks.push(asTyped(code));
    } else if (LIST_ENTRY.test(first)) {
      const entries = takeWhile((line) => LIST_ENTRY.test(line) || indentOf(line) > indentOf(first));
      blocks.push(list(entries, lineBreak));
    } else if (isLaidOut(first)) blocks.push(asTyped(takeWhile(isLaidOut)));
    else {
      // A line that introduces a list stands with it, and stays out of the summary.
      const isRunning = (line: string, index: number): boolean =>
        line !== "" && !isFence(line) && !LIST_ENTRY.test(line) && !isLaidOut(line) && !introduces(lines, index);
      const running = takeWhile(isRunning);
      const ended = (line: string, index: number): string =>
        escaped(line.trim()) + (index + 1 < running.length ? lineBreak(line, running[index + 1]) : "");
      blocks.push(running.map(ended).join("\n"));
    }
  }
  return blocks.join("\n\n");
}

const isFence = (line: string): boolean => fenceAfter(undefined, line) !== undefined;

/** Indented, or set in columns. */
const isLaidOut = (line: string): boolean => (indentOf(line) >= 2 && !LIST_ENTRY.test(line)) || /\S {3,}\S/.test(line);

const introduces = (lines: string[], index: number): boolean =>
  /^[A-Z].*:$/.test(lines[index]) && /[.!?]$/.test(lines[index - 1]);

const asTyped = (lines: string[]): string => codeFence(withoutMargin(lines).join("\n"), "text");

function list(lines: string[], lineBreak: (line: string, next: string) => string): string {
  const open: { indent: number; margin: string }[] = [];
  const written = lines.map((line, index) => {
    const next = lines[index + 1];
    const ending = next !== undefined && !LIST_ENTRY.test(next) ? lineBreak(line, next.trim()) : "";
    const [, indent, bullet, rest] = LIST_ENTRY.exec(line) ?? [];
    if (bullet === undefined) return open[open.length - 1].margin + escaped(line.trim()) + ending;
    while (open.length > 0 && open[open.length - 1].indent >= indent.length) open.pop();
    const opening = `${open.at(-1)?.margin ?? ""}${/\d/.test(bullet) ? bullet : "-"} `;
    open.push({ indent: indent.length, margin: " ".repeat(opening.length) });
    return opening + escaped(rest) + ending;
  });
  return written.join("\n");
}

/** Escapes only what Markdown would read, since the result is also read as it stands. Code spans and URLs work. */
function escaped(line: string): string {
  const parts = line.split(CODE_OR_URL).map((part, index) => {
    if (index % 2 === 1) return part.startsWith("`") ? part : `<${part}>`;
    return part.replace(
      /[\\`[\]$|~]|<(?![\s=])|&(?=#?\w+;)|(?<=\S)\*|\*(?=\S)|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])/g,
      "\\$&",
    );
  });
  return parts
    .join("")
    .replace(/^[#>=+*:-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}
