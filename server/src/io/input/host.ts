// Answers the resolver's questions from the disk.
import { posix } from "node:path";
import type { Host, Package } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { MAX_ASSET_BYTES } from "../../text/limits";
import { withLineFeeds } from "../../text/lines";
import { causeOf } from "../errors";
import { ancestorsOf, displayPath, isInside } from "../paths";
import { type Assets, type Files, realPath, stampOf } from "../world";
import type { Use } from "./inputs";
import { ManifestReader, manifestIn } from "./manifest";
import { readText } from "./read";

/** A folder of sources, with or without the folders in it. */
export interface Root {
  root: string;
  isDeep: boolean;
}

/** The workspace of a file that is given alone: its package, or else its folder without the folders in it. */
export function surroundingsOf(files: Files, path: string): Root {
  const folder = posix.dirname(path);
  const root = ancestorsOf(folder).find((ancestor) => manifestIn(files, ancestor));
  return { root: root ?? folder, isDeep: root !== undefined };
}

/** The folder of the outermost manifest around a package, within its repository. */
export function outermostPackageOf(files: Files, root: string): string {
  const ancestors = ancestorsOf(root);
  const top = ancestors.findIndex((folder) => files.exists(`${folder}/.git`));
  return ancestors.slice(0, top < 0 ? undefined : top + 1).findLast((folder) => manifestIn(files, folder)) ?? root;
}

export class DiskHost implements Host {
  /** An editor's text for a file that it has open. */
  unsaved: ((path: string) => string | undefined) | undefined;
  /** Tells of a manifest that cannot be read, if that needs more notice than `notify` gives. */
  warn: ((message: string) => void) | undefined;
  /** The folders that are read only because manifests name them. */
  readonly dependencyRoots = new Set<string>();
  private readonly followed = new Set<string>();
  private readonly areDependencies = new Map<string, boolean>();
  private manifests: ManifestReader | undefined;
  private readonly packages = new Map<string, Package>();
  private readonly texts = new Map<string, { stamp: string; text: string }>();

  constructor(
    private readonly files: Files,
    private readonly assets: Assets,
    public roots: string[],
    private readonly notify: (message: string) => void,
    private readonly onUse?: (path: string, use: Use) => void,
  ) {}

  packageOf(path: string): Package {
    return remembered(this.packages, path, () => {
      const folder = posix.dirname(path);
      return remembered(this.packages, `${folder}/`, () => {
        // A buffer that is not on disk counts as part of the first folder.
        const folders = ancestorsOf(folder === "." ? (this.roots[0] ?? "/") : folder);
        const root =
          folders.find((ancestor) => manifestIn(this.files, ancestor)) ??
          folders.findLast((ancestor) => this.roots.includes(ancestor)) ??
          "";
        return remembered(this.packages, `${root}//`, () => this.manifestReader().packageAt(root));
      });
    });
  }

  forgetPackages(): void {
    this.packages.clear();
    this.areDependencies.clear();
    this.manifests = undefined;
  }

  forgetDependencies(): void {
    this.dependencyRoots.clear();
    this.followed.clear();
    this.forgetPackages();
  }

  /** Adds a package's dependencies, and theirs in turn, unless `isOwn` says that they are read anyway. Gives the new ones. */
  addDependenciesOf(owner: Package, isOwn: (folder: string) => boolean): string[] {
    if (this.followed.has(owner.root)) return [];
    const added: string[] = [];
    const reached = new Set([owner]);
    for (const { root: from, dependencies = [] } of reached) {
      this.followed.add(from);
      for (const { root } of dependencies) {
        if (root === undefined) continue;
        if (!this.followed.has(root)) reached.add(this.packageOf(`${root}/_`));
        if (isOwn(root) || this.dependencyRoots.has(root)) continue;
        this.dependencyRoots.add(root);
        this.areDependencies.clear();
        added.push(root);
      }
    }
    return added;
  }

  /** The nearest root around a path decides, since a dependency may hold the workspace, or lie ignored in it. */
  isDependency(path: string): boolean {
    if (this.dependencyRoots.size === 0) return false;
    return remembered(this.areDependencies, path, () => {
      const nearest = ancestorsOf(path).find(
        (folder) => this.roots.includes(folder) || this.dependencyRoots.has(folder),
      );
      return nearest !== undefined && !this.roots.includes(nearest);
    });
  }

  /** Whether a dependency that was missing has since been put in place. */
  hasNewDependency(owner: Package): boolean {
    const reader = new ManifestReader(this.files, () => {}, String);
    return (owner.dependencies ?? []).some(
      ({ name, path, root }) => path !== undefined && root === undefined && reader.locate(owner.root, name, path),
    );
  }

  exists(path: string): boolean {
    this.onUse?.(path, "existence");
    return this.files.exists(path);
  }

  list(folder: string): string[] {
    try {
      const entries = this.contains(folder) ? this.files.list(folder) : [];
      return entries.map((entry) => entry.name + (entry.kind === "folder" ? "/" : ""));
    } catch {
      return [];
    }
  }

  /** Whatever is read into an output is asked about here first. */
  contains(path: string): boolean {
    this.onUse?.(path, "content");
    const { files } = this;
    return (
      files.exists(path) &&
      this.roots.some((root) => files.exists(root) && isInside(realPath(files, path), realPath(files, root)))
    );
  }

  readAsset(name: string): Uint8Array {
    return this.assets.bytes(name);
  }

  readText(path: string): string {
    if (!this.contains(path)) throw new Error("it is outside the workspace. Move it inside.");
    const unsaved = this.unsaved?.(path);
    if (unsaved !== undefined) return withLineFeeds(unsaved);
    try {
      const stamp = stampOf(this.files.status(path));
      if (this.texts.get(path)?.stamp !== stamp) this.texts.set(path, { stamp, text: this.decoded(path) });
      return this.texts.get(path)?.text ?? "";
    } catch (error) {
      throw new Error(`${causeOf(error)}.`);
    }
  }

  private decoded(path: string): string {
    const { text, notice } = readText(this.files, path, MAX_ASSET_BYTES);
    if (notice) this.notify(`${displayPath(path)}: ${notice}`);
    return withLineFeeds(text);
  }

  private manifestReader(): ManifestReader {
    this.manifests ??= new ManifestReader(this.files, this.warn ?? this.notify, (folder) => this.spelled(folder));
    return this.manifests;
  }

  /** One folder has one name, however many links lead to it: the workspace's own, or else its real one. */
  private spelled(folder: string): string {
    const real = realPath(this.files, folder);
    for (const root of this.roots) {
      const realRoot = realPath(this.files, root);
      if (isInside(real, realRoot)) return root + real.slice(realRoot.length);
    }
    return real;
  }
}
