// One preview: keeps its webview up to date, and in step with the editor.
import { randomUUID } from "node:crypto";
import {
  commands,
  Range,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  Uri,
  type ViewColumn,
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
import { goToId, goToSource } from "./navigation";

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
  private editorMovesUnderWay = 0;
  /** The files of the paper, if it has several. The preview keeps in step with one at a time. */
  private parts: string[] = [];
  private canGoBack = false;

  constructor(
    readonly panel: WebviewPanel,
    private state: PreviewState,
    private readonly client: LanguageClient,
    extensionUri: Uri,
    private readonly followLink: (href: string) => void,
  ) {
    const { webview } = panel;
    const assets = Uri.joinPath(extensionUri, "dist", "assets");
    const slots: Record<string, string> = {
      assets: webview.asWebviewUri(assets).toString(),
      source: webview.cspSource,
      nonce: randomUUID(),
    };
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
    void workspace.fs.readFile(Uri.joinPath(assets, "preview.html")).then((template) => {
      webview.html = new TextDecoder().decode(template).replace(/\{\{(\w+)\}\}/g, (_, slot: string) => slots[slot]);
    });
    webview.onDidReceiveMessage((message: FromPreview) => this.receive(message));
    panel.onDidChangeViewState(() => {
      // A hidden webview loses its page, and says that it is ready when it has a new one.
      if (!panel.visible) this.isReady = this.canGoBack = false;
      this.offerBack();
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

  get editorColumn(): ViewColumn | undefined {
    return this.editor()?.viewColumn;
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
    const { uri } = editor.document;
    // An editor that covers the preview is another page of the same tabs, to which Go Back may return.
    const follows =
      this.parts.includes(uri.toString()) || (!this.isLocked && editor.viewColumn !== this.panel.viewColumn);
    if (follows) this.show(uri, editor.visibleRanges[0]?.start.line);
  }

  scrollTo(line: number): void {
    this.state.line = line;
    this.post({ kind: "scroll", line });
  }

  goBack(): void {
    this.post({ kind: "back" });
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
    const isEcho = this.isMovingEditor || Date.now() - this.editedAt < ECHO_MILLISECONDS;
    if (isEcho || !setting("scrollPreviewWithEditor")) return;
    this.scrollTo(line);
  }

  cursorMoved(editor: TextEditor): void {
    // After an edit, the cursor's line means nothing to the page until the patch is there.
    if (this.shows(editor.document.uri) && !this.owesReveal) this.markCursor(editor, !this.isMovingEditor);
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
      if (!patch) throw new Error("the server has not read it");
      this.parts = patch.parts?.uris.map((uri) => Uri.parse(uri).toString()) ?? [];
      if (patch.parts) patch.parts.uris = this.parts;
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
      const line = Math.floor(message.line);
      void this.moveEditor(() => this.editor()?.revealRange(new Range(line, 0, line, 0), TextEditorRevealType.AtTop));
    } else if (message.kind === "history") {
      this.canGoBack = message.canGoBack;
      this.offerBack();
    } else if (message.kind === "open") this.followLink(message.href);
    else if (message.kind === "goToId")
      void this.moveEditor(() => goToId(this.client, { uri: this.state.uri, id: message.id }, this.editorColumn));
    else {
      const uri = message.uri && this.parts.includes(message.uri) ? Uri.parse(message.uri) : this.uri;
      void this.moveEditor(() => goToSource(uri, message, this.editorColumn));
    }
  }

  private get isMovingEditor(): boolean {
    return this.editorMovesUnderWay > 0 || Date.now() - this.movedEditorAt < ECHO_MILLISECONDS;
  }

  /** A busy window may take long to move. Requests are answered in order, so the answer to a later one says when. */
  private async moveEditor(move: () => unknown): Promise<void> {
    this.editorMovesUnderWay++;
    try {
      await move();
      await commands.executeCommand("noop");
    } finally {
      this.editorMovesUnderWay--;
      this.movedEditorAt = Date.now();
    }
  }

  /** While a link within the page can be gone back from, the keys of Go Back are the preview's. */
  private offerBack(): void {
    if (this.panel.active) void commands.executeCommand("setContext", "dustdoc.previewCanGoBack", this.canGoBack);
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
