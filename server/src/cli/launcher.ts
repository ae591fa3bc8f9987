// Starts the command. It is a bundle of its own, since Node's compile cache covers only what is loaded after it is on.
import modules from "node:module";
import { join } from "node:path";

// Node 20 has no such cache.
(modules as { enableCompileCache?(): void }).enableCompileCache?.();

const { main }: typeof import("./main") = require(join(__dirname, "cli.js"));
void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
