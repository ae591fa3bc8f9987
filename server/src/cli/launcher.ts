// Starts the command, from the smaller of two bundles when that will do. Compiling is a third of a short run.
import { statSync } from "node:fs";
import modules from "node:module";
import { join } from "node:path";
import { type DocumentCommand, parseCommand } from "./arguments";

function documentCommandOf(args: string[]): DocumentCommand | undefined {
  try {
    const command = parseCommand(args);
    if (command.kind !== "export" || command.watch || !statSync(command.source).isFile()) return undefined;
    const { format } = command;
    return format === "markdown" || format === "html" ? { ...command, format } : undefined;
  } catch {
    // The whole command says what is wrong.
    return undefined;
  }
}

function run(args: string[]): Promise<number> {
  const command = documentCommandOf(args);
  if (!command) return (require(join(__dirname, "cli.js")) as typeof import("./main")).main(args);
  return (require(join(__dirname, "cli-document.js")) as typeof import("./document")).runDocument(command);
}

// The cache covers what is loaded after this call. Node 20 has none.
(modules as { enableCompileCache?(): void }).enableCompileCache?.();
void run(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
