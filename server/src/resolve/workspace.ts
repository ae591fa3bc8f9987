// The files that links resolve across, indexed by the names they declare.

import { itemsByName } from "../model/items";
import { isGuide } from "../model/markdown-file";
import type { Guide, Item, SourceFile } from "../model/types";
import type { Span } from "../text/span";
import { compareText } from "../text/strings";
import type { Revision } from "./cache";
import { isTangleOf, namedSourceOf } from "./tangled";

export interface Package {
  /** The folder that holds its manifest. Files outside any package share one without a name. */
  root: string;
  name: string;
  version?: string;
  description?: string;
  license?: string;
  repository?: string;
  /** Where its site is published. */
  documentation?: string;
  manifest?: { path: string; text: string };
  /** Set if it has a manifest that could not be read. */
  isUnreadable?: boolean;
  dependencies?: Dependency[];
}

/** An entry of a manifest's `[dependencies]`. */
export interface Dependency {
  name: string;
  /** As written. An entry that gives only a version has none, and is not read. */
  path: string | undefined;
  /** The folder of its package, if that was found. */
  root: string | undefined;
  /** Where its name stands in the manifest. */
  span: Span;
}

/** Everything that resolving needs from the disk. Paths are absolute and have forward slashes. */
export interface Host {
  packageOf(path: string): Package;
  /** Whether a file is read only because a manifest names its package. It is never changed, checked or exported. */
  isDependency?(path: string): boolean;
  exists(path: string): boolean;
  /** The names in a folder of the workspace. Those of folders end in `/`. */
  list(folder: string): string[];
  /** Whether a file, with its symbolic links followed, lies in the workspace. */
  contains(path: string): boolean;
  /** The text of a file in the workspace. Throws an error that names the cause. */
  readText(path: string): string;
  /** A file that ships with dustdoc. */
  readAsset(name: string): Uint8Array;
}

interface Entry {
  file: SourceFile;
  byName: ReadonlyMap<string, Item[]>;
  isShared: boolean;
}

const byPath = (a: SourceFile, b: SourceFile): number => compareText(a.path, b.path);
const NO_ITEMS: readonly Item[] = [];
const NO_PATHS: ReadonlySet<string> = new Set();

export class Workspace {
  /** The paths of a lone file's neighbours, which a guide may name though they were not read. */
  unreadSources: readonly string[] = [];
  /** Replaced on any change. Results that depend on the whole workspace are cached under it. */
  revision: Revision = {};
  /** Replaced only when a name is declared or removed. */
  namesRevision: Revision = {};

  private readonly entries = new Map<string, Entry>();
  private readonly papers = new Set<string>();
  private readonly joined = new Set<string>();
  /** Tangled copies. Like files that are not shared, they are left out of `declarers`. */
  private readonly copies = new Set<string>();
  private readonly declarers = new Map<string, Set<string>>();
  private readonly guidesByPath = new Map<string, { guide: Guide; isShared: boolean }>();
  private knownGuides: { own: Guide[]; ofDependencies: Guide[] } | undefined;
  private knownPackages: Package[] | undefined;

  constructor(readonly host: Host) {}

  get(path: string): SourceFile | undefined {
    return this.entries.get(path)?.file ?? this.guidesByPath.get(path)?.guide;
  }

  /** The workspace's own sources, in order of path, whatever order they were added in. */
  files(): SourceFile[] {
    return this.sources(false);
  }

  dependencyFiles(): SourceFile[] {
    return this.sources(true);
  }

  /** Its own shared guides, in order of path. It is the same array until a guide changes. */
  guides(): readonly Guide[] {
    return this.sortedGuides().own;
  }

  dependencyGuides(): readonly Guide[] {
    return this.sortedGuides().ofDependencies;
  }

  isDependency(path: string): boolean {
    return this.host.isDependency?.(path) ?? false;
  }

  /** A file that is not shared, such as an untitled buffer, sees the others without being seen by them. */
  set(
    file: SourceFile,
    isShared = (this.entries.get(file.path) ?? this.guidesByPath.get(file.path))?.isShared ?? true,
  ): void {
    // A Markdown file turns from a guide into a paper, and back, as it is edited or included.
    if ((isGuide(file) ? this.entries : this.guidesByPath).has(file.path)) this.delete(file.path);
    if (file.part || file.mayInclude) this.joined.add(file.path);
    else this.joined.delete(file.path);
    if (isGuide(file)) {
      this.guidesByPath.set(file.path, { guide: file, isShared });
      this.knownGuides = undefined;
      this.invalidate();
    } else this.replace(file.path, { file, byName: itemsByName(file), isShared });
  }

  /** The files that include others, or are included. */
  filesOfParts(): SourceFile[] {
    return [...this.joined].flatMap((path) => this.get(path) ?? []);
  }

  delete(path: string): void {
    this.joined.delete(path);
    if (this.guidesByPath.delete(path)) this.knownGuides = undefined;
    this.replace(path, undefined);
  }

  /** Whether other files can name what this one declares. */
  isSeen(path: string): boolean {
    return this.entries.get(path)?.isShared === true && !this.copies.has(path);
  }

  packageOf(file: SourceFile): Package {
    return this.host.packageOf(file.path);
  }

  packages(): Package[] {
    this.knownPackages ??= [...new Set(this.files().map((file) => this.packageOf(file)))];
    return this.knownPackages;
  }

  /** Drops every cached result, as when something on the disk has changed. */
  invalidate(): void {
    this.revision = {};
    this.knownPackages = undefined;
  }

  names(): Iterable<string> {
    return this.declarers.keys();
  }

  /** The paths of the files that declare a name. */
  declarersOf(name: string): ReadonlySet<string> {
    return this.declarers.get(name) ?? NO_PATHS;
  }

  itemsIn(path: string, name: string): readonly Item[] {
    return this.entries.get(path)?.byName.get(name) ?? NO_ITEMS;
  }

  /** In order of path. With `beside`, only from files that declare that name too. */
  itemsNamed(name: string, beside = name): Item[] {
    const [few, many] = [this.declarersOf(name), this.declarersOf(beside)].sort((a, b) => a.size - b.size);
    const paths = [...few].filter((path) => many.has(path)).sort(compareText);
    return paths.flatMap((path) => this.itemsIn(path, name));
  }

  private sources(ofDependencies: boolean): SourceFile[] {
    const all = [...this.entries.values()].map((entry) => entry.file);
    return all.filter(({ path }) => this.isDependency(path) === ofDependencies).sort(byPath);
  }

  private sortedGuides(): { own: Guide[]; ofDependencies: Guide[] } {
    if (this.knownGuides) return this.knownGuides;
    const all = [...this.guidesByPath.values()].flatMap(({ guide, isShared }) => (isShared ? guide : [])).sort(byPath);
    this.knownGuides = {
      own: all.filter(({ path }) => !this.isDependency(path)),
      ofDependencies: all.filter(({ path }) => this.isDependency(path)),
    };
    return this.knownGuides;
  }

  private replace(path: string, entry: Entry | undefined): void {
    const { namesRevision } = this;
    const wasPaper = this.papers.delete(path);
    const isPaper = entry?.isShared === true && entry.file.kind === "paper";
    if (isPaper) this.papers.add(path);
    this.store(path, entry);
    if (isPaper === wasPaper && (!isPaper || namesRevision === this.namesRevision)) return;
    // A paper's names have changed, and with them which files are copies of it.
    const newCopies = entry && isPaper ? this.sharingNames(entry).filter((file) => isTangleOf(file, entry.file)) : [];
    for (const other of [...this.copies, ...newCopies.map((file) => file.path)])
      this.store(other, this.entries.get(other));
  }

  private store(path: string, entry: Entry | undefined): void {
    const before = this.isSeen(path) ? this.entries.get(path)?.byName : undefined;
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
    if (entry && this.isCopy(entry)) this.copies.add(path);
    else this.copies.delete(path);
    this.reindex(path, before, entry && this.isSeen(path) ? entry.byName : new Map());
  }

  private isCopy(entry: Entry): boolean {
    const { file } = entry;
    const source = namedSourceOf(file.path);
    if (source !== undefined && this.host.exists(source)) return true;
    if (this.papers.size === 0 || file.comments.length > 0) return false;
    return this.sharingNames(entry, this.papers).some((paper) => isTangleOf(file, paper));
  }

  /** The files that declare any of an entry's names, or those of them that are `among` some paths. */
  private sharingNames({ byName }: Entry, among?: ReadonlySet<string>): SourceFile[] {
    const paths = new Set<string>();
    for (const name of byName.keys()) {
      const declarers = this.declarersOf(name);
      const [few, many] = among && among.size < declarers.size ? [among, declarers] : [declarers, among];
      for (const path of few) if (many?.has(path) ?? true) paths.add(path);
    }
    return [...paths].flatMap((path) => this.get(path) ?? []);
  }

  private reindex(path: string, before: Entry["byName"] | undefined, byName: Entry["byName"]): void {
    this.invalidate();
    for (const name of before?.keys() ?? []) {
      if (byName.has(name)) continue;
      const paths = this.declarers.get(name);
      if (paths?.size === 1) this.declarers.delete(name);
      else paths?.delete(path);
      this.namesRevision = {};
    }
    // Most names have one declarer, and share this set. So a set of one is never changed.
    const alone = new Set([path]);
    for (const name of byName.keys()) {
      if (before?.has(name)) continue;
      const paths = this.declarers.get(name);
      this.declarers.set(name, !paths ? alone : (paths.size === 1 ? new Set(paths) : paths).add(path));
      this.namesRevision = {};
    }
  }
}
