// Folders on disk, and the built command.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { dedent } from "./text";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(repository, "dist/dustdoc.js");

const made = [];
export function removeFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

let thread;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const hasAnswered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("./command-thread.mjs", import.meta.url), {
    workerData: { port: port2, hasAnswered },
    transferList: [port2],
    execArgv: [],
    // As deep as a process's own stack.
    resourceLimits: { stackSizeMb: 1.15 },
  });
  worker.unref();
  return { port: port1, hasAnswered };
}

function runOnThread(cwd, args) {
  thread ??= startThread();
  Atomics.store(thread.hasAnswered, 0, 0);
  thread.port.postMessage({ cwd, args });
  if (Atomics.wait(thread.hasAnswered, 0, 0, 300_000) !== "timed-out") return receiveMessageOnPort(thread.port).message;
  thread = undefined;
  throw new Error(`dustdoc ${args.join(" ")} did not end`);
}

export function folderWith(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "dustdoc-test-")));
  made.push(root);
  const folder = {
    root,
    path: (name) => join(root, name),
    read: (name) => readFileSync(join(root, name), "utf8"),
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), typeof content === "string" ? dedent(content) : content);
    },
    remove: (name) => rmSync(join(root, name), { recursive: true }),
    list(name = ".") {
      const entries = readdirSync(join(root, name), { recursive: true, withFileTypes: true }).filter((entry) =>
        entry.isFile(),
      );
      return entries.map((entry) => relative(join(root, name), join(entry.parentPath, entry.name))).sort();
    },
    /** Gives the command's `status`, `stdout` and `stderr`. */
    run: (...args) => runOnThread(root, args),
    /** The same in a process of its own, with these additions to its environment. */
    runWith: (env, ...args) =>
      spawnSync(process.execPath, [command, ...args], {
        cwd: root,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
        env: { ...process.env, FORCE_COLOR: "", NO_COLOR: "", ...env },
      }),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

export const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);
