// While the workspace is still being read, a name is answered rightly or not yet.
import type { SourceFile } from "../../model/types";
import { dependencyLevelsOf, isWithin } from "../../resolve/dependencies";
import { type Occurrence, occurrenceAt } from "../../resolve/occurrences";
import { declarationOf, itemOf, targetsOf } from "../../resolve/target";
import type { Session } from "./session";

/** Reads the files that could decide what the name at a place means. False if that cannot be known yet. */
export function isKnownAt({ workspace, indexer }: Session, file: SourceFile, offset: number): boolean {
  const first = indexer.isBusy && occurrenceAt(workspace, file, offset);
  if (!first || isDecidedInFile(first)) return true;
  // A member's meaning depends on a chain of types, any of which may still be unread.
  if (first.name?.receiver || first.name?.role === "field" || first.name?.role === "method") return false;

  const before = /[\p{L}\p{N}_:]*$/u.exec(file.text.slice(Math.max(0, first.start - 200), first.start))?.[0];
  const after = /^[\p{L}\p{N}_:]*/u.exec(file.text.slice(first.start, first.start + 200))?.[0];
  const names = `${before}${after}`.split(":").filter((name) => !/^(?:|[KQΦ])$/.test(name));
  if (names.length === 0) return true;
  const home = workspace.packageOf(file);
  const folders = file.kind === "guide" || home.root === "" ? [] : [home.root];
  const dependencies = dependencyLevelsOf(workspace, home).flatMap((level) => level.flatMap(({ root }) => root ?? []));
  // The scopes are read from the nearest, and one that has the name ends the search.
  for (const scope of folders.length > 0 ? [folders, dependencies] : []) {
    if (scope.length > 0 && !indexer.readDeclarers(names, scope)) return false;
    const resolution = occurrenceAt(workspace, file, offset)?.resolution;
    const declaring = resolution ? targetsOf(resolution).map((target) => itemOf(target)?.file) : [];
    const isInScope = (other: SourceFile | undefined): boolean =>
      other !== undefined &&
      (scope === folders ? workspace.packageOf(other) === home : scope.some((root) => isWithin(other.path, root)));
    if (declaring.length > 0 && declaring.every(isInScope) && !(resolution?.kind === "ambiguous" && resolution.doubt))
      return true;
  }
  return indexer.readDeclarers(names);
}

/** Inside a forge, another file that reopens the forge is nearer than the rest of this file. */
function isDecidedInFile({ file, start, name, resolution }: Occurrence): boolean {
  if (name?.local || name?.declares) return true;
  if (resolution.kind !== "found" || declarationOf(resolution.target)?.file !== file) return false;
  let forge = file.itemAround(start);
  while (forge && forge.kind !== "forge") forge = forge.parent;
  return (
    !forge || name?.receiver !== undefined || itemOf(resolution.target)?.path.startsWith(`${forge.path}::`) === true
  );
}
