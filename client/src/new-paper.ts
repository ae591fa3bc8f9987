// The New Paper command: a small working paper in an untitled buffer, with its preview beside it.
import { readFileSync } from "node:fs";
import { commands, type Disposable, Range, Uri, window, workspace } from "vscode";

const TITLE = "A New Paper";

export function registerNewPaper(extensionUri: Uri): Disposable {
  return commands.registerCommand("dustdoc.newPaper", async () => {
    const content = readFileSync(Uri.joinPath(extensionUri, "dist", "assets", "new-paper.dpaper").fsPath, "utf8");
    const document = await workspace.openTextDocument({ language: "dpl", content });
    const title = document.positionAt(document.getText().indexOf(TITLE));
    await window.showTextDocument(document, { selection: new Range(title, title.translate(0, TITLE.length)) });
    await commands.executeCommand("dustdoc.showPreviewToSide", document.uri);
  });
}
