// Format Document and Format Selection.
import type { DocumentFormattingParams, Range, TextEdit } from "vscode-languageserver";
import { formatFile } from "../../format/format";
import type { Session } from "../session/session";

export function formatting(
  session: Session,
  { textDocument, range }: DocumentFormattingParams & { range?: Range },
): TextEdit[] {
  const file = session.fileOf(textDocument.uri);
  if (!file) return [];
  const within = range && { start: file.lines.offsetAt(range.start), end: file.lines.offsetAt(range.end) };
  return session.textEdits(file, formatFile(file, within));
}
