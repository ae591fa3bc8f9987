// The files that one run has read. An export never replaces or removes them, and `--watch` follows them.
import { posix } from "node:path";
import { LEDGER } from "../output/ledger";
import { isInside } from "../paths";
import { type Files, realPath, statusOf } from "../world";

/** What an output depends on in a file. */
export type Use = "existence" | "content";

export class Inputs {
  /** The world's files. Whatever is read through these is an input. */
  readonly files: Files;
  private readonly paths = new Set<string>();
  private readonly unresolved: string[] = [];
  private readonly realPaths = new Set<string>();

  /** `onUse` is told of a file just before it is looked for or read. */
  constructor(
    files: Files,
    private readonly onUse?: (path: string, use: Use) => void,
  ) {
    this.files = {
      ...files,
      read: (path) => {
        if (posix.basename(path) !== LEDGER) this.note(path, "content");
        return files.read(path);
      },
    };
  }

  readonly note = (path: string, use: Use): void => {
    this.onUse?.(path, use);
    if (use === "content" && !this.paths.has(path)) {
      this.paths.add(path);
      this.unresolved.push(path);
    }
  };

  /** Under this name or any other. */
  has(path: string): boolean {
    return this.resolved().has(realPath(this.files, path));
  }

  hasAnyIn(folder: string): boolean {
    const real = realPath(this.files, folder);
    return [...this.resolved()].some((path) => isInside(path, real));
  }

  private resolved(): ReadonlySet<string> {
    for (const path of this.unresolved.splice(0))
      if (statusOf(this.files, path)?.kind === "file") this.realPaths.add(realPath(this.files, path));
    return this.realPaths;
  }
}
