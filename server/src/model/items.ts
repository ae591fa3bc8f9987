// Builds a file's items from the declarations in its pieces.
import { type Declaration, NONE, type Piece } from "../syntax/types";
import { appended, groupBy, remembered } from "../text/collections";
import { shifted } from "../text/span";
import type { Item, SourceFile } from "./types";

/** Every item, flat and in source order. */
export function buildItems(file: SourceFile): Item[] {
  const items: Item[] = [];
  const containers = new Map<Piece | undefined, Item | undefined>();

  const add = (declaration: Declaration, piece: Piece, parent: Item | undefined): Item => {
    const { kind, name, regime } = declaration;
    const scope = parent?.kind === "extern" ? parent.parent : parent;
    const start = piece.start + declaration.start;
    const item: Item = {
      start,
      end: Math.min(piece.end, piece.start + declaration.end),
      kind,
      name,
      path: scope ? `${scope.path}::${name}` : name,
      regime,
      nameSpan: shifted(declaration.nameSpan, piece.start),
      file,
      parent,
      members: NONE,
      docs: NONE,
      notes: NONE,
      deprecation: undefined,
      hidden: false,
      leadStart: start,
      declaration,
      piece,
    };
    items.push(item);
    if (parent) parent.members = appended(parent.members, item);
    for (const member of declaration.members) add(member, piece, item);
    return item;
  };

  for (const piece of file.syntax.pieces) {
    const parent = containers.get(piece.parent);
    let last: Item | undefined;
    for (const declaration of piece.fragment.declarations) last = add(declaration, piece, parent);
    if (piece.containerEnd === undefined) continue;
    if (last) last.end = piece.containerEnd;
    containers.set(piece, last ?? parent);
  }
  return items;
}

/** The item that a name is looked up in: the parent, except that an extern block has no scope of its own. */
export function scopeOf(item: Item): Item | undefined {
  return item.parent?.kind === "extern" ? item.parent.parent : item.parent;
}

export function isNamespace(item: Item): boolean {
  return item.kind === "forge" || item.kind === "module";
}

/** A bind has no name of its own, and is found by its source: `[bind@source]`. */
export function indexName(item: Item): string {
  return item.declaration.ends?.[0].text ?? item.name;
}

const indexes = new WeakMap<SourceFile, ReadonlyMap<string, Item[]>>();

export const itemsByName = (file: SourceFile): ReadonlyMap<string, Item[]> =>
  indexes.get(file) ?? remembered(indexes, file, () => groupBy(file.items, indexName));

export const itemsNamedIn = (file: SourceFile, name: string): readonly Item[] => itemsByName(file).get(name) ?? NONE;
