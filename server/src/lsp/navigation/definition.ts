// Go to definition.
import type { DefinitionParams, Location, Position } from "vscode-languageserver";
import { sourceSpanOf } from "../../model/mapped-doc";
import { bibliographyOf } from "../../paper/bibliography/bibliography";
import type { BibFile } from "../../paper/bibliography/entry";
import type { Key } from "../../paper/key-uses";
import { anchorSpan, outlineOf } from "../../resolve/outline";
import { declarationOf, declarationsOf, itemTarget, type Target } from "../../resolve/target";
import type { Span } from "../../text/span";
import { referenceId } from "../../weave/citations";
import { rangeOf } from "../connection/convert";
import type { SourceParams } from "../protocol";
import type { Session } from "../session/session";
import { builtinPlace, positionOfAnchor } from "./editor-addresses";
import { subjectAt } from "./subject";

const pointAt = (uri: string, position: Position): Location => ({ uri, range: { start: position, end: position } });

export function definition(session: Session, params: DefinitionParams): Location[] | null {
  const cursor = session.cursorOf(params);
  const subject = cursor && subjectAt(session, cursor.file, cursor.offset);
  switch (subject?.kind) {
    case "targets":
      return subject.anchor
        ? [locationOfKey(session, { kind: "anchor", anchor: subject.anchor })]
        : subject.targets.flatMap((target) => locationsOf(session, target));
    case "key":
      return [locationOfKey(session, subject.key)];
    case "file":
      return [
        pointAt(
          session.uriOf(subject.path),
          positionOfAnchor(session, subject.path, subject.anchor) ?? { line: 0, character: 0 },
        ),
      ];
    default:
      return null;
  }
}

/** Where a footnote or a cited work is written, by its id in a file's preview. */
export function sourceOfId(session: Session, { uri, id }: SourceParams): Location | null {
  const file = session.fileOf(uri);
  if (!file) return null;
  for (const item of [undefined, ...file.items]) {
    const note = outlineOf(file, item).footnotes.find((footnote) => footnote.id === id);
    if (note) return session.locationOf(note.at.doc.file, sourceSpanOf(note.at));
  }
  const entry = [...bibliographyOf(session.workspace, file).entries.values()].find(
    ({ key }) => referenceId(key) === id,
  );
  return entry ? locationInBibliography(session, entry.file, entry) : null;
}

function locationOfKey(session: Session, key: Key): Location {
  switch (key.kind) {
    case "anchor":
      return session.locationOf(key.anchor.at.doc.file, anchorSpan(key.anchor));
    case "entry":
      return locationInBibliography(session, key.entry.file, key.entry);
    case "footnote":
      return session.locationOf(key.footnote.at.doc.file, sourceSpanOf(key.footnote.at, key.footnote.at.mark.label));
    case "macro":
      return session.locationOf(key.macro.doc.file, sourceSpanOf(key.macro, key.macro.mark.name));
  }
}

export const locationInBibliography = (session: Session, file: BibFile, span: Span): Location => ({
  uri: session.uriOf(file.path),
  range: rangeOf({ lines: file.lines() }, span),
});

function locationsOf(session: Session, target: Target): Location[] {
  if (target.kind === "builtin") {
    const { uri, position } = builtinPlace(session, target.builtin);
    return [pointAt(uri, position)];
  }
  const others =
    target.kind === "item" ? declarationsOf(session.workspace, target.item).filter((item) => item !== target.item) : [];
  return [target, ...others.map(itemTarget)]
    .flatMap((each) => declarationOf(each) ?? [])
    .map(({ file, span }) => session.locationOf(file, span));
}
