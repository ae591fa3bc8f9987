// The syntax tree of one item, and the names in it. The index keeps no trees, so they are parsed again on demand.
import type { Item } from "../model/types";
import { holesIn } from "../syntax/string-holes";
import { parseStrictly, type SyntaxNode } from "../syntax/tree-sitter";
import type { Declaration, Fragment, Name } from "../syntax/types";
import { remembered } from "../text/collections";
import { detached } from "../text/reuse";
import { firstAtOrAfter, startOf } from "../text/span";

export interface Parsed {
  /** The piece that the item is in. Offsets count from its start. */
  text: string;
  tree: SyntaxNode;
  /** The names that are not its own variables, and every name that is called. */
  names: Name[];
}

// Fragments and declarations outlive edits to other parts of their file, and so do these.
const pieces = new WeakMap<Fragment, { text: string; root: SyntaxNode | undefined }>();
const items = new WeakMap<Declaration, Parsed | undefined>();

/** Nothing if the item's piece has a syntax error. */
export function parsed({ file, piece, declaration }: Item): Parsed | undefined {
  return remembered(items, declaration, () => {
    const { text, root } = remembered(pieces, piece.fragment, () => {
      const source = detached(file.text.slice(piece.start, piece.end));
      const root = parseStrictly(source);
      if (root) addHoles(root, source);
      return { text: source, root };
    });
    const tree = root && nodeOf(root, declaration);
    if (!tree) return undefined;
    const all = piece.fragment.names;
    const own = all.slice(firstAtOrAfter(all, tree.start, startOf), firstAtOrAfter(all, tree.end, startOf));
    const isFree = ({ local, declares, role }: Name): boolean =>
      (!local || role === "call") && !declares && role !== "scope" && role !== "field" && role !== "argument";
    return { text, tree, names: own.filter(isFree) };
  });
}

function nodeOf(root: SyntaxNode, { start, end }: Declaration): SyntaxNode | undefined {
  let node: SyntaxNode | undefined = root;
  do node = node.children.find((child) => child.start <= start && child.end >= end);
  while (node && (node.start !== start || node.end !== end));
  return node;
}

/** A string's holes become its children, since a thread that runs it has no parser. */
function addHoles(node: SyntaxNode, text: string): void {
  if (node.type === "string") node.children = holesIn(text.slice(node.start, node.end), node.start);
  else for (const child of node.children) addHoles(child, text);
}
