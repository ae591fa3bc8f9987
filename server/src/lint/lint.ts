// Runs every check on a file.

import type { ItemPath, Mark } from "../markdown/types";
import { marksOf, sourceSpanOf } from "../model/mapped-doc";
import { isMarkdown } from "../model/markdown-file";
import type { Located, SourceFile } from "../model/types";
import { destinationOf, insteadOfItem, isMention, resolveLink, scopeOfDoc, writtenDestination } from "../resolve/links";
import type { Workspace } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { ambiguousLinks } from "./ambiguous-link";
import { bibliographyProblems } from "./bibliography-problems";
import { borrowedNames } from "./borrowed-name";
import { brokenAnchors } from "./broken-anchor";
import { brokenIncludes } from "./broken-include";
import { brokenLinks } from "./broken-link";
import { danglingDocs } from "./dangling-doc";
import { duplicateLabels } from "./duplicate-label";
import { failedEvaluations } from "./failed-evaluation";
import { hiddenLinks } from "./hidden-link";
import { invalidExamples } from "./invalid-example";
import { invalidFrontMatter } from "./invalid-front-matter";
import { invalidMath } from "./invalid-math";
import { markdownProblems } from "./markdown-problems";
import { missingFiles } from "./missing-file";
import { redundantLinks } from "./redundant-link";
import { staleLists } from "./stale-lists";
import { staleRows } from "./stale-rows";
import { staleSignatures } from "./stale-signature";
import { strayMarkers } from "./stray-marker";
import { syntaxErrors } from "./syntax-errors";
import { type CheckedLink, type Diagnostic, type LintContext, SEVERITIES } from "./types";
import { unknownKeys } from "./unknown-key";
import { unknownNames } from "./unknown-name";

const CHECKS = [
  syntaxErrors,
  brokenLinks,
  ambiguousLinks,
  redundantLinks,
  hiddenLinks,
  brokenAnchors,
  missingFiles,
  brokenIncludes,
  markdownProblems,
  invalidExamples,
  unknownNames,
  staleLists,
  danglingDocs,
  strayMarkers,
  invalidMath,
  failedEvaluations,
  borrowedNames,
  unknownKeys,
  duplicateLabels,
  invalidFrontMatter,
  bibliographyProblems,
];

/** Guides were written for GitHub, and not to our rules. Only what would show wrong or mislead is worth a word. */
const GUIDE_CHECKS = [
  brokenLinks,
  ambiguousLinks,
  brokenAnchors,
  missingFiles,
  markdownProblems,
  invalidMath,
  staleSignatures,
  staleLists,
  staleRows,
];

/** A file's diagnostics, in source order. */
export function lint(workspace: Workspace, file: SourceFile): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const marks = file.marks();
  const destinations = writtenDestinations(file, marks);
  const context: LintContext = {
    workspace,
    file,
    marks,
    destinations,
    links: checkedLinks(workspace, destinations),
    report(code, { start, end }, message, fixes = [], severity = SEVERITIES[code]) {
      const isAllowed = file.allowances.some(
        (allowance) => allowance.start <= start && start <= allowance.end && allowance.codes.includes(code),
      );
      const isLowered = isMarkdown(file) && severity !== "info";
      if (!isAllowed)
        diagnostics.push({ code, severity: isLowered ? "info" : severity, isLowered, start, end, message, fixes });
    },
  };
  for (const check of file.kind === "guide" ? GUIDE_CHECKS : CHECKS) check(context);
  return diagnostics.sort((a, b) => a.start - b.start);
}

function writtenDestinations(file: SourceFile, marks: Located[]): Located[] {
  const usedLabels = new Map<unknown, Set<string>>();
  const labelsAround = ({ doc }: Located): Set<string> =>
    remembered(usedLabels, file.kind === "paper" ? file : doc, () => new Set());
  for (const at of file.part ? marksOf(file.part.whole().blocks) : marks)
    if (at.mark.kind === "link" && at.mark.label !== undefined) labelsAround(at).add(at.mark.label);
  // Only the first definition of a label counts, so it takes the label out.
  return marks.filter((at) =>
    at.mark.kind === "definition"
      ? labelsAround(at).delete(at.mark.label)
      : writtenDestination(at.mark) && !isMention(destinationOf(at.mark)?.destination),
  );
}

function checkedLinks(workspace: Workspace, destinations: Located[]): CheckedLink[] {
  const links: CheckedLink[] = [];
  for (const at of destinations) {
    const written = writtenDestination(at.mark);
    if (written?.destination.kind !== "item") continue;
    const path = written.destination;
    const resolution = resolveLink(workspace, scopeOfDoc(at.doc), path);
    if (resolution.kind === "missing" && insteadOfItem(workspace, at.doc.file, at.mark, path)) continue;
    if (resolution.kind === "missing" && at.doc.file.kind === "guide" && mayBePlainText(at.mark, path)) continue;
    links.push({ at, path, span: sourceSpanOf(at, written.target), resolution });
  }
  return links;
}

/** On GitHub, `[Unreleased]` and `buffer[i]` are just text. */
const mayBePlainText = (mark: Mark, path: ItemPath): boolean =>
  mark.kind === "link" &&
  (mark.form === "shortcut" || mark.form === "reference") &&
  !mark.word?.isCode &&
  !/::|@/.test(path.text);
