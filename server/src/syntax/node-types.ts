// What the grammar's node types mean to the extractor.
import type { SyntaxNode } from "./tree-sitter";
import type { ItemKind, NameRole, TokenClass } from "./types";

export const ITEM_KINDS = new Map<string, ItemKind>([
  ["forge_declaration", "forge"],
  ["module_declaration", "module"],
  ["shape_declaration", "shape"],
  ["field_declaration", "field"],
  ["enum_declaration", "enum"],
  ["variant", "variant"],
  ["trait_declaration", "trait"],
  ["impl_declaration", "impl"],
  ["extern_block", "extern"],
  ["effect_declaration", "effect"],
  ["process_declaration", "proc"],
  ["macro_declaration", "macro"],
  ["bind_declaration", "bind"],
  ["const_declaration", "const"],
  ["type_declaration", "type"],
]);

export const LEAF_CLASSES = new Map<string, TokenClass>([
  ["regime", "regime"],
  ["string", "string"],
  ["character", "string"],
  ["number", "number"],
  ["boolean", "keyword"],
  ["relation", "keyword"],
  ["lifetime", "attribute"],
]);

export const SCOPED = new Set(["block", "closure", "if_expression", "while_expression", "match_arm"]);
export const HOLDS_STATEMENTS = new Set(["block", "contract", "match_block"]);
/** A value of one of these has the type of its `value` or `type` child, as far as fields are concerned. */
export const TRANSPARENT = new Set([
  "unary_expression",
  "try_expression",
  "index_expression",
  "reference_type",
  "array_type",
]);

/** The role of the names under a child, which its field may change. */
export function roleOf(child: SyntaxNode, inherited: NameRole): NameRole {
  if (child.field === "type" || child.field === "trait" || child.type === "tuple_type") return "type";
  return child.field === "length" || child.field === "value" ? "value" : inherited;
}

/** For a leaf, whose type is its own text. */
export function isKeyword(type: string): boolean {
  return type.charCodeAt(0) >= 0x41 && /^[A-Za-z]+$/.test(type) && type !== "ERROR";
}
