// Inlay hints: each inline value, after its expression.
import type { InlayHint, InlayHintParams } from "vscode-languageserver";
import { inlineValue } from "../../evaluate/inline-value";
import { sourceSpanOf } from "../../model/mapped-doc";
import { mayCompute } from "../../model/paper";
import { excerpt } from "../../text/strings";
import type { Session } from "../session/session";

const MAX_LABEL_LENGTH = 40;
const MAX_TOOLTIP_LENGTH = 2000;

export async function inlayHints(session: Session, { textDocument, range }: InlayHintParams): Promise<InlayHint[]> {
  await session.evaluation.settling(session.fileOf(textDocument.uri));
  const file = session.fileOf(textDocument.uri);
  if (!file || !mayCompute(file)) return [];
  const [from, to] = [file.lines.offsetAt(range.start), file.lines.offsetAt(range.end)];
  return file.marks().flatMap((at) => {
    if (at.mark.kind !== "value") return [];
    const { end } = sourceSpanOf(at);
    const value = end >= from && end <= to ? inlineValue(session.workspace, { ...at, mark: at.mark }) : undefined;
    if (value?.kind !== "text") return [];
    const shown = excerpt(value.text, MAX_LABEL_LENGTH);
    const tooltip = shown !== value.text && { tooltip: value.text.slice(0, MAX_TOOLTIP_LENGTH) };
    const lenders = [...new Set(value.borrowed.map((item) => item.file.name))];
    const label = lenders.length === 0 ? `= ${shown}` : `= ${shown} (from ${lenders.join(", ")})`;
    return { position: file.lines.positionAt(end), label, paddingLeft: true, ...tooltip };
  });
}
