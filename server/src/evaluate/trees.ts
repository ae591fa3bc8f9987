// The syntax tree of one item, and the names in it. The index keeps no trees, so they are parsed again on demand.
import type { Item } from "../model/types";
import { parseStrictly, type SyntaxNode } from "../syntax/tree-sitter";
import type { Declaration, Fragment, Name } from "../syntax/types";
import { remembered } from "../text/collections";
import { detached } from "../text/reuse";
import { firstAtOrAfter, startOf } from "../text/span";
import { readQuoted } from "./run/escapes";

export interface Parsed {
  /** The piece that the item is in. Offsets count from its start. */
  text: string;
  tree: SyntaxNode;
  /** The names that are not variables, those in strings among them. */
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
      return { text: source, root: parseStrictly(source) };
    });
    const tree = root && nodeOf(root, declaration);
    if (!tree) return undefined;
    const all = piece.fragment.names;
    const own = all.slice(firstAtOrAfter(all, tree.start, startOf), firstAtOrAfter(all, tree.end, startOf));
    const free = own.filter(({ local, declares, role }) => !local && !declares && role !== "scope" && role !== "field");
    return { text, tree, names: [...free, ...namesInStrings(tree, text)] };
  });
}

function nodeOf(root: SyntaxNode, { start, end }: Declaration): SyntaxNode | undefined {
  let node: SyntaxNode | undefined = root;
  do node = node.children.find((child) => child.start <= start && child.end >= end);
  while (node && (node.start !== start || node.end !== end));
  return node;
}

function namesInStrings(node: SyntaxNode, text: string): Name[] {
  if (node.type !== "string") return node.children.flatMap((child) => namesInStrings(child, text));
  const parts = readQuoted(text.slice(node.start, node.end), node.start);
  return ("unknown" in parts ? [] : parts).flatMap((part) => {
    if (typeof part === "string") return [];
    const path = part.path.map((segment) => valueName(segment, part.offset));
    const last = path[path.length - 1];
    if (path.length > 1) last.path = path;
    return last;
  });
}

const valueName = (text: string, start: number): Name => ({
  start,
  end: start + text.length,
  text,
  role: "value",
  path: undefined,
  receiver: undefined,
  local: undefined,
  declares: undefined,
  shorthand: false,
});
