// Finds a declaration that stands behind comment markers, where it is only text, and turns it into code.
import { sourceSpanOf } from "../model/mapped-doc";
import { filesWith } from "../model/paper";
import type { SourceFile } from "../model/types";
import { type Edit, touches } from "../text/span";
import { isBlank, SLASHES } from "../writing/doc-line";
import { codeLineCount, nameDeclaredIn } from "../writing/program";
import { undeclared } from "./link";
import type { Problem } from "./problem";

const FENCE = /^(?:```|~~~)/;

/** The same problem, unless it is that of a name whose declaration was written as prose. */
export function withDeclarationInProse(problem: Problem): Problem {
  const path = /^`(.+?)`/.exec(problem.message)?.[1] ?? "";
  if (problem.message !== undeclared(path)) return problem;
  const name = path.replace(/.*::/, "");
  for (const file of new Set(problem.trace.flatMap((caller) => filesWith(caller.file)))) {
    const found = declaredInProse(file, name);
    if (!found) continue;
    const message = `\`${name}\` is declared after \`//!\`, at ${file.name}:${found.line + 1}, where it is prose and not code.`;
    return { ...problem, message, fix: { file, edit: found.edit } };
  }
  return problem;
}

/** The line that would declare `name`, zero-based, and the edit that frees the code around it. */
function declaredInProse(file: SourceFile, name: string): { line: number; edit: Edit } | undefined {
  const { lines } = file;
  const cells = file.marks().flatMap((at) => (at.mark.kind === "cell" ? sourceSpanOf(at) : []));
  for (const comment of file.comments) {
    if (!file.text.startsWith("//!", comment.start) || !comment.text.includes(name)) continue;
    const top = lines.lineAt(comment.start);
    const texts = file.text
      .slice(comment.start, comment.end)
      .split("\n")
      .map((line) => line.replace(SLASHES, ""));
    for (let first = 0; first < texts.length; first++) {
      if (!nameDeclaredIn(texts[first]) || cells.some((cell) => touches(cell, lines.starts[top + first]))) continue;
      const code = texts.slice(first, first + codeLineCount(texts.slice(first)));
      while (isBlank(code[code.length - 1])) code.pop();
      const found = code.findIndex((text) => nameDeclaredIn(text.trim()) === name);
      const last = first + code.length - 1;
      if (found >= 0) {
        const fences = Number(FENCE.test(texts[first - 1] ?? "") && FENCE.test(texts[last + 1] ?? ""));
        const [start, end] = [lines.starts[top + first - fences], lines.endOf(top + last + fences)];
        return { line: top + first + found, edit: { start, end, text: code.join("\n") } };
      }
      first = last;
    }
  }
  return undefined;
}
