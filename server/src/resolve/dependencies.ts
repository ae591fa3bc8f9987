// Which packages a package's names may come from.
import type { SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import { itemOf, type Target } from "./target";
import type { Dependency, Package, Workspace } from "./workspace";

const levelsByPackage = new WeakMap<Package, Dependency[][]>();

export const isWithin = (path: string, root: string | undefined): boolean =>
  root !== undefined && path.startsWith(root) && path[root.length] === "/";

/** Its own dependencies, then theirs, and so on. Each stands once, at its nearest. */
export function dependencyLevelsOf({ host }: Workspace, home: Package): Dependency[][] {
  return remembered(levelsByPackage, home, () => {
    const levels: Dependency[][] = [];
    const seen = new Set([home.root]);
    for (let packages = [home]; packages.length > 0; ) {
      const level = packages
        .flatMap(({ dependencies }) => dependencies ?? [])
        .filter(({ root }) => root !== undefined && !seen.has(root) && seen.add(root));
      if (level.length > 0) levels.push(level);
      packages = level.map(({ root }) => host.packageOf(`${root}/_`));
    }
    return levels;
  });
}

export function isInDependencyOf(workspace: Workspace, home: Package, file: SourceFile): boolean {
  return dependencyLevelsOf(workspace, home).some((level) => level.some(({ root }) => isWithin(file.path, root)));
}

/** Those that its manifest names and we do not have: one that is missing, or that has no `path`. */
export function unreadDependenciesOf(workspace: Workspace, file: SourceFile): Dependency[] {
  return workspace.packageOf(file).dependencies?.filter(({ root }) => root === undefined) ?? [];
}

/** Whether a dependency that we do not have could hide what a name in `file` was found to be. */
export function mayBeInUnreadDependency(workspace: Workspace, file: SourceFile, target: Target): boolean {
  const home = workspace.packageOf(file);
  if (!home.dependencies?.some(({ root }) => root === undefined)) return false;
  if (target.kind === "builtin") return target.builtin.kind === "operation";
  const declaring = itemOf(target)?.file;
  return (
    declaring !== undefined && workspace.packageOf(declaring) !== home && !isInDependencyOf(workspace, home, declaring)
  );
}

/** Tells the files of the package that a path may open with: a dependency's, or else one in the workspace. */
export function packageTest(
  workspace: Workspace,
  home: Package,
  written: string,
): ((file: SourceFile) => boolean) | undefined {
  const isNamed = ({ name }: { name: string }): boolean => name.replaceAll("-", "_") === written;
  const dependencies = dependencyLevelsOf(workspace, home).flat();
  const dependency = dependencies.find(isNamed);
  if (dependency) return ({ path }) => isWithin(path, dependency.root);
  if (dependencies.length === 0 && !workspace.packages().some(isNamed) && !isNamed(home)) return undefined;
  // A dependency may hold several packages.
  return (file) =>
    isNamed(workspace.packageOf(file)) &&
    (!workspace.isDependency(file.path) || isInDependencyOf(workspace, home, file) || isNamed(home));
}

/** An item's file, after its package if that is not `from`'s, so that namesakes can be told apart. */
export function whereIs(workspace: Workspace, file: SourceFile, from: SourceFile): string {
  const owner = workspace.packageOf(file);
  const inPackage =
    isWithin(file.path, owner.root) && owner.root !== "" ? file.path.slice(owner.root.length + 1) : file.name;
  return owner.name && owner !== workspace.packageOf(from) ? `${owner.name} › ${inPackage}` : inPackage;
}
