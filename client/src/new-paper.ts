// The New Paper command: a small working paper in an untitled buffer, with its preview beside it.
import {
  commands,
  type Disposable,
  Range,
  TabInputWebview,
  type TextDocument,
  Uri,
  ViewColumn,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import { withLineFeeds } from "../../server/src/text/lines";

const TITLE = "A New Paper";
const DOUBLED_EXTENSION = /(?<=\.(?:dpaper|ds|dust))\.ds$/i;

export function registerNewPaper(extensionUri: Uri): Disposable[] {
  const savedAs = new WeakMap<TextDocument, Uri>();
  return [
    commands.registerCommand("dustdoc.newPaper", () => newPaper(extensionUri)),
    // The save dialog offers a name that ends in `.ds`, and selects all but that. No event links the buffer to its file.
    workspace.onDidSaveTextDocument((file) => {
      if (!DOUBLED_EXTENSION.test(file.uri.path)) return;
      const text = withLineFeeds(file.getText()).trim();
      for (const buffer of workspace.textDocuments)
        if (buffer.isUntitled && withLineFeeds(buffer.getText()).trim() === text) savedAs.set(buffer, file.uri);
    }),
    workspace.onDidCloseTextDocument((buffer) => {
      const file = savedAs.get(buffer);
      if (file) void dropSecondExtension(file);
    }),
  ];
}

async function newPaper(extensionUri: Uri): Promise<void> {
  const template = await workspace.fs.readFile(Uri.joinPath(extensionUri, "dist", "assets", "new-paper.dpaper"));
  const document = await workspace.openTextDocument({ language: "dpl", content: new TextDecoder().decode(template) });
  const title = document.positionAt(document.getText().indexOf(TITLE));
  const { activeTab, viewColumn } = window.tabGroups.activeTabGroup;
  await window.showTextDocument(document, {
    // The source goes to the left of a preview, and not on top of it.
    viewColumn: activeTab?.input instanceof TabInputWebview ? Math.max(ViewColumn.One, viewColumn - 1) : viewColumn,
    selection: new Range(title, title.translate(0, TITLE.length)),
  });
  await commands.executeCommand("dustdoc.showPreviewToSide", document.uri);
}

async function dropSecondExtension(file: Uri): Promise<void> {
  const meant = file.with({ path: file.path.replace(DOUBLED_EXTENSION, "") });
  const [name, meantName] = [workspace.asRelativePath(file), workspace.asRelativePath(meant)];
  if (await workspace.fs.stat(meant).then(Boolean, () => false))
    return void window.showWarningMessage(`Saved as ${name}, since ${meantName} already exists.`);
  const edit = new WorkspaceEdit();
  edit.renameFile(file, meant);
  await workspace.applyEdit(edit);
}
