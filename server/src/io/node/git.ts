// The files of a git repository as they were at a commit. It reads git's objects, and leaves the work tree alone.
import { spawnSync } from "node:child_process";
import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../../model/file";
import { MARKDOWN_EXTENSION } from "../../model/markdown-file";
import { append } from "../../text/collections";
import { MAX_SOURCE_BYTES } from "../../text/limits";
import { causeOf, Failure } from "../errors";
import { displayPath, isInside, portablePath } from "../paths";
import { type Files, isFolder } from "../world";
import { findProgram } from "./programs";

export class Repository {
  /** Its top folder, with every link followed. */
  readonly top: string;

  /** `wanted` is the ref that the user gave, for the messages. */
  constructor(
    private readonly files: Files,
    path: string,
    private readonly wanted: string,
  ) {
    const folder = isFolder(files, path) ? path : posix.dirname(path);
    const { text, complaint } = this.git(folder, ["rev-parse", "--show-toplevel"]);
    if (text === undefined)
      throw this.failure(
        /not a git repo/i.test(complaint) ? `${displayPath(path)} is not in a git repository` : complaint,
      );
    this.top = portablePath(text);
  }

  /** With `isBase`, the last commit that the ref shares with `HEAD`, so that later work on its branch does not count. */
  commit(isBase: boolean): string {
    const commit = this.git(this.top, [
      "rev-parse",
      "--verify",
      "--quiet",
      "--end-of-options",
      `${this.wanted}^{commit}`,
    ]).text;
    if (commit) return (isBase && this.git(this.top, ["merge-base", commit, "HEAD"]).text) || commit;
    const isShallow = this.git(this.top, ["rev-parse", "--is-shallow-repository"]).text === "true";
    throw this.failure(
      `git knows no such ref${isShallow ? ". This clone is shallow, so fetch its whole history" : ""}`,
    );
  }

  /** What lies outside the repository, such as a dependency, is read as it is today. */
  filesAt(commit: string): Files {
    const { files, top } = this;
    const blobs = new Map<string, Blob>();
    this.listTree(top, commit, blobs);
    const folders = new Map<string, ReturnType<Files["list"]>>([[top, []]]);
    const add = (path: string, kind: "file" | "folder"): void => {
      const parent = posix.dirname(path);
      if (!folders.has(parent)) add(parent, "folder");
      append(folders, parent, { name: posix.basename(path), kind });
    };
    for (const path of blobs.keys()) add(path, "file");
    const isText = (path: string): boolean => SOURCE_EXTENSION.test(path) || MARKDOWN_EXTENSION.test(path);
    const texts = [...blobs].flatMap(([path, blob]) => (isText(path) && blob.size <= MAX_SOURCE_BYTES ? blob : []));
    for (const home of new Set(texts.map((blob) => blob.home)))
      this.fetch(
        home,
        texts.filter((blob) => blob.home === home),
      );

    const isOurs = (path: string): boolean => isInside(path, top) && !isInside(path, `${top}/.git`);
    const kindOf = (path: string): "file" | "folder" | undefined =>
      blobs.has(path) ? "file" : folders.has(path) ? "folder" : undefined;
    const missing = (): never => {
      throw Object.assign(new Error("ENOENT"), { code: "ENOENT" });
    };
    return {
      ...files,
      exists: (path) => (isOurs(path) ? kindOf(path) !== undefined : files.exists(path)),
      kindOf: (path) => (isOurs(path) ? kindOf(path) : files.kindOf(path)),
      realPath: (path) => (isOurs(path) ? path : files.realPath(path)),
      list: (path) => (isOurs(path) ? [...(folders.get(path) ?? missing())] : files.list(path)),
      status: (path) =>
        isOurs(path)
          ? { kind: kindOf(path) ?? missing(), size: blobs.get(path)?.size ?? 0, modified: 0, mode: 0 }
          : files.status(path),
      read: (path) => {
        if (!isOurs(path)) return files.read(path);
        const blob = blobs.get(path) ?? missing();
        if (!blob.bytes) this.fetch(blob.home, [blob]);
        return blob.bytes as Buffer;
      },
    };
  }

  private listTree(home: string, commit: string, blobs: Map<string, Blob>): void {
    const { text, complaint } = this.git(home, ["ls-tree", "-r", "-l", "-z", commit]);
    if (text === undefined) throw this.failure(`in ${displayPath(home)}, ${complaint}`);
    for (const [, mode, id, size, name] of text.matchAll(/(\d+) \w+ (\w+) +(\S+)\t([^\0]*)\0/g)) {
      const path = posix.join(home, name);
      if (mode.startsWith("100")) blobs.set(path, { home, id, size: Number(size) });
      else if (mode === SUBMODULE && this.files.exists(`${path}/.git`)) this.listTree(path, id, blobs);
    }
  }

  /** One run of git gives any number of files, each as a line, its bytes and a line end. */
  private fetch(home: string, blobs: Blob[]): void {
    const { bytes, complaint } = this.git(home, ["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
    let position = 0;
    for (const blob of blobs) {
      const header = `${blob.id} blob ${blob.size}\n`;
      const start = position + header.length;
      if (bytes.toString("latin1", position, start) !== header) throw this.failure(complaint || `git lacks ${blob.id}`);
      blob.bytes = bytes.subarray(start, start + blob.size);
      position = start + blob.size + 1;
    }
  }

  private git(cwd: string, args: string[], input = ""): { bytes: Buffer; text: string | undefined; complaint: string } {
    const program = findProgram("git");
    if (!program) throw this.failure("git is not on PATH");
    // In a hook, git sets these for the repository that it was started in, from another folder.
    const { GIT_DIR, GIT_WORK_TREE, ...env } = process.env;
    const run = spawnSync(program, args, { cwd, input, env: { ...env, LC_ALL: "C" }, maxBuffer: 2 ** 31 });
    if (run.error) throw this.failure(`cannot run git: ${causeOf(run.error)}`);
    return {
      bytes: run.stdout,
      text: run.status === 0 && input === "" ? run.stdout.toString().replace(/\r?\n$/, "") : undefined,
      complaint: run.stderr
        .toString()
        .split("\n")[0]
        .replace(/^fatal: /, ""),
    };
  }

  private failure(cause: string): Failure {
    return new Failure(`cannot compare with ${this.wanted}: ${cause}`);
  }
}

const SUBMODULE = "160000";

interface Blob {
  /** The repository, or submodule, that holds it. */
  home: string;
  id: string;
  size: number;
  bytes?: Buffer;
}
