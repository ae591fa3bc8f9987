// Asks the client to keep us told of documents that are not DPL.
import {
  BulkRegistration,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type DocumentSelector,
  TextDocumentSyncKind,
} from "vscode-languageserver";

/** The caller adds the features that it offers in them. */
export function syncedDocuments(documentSelector: DocumentSelector): BulkRegistration {
  const features = BulkRegistration.create();
  features.add(DidOpenTextDocumentNotification.type, { documentSelector });
  features.add(DidChangeTextDocumentNotification.type, {
    documentSelector,
    syncKind: TextDocumentSyncKind.Incremental,
  });
  features.add(DidCloseTextDocumentNotification.type, { documentSelector });
  return features;
}
