// redundant-link: a destination that only repeats the link's text.
import { parseItemPath } from "../markdown/destination";
import { sourceSpanOf } from "../model/mapped-doc";
import { resolveLink, scopeOfDoc } from "../resolve/links";
import { sameTarget } from "../resolve/target";
import { type LintContext, replaceWith } from "./types";

export function redundantLinks({ workspace, marks, report }: LintContext): void {
  for (const at of marks) {
    const { mark } = at;
    if (
      mark.kind !== "link" ||
      mark.destination.kind !== "item" ||
      !mark.word ||
      mark.title !== "" ||
      mark.tail.length <= 3
    )
      continue;
    const { destination, word } = mark;
    if (destination.anchor || !(destination.text.endsWith(word.text) || word.text.endsWith(destination.text))) continue;
    const scope = scopeOfDoc(at.doc);
    const explicit = resolveLink(workspace, scope, destination);
    const implied = resolveLink(workspace, scope, parseItemPath(word.text));
    if (
      explicit.kind !== "found" ||
      implied.kind !== "found" ||
      !sameTarget(workspace, explicit.target, implied.target)
    )
      continue;
    const fix = replaceWith(
      sourceSpanOf(at, { start: mark.textSpan.end + 1, end: mark.end }),
      "",
      "Remove the destination",
    );
    report(
      "redundant-link",
      sourceSpanOf(at, mark.target),
      `The text \`${word.text}\` already links there. Remove the destination.`,
      [fix],
    );
  }
}
