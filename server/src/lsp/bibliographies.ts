// What we do in a BibTeX file: read its unsaved text, and find and rename its keys.
import {
  type Connection,
  type Range,
  ReferencesRequest,
  RenameRequest,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { keyUseAt, type NamedKey } from "../paper/key-uses";
import { resolveKey } from "../paper/keys";
import { occurrenceAt } from "../resolve/occurrences";
import { touches } from "../text/span";
import { BIBTEX_EXTENSION, pathOfUri, rangeOf } from "./connection/convert";
import { syncedDocuments } from "./connection/synced-documents";
import type { Session } from "./session/session";

export type KeyAtCursor = NamedKey & { range: Range };

const documentSelector = [{ scheme: "file", pattern: "**/*.{bib,bibtex,biblatex}" }];

export function registerForBibliographies(connection: Connection): Promise<unknown> {
  const features = syncedDocuments(documentSelector);
  features.add(ReferencesRequest.type, { documentSelector });
  features.add(RenameRequest.type, { documentSelector, prepareProvider: true });
  return connection.client.register(features);
}

/** The key at a cursor: in docs, or in a BibTeX file that some paper names. */
export function keyAt(session: Session, params: TextDocumentPositionParams): KeyAtCursor | undefined {
  const { workspace } = session;
  const path = pathOfUri(params.textDocument.uri);
  const cursor = session.cursorOf(params);
  if (cursor) {
    const { file, offset } = cursor;
    const use = occurrenceAt(workspace, file, offset) ? undefined : keyUseAt(workspace, file, offset);
    return use && { text: use.text, key: use.key, range: rangeOf(file, use) };
  }
  if (!BIBTEX_EXTENSION.test(path)) return undefined;
  for (const paper of workspace.files().filter(({ kind }) => kind === "paper")) {
    const bib = [...bibliographyOf(workspace, paper).files.keys()].find((file) => file.path === path);
    const entry = bib?.entries.find((each) => touches(each, bib.lines().offsetAt(params.position)));
    const key = entry && resolveKey(workspace, paper, entry.key);
    if (entry && key?.kind === "entry" && key.entry.file === bib)
      return { text: entry.key, key, range: rangeOf({ lines: key.entry.file.lines() }, entry) };
  }
  return undefined;
}
