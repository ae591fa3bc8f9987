// The `dustdoc` command.
import { join } from "node:path";
import { version } from "../../../package.json";
import { HELP, parseCommand } from "./arguments";
import { exitCodeOf } from "./exit-code";
import { runExport } from "./export";
import { print, STDOUT } from "./terminal";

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

export const main = (args: string[]): Promise<number> => exitCodeOf(() => run(args));
