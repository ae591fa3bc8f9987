// Finds the file that a guide names. Guides write paths from any folder, and keep them after the code has moved.
import { posix } from "node:path";
import type { SourceFile } from "../../model/types";
import { groupBy } from "../../text/collections";
import { revisionCache } from "../cache";
import type { Workspace } from "../workspace";

const pathsByName = revisionCache<boolean, Map<string, string[]>>();

/** A guide speaks of the workspace's files, and a dependency's guide of those of dependencies. */
function pathsNamed(workspace: Workspace, guide: SourceFile, name: string): string[] {
  const isDependency = workspace.isDependency(guide.path);
  const index = pathsByName(workspace.revision, isDependency, () => {
    const files = isDependency
      ? [...workspace.dependencyFiles(), ...workspace.dependencyGuides()]
      : [...workspace.files(), ...workspace.guides()];
    const paths = files.map((file) => file.path);
    return groupBy(new Set([...paths, ...workspace.unreadSources]), (path) => posix.basename(path));
  });
  return index.get(name) ?? [];
}

/** The path as written from the guide's folder, or else those that end most like it. */
export function filesNamed(workspace: Workspace, guide: SourceFile, written: string): string[] {
  const portable = written.replaceAll("\\", "/");
  const namesakes = pathsNamed(workspace, guide, posix.basename(portable));
  const exact = posix.join(posix.dirname(guide.path), portable);
  if (namesakes.includes(exact)) return [exact];
  const wanted = portable.split("/").reverse();
  const likeness = (path: string): number => {
    const parts = path.split("/").reverse();
    const different = wanted.findIndex((part, index) => part !== parts[index]);
    return different < 0 ? wanted.length : different;
  };
  const best = namesakes.reduce((most, path) => Math.max(most, likeness(path)), 0);
  return nearestTo(
    workspace,
    guide,
    namesakes.filter((path) => likeness(path) === best),
    (path) => path,
  );
}

/** Those in the guide's own package, if any are. */
export function nearestTo<T>(workspace: Workspace, guide: SourceFile, all: T[], pathOf: (each: T) => string): T[] {
  if (all.length < 2) return all;
  const { root } = workspace.packageOf(guide);
  return preferring(all, (each) => pathOf(each).startsWith(`${root}/`));
}

export function preferring<T>(all: T[], isPreferred: (each: T) => boolean): T[] {
  const preferred = all.filter(isPreferred);
  return preferred.length > 0 ? preferred : all;
}

/** The one file that a code span names. A path that leaves the workspace is another project's, whatever its name. */
export function fileMentioned(workspace: Workspace, guide: SourceFile, written: string): string | undefined {
  const [path, other] = filesNamed(workspace, guide, written);
  const isElsewhere = written.startsWith("../") && path !== posix.join(posix.dirname(guide.path), written);
  return other || isElsewhere || path === guide.path ? undefined : path;
}

/** What a link to a folder leads to. */
export function readmeIn(workspace: Workspace, folder: string): SourceFile | undefined {
  const path = folder.replace(/\/$/, "");
  return workspace.guides().find((guide) => /^readme\./i.test(guide.name) && posix.dirname(guide.path) === path);
}
