// Tells an export that is watching when something that it reads has changed.

import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../../model/file";
import { MARKDOWN_EXTENSION } from "../../model/markdown-file";
import type { Failure } from "../errors";
import type { Root } from "../input/host";
import type { Use } from "../input/inputs";
import { MANIFESTS } from "../input/manifest";
import { isInside } from "../paths";
import { type Files, realPath } from "../world";
import { TreeWatcher } from "./watch";

/** What is read wherever it is found, without being named by anything. */
const isInput = (path: string): boolean =>
  SOURCE_EXTENSION.test(path) || MARKDOWN_EXTENSION.test(path) || MANIFESTS.includes(posix.basename(path));

export class InputWatcher {
  readonly ready: Promise<void>;
  private readonly tree: TreeWatcher;
  private readonly read = new Set<string>();
  /** Paths that were only looked for, and whether they were there. */
  private readonly sought = new Map<string, boolean>();
  private isStale = false;
  private failure: Failure | undefined;
  private wake = (): void => {};

  constructor(
    private readonly files: Files,
    { root, isDeep }: Root,
    output: string,
  ) {
    this.tree = new TreeWatcher(files, {
      root,
      isDeep,
      skipped: output,
      changed: (path, isStructural) => {
        if (path === output || !(isStructural || this.matters(path))) return;
        this.isStale = true;
        this.wake();
      },
      failed: (failure) => {
        this.failure = failure;
        this.wake();
      },
    });
    this.ready = this.tree.ready;
  }

  /** Starts a new export, which will name its own inputs. */
  reset(): void {
    this.isStale = false;
    this.read.clear();
    this.sought.clear();
  }

  /** Called before a path is used, so that no change to it can fall between the use and the watch. */
  readonly note = (path: string, use: Use): void => {
    if (this.read.has(path) || (use === "existence" && this.sought.has(path))) return;
    for (const spelling of new Set([path, realPath(this.files, path)])) {
      this.tree.follow(spelling);
      if (use === "content") this.read.add(spelling);
      else this.sought.set(spelling, this.files.exists(spelling));
    }
  };

  /** Throws if changes can no longer be seen. */
  check(): void {
    if (this.failure) throw this.failure;
  }

  /** Resolves on a change since the last reset, or when the watcher fails. */
  async change(): Promise<void> {
    if (this.isStale || this.failure) return;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
  }

  close(): void {
    this.tree.close();
  }

  private matters(path: string): boolean {
    if (this.read.has(path) || (isInput(path) && this.tree.covers(path, false))) return true;
    for (const [sought, existed] of this.sought) {
      if (!isInside(sought, path)) continue;
      if (this.files.exists(sought) !== existed) return true;
      // A folder on the way to it has appeared.
      this.tree.follow(sought);
    }
    return false;
  }
}
