// Hover.
import type { Hover, HoverParams } from "vscode-languageserver";
import type { SourceFile } from "../../model/types";
import { mayBeInUnreadDependency, unreadDependenciesOf } from "../../resolve/dependencies";
import { occurrenceAt } from "../../resolve/occurrences";
import { type Doubt, type Target, targetsOf } from "../../resolve/target";
import type { Span } from "../../text/span";
import { codeSpan } from "../../text/strings";
import { type Fact, shortened } from "../../weave/facts";
import { factsMarkdown } from "../../weave/markdown/facts";
import { joinBlocks } from "../../weave/markdown/syntax";
import { constantValue } from "../../weave/markdown/target";
import { rangeOf } from "../connection/convert";
import { editorAddresses } from "../navigation/editor-addresses";
import { type Subject, subjectAt } from "../navigation/subject";
import type { Session } from "../session/session";
import { Describer } from "./describe";

const MAX_CANDIDATES = 5;
const MAX_RESULTS = 8;
const MAX_USERS = 3;
const DOUBTS: Record<Doubt, string> = {
  untyped: "Its type is not known here.",
  intrinsic: "Not certain: `@` asks the compiler for one of its own operations.",
  "test-only": "Not certain: only test code declares this name.",
};

export function hover(session: Session, params: HoverParams): Hover | null {
  const cursor = session.cursorOf(params);
  const subject = cursor && subjectAt(session, cursor.file, cursor.offset);
  const doubt = cursor && dependencyDoubt(session, cursor.file, cursor.offset);
  const value = joinBlocks([doubt?.note, subject && describe(session, subject)]);
  const span = subject?.span ?? doubt?.span;
  return cursor && span && value ? { contents: { kind: "markdown", value }, range: rangeOf(cursor.file, span) } : null;
}

/** A name that no file of the package or its dependencies declares may be that of a dependency which we do not have. */
function dependencyDoubt(
  { workspace, indexer }: Session,
  file: SourceFile,
  offset: number,
): { note: string; span: Span } | undefined {
  const unread = unreadDependenciesOf(workspace, file).map(({ name }) => codeSpan(name));
  const occurrence = unread.length > 0 && !indexer.isBusy && occurrenceAt(workspace, file, offset);
  if (!occurrence || (file.kind === "guide" && !occurrence.name)) return undefined;
  const targets = targetsOf(occurrence.resolution);
  if (!targets.every((target) => mayBeInUnreadDependency(workspace, file, target))) return undefined;
  const which = `${unread.join(" or ")}, ${unread.length === 1 ? "a dependency that is" : "dependencies that are"} missing`;
  const note =
    targets.length === 0
      ? `*Not found. It may be declared in ${which}.*`
      : `*Not certain: it may be declared in ${which}. Otherwise it is:*`;
  return { note, span: occurrence };
}

function describe(session: Session, subject: Subject): string | undefined {
  const describer = new Describer(session, true);
  switch (subject.kind) {
    case "targets": {
      const { targets, isCertain, doubt } = subject;
      const described = targets
        .slice(0, MAX_CANDIDATES)
        .map((target) =>
          joinBlocks([
            describer.target(target, constantValue(session.workspace, target)),
            isCertain && facts(session, target),
          ]),
        )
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

/** Until every file has been read, any list could be partial. */
function facts(session: Session, target: Target): string {
  if (target.kind !== "item" || session.indexer.isBusy) return "";
  const weaving = { workspace: session.workspace, addresses: editorAddresses(session) };
  const shorten = (fact: Fact): Fact => shortened(fact, fact.isOfUsers ? MAX_USERS : MAX_RESULTS);
  const list = factsMarkdown(weaving, [target.item], "workspace", shorten);
  return list && `---\n\n${list}`;
}
