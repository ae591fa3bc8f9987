// A stand-in for the DPL compiler, which answers as version 0.2 does. An example's own words tell it what to do.
import { chmodSync } from "node:fs";
import { folderWith } from "./disk";

const COMPILER = `#!${process.execPath}
const [command, file] = process.argv.slice(2);
const fs = require("node:fs");
const code = fs.readFileSync(file, "utf8");
const fail = (message, status = 1) => { console.error(message); process.exit(status); };
fs.appendFileSync(__dirname + "/calls", command + "\\n");
if (/rejected|let = /.test(code)) fail("Error: " + file + ": it went wrong");
if (code.includes("breaks_compiler")) fail("thread 'main' panicked", 101);
if (command === "run" && code.includes("unbuildable")) fail("Error: emit payload must be string literal");
if (command === "run" && code.includes("crashes")) fail("Error: program exited with exit status: 3");
if (command === "run" && code.includes("forever")) {
  fs.writeFileSync(__dirname + "/running", JSON.stringify({ pid: process.pid, file }));
  setInterval(() => {}, 1000);
}
`;

/** The doc comment of one example. */
export const example = (line, code) => `/// \`\`\`${line}\n${code.replace(/^/gm, "/// ")}\n/// \`\`\`\n`;

/** A folder with `a.ds`, and the environment in which `bin/dust` is the only program. */
export function folderWithCompiler(source, program = COMPILER) {
  const folder = folderWith({ "a.ds": source, "bin/dust": program });
  chmodSync(folder.path("bin/dust"), 0o755);
  return { folder, env: { PATH: folder.path("bin") } };
}
