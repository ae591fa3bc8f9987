// Has the server make an export, shows how far it is, and offers the result.
import { commands, env, ProgressLocation, Uri, window, workspace } from "vscode";
import { type LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import { EXPORT_REQUEST, type ExportParams, type ExportResult } from "../../../server/src/lsp/protocol";
import { plural } from "../../../server/src/text/strings";
import { FileServer } from "./file-server";

interface Export {
  source: Uri;
  format: ExportParams["format"];
  output: Uri;
  review?: boolean;
  /** If the output is a folder, the file in it that one opens first. */
  entry?: string;
  retry(): Promise<void>;
}

const OPEN = "Open";
const SHOW_ALL = "Show All";
const SHOW_PROBLEMS = "Show Problems";

export class Exporter {
  private count = 0;
  private readonly files = new FileServer((path) => workspace.fs.readFile(Uri.file(path)));

  constructor(private readonly client: LanguageClient) {}

  dispose(): void {
    this.files.dispose();
  }

  async run(wanted: Export): Promise<void> {
    const name = workspace.asRelativePath(wanted.output);
    const result = await this.request(name, wanted);
    if (!result) return;
    void showResult(name, result, wanted.format !== "binary").then((action) => {
      if (action === SHOW_ALL) return this.showAll(result);
      if (action === SHOW_PROBLEMS) return commands.executeCommand("workbench.actions.view.problems");
      return action && this.open(wanted);
    });
  }

  /** A notification has room for only the first. */
  private showAll({ failures, warnings = [] }: ExportResult): void {
    const { outputChannel } = this.client;
    outputChannel.appendLine([...failures, ...warnings].join("\n"));
    outputChannel.show(true);
  }

  private request(name: string, { source, format, output, review, retry }: Export): Thenable<ExportResult | undefined> {
    const options = {
      location: ProgressLocation.Notification,
      title: withoutLinks(`Exporting ${name}`),
      cancellable: true,
    };
    return window.withProgress(options, async (progress, token) => {
      const workDoneToken = `dustdoc-export-${++this.count}`;
      let shown = 0;
      const listener = this.client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
        if (step.kind !== "report") return;
        progress.report({ message: step.message, increment: (step.percentage ?? shown) - shown });
        shown = step.percentage ?? shown;
      });
      try {
        const params: ExportParams = {
          uri: source.toString(),
          format,
          output: output.toString(),
          review,
          workDoneToken,
        };
        return await this.client.sendRequest<ExportResult>(EXPORT_REQUEST, params, token);
      } catch (error) {
        // Without a button, a notification shows one line and cuts off the rest.
        if (!token.isCancellationRequested)
          void window
            .showErrorMessage(withoutLinks(`Export failed: ${(error as Error).message}`), "Try Again")
            .then((action) => action && retry());
        return undefined;
      } finally {
        listener.dispose();
      }
    });
  }

  private async open({ format, output, entry }: Export): Promise<unknown> {
    const file = entry ? Uri.joinPath(output, entry) : output;
    if (format !== "html" && format !== "pdf") return commands.executeCommand("vscode.open", file);
    if (env.remoteName === undefined) return env.openExternal(file);
    // VS Code forwards the port of a local address that it is asked to open.
    return env.openExternal(Uri.parse(await this.files.share(file.fsPath, entry !== undefined)));
  }
}

function showResult(name: string, result: ExportResult, canOpen: boolean): Thenable<string | undefined> {
  const { failures, warnings = [], problems } = result;
  const [failure, ...more] = [...failures, ...warnings];
  const actions = [
    ...(more.length > 0 ? [SHOW_ALL] : []),
    ...(problems ? [SHOW_PROBLEMS] : []),
    ...(canOpen ? [OPEN] : []),
  ];
  if (!failure && !problems) return window.showInformationMessage(withoutLinks(`Exported ${name}.`), ...actions);
  const counted = problems ? ` with ${plural(problems, "problem")}` : "";
  const failed = failure ? `, but ${failure}${more.length > 0 ? `, and ${more.length} more` : ""}` : "";
  return window.showWarningMessage(withoutLinks(`Exported ${name}${counted}${failed}.`), ...actions);
}

/** A notification turns `[text](command:…)` into a live link, and these messages quote file names. */
const withoutLinks = (message: string): string => message.replaceAll("](", "] (");
