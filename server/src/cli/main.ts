// The `dustdoc` command.
import { join } from "node:path";
import { version } from "../../../package.json";
import { asFailure } from "../io/errors";
import { HELP, parseCommand, UsageError } from "./arguments";
import { runExport } from "./export";
import { complain, print, STDERR, STDOUT } from "./terminal";

async function run(args: string[]): Promise<number> {
  const command = parseCommand(args);
  switch (command.kind) {
    case "help":
    case "version":
      print(STDOUT, command.kind === "help" ? HELP : `dustdoc ${version}\n`);
      return 0;
    case "lsp":
      // The server is a bundle of its own, so that the other commands need not load it.
      require(join(__dirname, "server.js"));
      return 0;
    case "export":
      return runExport(command);
    case "check":
      return (await import("./check")).runCheck(command.paths, command.json);
    case "coverage":
      return (await import("./coverage")).runCoverage(command.paths, command.json, command.failUnder);
    case "test":
      return (await import("./test")).runTests(command.paths);
  }
}

/** Gives the exit code. Anything but a failure or wrong usage is a bug of ours, and keeps its stack. */
export async function main(args: string[]): Promise<number> {
  try {
    return await run(args);
  } catch (error) {
    const known = error instanceof UsageError ? error : asFailure(error);
    if (!known) throw error;
    complain(known.message);
    if (!(known instanceof UsageError)) return 1;
    print(STDERR, `Usage: ${/^ {2}(dustdoc .*)/m.exec(HELP)?.[1]}\nRun \`dustdoc --help\` for the other commands.\n`);
    return 2;
  }
}
