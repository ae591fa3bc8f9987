// Opens previews, restores them after a reload, and tells them what happens in the editors.
import { commands, Disposable, type TextEditor, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { DidChangeTextDocumentNotification, type LanguageClient, State } from "vscode-languageclient/node";
import { PREVIEWS_STALE_NOTIFICATION } from "../../../server/src/lsp/protocol";
import { canWeave, hasWovenName } from "../files";
import type { PreviewState } from "./messages";
import { openLink, targetOf } from "./navigation";
import { Preview } from "./panel";

const VIEW_TYPE = "dustdoc.preview";

const isPreviewable = ({ document }: TextEditor): boolean => canWeave(document);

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
      commands.registerCommand("dustdoc.previewBack", () => this.current()?.goBack()),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, state: PreviewState | undefined) =>
          state ? this.adopt(panel, state) : panel.dispose(),
      }),
      client.onNotification(PREVIEWS_STALE_NOTIFICATION, () => each((preview) => preview.refresh())),
      client.onDidChangeState(({ newState }) => newState === State.Running && each((preview) => preview.refresh())),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (canWeave(document) && contentChanges.length > 0) each((preview) => preview.edited(document));
      }),
      // A request made at the edit itself could reach the server first. Any file's edit can change where links lead.
      client.getFeature(DidChangeTextDocumentNotification.method).onNotificationSent(({ textDocument }) => {
        if (canWeave(textDocument)) each((preview) => preview.refresh());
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
      void window.showInformationMessage("Open a DPL or Markdown file to preview it.");
      return;
    }
    const preserveFocus = viewColumn === ViewColumn.Beside;
    const existing = this.showing(uri) ?? [...this.previews].find((preview) => !preview.isLocked);
    if (existing) {
      existing.show(uri);
      existing.panel.reveal(existing.panel.viewColumn === editor?.viewColumn ? viewColumn : undefined, preserveFocus);
      return;
    }
    const line = editor?.document.uri.toString() === uri.toString() ? (editor.visibleRanges[0]?.start.line ?? 0) : 0;
    this.create(uri, line, viewColumn, preserveFocus);
  }

  /** Beside an editor, a link opens its target there. A preview that fills the window leads to a tab like itself. */
  private follow(from: Preview, href: string): void {
    const target = targetOf(href);
    if (!target || !hasWovenName(target.uri) || window.visibleTextEditors.some(isPreviewable)) {
      void openLink(href, from.editorColumn);
      return;
    }
    const line = target.selection?.start.line ?? 0;
    const existing = this.showing(target.uri);
    if (!existing) this.create(target.uri, line, from.panel.viewColumn ?? ViewColumn.Active, false);
    existing?.scrollTo(line);
    existing?.panel.reveal();
  }

  private showing(uri: Uri): Preview | undefined {
    return [...this.previews].find((preview) => preview.shows(uri));
  }

  private create(uri: Uri, line: number, viewColumn: ViewColumn, preserveFocus: boolean): void {
    const panel = window.createWebviewPanel(
      VIEW_TYPE,
      "Preview",
      { viewColumn, preserveFocus },
      { enableFindWidget: true },
    );
    this.adopt(panel, { uri: uri.toString(), isLocked: false, line });
  }

  private adopt(panel: WebviewPanel, state: PreviewState): void {
    const preview: Preview = new Preview(panel, state, this.client, this.extensionUri, (href) =>
      this.follow(preview, href),
    );
    this.previews.add(preview);
    panel.onDidDispose(() => this.previews.delete(preview));
  }
}
