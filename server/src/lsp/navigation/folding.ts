// Folding ranges: braces, comments and a paper's sections.
import { type FoldingRange, FoldingRangeKind, type FoldingRangeParams } from "vscode-languageserver";
import { bracePairs } from "../../syntax/scan";
import type { Session } from "../session/session";
import { sectionsOf } from "./symbols";

export function foldingRanges(session: Session, { textDocument }: FoldingRangeParams): FoldingRange[] {
  const file = session.fileOf(textDocument.uri);
  if (!file || file.syntax.refusal) return [];
  const { lines } = file;
  const sections = sectionsOf(file);
  const ranges: FoldingRange[] = [
    // The line with the closing brace stays in sight.
    ...bracePairs(file.text).map(({ start, end }) => ({
      startLine: lines.lineAt(start),
      endLine: lines.lineAt(end) - 1,
    })),
    ...sections.map(({ start, end }) => ({
      startLine: lines.lineAt(start),
      endLine: lines.lineAt(end),
      kind: FoldingRangeKind.Region,
    })),
    ...file.syntax.comments.map(({ start, end }) => {
      // Ranges must nest, so a comment's stops where a section starts.
      const section = sections.find((candidate) => candidate.start >= start && candidate.start < end);
      return {
        startLine: lines.lineAt(start),
        endLine: section ? lines.lineAt(section.start) - 1 : lines.lineAt(end),
        kind: FoldingRangeKind.Comment,
      };
    }),
  ];
  return ranges.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}
