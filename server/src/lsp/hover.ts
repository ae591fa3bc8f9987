// Hover.
import type { Hover, HoverParams } from "vscode-languageserver";
import { joinBlocks } from "../weave/markdown/doc";
import { rangeOf } from "./convert";
import { Describer } from "./describe";
import type { Session } from "./session";
import { type Subject, subjectAt } from "./subject";

const MAX_CANDIDATES = 5;

export function hover(session: Session, params: HoverParams): Hover | null {
  const cursor = session.cursorOf(params);
  const subject = cursor && subjectAt(session, cursor.file, cursor.offset);
  const value = subject && describe(new Describer(session, true), subject);
  return value ? { contents: { kind: "markdown", value }, range: rangeOf(cursor.file, subject.span) } : null;
}

function describe(describer: Describer, subject: Subject): string | undefined {
  switch (subject.kind) {
    case "targets": {
      const { targets, isCertain } = subject;
      const described = targets
        .slice(0, MAX_CANDIDATES)
        .map((target) => describer.target(target))
        .join("\n\n---\n\n");
      const doubt =
        targets.length === 1
          ? "*Its type is not known here. It may be:*"
          : `*It may be any of ${targets.length} declarations:*`;
      return joinBlocks([!isCertain && doubt, described]);
    }
    case "cited":
      return describer.cited(subject.cited);
    case "footnote":
      return describer.block(subject.footnote.at);
    case "math":
      return describer.formula(subject.mark);
    case "file":
      return undefined;
  }
}
