// bare-url, invalid-html, invalid-fence and unsupported, which the Markdown parser finds on its way.
import { sourceSpanOf } from "../model/mapped-doc";
import type { SourceFile } from "../model/types";
import { spanningDivs } from "../paper/spanning-divs";
import type { Span } from "../text/span";
import { type Fix, type LintContext, replaceWith } from "./types";

export function markdownProblems({ file, marks, report }: LintContext): void {
  const shownAsText = new Set<number>();
  for (const at of marks) if (at.mark.kind === "literal") shownAsText.add(sourceSpanOf(at).start);
  // A block is read alone, so both ends of a div that spans code seem to lack the other.
  const divEnds = new Set(
    spanningDivs(file).flatMap(({ node, opening, closing }) => [
      opening.doc.sourceOffset(opening.block.start + node.start),
      sourceSpanOf({ ...closing, mark: closing.block.body.marks[0] }).start,
    ]),
  );
  for (const at of marks) {
    const { mark } = at;
    if (mark.kind !== "problem") continue;
    const span = sourceSpanOf(at);
    if (divEnds.has(span.start)) continue;
    const fixes = mark.fix ? [replaceWith(span, mark.fix.text, mark.fix.title)] : [];
    report(
      mark.code,
      span,
      mark.message,
      mark.code === "invalid-html" && shownAsText.has(span.start) ? backticksFix(file, span) : fixes,
      mark.isAdvice ? "info" : undefined,
    );
  }
}

/** Takes in the type around the tag, so that `Vec<List<T>>` becomes one code span. */
function backticksFix({ text }: SourceFile, tag: Span): Fix[] {
  const before = /(?:[\w:]+<)*[\w:]*$/.exec(text.slice(Math.max(0, tag.start - 80), tag.start))?.[0] ?? "";
  const after = /^>*/.exec(text.slice(tag.end, tag.end + before.split("<").length - 1))?.[0] ?? "";
  const span = { start: tag.start - before.length, end: tag.end + after.length };
  const code = text.slice(span.start, span.end);
  return /[\n`]/.test(code) ? [] : [replaceWith(span, `\`${code}\``, "Put it in backticks")];
}
