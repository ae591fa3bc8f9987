// Which paths git would ignore under a folder, by `.gitignore` files and the repository's own list.
import { posix, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { remembered } from "../../text/collections";
import { ancestorsOf, portablePath } from "../paths";
import { type Files, realPath, statusOf } from "../world";
import { readText } from "./read";

export const isRulesFile = (path: string): boolean => /\/\.gitignore$|\/\.git\/(?:.+\/)?info\/exclude$/.test(path);

export class IgnoreRules {
  /** The files above the root, or in its repository's `.git`, that hold rules for it or would if they existed. */
  readonly outerFiles: string[];
  private readonly realRoot: string;
  private readonly byFolder = new Map<string, RulesFile[]>();

  constructor(
    private readonly files: Files,
    private readonly root: string,
  ) {
    this.realRoot = realPath(files, root);
    const ancestors = ancestorsOf(this.realRoot);
    const upToTop = ancestors.slice(
      0,
      Math.max(
        0,
        ancestors.findIndex((folder) => isRepository(files, folder)),
      ) + 1,
    );
    const rules = upToTop.flatMap((folder) => rulesFilesIn(files, folder));
    this.outerFiles = rules.map(({ path }) => path).filter((path) => posix.dirname(path) !== this.realRoot);
    // A folder that the user asked for is read even if it is ignored.
    const applies = (file: RulesFile): boolean => file.exists && !file.ignoresAnyOf(upToTop);
    this.byFolder.set(this.realRoot, rules.filter(applies));
  }

  /** Judges a path under the root by its own name, on the understanding that no folder above it is ignored. */
  ignores(path: string, isFolder: boolean): boolean {
    const real = posix.join(this.realRoot, path.slice(this.root.length));
    for (const file of this.filesFor(posix.dirname(real))) {
      const verdict = file.verdictOn(real, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /** The strongest first. Rules do not reach into a nested repository. */
  private filesFor(folder: string): RulesFile[] {
    return remembered(this.byFolder, folder, () => [
      ...rulesFilesIn(this.files, folder).filter((file) => file.exists),
      ...(isRepository(this.files, folder) ? [] : this.filesFor(posix.dirname(folder))),
    ]);
  }
}

class RulesFile {
  private readonly rules: Ignore | undefined;
  private readonly byDepth = new Map<number, Ignore>();

  constructor(
    readonly path: string,
    private readonly folder: string,
    text: string | undefined,
  ) {
    this.rules = text === undefined ? undefined : noRules().add(text.split(/\r\n?|\n/));
  }

  get exists(): boolean {
    return this.rules !== undefined;
  }

  ignoresAnyOf(folders: string[]): boolean {
    return folders.some((folder) => folder.length > this.folder.length && this.verdictOn(folder, true));
  }

  /** Whether the last rule that matches ignores the path or takes it back, if any does. */
  verdictOn(path: string, isFolder: boolean): boolean | undefined {
    const name = path.slice(this.folder.length).replace(/^\//, "");
    if (!ignore.isPathValid(name)) return undefined;
    const { ignored, unignored } = this.atDepth(name.split("/").length - 1).test(isFolder ? `${name}/` : name);
    return ignored || unignored ? ignored : undefined;
  }

  /** The library also ignores whatever lies in a folder that matches, though another file may have taken it back. */
  private atDepth(depth: number): Ignore {
    return remembered(this.byDepth, depth, () =>
      noRules()
        .add(this.rules ?? [])
        .add(Array.from({ length: depth }, (_, level) => `!/${"*/".repeat(level + 1)}`)),
    );
  }
}

const noRules = (): Ignore => ignore({ ignorecase: false });

const isRepository = (files: Files, folder: string): boolean => files.exists(`${folder}/.git`);

function rulesFilesIn(files: Files, folder: string): RulesFile[] {
  const paths = [
    `${folder}/.gitignore`,
    ...(isRepository(files, folder) ? [`${gitFolderOf(files, folder)}/info/exclude`] : []),
  ];
  return paths.map((path) => new RulesFile(path, folder, textOrNothing(files, path)));
}

/** In a submodule or a linked worktree, `.git` is a file that names the real folder. */
function gitFolderOf(files: Files, top: string): string {
  const named = /^gitdir: (.+)/.exec(textOrNothing(files, `${top}/.git`) ?? "")?.[1].trim();
  if (!named) return `${top}/.git`;
  const own = resolve(top, named);
  return portablePath(resolve(own, textOrNothing(files, `${own}/commondir`)?.trim() ?? "."));
}

function textOrNothing(files: Files, path: string): string | undefined {
  try {
    return statusOf(files, path)?.kind === "file" ? readText(files, path).text : undefined;
  } catch {
    return undefined;
  }
}
