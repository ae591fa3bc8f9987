// hidden-link: shown docs that link to a hidden item.
import { sourceSpanOf } from "../model/mapped-doc";
import { itemOf } from "../resolve/target";
import type { Fix, LintContext } from "./types";

export function hiddenLinks({ links, report }: LintContext): void {
  for (const { at, span, resolution } of links) {
    const item = resolution.kind === "found" ? itemOf(resolution.target) : undefined;
    if (!item?.hidden || at.doc.owner?.hidden) continue;
    const { mark } = at;
    const brackets =
      mark.kind === "link"
        ? [
            { start: mark.start, end: mark.textSpan.start },
            { start: mark.textSpan.end, end: mark.end },
          ]
        : [];
    const fix: Fix = {
      title: "Remove the link",
      edits: brackets.map((part) => ({ ...sourceSpanOf(at, part), text: "" })),
    };
    const message = `\`${item.path}\` is hidden, so readers get no link. Remove the link, or the item's \`#[doc(hidden)]\`.`;
    report("hidden-link", span, message, brackets.length > 0 ? [fix] : []);
  }
}
