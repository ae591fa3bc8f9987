// duplicate-label: two things with one label.
import { anchorSpan, labelOf, outlineAround } from "../resolve/outline";
import { type LintContext, replaceWith } from "./types";

export function duplicateLabels({ file, marks, report }: LintContext): void {
  const labelled = marks.filter(({ mark }) => labelOf(mark));
  for (const outline of new Set(labelled.map(({ doc }) => outlineAround(doc)))) {
    for (const duplicate of outline.duplicates) {
      const first = outline.anchors.get(duplicate.label?.text ?? "");
      if (!first || duplicate.at.doc.file !== file) continue;
      const other = first.at.doc.file;
      const line = `line ${other.lines.lineAt(anchorSpan(first).start) + 1}${other === file ? "" : ` of ${other.name}`}`;
      const span = anchorSpan(duplicate);
      const message = `\`${first.name}\` is already the label on ${line}, where references lead. Rename one of them.`;
      report("duplicate-label", span, message, [replaceWith(span, duplicate.name)]);
    }
  }
}
