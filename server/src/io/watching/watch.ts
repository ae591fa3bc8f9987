// Reports changes in a tree of sources. It takes one of the system's watches a folder, however many files are there.
import { posix } from "node:path";
import { causeOf, Failure } from "../errors";
import { SourceTree } from "../input/discover";
import { isRulesFile } from "../input/ignore-rules";
import { ancestorsOf, displayPath, isInside } from "../paths";
import type { Files, Watch } from "../world";

export interface WatchOptions {
  root: string;
  isDeep: boolean;
  /** A file or a folder in the tree that is left out. */
  skipped?: string | undefined;
  /** `isStructural` is set when it may have added or removed sources: a folder, or a file of ignore rules. */
  changed(path: string, isStructural: boolean): void;
  /** From here on, changes may be missed. */
  failed(failure: Failure): void;
}

/** A folder that has gone or cannot be read is reported by whoever reads it next. */
const HARMLESS = new Set(["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP", "ENAMETOOLONG"]);
const LIMITS: Record<string, string> = {
  ENOSPC: "the system's limit on file watches is reached (ENOSPC). On Linux, raise fs.inotify.max_user_watches",
  EMFILE: "too many files are open or watched (EMFILE). On Linux, raise fs.inotify.max_user_instances",
};

export class TreeWatcher {
  /** Resolves when the whole tree is watched. */
  readonly ready: Promise<void>;
  private tree: SourceTree;
  private readonly watches = new Map<string, Watch>();
  /** Events are handled in turn, so that a new folder is watched before anyone is told to read it. */
  private queue: Promise<void>;
  private isClosed = false;

  constructor(
    private readonly files: Files,
    private readonly options: WatchOptions,
  ) {
    this.tree = new SourceTree(files, options.root);
    this.ready = this.watchAll();
    this.queue = this.ready;
  }

  /** Also reports changes to a path that the tree leaves out, or else to the first folder that it lacks. */
  follow(path: string): void {
    const parent = posix.dirname(path);
    const folder = this.watches.has(parent) ? parent : ancestorsOf(parent).find((path) => this.files.exists(path));
    if (folder !== undefined) this.watchFolder(folder);
  }

  /** Whether a walk of the tree would come to a path. */
  covers(path: string, isFolder: boolean): boolean {
    const { root, isDeep, skipped } = this.options;
    if (path === root) return true;
    if (skipped !== undefined && isInside(path, skipped) && !isInside(root, skipped)) return false;
    return (isDeep || (!isFolder && posix.dirname(path) === root)) && !this.tree.excludes(path, isFolder);
  }

  close(): void {
    this.isClosed = true;
    this.unwatch(() => true);
  }

  private async watchAll(): Promise<void> {
    const { root } = this.options;
    for (const path of [root, ...this.tree.rules.outerFiles]) this.follow(path);
    await this.watchTree(root);
  }

  private async watchTree(folder: string): Promise<void> {
    if (!this.watchFolder(folder)) return;
    // A large tree must not hold up the server's answers.
    await new Promise(setImmediate);
    for (const path of this.foldersIn(folder)) if (this.covers(path, true)) await this.watchTree(path);
  }

  private foldersIn(folder: string): string[] {
    try {
      return this.files.list(folder).flatMap(({ name, kind }) => (kind === "folder" ? posix.join(folder, name) : []));
    } catch {
      return [];
    }
  }

  private watchFolder(folder: string): boolean {
    if (this.isClosed || this.watches.has(folder)) return !this.isClosed;
    const notice = (path: string, isMoved: boolean): void => {
      this.queue = this.queue.then(() => this.handle(path, isMoved));
    };
    try {
      const watcher = this.files.watch(
        folder,
        (name, isMoved) => {
          // A folder's own removal comes under its own name, and a lost event under none.
          if (!name || (isMoved && name === posix.basename(folder))) notice(folder, true);
          if (name) notice(posix.join(folder, name), isMoved);
        },
        (error) => (this.tolerates(folder, error) ? notice(folder, true) : undefined),
      );
      this.watches.set(folder, watcher);
      return true;
    } catch (error) {
      this.tolerates(folder, error);
      return false;
    }
  }

  private tolerates(folder: string, error: unknown): boolean {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (HARMLESS.has(code)) return true;
    this.close();
    this.options.failed(new Failure(`cannot watch ${displayPath(folder)}: ${LIMITS[code] ?? causeOf(error)}`));
    return false;
  }

  private async handle(path: string, isMoved: boolean): Promise<void> {
    const { root } = this.options;
    // A watch stays with the folder that it was set on, so whatever has that name now needs a new one.
    const wasWatched = isMoved && this.watches.has(path);
    if (wasWatched) this.unwatch((folder) => isInside(folder, path));
    const changesRules = isInside(path, root) ? isRulesFile(path) : this.tree.rules.outerFiles.includes(path);
    const changesAll = changesRules || (isMoved && isInside(root, path));
    const isNewFolder = isMoved && !changesAll && this.files.kindOf(path) === "folder" && this.covers(path, true);
    if (changesAll) {
      this.tree = new SourceTree(this.files, root);
      this.unwatch((folder) => isInside(folder, root) && !this.covers(folder, true));
      await this.watchAll();
    } else if (isNewFolder) await this.watchTree(path);
    if (!this.isClosed) this.options.changed(path, changesAll || isNewFolder || wasWatched);
  }

  private unwatch(isStale: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.watches) {
      if (!isStale(folder)) continue;
      watcher.close();
      this.watches.delete(folder);
    }
  }
}
