// The extension: starts the language server, and adds the preview, the commands and the help with typing.
import { ColorThemeKind, commands, type ExtensionContext, type TextDocument, window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { THEME_NOTIFICATION } from "../../server/src/lsp/protocol";
import { registerExports } from "./export/commands";
import { needsServer } from "./files";
import { registerNewPaper } from "./new-paper";
import { PreviewManager } from "./preview/manager";
import { CrashHandler, registerRestart } from "./restart";
import { registerKeys } from "./writing/keys";
import { registerPaste } from "./writing/paste";
import { Reconcilers } from "./writing/reconcilers";

const OWN_FILES = "**/*.{ds,dpaper,qmd}";

let client: LanguageClient | undefined;

const isDark = (): boolean => [ColorThemeKind.Dark, ColorThemeKind.HighContrast].includes(window.activeColorTheme.kind);

export async function activate(context: ExtensionContext): Promise<void> {
  const crashes = new CrashHandler();
  const server = new LanguageClient(
    "dustdoc",
    "dustdoc",
    { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.stdio },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "dpl" })),
      initializationOptions: () => ({ isVsCode: true, isDark: isDark() }),
      errorHandler: crashes,
    },
  );
  client = server;
  const previews = new PreviewManager(server, context.extensionUri);
  const reconcilers = new Reconcilers();
  context.subscriptions.push(
    previews,
    reconcilers,
    ...registerExports(server, () => previews.focused),
    registerRestart(server, crashes),
    ...registerNewPaper(context.extensionUri),
    ...registerKeys(reconcilers),
    ...registerPaste(reconcilers),
    window.onDidChangeActiveColorTheme(() => {
      if (server.isRunning()) void server.sendNotification(THEME_NOTIFICATION, { isDark: isDark() });
    }),
  );
  // Any Markdown file wakes the extension. The server starts for DPL, for a paper, or with a command's first request.
  let isStarted = false;
  const start = async (): Promise<void> => {
    if (isStarted) return;
    isStarted = true;
    void commands.executeCommand("setContext", "dustdoc.isRunning", true);
    await server.start();
  };
  const startFor = (document: TextDocument): unknown => !isStarted && needsServer(document) && start();
  context.subscriptions.push(workspace.onDidOpenTextDocument(startFor), workspace.onDidSaveTextDocument(startFor));
  if (workspace.textDocuments.some(needsServer) || (await workspace.findFiles(OWN_FILES, undefined, 1)).length > 0)
    await start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.needsStop() ? client.stop() : undefined;
}
