// The Export and Export Workspace commands. They ask what and where; the server does the work.
import { resolve } from "node:path";
import { commands, type Disposable, env, ProgressLocation, Uri, window, workspace } from "vscode";
import { type LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import { EXPORT_REQUEST, type ExportParams, type ExportResult } from "../../server/src/lsp/protocol";
import { plural } from "../../server/src/text/strings";

interface Choice {
  label: string;
  description: string;
  format: ExportParams["format"];
  /** A file's extension, the end of a folder's name, or where in the workspace a folder's export goes. */
  suggestion: string;
}

const FILE_CHOICES: Choice[] = [
  { label: "HTML", description: "one standalone page", format: "html", suggestion: "html" },
  { label: "PDF", description: "typeset, with nothing to install", format: "pdf", suggestion: "pdf" },
  { label: "LaTeX", description: "a folder for a journal or arXiv", format: "latex", suggestion: "latex" },
  { label: "Markdown", description: "for GitHub", format: "markdown", suggestion: "md" },
  { label: "Tangled code", description: "a .ds file for the compiler", format: "tangle", suggestion: "ds" },
  { label: "JSON", description: "the model of every item", format: "json", suggestion: "json" },
  { label: "Binary", description: "the same model, compact", format: "binary", suggestion: "dustdoc" },
];

const WORKSPACE_CHOICES: Choice[] = [
  { label: "Site", description: "searchable HTML", format: "html", suggestion: "target/doc" },
  { label: "Markdown", description: "a folder of linked files", format: "markdown", suggestion: "target/doc-markdown" },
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
  return [
    // From a preview's title bar, the argument is the address of the preview itself.
    commands.registerCommand("dustdoc.export", (uri?: unknown) =>
      exportFile(client, uri instanceof Uri && uri.scheme !== "webview-panel" ? uri : previewed()),
    ),
    commands.registerCommand("dustdoc.exportWorkspace", () => exportWorkspace(client)),
  ];
}

async function exportFile(client: LanguageClient, given: Uri | undefined): Promise<void> {
  const document = given
    ? await workspace.openTextDocument(given)
    : (window.activeTextEditor ?? window.visibleTextEditors[0])?.document;
  if (document?.languageId !== "dpl") return void window.showInformationMessage("Open a DPL file to export it.");
  const choice = await askFormat("Export", FILE_CHOICES);
  if (!choice) return;
  const folder = workspace.workspaceFolders?.[0]?.uri;
  const source = document.isUntitled ? folder && Uri.joinPath(folder, document.uri.path) : document.uri;
  const stem = source?.path.replace(/\.[^./]*$/, "");
  if (choice.format === "latex") {
    const value = source?.with({ path: `${stem}-${choice.suggestion}` }).fsPath;
    const path = await askPath("Export", "The folder to write it into", value);
    const output = path && Uri.file(resolve(source?.fsPath ?? "", source ? ".." : "", path));
    if (output) await run(client, document.uri, choice, output, Uri.joinPath(output, "main.tex"));
    return;
  }
  const infix = source?.path.toLowerCase().endsWith(`.${choice.suggestion}`) ? ".tangled" : "";
  const output = await window.showSaveDialog({
    title: "Export",
    defaultUri: source?.with({ path: `${stem}${infix}.${choice.suggestion}` }),
  });
  if (output) await run(client, document.uri, choice, output, output);
}

async function exportWorkspace(client: LanguageClient): Promise<void> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return void window.showInformationMessage("Open a folder to export it.");
  const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick();
  const choice = folder && (await askFormat("Export Workspace", WORKSPACE_CHOICES));
  const path =
    choice && (await askPath("Export Workspace", `Where to write it, from ${folder.name}`, choice.suggestion));
  if (!path) return;
  const output = Uri.file(resolve(folder.uri.fsPath, path));
  const index = choice.format === "html" ? "index.html" : choice.format === "markdown" ? "index.md" : "";
  await run(client, folder.uri, choice, output, Uri.joinPath(output, index));
}

let exportCount = 0;

async function run(client: LanguageClient, source: Uri, { format }: Choice, output: Uri, toOpen: Uri): Promise<void> {
  const name = workspace.asRelativePath(output);
  const options = {
    location: ProgressLocation.Notification,
    title: withoutLinks(`Exporting ${name}`),
    cancellable: true,
  };
  const result = await window.withProgress(options, async (progress, token) => {
    const workDoneToken = `dustdoc-export-${++exportCount}`;
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
      if (step.kind !== "report") return;
      progress.report({ message: step.message, increment: (step.percentage ?? shown) - shown });
      shown = step.percentage ?? shown;
    });
    try {
      const params: ExportParams = { uri: source.toString(), format, output: output.toString(), workDoneToken };
      return await client.sendRequest<ExportResult>(EXPORT_REQUEST, params, token);
    } catch (error) {
      if (!token.isCancellationRequested)
        void showFailure(error as Error, source, toOpen !== output && format !== "latex");
      return undefined;
    } finally {
      listener.dispose();
    }
  });
  if (!result) return;
  void showResult(name, result).then((action) => {
    const needsBrowser = (format === "html" || format === "pdf") && env.remoteName === undefined;
    if (action === SHOW_PROBLEMS) void commands.executeCommand("workbench.actions.view.problems");
    else if (action) void (needsBrowser ? env.openExternal(toOpen) : commands.executeCommand("vscode.open", toOpen));
  });
}

const SHOW_PROBLEMS = "Show Problems";

function showResult(name: string, { failures, warnings = [], problems }: ExportResult): Thenable<string | undefined> {
  const [failure, ...more] = [...failures, ...warnings];
  if (!failure && !problems) return window.showInformationMessage(withoutLinks(`Exported ${name}.`), "Open");
  const counted = problems ? ` with ${plural(problems, "problem")}` : "";
  const failed = failure ? `, but ${failure}${more.length > 0 ? `, and ${more.length} more` : ""}` : "";
  const actions = problems ? [SHOW_PROBLEMS, "Open"] : ["Open"];
  return window.showWarningMessage(withoutLinks(`Exported ${name}${counted}${failed}.`), ...actions);
}

/** Without a button, a notification shows one line and cuts off the rest. */
async function showFailure({ message }: Error, source: Uri, isWorkspace: boolean): Promise<void> {
  if (await window.showErrorMessage(withoutLinks(`Export failed: ${message}`), "Try Again"))
    await commands.executeCommand(isWorkspace ? "dustdoc.exportWorkspace" : "dustdoc.export", source);
}

/** A notification turns `[text](command:…)` into a live link, and these messages quote file names. */
const withoutLinks = (message: string): string => message.replaceAll("](", "] (");
