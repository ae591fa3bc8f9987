// Knows a tangled copy of a source by what it holds, since tangling leaves no mark on it.
import { isNamespace } from "../model/items";
import type { SourceFile } from "../model/types";
import { remembered } from "../text/collections";

const stemOf = (path: string): string => path.replace(/(?:\.tangled)?\.\w+$/, "");

const itemPaths = new WeakMap<SourceFile, Set<string>>();
/** Forges are left out, because any file may reopen one. */
const pathsIn = (file: SourceFile): Set<string> =>
  remembered(itemPaths, file, () => new Set(file.items.filter((item) => !isNamespace(item)).map(({ path }) => path)));

/** Whether a file holds the code of a paper, now or some edits ago, without the prose. */
export function isTangleOf(copy: SourceFile, paper: SourceFile): boolean {
  if (copy.kind === "paper" || copy.comments.length > 0) return false;
  const isNamedAfterIt = stemOf(copy.name) === stemOf(paper.name);
  const [copied, original] = [pathsIn(copy), pathsIn(paper)];
  // Any program has a `main`.
  const shared = [...copied].filter((path) => original.has(path) && (isNamedAfterIt || path !== "main")).length;
  return (
    shared * 2 > (isNamedAfterIt ? copied.size : Math.max(copied.size, original.size) - Number(copied.has("main")))
  );
}

/** The source that `a.tangled.ds` came from, which is the name that the editor offers for `a.ds`. */
export const namedSourceOf = (path: string): string | undefined =>
  path.endsWith(".tangled.ds") ? `${stemOf(path)}.ds` : undefined;
