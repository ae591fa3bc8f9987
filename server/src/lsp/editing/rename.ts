// Rename.

import {
  type AnnotatedTextEdit,
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { MARKDOWN_EXTENSION } from "../../model/markdown-file";
import { planKeyRename, refuseUnlessRenamable } from "../../paper/key-rename";
import { type Occurrence, occurrenceAt } from "../../resolve/occurrences";
import { placeOf, planRename, RenameRefused, refuseDependency, renameTarget } from "../../resolve/rename-plan";
import { append } from "../../text/collections";
import { plural } from "../../text/strings";
import { type KeyAtCursor, keyAt } from "../bibliographies";
import { rangeOf } from "../connection/convert";
import { locationInBibliography } from "../navigation/definition";
import type { Session } from "../session/session";

const MAX_PLACES = 5;

const placesOf = (uses: Occurrence[]): string =>
  uses.slice(0, MAX_PLACES).map(placeOf).join(", ") + (uses.length > MAX_PLACES ? " and more" : "");

/** A refusal reaches the user as the request's error. */
async function withOccurrence<T>(
  session: Session,
  params: TextDocumentPositionParams,
  use: (occurrence: Occurrence | undefined, key: KeyAtCursor | undefined) => T,
): Promise<T> {
  await session.indexer.idle;
  const cursor = session.cursorOf(params);
  try {
    return use(cursor && occurrenceAt(session.workspace, cursor.file, cursor.offset), keyAt(session, params));
  } catch (error) {
    throw error instanceof RenameRefused ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

export function prepareRename(
  session: Session,
  params: TextDocumentPositionParams,
): Promise<{ range: Range; placeholder: string } | undefined> {
  return withOccurrence(session, params, (occurrence, key) => {
    if (key) {
      refuseUnlessRenamable(key);
      return { range: key.range, placeholder: key.text };
    }
    // The editor has its own rename for Markdown, which gets its turn only if we decline.
    if (!occurrence && MARKDOWN_EXTENSION.test(params.textDocument.uri)) return undefined;
    refuseDependency(session.workspace, renameTarget(occurrence));
    return occurrence && { range: rangeOf(occurrence.file, occurrence), placeholder: occurrence.text };
  });
}

export function rename(session: Session, params: RenameParams): Promise<WorkspaceEdit> {
  return withOccurrence(session, params, (occurrence, key) => {
    if (key) return renameKey(session, key, params.newName);
    const { workspace } = session;
    const { edits, guesses, inDependencies } = planRename(workspace, renameTarget(occurrence), params.newName);
    if (inDependencies.length > 0)
      session.warn(
        `Rename never edits a dependency, so it left ${plural(inDependencies.length, "use")}: ${placesOf(inDependencies)}.`,
      );
    const changes = Object.fromEntries(
      [...edits].map(([file, inFile]) => [session.uriOf(file.path), session.textEdits(file, inFile)]),
    );
    if (guesses.length === 0) return { changes };
    const summary = `${plural(guesses.length, "uncertain use")} of \`${guesses[0].text}\``;
    const places = placesOf(guesses);
    if (!session.client.confirmsEdits) {
      session.warn(`Rename left ${summary} alone: ${places}.`);
      return { changes };
    }
    // VS Code lists the edits by file, where an annotation's label does not show.
    session.warn(`Rename found ${summary}: ${places}. Only those that you confirm will change.`);
    return withGuesses(session, changes, guesses, params.newName, summary);
  });
}

function renameKey(session: Session, use: KeyAtCursor, newName: string): WorkspaceEdit {
  const { edits, inBibliography } = planKeyRename(session.workspace, use, newName);
  const changes = new Map<string, TextEdit[]>();
  for (const [file, inFile] of edits) changes.set(session.uriOf(file.path), session.textEdits(file, inFile));
  // A paper may hold its own references, and is then in both.
  for (const [file, inFile] of inBibliography)
    for (const edit of inFile) {
      const { uri, range } = locationInBibliography(session, file, edit);
      append(changes, uri, { range, newText: edit.text });
    }
  return { changes: Object.fromEntries(changes) };
}

/** The client shows the guesses apart, and changes only those that the user ticks. */
function withGuesses(
  session: Session,
  changes: Record<string, TextEdit[]>,
  guesses: Occurrence[],
  newText: string,
  label: string,
): WorkspaceEdit {
  const edits = new Map<string, (TextEdit | AnnotatedTextEdit)[]>(Object.entries(changes));
  for (const guess of guesses)
    append(edits, session.uriOf(guess.file.path), {
      range: rangeOf(guess.file, guess),
      newText,
      annotationId: "guess",
    });
  return {
    documentChanges: [...edits].map(([uri, inFile]) => ({ textDocument: { uri, version: null }, edits: inFile })),
    changeAnnotations: {
      guess: { label, description: "They may mean something else", needsConfirmation: true },
    },
  };
}
