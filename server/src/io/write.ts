// Writes a file whole or not at all.
import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SOURCE_EXTENSION } from "../model/file";
import { cannot } from "./errors";
import { pause } from "./pause";

export type Content = string | Uint8Array;

/** The file that a path leads to, through any symbolic links. */
export const realTarget = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

export function refuseSourceAsOutput(path: string, remedy = "To export several files, give their folder"): void {
  if (SOURCE_EXTENSION.test(path) || SOURCE_EXTENSION.test(realTarget(path)))
    throw cannot("write", path, `that is the name of a DPL source, which an export never replaces. ${remedy}`);
}

export function writeOutput(path: string, content: Content): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must not be replaced by a file.
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else replaceFile(realTarget(path), content, existing?.mode);
  } catch (error) {
    throw cannot("write", path, error);
  }
}

/** The draft's name is fixed, so that a later run clears away one that a killed run left. */
export function replaceFile(path: string, content: Content, mode?: number): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 100)}.dustdoc-draft`);
  const write = (): void => writeFileSync(draft, content, { flag: "wx", mode });
  try {
    if (existsSync(draft)) rmSync(draft);
    write();
    renamePatiently(draft, path);
  } catch (error) {
    if (existsSync(dirname(draft)) && statSync(dirname(draft)).isDirectory()) rmSync(draft, { force: true });
    throw error;
  }
}

/** Windows refuses a rename while a reader, such as a browser or a virus scanner, has either file open. */
const HELD_BY_A_READER = new Set(["EPERM", "EACCES", "EBUSY"]);
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 300, 400];

function renamePatiently(from: string, to: string, attempt = 0): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (!HELD_BY_A_READER.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
    if (attempt === RETRY_MILLISECONDS.length) throw new Error("another program has it open, or permission is denied");
    pause(RETRY_MILLISECONDS[attempt]);
    renamePatiently(from, to, attempt + 1);
  }
}
