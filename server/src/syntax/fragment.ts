// Reads one piece of a file into its declarations, names and coloured tokens.

import { Reader } from "./reader";
import { recover } from "./recover";
import type { SyntaxNode } from "./tree-sitter";
import { type Fragment, NONE } from "./types";

/** `tree` is missing when the text is not valid. */
export function readFragment(source: string, tree: SyntaxNode | undefined): Fragment {
  const { nodes, errors } = tree ? { nodes: tree.children, errors: [] } : recover(source);
  const reader = new Reader(source, {
    declarations: [],
    names: [],
    tokens: [],
    attributes: [],
    statements: [],
    errors,
  });
  for (const node of nodes) reader.visit(node, "value");
  const { fragment } = reader;
  // Grown arrays keep spare room, and a large workspace holds hundreds of thousands of them.
  const compact = <T>(array: T[]): T[] => (array.length === 0 ? NONE : array.slice());
  return {
    declarations: compact(fragment.declarations),
    names: compact(fragment.names).sort((a, b) => a.start - b.start),
    tokens: sortedTokens(fragment.tokens),
    attributes: compact(fragment.attributes),
    statements: compact(fragment.statements).sort((a, b) => a.start - b.start),
    errors: compact(errors),
  };
}

function sortedTokens(tokens: number[]): number[] {
  if (tokens.every((value, index) => index < 3 || index % 3 !== 0 || tokens[index - 3] <= value)) return tokens.slice();
  const triples = Array.from({ length: tokens.length / 3 }, (_, index) => tokens.slice(index * 3, index * 3 + 3));
  return triples.sort((a, b) => a[0] - b[0]).flat();
}
