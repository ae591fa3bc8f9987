// Starts the command. Node's cache of compiled code covers only what is loaded after it is turned on.
import modules from "node:module";
import { join } from "node:path";

// Node 20 has none.
(modules as { enableCompileCache?(): void }).enableCompileCache?.();
const { main } = require(join(__dirname, "cli.js")) as typeof import("./main");
void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
