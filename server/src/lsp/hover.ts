// Hover.
import type { Hover, HoverParams } from "vscode-languageserver";
import type { Doubt } from "../resolve/target";
import { joinBlocks } from "../weave/markdown/syntax";
import { constantValue } from "./constant-value";
import { rangeOf } from "./convert";
import { Describer } from "./describe";
import type { Session } from "./session";
import { type Subject, subjectAt } from "./subject";

const MAX_CANDIDATES = 5;
const DOUBTS: Record<Doubt, string> = {
  untyped: "Its type is not known here.",
  intrinsic: "Not certain: `@` asks the compiler for one of its own operations.",
  "test-only": "Not certain: only test code declares this name.",
};

export function hover(session: Session, params: HoverParams): Hover | null {
  const cursor = session.cursorOf(params);
  const subject = cursor && subjectAt(session, cursor.file, cursor.offset);
  const value = subject && describe(session, subject);
  return value ? { contents: { kind: "markdown", value }, range: rangeOf(cursor.file, subject.span) } : null;
}

function describe(session: Session, subject: Subject): string | undefined {
  const describer = new Describer(session, true);
  switch (subject.kind) {
    case "targets": {
      const { targets, isCertain, doubt } = subject;
      const described = targets
        .slice(0, MAX_CANDIDATES)
        .map((target) => describer.target(target, constantValue(session.workspace, target)))
        .join("\n\n---\n\n");
      const guess = targets.length === 1 ? "It may be:" : `It may be any of ${targets.length} declarations:`;
      return joinBlocks([!isCertain && `*${doubt ? `${DOUBTS[doubt]} ` : ""}${guess}*`, described]);
    }
    case "key":
      return describer.key(subject.key);
    case "math":
      return describer.formula(subject.formula);
    case "file":
      return undefined;
  }
}
