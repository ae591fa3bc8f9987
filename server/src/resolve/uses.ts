// Which items of the workspace use an item in their code.
import { isNamespace } from "../model/items";
import type { Item, SourceFile } from "../model/types";
import { type Name, NONE, type Piece } from "../syntax/types";
import { appended, remembered } from "../text/collections";
import { canReturn, isCall } from "./behaviour";
import { revisionCache } from "./cache";
import { resolveName } from "./code-names";
import type { Target } from "./target";
import type { Workspace } from "./workspace";

export interface Use {
  user: Item;
  piece: Piece;
  name: Name;
}

export interface Uses {
  /** In order of path and place: each user's first call, and its first use that is no call. */
  certain: Use[];
  /** The files in which its name may or may not mean it. Namesakes share each set. */
  uncertainIn: ReadonlySet<SourceFile>[];
}

/** A hover asks about a few names, and searches for each. A site asks about all, and one pass serves it better. */
const MAX_SEARCHES = 16;
const UNUSED: Uses = { certain: [], uncertainIn: NONE };
const indexes = revisionCache<SourceFile | undefined, Index>();

interface Index {
  /** The names that it holds, until it holds all. */
  searched: Set<string> | undefined;
  uses: Map<Item, Uses>;
  doubts: WeakMap<Target[], Set<SourceFile>>;
}

const emptyIndex = (): Index => ({ searched: new Set(), uses: new Map(), doubts: new WeakMap() });

export function usesOf(workspace: Workspace, item: Item): Uses {
  // Only its own file can name an item of an untitled buffer.
  const isSeen = workspace.isSeen(item.file.path);
  const index = indexes(workspace.revision, isSeen ? undefined : item.file, emptyIndex);
  if (index.searched && !index.searched.has(item.name)) {
    const name = index.searched.size < MAX_SEARCHES ? item.name : undefined;
    if (name === undefined) Object.assign(index, emptyIndex(), { searched: undefined });
    else index.searched.add(name);
    for (const file of isSeen ? workspace.files().filter(({ path }) => workspace.isSeen(path)) : [item.file])
      if (name === undefined || file.text.includes(name)) addUses(workspace, file, name, index);
  }
  return index.uses.get(item) ?? UNUSED;
}

function addUses(workspace: Workspace, file: SourceFile, text: string | undefined, index: Index): void {
  const usesFor = (item: Item): Uses => remembered(index.uses, item, () => ({ certain: [], uncertainIn: NONE }));
  const doubt = (candidates: Target[]): Set<SourceFile> => {
    const files = new Set<SourceFile>();
    for (const target of candidates)
      if (target.kind === "item") usesFor(target.item).uncertainIn = appended(usesFor(target.item).uncertainIn, files);
    return files;
  };
  for (const piece of file.syntax.pieces)
    for (const name of piece.fragment.names) {
      if (name.local || name.declares || (text !== undefined && name.text !== text)) continue;
      const resolution = resolveName(workspace, file, piece, name);
      if (resolution.kind === "ambiguous")
        remembered(index.doubts, resolution.candidates, () => doubt(resolution.candidates)).add(file);
      if (resolution.kind !== "found" || resolution.target.kind !== "item") continue;
      const { item } = resolution.target;
      const user = item.name === name.text && !isNamespace(item) && file.itemAround(piece.start + name.start);
      if (!user || user === item) continue;
      const { certain } = usesFor(item);
      const isNoted = (use: Use | undefined): boolean => use?.user === user && isCall(use.name) === isCall(name);
      if (!isNoted(certain.at(-1)) && !isNoted(certain.at(-2))) certain.push({ user, piece, name });
    }
}

/** The processes that return a constant, themselves or through calls, and those that may pass it on in a variable. */
export function returnersOf(
  workspace: Workspace,
  constant: Item,
): { certain: Item[]; uncertainIn: Uses["uncertainIn"] } {
  const reached = new Set([constant]);
  const passingOn = new Set<SourceFile>();
  const doubts = new Set<ReadonlySet<SourceFile>>();
  for (const item of reached) {
    const { certain, uncertainIn } = usesOf(workspace, item);
    for (const files of uncertainIn) doubts.add(files);
    for (const { user } of certain) {
      const verdict = user.kind === "proc" ? canReturn(workspace, user, constant) : "no";
      if (verdict === "yes") reached.add(user);
      else if (verdict === "perhaps") passingOn.add(user.file);
    }
  }
  return { certain: [...reached].slice(1), uncertainIn: [passingOn, ...doubts] };
}
