// What we do in a Markdown file. The editor has its own support for those, so we add only what concerns items.
import {
  CodeActionKind,
  CodeActionRequest,
  CompletionRequest,
  type Connection,
  DefinitionRequest,
  HoverRequest,
} from "vscode-languageserver";
import { MARKDOWN_EXTENSION } from "../model/markdown-file";
import { syncedDocuments } from "./synced-documents";

const documentSelector = [{ scheme: "file", language: "markdown", pattern: "**/*.{md,markdown}" }];

/** A client's own selector would bring every feature with it, and a second formatter and outline among them. */
export function registerForGuides(connection: Connection): Promise<unknown> {
  const features = syncedDocuments(documentSelector);
  features.add(HoverRequest.type, { documentSelector });
  features.add(DefinitionRequest.type, { documentSelector });
  features.add(CompletionRequest.type, { documentSelector, triggerCharacters: ["`", ":", "@"] });
  features.add(CodeActionRequest.type, { documentSelector, codeActionKinds: [CodeActionKind.QuickFix] });
  return connection.client.register(features);
}

/** For a feature that makes sense only in DPL. Another client may send us any request about a guide. */
export function inSources<P extends { textDocument: { uri: string } }, R>(
  handle: (params: P) => R,
): (params: P) => R | null {
  return (params) => (MARKDOWN_EXTENSION.test(params.textDocument.uri) ? null : handle(params));
}
