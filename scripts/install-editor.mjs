// Installs code-server, the real VS Code workbench, into a cache folder for the end-to-end tests.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cacheFolder, outsideNpm } from "./install-tool.mjs";

const VERSION = "4.139.1";
const NATIVE_MODULES = ["@vscode/spdlog", "@vscode/native-watchdog", "@parcel/watcher", "@vscode/fs-copyfile"];

/** Returns the Node binary and the entry script that start the editor, installing both on first use. */
export function installEditor() {
  if (process.platform !== "linux") throw new Error("The end-to-end tests run on Linux only.");
  const folder = cacheFolder(`code-server-${VERSION}`);
  // code-server needs a newer Node than we do, so it gets its own.
  const nodePackage = `node-linux-${process.arch}`;
  const nodeHome = join(folder, "node_modules", nodePackage);
  const editor = join(folder, "node_modules", "code-server");
  const installed = join(folder, "installed");

  if (!existsSync(installed)) {
    console.log(`Installing code-server ${VERSION} into ${folder} (about 750 MB, once)`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), "{}");
    const env = {
      ...outsideNpm(),
      PATH: join(nodeHome, "bin") + delimiter + process.env.PATH,
      npm_config_nodedir: nodeHome,
    };
    const npm = (cwd, ...args) => execFileSync("npm", [...args, "--loglevel=error"], { cwd, env, stdio: "inherit" });
    const workbench = join(editor, "lib", "vscode");
    npm(folder, "install", "--ignore-scripts", `code-server@${VERSION}`, `${nodePackage}@24`);
    npm(workbench, "install", "--omit=dev", "--ignore-scripts");
    npm(workbench, "rebuild", ...NATIVE_MODULES);
    npm(join(workbench, "extensions"), "install", "--omit=dev", "--ignore-scripts");
    writeFileSync(installed, "");
  }
  return { node: join(nodeHome, "bin", "node"), entry: join(editor, "out", "node", "entry.js") };
}
