// Packs the built extension into dustdoc.vsix.
import { createVSIX } from "@vscode/vsce";

await createVSIX({
  packagePath: "dustdoc.vsix",
  // VS Code opens no relative link on an extension's page, and shows only images from the web, so it has its own.
  readmePath: "client/README.md",
  dependencies: false,
  allowMissingRepository: true,
});
