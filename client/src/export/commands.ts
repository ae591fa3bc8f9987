// The Export and Export Workspace commands. They ask what and where; the server does the work.
import { basename, extname } from "node:path";
import { commands, type Disposable, FileType, Uri, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ExportParams } from "../../../server/src/lsp/protocol";
import { canWeave, isMarkdown } from "../files";
import { Exporter } from "./exporter";
import { outputPath, withExtension } from "./output-path";

interface Choice {
  label: string;
  description: string;
  format: ExportParams["format"];
  /** The end of a file's name or a folder's, or where in the workspace a folder's export goes. */
  suggestion: string;
  /** If it writes a folder, the file in it that one opens first. */
  entry?: string;
  review?: boolean;
}

const FILE_CHOICES: Choice[] = [
  { label: "HTML", description: "one standalone page", format: "html", suggestion: "html" },
  { label: "PDF", description: "typeset, with nothing to install", format: "pdf", suggestion: "pdf" },
  {
    label: "LaTeX",
    description: "a folder for a journal or arXiv",
    format: "latex",
    suggestion: "latex",
    entry: "main.tex",
  },
  {
    label: "PDF for Review",
    description: "numbered lines, no authors",
    format: "pdf",
    suggestion: "pdf",
    review: true,
  },
  {
    label: "LaTeX for Review",
    description: "the same, as a folder",
    format: "latex",
    suggestion: "latex",
    entry: "main.tex",
    review: true,
  },
  { label: "Markdown", description: "for GitHub", format: "markdown", suggestion: "md" },
  { label: "Tangled code", description: "a .ds file for the compiler", format: "tangle", suggestion: "ds" },
  { label: "JSON", description: "the model of every item", format: "json", suggestion: "json" },
  { label: "Binary", description: "the same model, compact", format: "binary", suggestion: "dustdoc" },
];

const CODE_FORMATS = ["tangle", "json", "binary"];

const WORKSPACE_CHOICES: Choice[] = [
  { label: "Site", description: "searchable HTML", format: "html", suggestion: "target/doc", entry: "index.html" },
  {
    label: "Book",
    description: "one PDF, with a chapter for each guide or paper",
    format: "pdf",
    suggestion: "book.pdf",
  },
  {
    label: "Markdown",
    description: "a folder of linked files",
    format: "markdown",
    suggestion: "target/doc-markdown",
    entry: "index.md",
  },
  { label: "JSON", description: "the model of every item", format: "json", suggestion: "model.json" },
  { label: "Binary", description: "the same model, compact", format: "binary", suggestion: "model.dustdoc" },
];

// Both stay open without the focus, which a preview takes back a moment after the palette closes.
const askFormat = (title: string, choices: Choice[]): Thenable<Choice | undefined> =>
  window.showQuickPick(choices, { title, placeHolder: "Choose a format", ignoreFocusOut: true });
const askPath = (title: string, prompt: string, value: string | undefined): Thenable<string | undefined> =>
  window.showInputBox({ title, prompt, value, ignoreFocusOut: true });

/** `previewed` gives the file of the preview that has the focus, if one has. */
export function registerExports(client: LanguageClient, previewed: () => Uri | undefined): Disposable[] {
  const exporter = new Exporter(client);
  return [
    exporter,
    // From a preview's title bar, the argument is the address of the preview itself.
    commands.registerCommand("dustdoc.export", (uri?: unknown) =>
      exportFile(exporter, uri instanceof Uri && uri.scheme !== "webview-panel" ? uri : previewed()),
    ),
    commands.registerCommand("dustdoc.exportWorkspace", () => exportWorkspace(exporter)),
    commands.registerCommand("dustdoc.exportFolder", (uri?: unknown) =>
      uri instanceof Uri ? exportFolder(exporter, "Export Folder", uri) : exportWorkspace(exporter),
    ),
  ];
}

async function exportFile(exporter: Exporter, given: Uri | undefined): Promise<void> {
  const document = given
    ? await workspace.openTextDocument(given)
    : (window.activeTextEditor ?? window.visibleTextEditors[0])?.document;
  if (!document || !canWeave(document))
    return void window.showInformationMessage("Open a DPL or Markdown file to export it.");
  const hasCode = !isMarkdown(document.uri);
  const choice = await askFormat(
    "Export",
    FILE_CHOICES.filter(({ format }) => hasCode || !CODE_FORMATS.includes(format)),
  );
  const output = choice && (await askFileOutput(document.uri, choice));
  if (output)
    await exporter.run({ ...choice, source: document.uri, output, retry: () => exportFile(exporter, document.uri) });
}

async function askFileOutput(uri: Uri, { suggestion, entry, review }: Choice): Promise<Uri | undefined> {
  const folder = workspace.workspaceFolders?.[0]?.uri;
  const source = uri.scheme === "untitled" ? folder && Uri.joinPath(folder, uri.path) : uri;
  const stem = source && source.path.replace(/\.[^./]*$/, "") + (review ? "-review" : "");
  if (entry) {
    const offered = source?.with({ path: `${stem}-${suggestion}` }).fsPath;
    const path = await askPath("Export", "The folder to write it into", offered);
    return path ? Uri.file(outputPath(source ? Uri.joinPath(source, "..").fsPath : "", path)) : undefined;
  }
  const infix = source?.path.toLowerCase().endsWith(`.${suggestion}`) ? ".export" : "";
  const chosen = await window.showSaveDialog({
    title: "Export",
    defaultUri: source?.with({ path: `${stem}${infix && suggestion === "ds" ? ".tangled" : infix}.${suggestion}` }),
  });
  const output = chosen?.with({ path: withExtension(chosen.path, suggestion) });
  // The dialog has asked only about the name as it was typed.
  return output && (output.path === chosen?.path || (await mayWrite(output))) ? output : undefined;
}

async function exportWorkspace(exporter: Exporter): Promise<void> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return void window.showInformationMessage("Open a folder to export it.");
  const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick();
  if (folder) await exportFolder(exporter, "Export Workspace", folder.uri);
}

async function exportFolder(exporter: Exporter, title: string, source: Uri): Promise<void> {
  const choice = await askFormat(title, WORKSPACE_CHOICES);
  const typed =
    choice && (await askPath(title, `Where to write it, from ${basename(source.fsPath)}`, choice.suggestion));
  if (!choice || !typed?.trim()) return;
  const path = outputPath(source.fsPath, typed);
  const output = Uri.file(choice.entry ? path : withExtension(path, extname(choice.suggestion).slice(1)));
  if (choice.entry || (await mayWrite(output)))
    await exporter.run({ ...choice, source, output, retry: () => exportFolder(exporter, title, source) });
}

/** Asks, if a file would be replaced. */
async function mayWrite(output: Uri): Promise<boolean> {
  const existing = await workspace.fs.stat(output).then(undefined, () => undefined);
  if (!existing || existing.type & FileType.Directory) return true;
  const question = `${workspace.asRelativePath(output)} already exists. Replace it?`;
  return (await window.showWarningMessage(question, { modal: true }, "Replace")) !== undefined;
}
