// Opens previews, restores them after a reload, and tells them what happens in the editors.
import { commands, Disposable, type TextEditor, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { DidChangeTextDocumentNotification, type LanguageClient, State } from "vscode-languageclient/node";
import { PREVIEWS_STALE_NOTIFICATION } from "../../../server/src/lsp/protocol";
import type { PreviewState } from "./messages";
import { Preview } from "./panel";

const VIEW_TYPE = "dustdoc.preview";

const isPreviewable = ({ document }: TextEditor): boolean =>
  document.languageId === "dpl" && ["file", "untitled"].includes(document.uri.scheme);

export class PreviewManager implements Disposable {
  private readonly previews = new Set<Preview>();
  private readonly subscriptions: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly extensionUri: Uri,
  ) {
    const each = (act: (preview: Preview) => void): void => this.previews.forEach(act);
    this.subscriptions = Disposable.from(
      commands.registerCommand("dustdoc.showPreview", (uri?: unknown) => this.open(uri, ViewColumn.Active)),
      commands.registerCommand("dustdoc.showPreviewToSide", (uri?: unknown) => this.open(uri, ViewColumn.Beside)),
      commands.registerCommand("dustdoc.togglePreviewLock", () => this.current()?.toggleLock()),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, state: PreviewState | undefined) =>
          state ? this.adopt(panel, state) : panel.dispose(),
      }),
      client.onNotification(PREVIEWS_STALE_NOTIFICATION, () => each((preview) => preview.refresh())),
      client.onDidChangeState(({ newState }) => newState === State.Running && each((preview) => preview.refresh())),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.languageId === "dpl" && contentChanges.length > 0) each((preview) => preview.edited(document));
      }),
      // A request made at the edit itself could reach the server first. Any file's edit can change where links lead.
      client.getFeature(DidChangeTextDocumentNotification.method).onNotificationSent(({ textDocument }) => {
        if (textDocument.languageId === "dpl") each((preview) => preview.refresh());
      }),
      workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) each((preview) => preview.renamed(oldUri, newUri));
      }),
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor && isPreviewable(editor)) each((preview) => preview.follow(editor));
      }),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor }) =>
        each((preview) => preview.editorScrolled(textEditor)),
      ),
      window.onDidChangeTextEditorSelection(({ textEditor }) => each((preview) => preview.cursorMoved(textEditor))),
    );
  }

  /** The file in the preview that has the focus. */
  get focused(): Uri | undefined {
    return [...this.previews].find(({ panel }) => panel.active)?.uri;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private current(): Preview | undefined {
    const previews = [...this.previews];
    return previews.find(({ panel }) => panel.active) ?? previews.find(({ panel }) => panel.visible);
  }

  private open(given: unknown, viewColumn: ViewColumn): void {
    const editor = window.activeTextEditor;
    const uri = given instanceof Uri ? given : editor && isPreviewable(editor) ? editor.document.uri : undefined;
    if (!uri) {
      void window.showInformationMessage("Open a DPL file to preview it.");
      return;
    }
    const preserveFocus = viewColumn === ViewColumn.Beside;
    const existing = [...this.previews].find((preview) => preview.shows(uri) || !preview.isLocked);
    if (existing) {
      existing.show(uri);
      existing.panel.reveal(existing.panel.viewColumn === editor?.viewColumn ? viewColumn : undefined, preserveFocus);
      return;
    }
    const panel = window.createWebviewPanel(
      VIEW_TYPE,
      "Preview",
      { viewColumn, preserveFocus },
      { enableFindWidget: true },
    );
    const line = editor?.document.uri.toString() === uri.toString() ? (editor.visibleRanges[0]?.start.line ?? 0) : 0;
    this.adopt(panel, { uri: uri.toString(), isLocked: false, line });
  }

  private adopt(panel: WebviewPanel, state: PreviewState): void {
    const preview = new Preview(panel, state, this.client, this.extensionUri);
    this.previews.add(preview);
    panel.onDidDispose(() => this.previews.delete(preview));
  }
}
