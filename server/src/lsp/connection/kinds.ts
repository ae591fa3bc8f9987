// How our kinds appear in the protocol's three vocabularies.
import { CompletionItemKind, SemanticTokenTypes, SymbolKind } from "vscode-languageserver";
import type { Builtin } from "../../resolve/builtins";
import type { Target } from "../../resolve/target";
import type { ItemKind, Local } from "../../syntax/types";

export interface Appearance {
  symbol: SymbolKind;
  completion: CompletionItemKind;
  token: SemanticTokenTypes;
}

const appearance = (symbol: SymbolKind, completion: CompletionItemKind, token: SemanticTokenTypes): Appearance => ({
  symbol,
  completion,
  token,
});

const NAMESPACE = appearance(SymbolKind.Namespace, CompletionItemKind.Module, SemanticTokenTypes.namespace);
const TYPE = appearance(SymbolKind.Class, CompletionItemKind.Class, SemanticTokenTypes.type);
const INTERFACE = appearance(SymbolKind.Interface, CompletionItemKind.Interface, SemanticTokenTypes.interface);
const FUNCTION = appearance(SymbolKind.Function, CompletionItemKind.Function, SemanticTokenTypes.function);
const CONSTANT = appearance(SymbolKind.Constant, CompletionItemKind.Constant, SemanticTokenTypes.variable);
const KEYWORD = appearance(SymbolKind.Key, CompletionItemKind.Keyword, SemanticTokenTypes.keyword);

export const APPEARANCES: Record<ItemKind | Builtin["kind"] | Local["kind"], Appearance> = {
  forge: NAMESPACE,
  module: NAMESPACE,
  extern: NAMESPACE,
  shape: appearance(SymbolKind.Struct, CompletionItemKind.Struct, SemanticTokenTypes.struct),
  field: appearance(SymbolKind.Field, CompletionItemKind.Field, SemanticTokenTypes.property),
  enum: appearance(SymbolKind.Enum, CompletionItemKind.Enum, SemanticTokenTypes.enum),
  variant: appearance(SymbolKind.EnumMember, CompletionItemKind.EnumMember, SemanticTokenTypes.enumMember),
  trait: INTERFACE,
  effect: INTERFACE,
  impl: { ...TYPE, symbol: SymbolKind.Object },
  type: TYPE,
  proc: FUNCTION,
  macro: { ...FUNCTION, token: SemanticTokenTypes.macro },
  bind: appearance(SymbolKind.Event, CompletionItemKind.Event, SemanticTokenTypes.event),
  const: CONSTANT,
  parameter: appearance(SymbolKind.Variable, CompletionItemKind.Variable, SemanticTokenTypes.parameter),
  variable: appearance(SymbolKind.Variable, CompletionItemKind.Variable, SemanticTokenTypes.variable),
  primitive: TYPE,
  resource: TYPE,
  operation: FUNCTION,
  function: FUNCTION,
  constant: CONSTANT,
  regime: KEYWORD,
  keyword: KEYWORD,
};

export function appearanceOf(target: Target): Appearance {
  return APPEARANCES[
    target.kind === "item" ? target.item.kind : target.kind === "builtin" ? target.builtin.kind : target.local.kind
  ];
}

export const isDeprecated = (target: Target): boolean =>
  target.kind === "item" && target.item.deprecation !== undefined;

/** Symbols and completions each have one tag, and both number it 1. Editors strike such a name through. */
export const deprecationTags = (target: Target): { tags?: 1[] } => (isDeprecated(target) ? { tags: [1] } : {});
