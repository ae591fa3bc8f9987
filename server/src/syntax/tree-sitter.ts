// Runs tree-sitter, and copies its tree out of WASM memory.
import { Language, Parser, type Tree } from "web-tree-sitter";
import { MAX_TREE_DEPTH } from "../text/limits";
import type { Span } from "../text/span";
import { MISSING_FLAG, NODE_SIZE, NodeBuffer, type PackedTrees, TOO_DEEP_TYPE } from "./packed";
import { NONE } from "./types";

export interface SyntaxNode extends Span {
  type: string;
  field: string | undefined;
  children: SyntaxNode[];
}

/** Node types of our own: a token that the parser expected, and a subtree past the nesting limit. */
export const MISSING = "MISSING ";
export const TOO_DEEP = "TOO_DEEP";

/**
 * The runtime's own exports. Its cursor lives in a transfer buffer, which the public `TreeCursor` rewrites around
 * every call; leaving it there makes the copy several times faster. A test compares the two.
 */
type Runtime = Record<
  | "_ts_tree_root_node_wasm"
  | "_ts_node_has_error_wasm"
  | "_ts_tree_cursor_new_wasm"
  | "_ts_tree_cursor_delete_wasm"
  | "_ts_tree_cursor_goto_first_child_wasm"
  | "_ts_tree_cursor_goto_next_sibling_wasm"
  | "_ts_tree_cursor_goto_parent_wasm"
  | "_ts_tree_cursor_current_node_type_id_wasm"
  | "_ts_tree_cursor_current_node_is_missing_wasm"
  | "_ts_tree_cursor_current_field_id_wasm"
  | "_ts_tree_cursor_start_index_wasm"
  | "_ts_tree_cursor_end_index_wasm",
  (tree: number) => number
>;

interface Engine {
  parser: Parser;
  runtime: Runtime;
  /** Names by id. */
  types: string[];
  fields: (string | undefined)[];
}

let engine: Engine | undefined;

export async function loadParser(
  runtimeWasm: Uint8Array<ArrayBuffer>,
  grammarWasm: Uint8Array<ArrayBuffer>,
): Promise<Language> {
  // Emscripten hangs its exports on the options object.
  const options = {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: unknown, module: unknown) => void): void {
      const module = new WebAssembly.Module(runtimeWasm);
      done(new WebAssembly.Instance(module, imports), module);
    },
  };
  await Parser.init(options as never);
  const language = Language.loadSync(new WebAssembly.Module(grammarWasm));
  engine = {
    parser: new Parser().setLanguage(language),
    runtime: options as unknown as Runtime,
    types: language.types.map(interned),
    fields: language.fields.map((name) => (name ? interned(name) : undefined)),
  };
  return language;
}

/** V8 keeps one copy of each property name, and compares such strings by address. */
const interned = (name: string): string => Object.keys({ [name]: 0 })[0];

const STOP_AT_ERROR = { progressCallback: (state: { hasError: boolean }): boolean => state.hasError };

const buffer = new NodeBuffer();

/** The tree of a text that is entirely valid, else undefined. It never pays for error recovery. */
export function parseStrictly(text: string): SyntaxNode | undefined {
  buffer.length = 0;
  return parseIntoBuffer(text, true) ? unpack(buffer.nodes, 0) : undefined;
}

/** The tree of any text, with `ERROR` and `MISSING` nodes where it is not valid. */
export function parseLeniently(text: string): SyntaxNode {
  buffer.length = 0;
  parseIntoBuffer(text, false);
  return unpack(buffer.nodes, 0);
}

/** Parses each text strictly. */
export function packTrees(texts: string[]): PackedTrees {
  buffer.length = 0;
  const starts = texts.map((text) => {
    const start = buffer.length;
    return parseIntoBuffer(text, true) ? start : -1;
  });
  return { nodes: buffer.nodes.slice(0, buffer.length), starts };
}

export function unpackTree({ nodes, starts }: PackedTrees, index: number): SyntaxNode | undefined {
  return starts[index] < 0 ? undefined : unpack(nodes, starts[index]);
}

function loadedEngine(): Engine {
  if (!engine) throw new Error("The DPL parser is not loaded yet.");
  return engine;
}

function parseIntoBuffer(text: string, strict: boolean): boolean {
  const { parser, runtime } = loadedEngine();
  const tree = parser.parse(text, null, strict ? STOP_AT_ERROR : undefined);
  if (!tree) {
    parser.reset();
    return false;
  }
  try {
    const address = (tree as Tree & { 0: number })[0];
    runtime._ts_tree_root_node_wasm(address);
    const hasError = runtime._ts_node_has_error_wasm(address) === 1;
    if (hasError && strict) return false;
    copyTree(runtime, address, hasError);
    return true;
  } finally {
    tree.delete();
  }
}

function copyTree(runtime: Runtime, tree: number, hasError: boolean): void {
  runtime._ts_tree_root_node_wasm(tree);
  runtime._ts_tree_cursor_new_wasm(tree);
  try {
    copyNode(runtime, tree, hasError, 0);
  } finally {
    runtime._ts_tree_cursor_delete_wasm(tree);
  }
}

function copyNode(runtime: Runtime, tree: number, hasError: boolean, depth: number): void {
  const flag = hasError && runtime._ts_tree_cursor_current_node_is_missing_wasm(tree) ? MISSING_FLAG : 0;
  const isTooDeep = depth === MAX_TREE_DEPTH;
  const node = buffer.add(
    isTooDeep ? TOO_DEEP_TYPE : runtime._ts_tree_cursor_current_node_type_id_wasm(tree) | flag,
    runtime._ts_tree_cursor_current_field_id_wasm(tree),
    runtime._ts_tree_cursor_start_index_wasm(tree),
    runtime._ts_tree_cursor_end_index_wasm(tree),
  );
  if (isTooDeep || !runtime._ts_tree_cursor_goto_first_child_wasm(tree)) return;
  do {
    copyNode(runtime, tree, hasError, depth + 1);
    buffer.countChildOf(node);
  } while (runtime._ts_tree_cursor_goto_next_sibling_wasm(tree));
  runtime._ts_tree_cursor_goto_parent_wasm(tree);
}

function unpack(nodes: Int32Array, from: number): SyntaxNode {
  const { types, fields } = loadedEngine();
  let next = from;
  const readNode = (): SyntaxNode => {
    const at = next;
    next += NODE_SIZE;
    const id = nodes[at];
    const count = nodes[at + 4];
    const children: SyntaxNode[] = count === 0 ? NONE : new Array<SyntaxNode>(count);
    for (let index = 0; index < count; index++) children[index] = readNode();
    const type = id === TOO_DEEP_TYPE ? TOO_DEEP : (types[id & ~MISSING_FLAG] ?? "ERROR");
    return {
      type: id & MISSING_FLAG ? MISSING + type : type,
      field: fields[nodes[at + 1]],
      start: nodes[at + 2],
      end: nodes[at + 3],
      children,
    };
  };
  return readNode();
}

export function childAt(node: SyntaxNode, field: string): SyntaxNode | undefined {
  for (const child of node.children) if (child.field === field && !child.type.startsWith(MISSING)) return child;
  return undefined;
}
