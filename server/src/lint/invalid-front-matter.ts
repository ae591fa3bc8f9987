// What is wrong in a paper's front matter, or is not shown: under invalid-front-matter, missing-file and unsupported.
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { stylingOf } from "../paper/citation-styles/styled-citations";
import type { Finding } from "../paper/front-matter/field-values";
import { titleBlockOf } from "../paper/front-matter/title-block";
import type { Span } from "../text/span";
import type { Code, LintContext } from "./types";

const CODES: Record<Finding["kind"], Code> = {
  invalid: "invalid-front-matter",
  "missing-file": "missing-file",
  ignored: "unsupported",
  lost: "unsupported",
};

export function invalidFrontMatter({ workspace, file, report }: LintContext): void {
  const opening = file.kind === "paper" && !file.part?.number && file.head.opening;
  if (!opening) return;
  const inSource = (span: Span): Span => opening.sourceSpan({ start: 0, end: opening.text.length }, span);
  const findings = [...titleBlockOf(workspace, file).findings, ...bibliographyOf(workspace, file).findings];
  const { finding: ofStyle } = stylingOf(workspace, file);
  if (ofStyle) findings.push(ofStyle);
  for (const { kind, message, fix, ...span } of findings) {
    const fixes = fix ? [{ title: fix.title, edits: fix.edits.map((edit) => ({ ...edit, ...inSource(edit) })) }] : [];
    report(CODES[kind], inSource(span), message, fixes, kind === "ignored" ? "info" : undefined);
  }
}
