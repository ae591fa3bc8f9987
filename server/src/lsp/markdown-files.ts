// What we do in a Markdown file. The editor has its own support for those, so we add only what it lacks.
import {
  CodeActionKind,
  CodeActionRequest,
  CompletionRequest,
  type Connection,
  DefinitionRequest,
  HoverRequest,
  InlayHintRequest,
  ReferencesRequest,
  RenameRequest,
  SignatureHelpRequest,
} from "vscode-languageserver";
import { MARKDOWN_EXTENSION } from "../model/markdown-file";
import { syncedDocuments } from "./connection/synced-documents";

// A `.qmd` has whatever language another extension, or none, gives it.
const documentSelector = [
  { scheme: "file", language: "markdown", pattern: "**/*.{md,markdown}" },
  { scheme: "file", pattern: "**/*.qmd" },
];

/** A client's own selector would bring every feature with it, and a second formatter and outline among them. */
export function registerForGuides(connection: Connection): Promise<unknown> {
  const features = syncedDocuments(documentSelector);
  features.add(HoverRequest.type, { documentSelector });
  features.add(DefinitionRequest.type, { documentSelector });
  features.add(CompletionRequest.type, {
    documentSelector,
    triggerCharacters: ["`", ":", "@", "[", "^", "\\", "{", "."],
  });
  features.add(ReferencesRequest.type, { documentSelector });
  features.add(RenameRequest.type, { documentSelector, prepareProvider: true });
  features.add(SignatureHelpRequest.type, { documentSelector, triggerCharacters: ["(", ","] });
  features.add(InlayHintRequest.type, { documentSelector });
  features.add(CodeActionRequest.type, { documentSelector, codeActionKinds: [CodeActionKind.QuickFix] });
  return connection.client.register(features);
}

/** For a feature that makes sense only in DPL. Another client may send us any request about a guide. */
export function inSources<P extends { textDocument: { uri: string } }, R>(
  handle: (params: P) => R,
): (params: P) => R | null {
  return (params) => (MARKDOWN_EXTENSION.test(params.textDocument.uri) ? null : handle(params));
}
