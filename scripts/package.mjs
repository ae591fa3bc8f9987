// Packs the built extension into dustdoc.vsix.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";

const PAGE = "dist/extension-page.md";

// VS Code shows no image from a file on an extension's page, so each is written into the page.
const page = readFileSync("client/README.md", "utf8").replace(
  /(?<=\]\()[^)]+\.png(?=\))/g,
  (path) => `data:image/png;base64,${readFileSync(join("client", path), "base64")}`,
);
writeFileSync(PAGE, page);
await createVSIX({
  packagePath: "dustdoc.vsix",
  readmePath: PAGE,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
rmSync(PAGE);
