// Find references, and highlights within a document.
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { placesInBibliography, usesOfKey } from "../../paper/key-rename";
import { occurrenceAt } from "../../resolve/occurrences";
import { referencesTo } from "../../resolve/rename-plan";
import { keyAt } from "../bibliographies";
import type { Session } from "../session/session";
import { locationInBibliography } from "./definition";

interface Reference {
  location: Location;
  isDeclaration: boolean;
}

/** Only those that are certain. */
function referencesAt(session: Session, params: TextDocumentPositionParams, isLocal: boolean): Reference[] {
  const { workspace } = session;
  const cursor = session.cursorOf(params);
  const files = isLocal ? (cursor ? [cursor.file] : []) : undefined;
  const resolution = cursor && occurrenceAt(workspace, cursor.file, cursor.offset)?.resolution;
  if (resolution?.kind === "found")
    return referencesTo(workspace, resolution.target, files)
      .filter((reference) => reference.resolution.kind === "found")
      .map((each) => ({
        location: session.locationOf(each.file, each),
        isDeclaration: each.name?.role === "declaration",
      }));

  const use = keyAt(session, params);
  if (!use) return [];
  const entries = use.key.kind === "entry" && !isLocal ? [use.key.entry] : [];
  return [
    ...entries.flatMap((entry) =>
      placesInBibliography(entry).map((span, index) => ({
        location: locationInBibliography(session, entry.file, span),
        isDeclaration: index === 0,
      })),
    ),
    ...usesOfKey(workspace, use, files).map((each) => ({
      location: session.locationOf(each.file, each),
      isDeclaration: each.isDefinition,
    })),
  ];
}

export async function references(session: Session, params: ReferenceParams): Promise<Location[]> {
  await session.indexer.idle;
  return referencesAt(session, params, false)
    .filter(({ isDeclaration }) => params.context.includeDeclaration || !isDeclaration)
    .map(({ location }) => location);
}

export function documentHighlights(session: Session, params: TextDocumentPositionParams): DocumentHighlight[] {
  return referencesAt(session, params, true).map(({ location, isDeclaration }) => ({
    range: location.range,
    kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
