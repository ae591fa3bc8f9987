// Brings the server back: by itself after a crash, and on command once it has crashed too often.
import { commands, type Disposable, window } from "vscode";
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  type ErrorHandler,
  type ErrorHandlerResult,
  type LanguageClient,
} from "vscode-languageclient/node";

const RESTART = "dustdoc.restartServer";
const MAX_CRASHES = 5;
const MEMORY_MILLISECONDS = 3 * 60_000;

export class CrashHandler implements ErrorHandler {
  private times: number[] = [];

  /** A broken pipe is followed by `closed`, which decides. */
  error(): ErrorHandlerResult {
    return { action: ErrorAction.Continue, handled: true };
  }

  closed(): CloseHandlerResult {
    this.times = [...this.times.filter((time) => Date.now() - time < MEMORY_MILLISECONDS), Date.now()];
    if (this.times.length < MAX_CRASHES) return { action: CloseAction.Restart, handled: true };
    const message = `The dustdoc server has crashed ${MAX_CRASHES} times, and is stopped. The Output panel has its log.`;
    void window.showErrorMessage(message, "Restart").then((action) => action && commands.executeCommand(RESTART));
    return { action: CloseAction.DoNotRestart, message, handled: true };
  }

  forget(): void {
    this.times = [];
  }
}

export function registerRestart(client: LanguageClient, crashes: CrashHandler): Disposable {
  return commands.registerCommand(RESTART, async () => {
    crashes.forget();
    // A server that hangs does not answer in time, and is then killed.
    if (client.isRunning()) await client.stop().catch(() => undefined);
    await client.start();
  });
}
