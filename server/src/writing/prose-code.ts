// Goes between prose and code: turns lines into the one or the other, and starts a code block between paragraphs.
import { docLineAt, indentOf, isBlank, SLASHES } from "./doc-line";
import { regionAfter } from "./region";
import { type Change, type Editing, type LineSource, linesIn, onLine } from "./types";

export function isAllProse({ source, selections }: Editing): boolean {
  const filled = linesIn(...selections)
    .map((line) => source(line) ?? "")
    .filter((text) => !isBlank(text));
  return filled.length > 0 && filled.every((text) => SLASHES.test(text));
}

export function toggleProse(editing: Editing): Change[] {
  const { source, selections, isPaper } = editing;
  const lines = linesIn(...selections).map((line) => ({ line, text: source(line) ?? "" }));
  if (isAllProse(editing)) {
    return lines.flatMap(({ line, text }) => {
      const margin = SLASHES.exec(text)?.[0];
      return margin
        ? { range: onLine(line, margin === text ? 0 : indentOf(margin).length, margin.length), text: "" }
        : [];
    });
  }

  const code = lines.filter(({ text }) => !SLASHES.test(text));
  const indents = code.filter(({ text }) => !isBlank(text) || code.length === 1).map(({ text }) => indentOf(text));
  const indent = indents.toSorted((a, b) => a.length - b.length)[0] ?? "";
  const first = lines[0].line;
  const near = [source(first - 1) ?? "", ...lines.map(({ text }) => text)].map((text) =>
    SLASHES.exec(text)?.[0].trim(),
  );
  const marker = near.find(Boolean) ?? (isPaper || first === 0 ? "//!" : "///");
  return code.map(({ line, text }) =>
    isBlank(text) && code.length > 1
      ? { range: onLine(line, 0, text.length), text: indent + marker }
      : { range: onLine(line, indent.length), text: `${marker} ` },
  );
}

/** In a paper the block is part of the program. In reference docs it is an example. */
export function insertCodeBlock({ source, selections, isPaper }: Editing): Change[] {
  let reached = -1;
  return selections.flatMap(({ end }): Change[] => {
    const doc = docLineAt(source, end.line);
    if (!doc || end.line <= reached) return [];
    const isBlankDoc = (line: number): boolean => docLineAt(source, line)?.text.trim() === "";
    let last = endOfBlock(source, end.line);
    reached = last;
    while (isBlankDoc(last) && docLineAt(source, last - 1)) last--;
    while (isBlankDoc(reached + 1)) reached++;
    const hasMore = docLineAt(source, reached + 1) !== undefined;

    const { nextMargin } = doc;
    const gap = nextMargin.trimEnd();
    const [before, after] =
      isPaper && SLASHES.test(nextMargin)
        ? [`\n\n${indentOf(gap)}`, hasMore ? "\n" : `\n\n${nextMargin}`]
        : [`\n${gap}\n${nextMargin}\`\`\`\n${nextMargin}`, `\n${nextMargin}\`\`\`${hasMore ? `\n${gap}` : ""}`];
    const endOf = (line: number): { line: number; character: number } => ({
      line,
      character: (source(line) as string).length,
    });
    return [
      {
        range: { start: endOf(last), end: endOf(reached) },
        text: before + after,
        select: [before.length, before.length],
      },
    ];
  });
}

/** The last line of a paragraph, a fence, a formula or the front matter. */
function endOfBlock(source: LineSource, from: number): number {
  const hasWords = (line: number): boolean => !isBlank(docLineAt(source, line)?.text ?? "");
  let line = from;
  while (
    docLineAt(source, line + 1) &&
    ((hasWords(line) && hasWords(line + 1)) || regionAfter(source, line).kind !== "markdown")
  )
    line++;
  return line;
}
