// missing-file: a part that a paper cannot include. Also a part's front matter, which does not show.
import { FIRST_LINE } from "../markdown/front-matter";
import { sourceSpanOf } from "../model/mapped-doc";
import type { LintContext } from "./types";

export function brokenIncludes({ file, report }: LintContext): void {
  const paper = file.part?.whole();
  if (!paper) return;
  for (const { at, problem } of paper.inclusions)
    if (problem && at.doc.file === file) report("missing-file", sourceSpanOf(at, at.mark.path), problem, [], "error");
  const { opening, length } = file.head;
  if (file === paper.main || !opening || length === 0) return;
  const message = `This file is a part of ${paper.main.name}, whose front matter is read in place of this.`;
  report("unsupported", opening.sourceSpan(FIRST_LINE, FIRST_LINE), message, [], "info");
}
