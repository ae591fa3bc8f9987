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
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "./call-hierarchy";
import type { Client } from "./client";
import { codeActions, SELECT_COMMAND } from "./code-actions";
import { COMPLETION_TRIGGERS, completion } from "./completion/completion";
import { definition, sourceOfId } from "./definition";
import { documentLinks } from "./document-links";
import { runExport } from "./export";
import { FILE_OPERATIONS, willRenameFiles } from "./file-moves";
import {
  APPLY_EDIT_COMMAND,
  fitCodeActions,
  fitCompletions,
  fitDocumentSymbols,
  fitFoldingRanges,
  fitHover,
  fitSignatures,
  fitWorkspaceSymbols,
} from "./fit";
import { foldingRanges } from "./folding";
import { formatting } from "./formatting";
import { inSources } from "./guide-features";
import { hover } from "./hover";
import { inlayHints } from "./inlay-hints";
import { Previews } from "./preview";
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
import { documentHighlights, references } from "./references";
import { prepareRename, rename } from "./rename";
import { codeLenses, RUN_EXAMPLE_COMMAND, runExample } from "./run-example";
import { semanticTokens, TOKEN_LEGEND } from "./semantic-tokens";
import type { Session } from "./session";
import { signatureHelp } from "./signature-help";
import { documentSymbols, workspaceSymbols } from "./symbols";
import { onEnter, writingActions } from "./writing";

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
