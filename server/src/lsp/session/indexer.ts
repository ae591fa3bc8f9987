// Reads the workspace's files in the background, a little at a time.

import { SourceTree } from "../../io/input/discover";
import type { Root } from "../../io/input/host";
import { declarationTest } from "../../io/input/neighbours";
import { readText } from "../../io/input/read";
import { ancestorsOf, isInside } from "../../io/paths";
import type { Files } from "../../io/world";
import { SOURCE_EXTENSION } from "../../model/file";
import { once } from "../../text/collections";

export interface IndexerEvents {
  /** Reads one file into the workspace. */
  load(path: string): void;
  progress(done: number, total: number): void;
  finished(): void;
}

/** How long the server may work before it looks for a request again. */
const SLICE_MILLISECONDS = 15;
const MAX_READ_EARLY = 50;

export class Indexer {
  /** Resolves when nothing is left to read. */
  idle: Promise<void> = Promise.resolve();
  isBusy = false;
  private trees: { tree: SourceTree; isDeep: boolean }[] = [];
  private readonly walks: ReturnType<SourceTree["walk"]>[] = [];
  private readonly pending = new Set<string>();
  private readonly dependencies = new Map<string, () => SourceTree>();
  /** The dependencies that are yet to be walked. */
  private readonly waiting: string[] = [];
  private done = 0;

  constructor(
    private readonly files: Files,
    private readonly events: IndexerEvents,
  ) {}

  /** Whether a file is one that a walk would find. */
  covers(path: string, isFolder = false): boolean {
    return this.coversOwn(path, isFolder) || this.dependencyAround(path)?.excludes(path, isFolder) === false;
  }

  coversOwn(path: string, isFolder = false): boolean {
    return this.trees.some(
      ({ tree, isDeep }) =>
        !tree.excludes(path, isFolder) && (isDeep || (!isFolder && !path.includes("/", tree.root.length + 1))),
    );
  }

  /** Its files wait until the workspace's own have been read, or a request needs them. */
  addDependency(root: string): void {
    this.dependencies.set(
      root,
      once(() => new SourceTree(this.files, root)),
    );
    this.waiting.push(root);
    this.start();
  }

  dropDependencies(): void {
    this.dependencies.clear();
    this.waiting.length = 0;
  }

  setRoots(roots: Root[]): void {
    this.trees = roots.map(({ root, isDeep }) => ({ tree: new SourceTree(this.files, root), isDeep }));
  }

  /** Reads the sources in a folder, which is a root or lies in one. */
  scan(folder: string): void {
    for (const { tree, isDeep } of this.trees) {
      if (isInside(folder, tree.root) && (folder === tree.root || (isDeep && !tree.excludes(folder, true))))
        this.walks.push(tree.walk(folder, isDeep));
    }
    if (!this.coversOwn(folder, true)) this.walkDependency(folder);
    this.start();
  }

  queue(path: string): void {
    this.pending.add(path);
    this.start();
  }

  /**
   * Reads at once the waiting files that seem to declare any of some names, so that a request need not wait for all.
   * `folders` narrows the search. False if there were too many to read.
   */
  readDeclarers(names: string[], folders?: string[]): boolean {
    const isWanted = (path: string): boolean => folders?.some((folder) => isInside(path, folder)) ?? true;
    for (const root of this.waiting.splice(0))
      if (isWanted(root)) this.walkDependency(root);
      else this.waiting.push(root);
    while (this.walks.length > 0) this.step();
    const mayDeclare = declarationTest(names);
    let count = 0;
    for (const path of this.pending) {
      const text = SOURCE_EXTENSION.test(path) && isWanted(path) ? textOrNothing(this.files, path) : "";
      if (!mayDeclare(text)) continue;
      if (++count > MAX_READ_EARLY) return false;
      this.read(path);
    }
    return true;
  }

  private dependencyAround(path: string): SourceTree | undefined {
    const root = this.dependencies.size > 0 && ancestorsOf(path).find((folder) => this.dependencies.has(folder));
    return root ? this.dependencies.get(root)?.() : undefined;
  }

  private walkDependency(folder: string): void {
    const tree = this.dependencyAround(folder);
    if (tree && !tree.excludes(folder, true)) this.walks.push(tree.walk(folder));
  }

  private get hasWork(): boolean {
    return this.walks.length + this.pending.size + this.waiting.length > 0;
  }

  private start(): void {
    if (this.isBusy) return;
    this.isBusy = true;
    this.done = 0;
    this.idle = this.run();
  }

  private async run(): Promise<void> {
    while (this.hasWork) {
      await new Promise(setImmediate);
      const deadline = performance.now() + SLICE_MILLISECONDS;
      while (this.step() && performance.now() < deadline);
      if (this.hasWork) {
        this.events.progress(this.done, this.done + this.pending.size);
        // A message takes several turns of the event loop to be read and answered.
        for (let turn = 0; turn < 8; turn++) await new Promise(setImmediate);
      }
    }
    this.isBusy = false;
    this.events.finished();
  }

  /** False when there was nothing to do. */
  private step(): boolean {
    const [walk] = this.walks;
    if (walk) {
      const { done, value } = walk.next();
      if (done) this.walks.shift();
      else if (value.kind === "source" || value.kind === "guide") this.pending.add(value.path);
      return true;
    }
    const [path] = this.pending;
    if (path !== undefined) this.read(path);
    else if (this.waiting.length > 0) this.walkDependency(this.waiting.shift() as string);
    else return false;
    return true;
  }

  private read(path: string): void {
    this.pending.delete(path);
    this.done++;
    this.events.load(path);
  }
}

function textOrNothing(files: Files, path: string): string {
  try {
    return readText(files, path).text;
  } catch {
    return "";
  }
}
