// Which items of the workspace use an item in their code.
import { isNamespace } from "../model/items";
import type { Item, SourceFile } from "../model/types";
import type { Name, Piece } from "../syntax/types";
import { remembered } from "../text/collections";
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
  /** The files in which its name may or may not mean it. */
  uncertainIn: Set<SourceFile> | undefined;
}

/** A hover asks about a few names, and searches for each. A site asks about all, and one pass serves it better. */
const MAX_SEARCHES = 16;
const UNUSED: Uses = { certain: [], uncertainIn: undefined };
const indexes = revisionCache<"all", { searched: Set<string> | undefined; uses: Map<Item, Uses> }>();

export function usesOf(workspace: Workspace, item: Item): Uses {
  const index = indexes(workspace.revision, "all", () => ({ searched: new Set(), uses: new Map() }));
  if (index.searched && !index.searched.has(item.name)) {
    const name = index.searched.size < MAX_SEARCHES ? item.name : undefined;
    if (name === undefined) Object.assign(index, { searched: undefined, uses: new Map() });
    else index.searched.add(name);
    for (const file of workspace.files())
      if (workspace.isSeen(file.path) && (name === undefined || file.text.includes(name)))
        addUses(workspace, file, name, index.uses);
  }
  if (workspace.isSeen(item.file.path)) return index.uses.get(item) ?? UNUSED;
  // Only its own file can name an item of an untitled buffer.
  const own = new Map<Item, Uses>();
  addUses(workspace, item.file, item.name, own);
  return own.get(item) ?? UNUSED;
}

function addUses(workspace: Workspace, file: SourceFile, text: string | undefined, index: Map<Item, Uses>): void {
  const usesFor = (item: Item): Uses => remembered(index, item, () => ({ certain: [], uncertainIn: undefined }));
  const doubted = new Set<Target[]>();
  for (const piece of file.syntax.pieces)
    for (const name of piece.fragment.names) {
      if (name.local || name.declares || (text !== undefined && name.text !== text)) continue;
      const resolution = resolveName(workspace, file, piece, name);
      if (resolution.kind === "ambiguous") doubted.add(resolution.candidates);
      if (resolution.kind !== "found" || resolution.target.kind !== "item") continue;
      const { item } = resolution.target;
      const user = item.name === name.text && !isNamespace(item) && file.itemAround(piece.start + name.start);
      if (!user || user === item) continue;
      const { certain } = usesFor(item);
      const isNoted = (use: Use | undefined): boolean => use?.user === user && isCall(use.name) === isCall(name);
      if (!isNoted(certain.at(-1)) && !isNoted(certain.at(-2))) certain.push({ user, piece, name });
    }
  for (const candidates of doubted)
    for (const target of candidates) {
      if (target.kind !== "item") continue;
      const uses = usesFor(target.item);
      uses.uncertainIn ??= new Set();
      uses.uncertainIn.add(file);
    }
}

/** The processes that return a constant, themselves or through calls, and those that may pass it on in a variable. */
export function returnersOf(workspace: Workspace, constant: Item): { certain: Item[]; possibleIn: Set<SourceFile> } {
  const reached = new Set([constant]);
  const possibleIn = new Set<SourceFile>();
  for (const item of reached) {
    const { certain, uncertainIn = [] } = usesOf(workspace, item);
    for (const file of uncertainIn) possibleIn.add(file);
    for (const { user } of certain) {
      const verdict = user.kind === "proc" ? canReturn(workspace, user, constant) : "no";
      if (verdict === "yes") reached.add(user);
      else if (verdict === "perhaps") possibleIn.add(user.file);
    }
  }
  return { certain: [...reached].slice(1), possibleIn };
}
