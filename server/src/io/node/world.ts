// The world of a Node process: the disk, the installed assets, and its threads.

import fs, { type Dirent, type Stats } from "node:fs";
import { nodeAssets } from "../installed";
import { portablePath } from "../paths";
import type { EntryKind, Files, Status, World } from "../world";
import { nodeThreads } from "./threads";

const kindOf = (entry: Dirent | Stats): EntryKind =>
  entry.isFile() ? "file" : entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "other";

const files: Files = {
  exists: fs.existsSync,
  kindOf(path) {
    try {
      const stats = fs.lstatSync(path, { throwIfNoEntry: false });
      return stats && kindOf(stats);
    } catch {
      return undefined;
    }
  },
  status(path) {
    const stats = fs.statSync(path);
    return { kind: kindOf(stats) as Status["kind"], size: stats.size, modified: stats.mtimeMs, mode: stats.mode };
  },
  realPath: (path) => portablePath(fs.realpathSync.native(path)),
  list: (folder) =>
    fs.readdirSync(folder, { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOf(entry) })),
  read: (path) => fs.readFileSync(path),
  write: fs.writeFileSync,
  rename: fs.renameSync,
  remove: (path) => (files.kindOf(path) === "folder" ? fs.rmdirSync(path) : fs.rmSync(path, { force: true })),
  makeFolder: (path) => void fs.mkdirSync(path, { recursive: true }),
  watch: (folder, changed, failed) =>
    fs.watch(folder, (event, name) => changed(name, event === "rename")).on("error", failed),
};

export const nodeWorld: World = { files, assets: nodeAssets, threads: nodeThreads };
