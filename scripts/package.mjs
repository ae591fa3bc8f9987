// Packs the built extension into dustdoc.vsix.
import { execFileSync } from "node:child_process";

// VS Code opens no relative link on an extension's page, and shows only images from the web, so it has its own README.
const options = [
  "--out",
  "dustdoc.vsix",
  "--readme-path",
  "client/README.md",
  "--no-dependencies",
  "--allow-missing-repository",
];

// vsce lists every file on standard output. Its errors still show.
execFileSync(process.execPath, ["node_modules/@vscode/vsce/vsce", "package", ...options], {
  stdio: ["ignore", "ignore", "inherit"],
});
