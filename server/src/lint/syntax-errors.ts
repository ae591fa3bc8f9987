// syntax: code that is not DPL.
import { MAX_SYNTAX_ERRORS } from "../text/limits";
import { type LintContext, replaceWith } from "./types";

export function syntaxErrors({ file, report }: LintContext): void {
  const { errors } = file.syntax;
  if (errors.length > 3 && file.items.length === 0 && file.comments.length === 0) {
    report("syntax", errors[0], "Nothing in this file reads as DPL.");
    return;
  }
  for (const error of errors.slice(0, MAX_SYNTAX_ERRORS)) {
    const fixes = error.replacement === undefined ? [] : [replaceWith(error, error.replacement)];
    report("syntax", error, error.message, fixes);
  }
  const first = errors[MAX_SYNTAX_ERRORS];
  if (first)
    report(
      "syntax",
      first,
      `There are more syntax errors from here on. Only the first ${MAX_SYNTAX_ERRORS} are shown.`,
    );
}
