// Writes a file whole or not at all, never over an input, and one export at a time.
import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../../model/file";
import { once } from "../../text/collections";
import { cannot } from "../errors";
import type { Project } from "../project";
import { type Content, type Files, realPath, statusOf } from "../world";

export type { Content };

export function refuseSourceAsOutput(
  files: Files,
  path: string,
  remedy = "To export several files, give their folder",
): void {
  if (SOURCE_EXTENSION.test(path) || SOURCE_EXTENSION.test(realPath(files, path)))
    throw cannot("write", path, `that is the name of a DPL source, which an export never replaces. ${remedy}`);
}

export async function writeOutput(
  { world: { files }, inputs }: Project,
  path: string,
  content: Content,
): Promise<void> {
  if (inputs.has(path)) throw cannot("write", path, "the export reads it. Choose another name");
  let lock: Lock | undefined;
  try {
    const existing = statusOf(files, path);
    // A device or a pipe, such as /dev/stdout, must not be replaced by a file.
    if (existing && existing.kind !== "file") return files.write(path, content);
    const target = realPath(files, path);
    lock = await takeLock(files, target);
    replaceFile(files, target, content, existing?.mode);
  } catch (error) {
    throw cannot("write", path, error);
  } finally {
    lock?.release();
  }
}

/** These names are fixed, so that a later run clears away what a killed run left. */
const hiddenBeside = (path: string, purpose: "draft" | "lock"): string =>
  posix.join(posix.dirname(path), `.${posix.basename(path).slice(0, 100)}.dustdoc-${purpose}`);

/** The caller holds a lock on the file, or on its folder's ledger. */
export function replaceFile(files: Files, path: string, content: Content, mode?: number): void {
  const draft = hiddenBeside(path, "draft");
  try {
    if (files.kindOf(draft)) files.remove(draft);
    files.write(draft, content, { flag: "wx", mode });
    renamePatiently(files, draft, path);
  } catch (error) {
    if (files.kindOf(draft) === "file") files.remove(draft);
    throw error;
  }
}

/** Windows refuses a rename while a reader, such as a browser or a virus scanner, has either file open. */
const HELD_BY_A_READER = new Set(["EPERM", "EACCES", "EBUSY"]);
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 300, 400];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

function renamePatiently(files: Files, from: string, to: string, attempt = 0): void {
  try {
    files.rename(from, to);
  } catch (error) {
    if (!HELD_BY_A_READER.has(codeOf(error))) throw error;
    if (attempt === RETRY_MILLISECONDS.length) throw new Error("another program has it open, or permission is denied");
    pause(RETRY_MILLISECONDS[attempt]);
    renamePatiently(files, from, to, attempt + 1);
  }
}

/** Waits in code that cannot await. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export interface Lock {
  /** Shows those who wait that the holder is still at work. */
  renew(): void;
  release(): void;
}

/** A process on another machine cannot be asked whether it still runs, so a lock that is not renewed lapses. */
const LOCK_LAPSES_MS = 30_000;
const hostname = once(() => (require("node:os") as typeof import("node:os")).hostname());

/** Waits until no other export is writing `target`. */
export async function takeLock(files: Files, target: string, signal?: AbortSignal): Promise<Lock> {
  const path = hiddenBeside(target, "lock");
  const holder = `${process.pid} ${hostname()}`;
  for (;;) {
    signal?.throwIfAborted();
    try {
      files.write(path, holder, { flag: "wx" });
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    if (isAbandoned(files, path)) files.remove(path);
    else await new Promise((resolve) => setTimeout(resolve, 20));
  }
  let renewed = Date.now();
  return {
    renew() {
      if (Date.now() - renewed < 1000) return;
      renewed = Date.now();
      files.write(path, holder);
    },
    release: () => files.remove(path),
  };
}

function isAbandoned(files: Files, lock: string): boolean {
  const kind = files.kindOf(lock);
  if (kind !== "file") return kind !== undefined;
  try {
    if (Math.abs(Date.now() - files.status(lock).modified) > LOCK_LAPSES_MS) return true;
    const [, pid, host] = /^(\d+) (.*)$/.exec(files.read(lock).toString()) ?? [];
    // Signal 0 only asks whether the process is there.
    if (host === hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}
