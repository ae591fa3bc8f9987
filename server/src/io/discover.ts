// Finds the DPL sources under a folder.
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../model/file";
import { compareText } from "../text/strings";
import { cannot, type Failure } from "./errors";
import { IgnoreRules } from "./ignore-rules";
import { ancestorsOf, displayPath, isInside, portablePath } from "./paths";

const SKIPPED_FOLDERS = new Set(["target", "node_modules", ".git"]);

export type Finding =
  | { kind: "source"; path: string }
  | { kind: "folder" }
  | { kind: "failure"; failure: Failure }
  | { kind: "notice"; message: string };

export class SourceTree {
  readonly rules: IgnoreRules;

  constructor(readonly root: string) {
    this.rules = new IgnoreRules(root);
  }

  /** Yields after each folder too, so that a caller can do other work between them. */
  *walk(folder = this.root, isDeep = true): Generator<Finding> {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      yield { kind: "failure", failure: cannot("read", folder, error) };
      return;
    }
    yield { kind: "folder" };
    for (const entry of entries) {
      const path = folder.endsWith("/") ? folder + entry.name : `${folder}/${entry.name}`;
      if (entry.isDirectory()) {
        if (isDeep && !this.skips(path, true)) yield* this.walk(path);
      } else if (entry.isSymbolicLink()) yield* this.link(path);
      else if (SOURCE_EXTENSION.test(entry.name) && !this.skips(path, false)) yield { kind: "source", path };
    }
  }

  /** Whether a walk would pass over a path, or one of the folders above it. */
  excludes(path: string, isFolder: boolean): boolean {
    if (!isInside(path, this.root)) return true;
    return ancestorsOf(path).some(
      (part) => part.length > this.root.length && this.skips(part, isFolder || part !== path),
    );
  }

  /** What a link leads to is found under its own name if it is in the tree, and must not be read if it is not. */
  private *link(path: string): Generator<Finding> {
    const isSource = SOURCE_EXTENSION.test(path);
    if (this.skips(path, !isSource)) return;
    try {
      const real = portablePath(realpathSync(path));
      const realRoot = portablePath(realpathSync(this.root));
      if (isInside(real, realRoot)) {
        const isFoundAnyway =
          SOURCE_EXTENSION.test(real) && !this.excludes(this.root + real.slice(realRoot.length), false);
        if (isSource && !isFoundAnyway) yield { kind: "source", path };
      } else if (isSource || (statSync(real).isDirectory() && !isInside(realRoot, real))) {
        yield {
          kind: "notice",
          message: `${displayPath(path)} is a link to somewhere outside the folder, so it is not read.`,
        };
      }
    } catch (error) {
      if (isSource) yield { kind: "failure", failure: cannot("read", path, error) };
    }
  }

  private skips(path: string, isFolder: boolean): boolean {
    return (isFolder && SKIPPED_FOLDERS.has(posix.basename(path))) || this.rules.ignores(path, isFolder);
  }
}
