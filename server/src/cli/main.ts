// The `dustdoc` command.
import { join } from "node:path";
import { version } from "../../../package.json";
import { asFailure } from "../io/errors";
import { nodeWorld } from "../io/node/world";
import { HELP, parseCommand, UsageError } from "./arguments";
import { runExport } from "./export";
import { ownProcess, STDERR } from "./process";
import { Shell } from "./shell";

async function run(shell: Shell, args: string[]): Promise<number> {
  const command = parseCommand(args);
  switch (command.kind) {
    case "help":
    case "version":
      shell.print(command.kind === "help" ? HELP : `dustdoc ${version}\n`);
      return 0;
    case "lsp":
      // The server is a bundle of its own, so that the other commands need not load it.
      require(join(__dirname, "server.js"));
      return 0;
    case "export":
      return runExport(shell, command);
    case "check":
      return (await import("./check")).runCheck(shell, command);
    case "coverage":
      return (await import("./coverage")).runCoverage(shell, command);
    case "diff":
      return (await import("./diff")).runDiff(shell, command);
    case "show":
      return (await import("./show")).runShow(shell, command);
    case "test":
      return (await import("./test")).runTests(shell, command);
  }
}

/** Gives the exit code. Anything but a failure or wrong usage is a bug of ours, and keeps its stack. */
export async function main(args: string[], process = ownProcess, world = nodeWorld): Promise<number> {
  const shell = new Shell(world, process);
  try {
    return await run(shell, args);
  } catch (error) {
    const known = error instanceof UsageError ? error : asFailure(error);
    if (!known) throw error;
    shell.complain(known.message);
    if (!(known instanceof UsageError)) return 1;
    shell.print(
      `Usage: ${/^ {2}(dustdoc .*)/m.exec(HELP)?.[1]}\nRun \`dustdoc --help\` for the other commands.\n`,
      STDERR,
    );
    return 2;
  } finally {
    shell.clearProgress();
  }
}
