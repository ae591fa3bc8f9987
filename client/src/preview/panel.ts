// One preview: keeps its webview up to date, and in step with the editor.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  Range,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  CLOSE_PREVIEW_NOTIFICATION,
  PREVIEW_REQUEST,
  type PreviewParams,
  type PreviewPatch,
} from "../../../server/src/lsp/protocol";
import type { FromPreview, PreviewState, ToPreview } from "./messages";
import { goToSource, openLink } from "./navigation";

/** For this long after one side has moved the other, the other's movement is taken for the echo. */
const ECHO_MILLISECONDS = 300;

const setting = (name: string): boolean => workspace.getConfiguration("dustdoc.preview").get(name, true);

export class Preview {
  private readonly view = randomUUID();
  private revision: number | undefined;
  private isReady = false;
  private isRequesting = false;
  private isStale = false;
  private editorTop = -1;
  private editedAt = 0;
  /** The user has edited the file, and the next patch must bring that place into view. */
  private owesReveal = false;
  private movedEditorAt = 0;

  constructor(
    readonly panel: WebviewPanel,
    private state: PreviewState,
    private readonly client: LanguageClient,
    extensionUri: Uri,
  ) {
    const { webview } = panel;
    const assets = Uri.joinPath(extensionUri, "dist", "assets");
    const slots: Record<string, string> = {
      assets: webview.asWebviewUri(assets).toString(),
      source: webview.cspSource,
      nonce: randomUUID(),
    };
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    webview.html = readFileSync(Uri.joinPath(assets, "preview.html").fsPath, "utf8").replace(
      /\{\{(\w+)\}\}/g,
      (_, slot: string) => slots[slot],
    );
    webview.onDidReceiveMessage((message: FromPreview) => this.receive(message));
    panel.onDidChangeViewState(() => {
      // A hidden webview loses its page, and says that it is ready when it has a new one.
      if (!panel.visible) this.isReady = false;
    });
    panel.onDidDispose(() => {
      this.isReady = false;
      if (client.isRunning()) void client.sendNotification(CLOSE_PREVIEW_NOTIFICATION, { view: this.view });
    });
    this.setState({});
  }

  get isLocked(): boolean {
    return this.state.isLocked;
  }

  get uri(): Uri {
    return Uri.parse(this.state.uri);
  }

  shows(uri: Uri): boolean {
    return uri.toString() === this.state.uri;
  }

  show(uri: Uri, line = 0): void {
    if (this.shows(uri)) return;
    this.revision = undefined;
    this.editorTop = line;
    this.setState({ uri: uri.toString(), line });
    this.refresh();
  }

  follow(editor: TextEditor): void {
    if (!this.isLocked) this.show(editor.document.uri, editor.visibleRanges[0]?.start.line);
  }

  toggleLock(): void {
    this.setState({ isLocked: !this.isLocked });
  }

  /** A file or a folder has moved. */
  renamed(from: Uri, to: Uri): void {
    const [shown, old] = [this.state.uri, from.toString()];
    if (`${shown}/`.startsWith(`${old}/`))
      this.show(Uri.parse(to.toString() + shown.slice(old.length)), this.state.line);
  }

  edited(document: TextDocument): void {
    if (this.shows(document.uri)) {
      this.editedAt = Date.now();
      this.owesReveal ||= window.activeTextEditor?.document === document;
    } else if (this.isSavedAs(document)) this.show(document.uri, this.state.line);
    // A patch that is already on its way does not hold this edit.
    this.isStale = true;
  }

  /** No event says that an untitled buffer was saved. The editor copies its text into the new file, and then closes it. */
  private isSavedAs(file: TextDocument): boolean {
    if (!this.state.uri.startsWith("untitled:") || file.isUntitled) return false;
    const linesOf = (document: TextDocument | undefined): string | undefined =>
      document?.getText().replaceAll("\r", "");
    return linesOf(this.document()) === linesOf(file);
  }

  editorScrolled(editor: TextEditor): void {
    const line = editor.visibleRanges[0]?.start.line;
    if (!this.shows(editor.document.uri) || line === undefined || line === this.editorTop) return;
    this.editorTop = line;
    // When typing scrolls the editor, the preview follows the cursor and not the top line.
    const isEcho = Date.now() - Math.max(this.movedEditorAt, this.editedAt) < ECHO_MILLISECONDS;
    if (isEcho || !setting("scrollPreviewWithEditor")) return;
    this.state.line = line;
    this.post({ kind: "scroll", line });
  }

  cursorMoved(editor: TextEditor): void {
    // After an edit, the cursor's line means nothing to the page until the patch is there.
    if (this.shows(editor.document.uri) && !this.owesReveal)
      this.markCursor(editor, Date.now() - this.movedEditorAt > ECHO_MILLISECONDS);
  }

  /** One request is under way at a time, and whatever happens meanwhile is merged into the next. */
  refresh(): void {
    this.isStale = true;
    if (this.isRequesting) return;
    this.isRequesting = true;
    void (async () => {
      while (this.isStale && this.isReady) {
        this.isStale = false;
        await this.request();
      }
      this.isRequesting = false;
    })();
  }

  private async request(): Promise<void> {
    const params: PreviewParams = { uri: this.state.uri, view: this.view, revision: this.revision };
    try {
      // Opening the document is what makes the server read it, even when no editor shows it.
      // An untitled one that has been closed would come back empty.
      if (this.uri.scheme !== "untitled") await workspace.openTextDocument(this.uri);
      const patch = await this.client.sendRequest<PreviewPatch | null>(PREVIEW_REQUEST, params);
      if (params.uri !== this.state.uri || params.revision !== this.revision) return;
      if (!patch) throw new Error("it is not open as DPL");
      this.revision = patch.revision;
      this.post({ kind: "patch", patch });
      const editor = patch.isFresh || this.owesReveal ? this.editor() : undefined;
      if (editor) this.markCursor(editor, this.owesReveal);
      this.owesReveal &&= this.isStale;
    } catch (error) {
      this.post({ kind: "notice", text: `Cannot preview ${this.fileName}: ${(error as Error).message}` });
    }
  }

  private receive(message: FromPreview): void {
    if (message.kind === "ready") {
      this.isReady = true;
      this.revision = undefined;
      this.setState({});
      this.refresh();
    } else if (message.kind === "scrolled") {
      this.state.line = message.line;
      if (!message.movesEditor || Date.now() - this.editedAt < ECHO_MILLISECONDS || !setting("scrollEditorWithPreview"))
        return;
      this.movedEditorAt = Date.now();
      const line = Math.floor(message.line);
      this.editor()?.revealRange(new Range(line, 0, line, 0), TextEditorRevealType.AtTop);
    } else if (message.kind === "open") void openLink(message.href, this.editor()?.viewColumn);
    else {
      this.movedEditorAt = Date.now();
      void goToSource(this.uri, message, this.editor()?.viewColumn).then(() => {
        this.movedEditorAt = Date.now();
      });
    }
  }

  private markCursor(editor: TextEditor, reveal: boolean): void {
    this.post({
      kind: "cursor",
      line: editor.selection.active.line,
      isEditing: this.owesReveal,
      isMarked: setting("markCursor"),
      reveal: reveal && setting("scrollPreviewWithEditor"),
    });
  }

  private editor(): TextEditor | undefined {
    return [window.activeTextEditor, ...window.visibleTextEditors].find(
      (editor) => editor && this.shows(editor.document.uri),
    );
  }

  private document(): TextDocument | undefined {
    return workspace.textDocuments.find(({ uri }) => this.shows(uri));
  }

  private get fileName(): string {
    return this.uri.path.replace(/^.*\//, "");
  }

  private setState(change: Partial<PreviewState>): void {
    this.state = { ...this.state, ...change };
    this.panel.title = `${this.isLocked ? "[Preview]" : "Preview"} ${this.fileName}`;
    this.post({ kind: "state", state: this.state });
  }

  private post(message: ToPreview): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }
}
