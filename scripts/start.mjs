// Exports the examples, and says what to try next.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";

const OUTPUT = "target/examples";
const PAPER = "examples/paper/square-root.dpaper";
const STUDY = "examples/qubit/driven-qubit.dpaper";

const dustdoc = (...args) => execFileSync(process.execPath, ["dist/dustdoc.js", ...args], { stdio: "inherit" });

mkdirSync(OUTPUT, { recursive: true });
dustdoc("--html", "examples", `${OUTPUT}/site`);
dustdoc("--html", PAPER, `${OUTPUT}/square-root.html`);
dustdoc(PAPER, `${OUTPUT}/square-root.md`);
dustdoc("tangle", PAPER, `${OUTPUT}/square-root.ds`);
dustdoc("--pdf", PAPER, `${OUTPUT}/square-root.pdf`);
dustdoc("--html", STUDY, `${OUTPUT}/driven-qubit.html`);
dustdoc("--pdf", STUDY, `${OUTPUT}/driven-qubit.pdf`);

console.log(`
The examples are exported:
  a site    ${OUTPUT}/site/index.html
  a paper   ${OUTPUT}/square-root.pdf (also .html, .md and its code, .ds)
  a study   ${OUTPUT}/driven-qubit.pdf (also .html), with data, a simulation and plots

Install the extension:  code --install-extension dustdoc.vsix
Install the command:    npm install --global --allow-scripts="$PWD" .
`);
