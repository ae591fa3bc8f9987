// Updates links when the editor is about to move or rename files and folders.
import type { RenameFilesParams, WorkspaceEdit } from "vscode-languageserver";
import { planMoves } from "../../resolve/moves";
import { folderOfUri } from "../connection/convert";
import type { Session } from "../session/session";

/** Any file may be linked to, so the client is asked to tell of all. */
export const FILE_OPERATIONS = { willRename: { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] } };

export async function willRenameFiles(session: Session, { files }: RenameFilesParams): Promise<WorkspaceEdit | null> {
  await session.indexer.idle;
  session.sync();
  const moves = files.map(({ oldUri, newUri }) => ({ from: folderOfUri(oldUri), to: folderOfUri(newUri) }));
  const changes = [...planMoves(session.workspace, moves)].map(([file, edits]) => [
    session.uriOf(file.path),
    session.textEdits(file, edits),
  ]);
  return changes.length > 0 ? { changes: Object.fromEntries(changes) } : null;
}
