// Answers the resolver's questions from the disk.
import { posix } from "node:path";
import type { Host, Package } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { toml } from "../text/libraries";
import { MAX_ASSET_BYTES } from "../text/limits";
import { withLineFeeds } from "../text/lines";
import { causeOf } from "./errors";
import type { Use } from "./inputs";
import { ancestorsOf, displayPath, isInside } from "./paths";
import { readAssetBytes, readText } from "./read";
import { type Files, realPath, stampOf } from "./world";

export const MANIFESTS = ["State.toml", "Dust.toml"];

const manifestIn = (files: Files, folder: string): string | undefined =>
  MANIFESTS.map((name) => `${folder}/${name}`).find((path) => files.exists(path));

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
  private readonly packages = new Map<string, Package>();
  private readonly texts = new Map<string, { stamp: string; text: string }>();

  constructor(
    private readonly files: Files,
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
        return remembered(this.packages, `${root}//`, () => this.readPackage(root));
      });
    });
  }

  forgetPackages(): void {
    this.packages.clear();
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
    return readAssetBytes(name);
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

  private readPackage(root: string): Package {
    const manifest = root === "" ? undefined : manifestIn(this.files, root);
    if (!manifest) return { root, name: "" };
    const fallback = { root, name: posix.basename(root) };
    try {
      const tables = toml().parse(this.decoded(manifest)) as Record<string, Record<string, unknown> | undefined>;
      const sources = [tables.package, tables.sector, tables.workspace?.package, tables.workspace, tables] as (
        | Record<string, unknown>
        | undefined
      )[];
      const field = (key: string): string | undefined =>
        sources
          .map((table) => table?.[key])
          .find((value) => typeof value === "string")
          ?.trim();
      return {
        root,
        name: field("name") || fallback.name,
        version: field("version"),
        description: field("description"),
        license: field("license") ?? field("licence"),
        repository: field("repository"),
      };
    } catch (error) {
      const line = (error as { line?: number }).line;
      this.notify(
        `${displayPath(manifest)}${line ? `:${line}` : ""}: ${causeOf(error).split("\n")[0]}. The package is named after its folder.`,
      );
      return fallback;
    }
  }
}
