// The features that the server offers, and the handler of each.
import {
  CodeActionKind,
  type Connection,
  ErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { COMPLETION_TRIGGERS, completion } from "./completion/completion";
import type { Client } from "./connection/client";
import {
  APPLY_EDIT_COMMAND,
  fitCodeActions,
  fitCompletions,
  fitDocumentSymbols,
  fitFoldingRanges,
  fitHover,
  fitSignatures,
  fitWorkspaceSymbols,
} from "./connection/fit";
import { codeActions, SELECT_COMMAND } from "./editing/code-actions";
import { FILE_OPERATIONS, willRenameFiles } from "./editing/file-moves";
import { formatting } from "./editing/formatting";
import { prepareRename, rename } from "./editing/rename";
import { onEnter, writingActions } from "./editing/writing";
import { hover } from "./hints/hover";
import { inlayHints } from "./hints/inlay-hints";
import { signatureHelp } from "./hints/signature-help";
import { inSources } from "./markdown-files";
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "./navigation/call-hierarchy";
import { definition, sourceOfId } from "./navigation/definition";
import { documentLinks } from "./navigation/document-links";
import { foldingRanges } from "./navigation/folding";
import { documentHighlights, references } from "./navigation/references";
import { semanticTokens, TOKEN_LEGEND } from "./navigation/semantic-tokens";
import { documentSymbols, workspaceSymbols } from "./navigation/symbols";
import { runExport } from "./output/export";
import { Previews } from "./output/preview";
import { codeLenses, RUN_EXAMPLE_COMMAND, runExample } from "./output/run-example";
import {
  CLOSE_PREVIEW_NOTIFICATION,
  EXPORT_REQUEST,
  type ExportParams,
  PREVIEW_REQUEST,
  type PreviewParams,
  type PreviewPatch,
  SOURCE_REQUEST,
  type SourceParams,
  THEME_NOTIFICATION,
  type ThemeParams,
} from "./protocol";
import type { Session } from "./session/session";

export const capabilitiesFor = (client: Client): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  callHierarchyProvider: true,
  documentHighlightProvider: true,
  renameProvider: client.preparesRename ? { prepareProvider: true } : true,
  completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  ...(client.codeActionLiterals
    ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] } }
    : { codeActionProvider: true }),
  executeCommandProvider: {
    commands: [
      RUN_EXAMPLE_COMMAND,
      ...(client.showsDocuments ? [SELECT_COMMAND] : []),
      ...(client.codeActionLiterals ? [] : [APPLY_EDIT_COMMAND]),
    ],
  },
  codeLensProvider: {},
  inlayHintProvider: true,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  // Our extension finishes Enter itself, with no round trip.
  ...(!client.isVsCode && { documentOnTypeFormattingProvider: { firstTriggerCharacter: "\n" } }),
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: {},
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true }, fileOperations: FILE_OPERATIONS },
});

/** The connection turns whatever a handler throws into that request's error, and carries on. */
export function registerFeatures(connection: Connection, session: Session): void {
  connection.onHover((params) =>
    fitHover(
      session.client,
      session.evaluation.atOnce(() => hover(session, params)),
    ),
  );
  connection.onDefinition((params) => definition(session, params));
  connection.onReferences((params) => references(session, params));
  connection.onDocumentHighlight((params) => documentHighlights(session, params));
  connection.languages.callHierarchy.onPrepare((params) => prepareCallHierarchy(session, params));
  connection.languages.callHierarchy.onIncomingCalls(({ item }) => incomingCalls(session, item));
  connection.languages.callHierarchy.onOutgoingCalls(({ item }) => outgoingCalls(session, item));
  connection.onPrepareRename((params) => prepareRename(session, params));
  connection.onRenameRequest((params) => rename(session, params));
  connection.onCompletion((params) => fitCompletions(session.client, completion(session, params)));
  connection.onSignatureHelp((params) => fitSignatures(session.client, signatureHelp(session, params)));
  connection.onCodeAction((params) =>
    fitCodeActions(session.client, [
      ...codeActions(session, params),
      ...(inSources(() => writingActions(session, params))(params) ?? []),
    ]),
  );
  connection.onDocumentFormatting(inSources((params) => formatting(session, params)));
  connection.onDocumentRangeFormatting(inSources((params) => formatting(session, params)));
  connection.onDocumentOnTypeFormatting(inSources((params) => onEnter(session, params)));
  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    if (command === RUN_EXAMPLE_COMMAND) {
      const { status, message } = await runExample(session, given);
      const type = ({ passed: MessageType.Info, ignored: MessageType.Warning, failed: MessageType.Error } as const)[
        status
      ];
      await connection.sendNotification(ShowMessageNotification.type, { type, message });
      return;
    }
    if (command === SELECT_COMMAND) {
      await connection.window.showDocument({ uri: given[0], selection: given[1], takeFocus: true });
      return;
    }
    if (command !== APPLY_EDIT_COMMAND)
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command \`${command}\`.`);
    await connection.workspace.applyEdit({ edit: given[0] });
  });
  connection.onCodeLens((params) => codeLenses(session, params));
  connection.languages.inlayHint.on((params) => inlayHints(session, params));
  connection.onDocumentSymbol(
    inSources((params) =>
      fitDocumentSymbols(session.client, params.textDocument.uri, documentSymbols(session, params)),
    ),
  );
  connection.onWorkspaceSymbol(async (params) =>
    fitWorkspaceSymbols(session.client, await workspaceSymbols(session, params)),
  );
  connection.onFoldingRanges(inSources((params) => fitFoldingRanges(session.client, foldingRanges(session, params))));
  connection.workspace.onWillRenameFiles((params) => willRenameFiles(session, params));
  connection.onDocumentLinks(inSources((params) => documentLinks(session, params)));
  connection.languages.semanticTokens.on((params) => semanticTokens(session, params));

  const previews = new Previews(session);
  connection.onRequest(PREVIEW_REQUEST, (params: PreviewParams) => {
    const patch = (): PreviewPatch | null => previews.patch(params);
    return session.evaluation.settling(session.fileOf(params.uri))?.then(patch) ?? patch();
  });
  connection.onRequest(SOURCE_REQUEST, (params: SourceParams) => sourceOfId(session, params));
  connection.onNotification(CLOSE_PREVIEW_NOTIFICATION, ({ view }: { view: string }) => previews.close(view));
  connection.onRequest(EXPORT_REQUEST, (params: ExportParams, token) =>
    runExport(session, params, token, connection.window.attachWorkDoneProgress(params.workDoneToken)),
  );
  connection.onNotification(THEME_NOTIFICATION, ({ isDark }: ThemeParams) => {
    session.client.isDark = isDark;
  });
}
