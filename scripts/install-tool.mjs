// Installs other releases of Node and npm into a cache folder, for the end-to-end tests.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const cacheFolder = (name) => join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "dustdoc", name);

/** The environment without what a surrounding `npm run` has set, which would steer another npm. */
export const outsideNpm = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)));

/** Gives the folder that holds the package's commands. */
function installed(name, version) {
  const folder = cacheFolder(`${name}-${version}`);
  if (!existsSync(join(folder, "installed"))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), "{}");
    const args = ["install", "--ignore-scripts", "--loglevel=error", `${name}@${version}`];
    execFileSync("npm", args, { cwd: folder, env: outsideNpm(), stdio: ["ignore", "ignore", "inherit"] });
    writeFileSync(join(folder, "installed"), "");
  }
  return join(folder, "node_modules", ".bin");
}

export const installNode = (version) => installed(`node-linux-${process.arch}`, version);
export const installNpm = (version) => installed("npm", version);
