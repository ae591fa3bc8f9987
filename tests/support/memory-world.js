// A world in memory: files, links and watches in a map, and threads that are only turns of the event loop.

import { posix } from "node:path";
import { runBriefly, runJob } from "../../server/src/evaluate/run/run";
import { nodeAssets } from "../../server/src/io/installed";
import { nodeThreads } from "../../server/src/io/node/threads";
import { dedent } from "./text";

const fail = (code, path) => {
  throw Object.assign(new Error(`${code}: ${path}`), { code, path });
};

function memoryFiles() {
  const entries = new Map([["/", { kind: "folder" }]]);
  const watches = new Set();
  let clock = 0;

  /** The path with the links in its folders followed. */
  function located(path) {
    if (path === "/") return path;
    const folder = realPath(posix.dirname(path));
    return entries.get(folder).kind === "folder" ? posix.join(folder, posix.basename(path)) : fail("ENOTDIR", path);
  }
  function realPath(path) {
    const here = located(path);
    const { kind, target } = entries.get(here) ?? fail("ENOENT", path);
    return kind === "link" ? realPath(posix.resolve(posix.dirname(here), target)) : here;
  }
  const orNothing = (find) => {
    try {
      return find();
    } catch {
      return undefined;
    }
  };
  function set(path, entry) {
    const isMoved = !entry || !entries.has(path);
    clock = Math.max(clock + 0.001, Date.now());
    if (entry) entries.set(path, { ...entry, modified: clock });
    else entries.delete(path);
    for (const watch of watches)
      if (watch.folder === posix.dirname(path))
        setImmediate(() => watches.has(watch) && watch.changed(posix.basename(path), isMoved));
  }

  const files = {
    realPath,
    exists: (path) => orNothing(() => realPath(path)) !== undefined,
    kindOf: (path) => orNothing(() => entries.get(located(path)).kind),
    status(path) {
      const { kind, bytes, modified } = entries.get(realPath(path));
      return { kind, size: bytes?.length ?? 0, modified, mode: 0o644 };
    },
    list(folder) {
      const real = realPath(folder);
      return [...entries]
        .filter(([path]) => path !== "/" && posix.dirname(path) === real)
        .map(([path, { kind }]) => ({ name: posix.basename(path), kind }))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    },
    read: (path) => entries.get(realPath(path)).bytes ?? fail("EISDIR", path),
    write(path, content, { flag } = {}) {
      if (flag === "wx" && files.kindOf(path)) fail("EEXIST", path);
      const real = files.exists(path) ? realPath(path) : located(path);
      const before = entries.has(real) ? [files.read(real)] : [];
      set(real, { kind: "file", bytes: Buffer.concat([...(flag === "a" ? before : []), Buffer.from(content)]) });
    },
    link: (path, target) => set(located(path), { kind: "link", target }),
    rename(from, to) {
      if (files.kindOf(to) === "folder") fail("EISDIR", to);
      set(located(to), entries.get(located(from)) ?? fail("ENOENT", from));
      set(located(from), undefined);
    },
    remove(path) {
      if (files.kindOf(path) === "folder" && files.list(path).length > 0) fail("ENOTEMPTY", path);
      if (files.kindOf(path)) set(located(path), undefined);
    },
    makeFolder(path) {
      if (files.exists(path)) return files.status(path).kind === "folder" || fail("EEXIST", path);
      files.makeFolder(posix.dirname(path));
      set(located(path), { kind: "folder" });
    },
    watch(folder, changed) {
      const watch = { folder: realPath(folder), changed, close: () => watches.delete(watch) };
      watches.add(watch);
      return watch;
    },
  };
  return files;
}

const threads = {
  runJob,
  runBriefly,
  // Typesetting is a script of its own, which only a real thread runs.
  ask: nodeThreads.ask,
  startEvaluation: () => ({
    isAlive: true,
    run(job, answer) {
      setImmediate(() => this.isAlive && answer(runJob(job)));
    },
    stop() {
      this.isAlive = false;
    },
  }),
  startParser: () => ({ parse: async () => undefined, stop() {} }),
};

/** A folder in a new world, with the methods of one on disk. Text is dedented. */
export function folderInMemory(contents = {}, root = "/w") {
  const files = memoryFiles();
  const path = (name) => posix.join(root, name);
  const below = (folder) =>
    files.list(folder).flatMap(({ name, kind }) => {
      const entry = posix.join(folder, name);
      return [...(kind === "folder" ? below(entry) : []), entry];
    });
  const folder = {
    world: { files, assets: nodeAssets, threads },
    root,
    path,
    read: (name) => files.read(path(name)).toString(),
    write(name, content) {
      files.makeFolder(posix.dirname(path(name)));
      files.write(path(name), typeof content === "string" ? dedent(content) : content);
    },
    remove(name) {
      for (const entry of [...(files.kindOf(path(name)) === "folder" ? below(path(name)) : []), path(name)])
        files.remove(entry);
    },
    list: (name = ".") =>
      below(path(name))
        .filter((entry) => files.kindOf(entry) === "file")
        .map((entry) => posix.relative(path(name), entry))
        .sort(),
  };
  files.makeFolder(root);
  for (const [name, content] of Object.entries(contents)) folder.write(name, content);
  return folder;
}
