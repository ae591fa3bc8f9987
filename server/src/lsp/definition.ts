// Go to definition.
import type { DefinitionParams, Location, Position } from "vscode-languageserver";
import { sourceSpanOf } from "../model/doc";
import { type Anchor, anchorSpan } from "../resolve/outline";
import { declarationOf, declarationsOf, itemTarget, type Target } from "../resolve/target";
import { uriOfPath } from "./convert";
import { builtinPlace } from "./editor-addresses";
import type { Session } from "./session";
import { subjectAt } from "./subject";

const pointAt = (uri: string, position: Position): Location => ({ uri, range: { start: position, end: position } });

export function definition(session: Session, params: DefinitionParams): Location[] | null {
  const cursor = session.cursorOf(params);
  const subject = cursor && subjectAt(session, cursor.file, cursor.offset);
  const anchorLocation = (anchor: Anchor): Location => session.locationOf(anchor.at.doc.file, anchorSpan(anchor));
  switch (subject?.kind) {
    case "targets":
      return subject.anchor
        ? [anchorLocation(subject.anchor)]
        : subject.targets.flatMap((target) => locationsOf(session, target));
    case "cited": {
      if (subject.cited.kind === "anchor") return [anchorLocation(subject.cited.anchor)];
      const { file, start, end } = subject.cited.entry;
      const lines = file.lines();
      return [{ uri: uriOfPath(file.path), range: { start: lines.positionAt(start), end: lines.positionAt(end) } }];
    }
    case "footnote": {
      const { at } = subject.footnote;
      return [session.locationOf(at.doc.file, sourceSpanOf(at, at.mark.label))];
    }
    case "file":
      return [pointAt(session.uriOf(subject.path), { line: 0, character: 0 })];
    default:
      return null;
  }
}

function locationsOf(session: Session, target: Target): Location[] {
  if (target.kind === "builtin") {
    const { uri, position } = builtinPlace(target.builtin);
    return [pointAt(uri, position)];
  }
  const others =
    target.kind === "item" ? declarationsOf(session.workspace, target.item).filter((item) => item !== target.item) : [];
  return [target, ...others.map(itemTarget)]
    .flatMap((each) => declarationOf(each) ?? [])
    .map(({ file, span }) => session.locationOf(file, span));
}
