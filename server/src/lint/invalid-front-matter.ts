// invalid-front-matter: a paper's YAML that cannot be read, and the bibliography that it names.
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { type LintContext, replaceWith } from "./types";

export function invalidFrontMatter({ workspace, file, report }: LintContext): void {
  const { opening, frontMatter } = file.isPaper ? file.readPaper() : {};
  if (!opening || !frontMatter) return;
  const whole = { start: 0, end: opening.text.length };
  for (const problem of frontMatter.problems) {
    const span = opening.sourceSpan(whole, problem);
    report(
      "invalid-front-matter",
      span,
      problem.message,
      problem.replacement ? [replaceWith(span, problem.replacement)] : [],
    );
  }
  for (const problem of bibliographyOf(workspace, file).problems) {
    report(
      problem.isMissing ? "missing-file" : "invalid-front-matter",
      opening.sourceSpan(whole, problem),
      problem.message,
    );
  }
}
