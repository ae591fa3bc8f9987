// Which kinds of target a kind prefix, or a place in code, accepts.
import type { ItemPath } from "../markdown/types";
import type { ItemKind } from "../syntax/types";
import type { Builtin } from "./builtins";

export interface Filter {
  /** Tells filters apart in caches. */
  key: string;
  kinds: ReadonlySet<ItemKind | Builtin["kind"] | "parameter">;
}

type Kind = ItemKind | Builtin["kind"] | "parameter";

const filter = (...kinds: Kind[]): Filter => ({ key: kinds.join(), kinds: new Set(kinds) });

const TYPES: Kind[] = ["shape", "enum", "trait", "type", "effect"];
const NAMESPACES: Kind[] = ["forge", "module"];
const VALUES: Kind[] = ["const", "proc", "variant"];

export const ANYTHING = filter(
  ...TYPES,
  ...NAMESPACES,
  ...VALUES,
  "field",
  "macro",
  "parameter",
  "primitive",
  "resource",
  "regime",
  "keyword",
  "operation",
);
export const CONTAINER = filter(...TYPES, ...NAMESPACES, "proc", "variant");
export const PROCESS = filter("proc", "operation", "function");
export const MACRO = filter("macro");
export const TYPE = filter(...TYPES, "primitive", "resource");
export const NAMESPACE = filter(...NAMESPACES);
export const VALUE = filter(...VALUES, "operation", "function", "constant");
export const FIELD = filter("field");

/** DPL's own prefixes come first, and are the ones that we suggest. */
export const PREFIXES: ReadonlyMap<string, Filter> = new Map([
  ["shape", filter("shape")],
  ["proc", PROCESS],
  ["forge", NAMESPACE],
  ["const", filter("const")],
  ["field", FIELD],
  ["bind", filter("bind")],
  ["macro", MACRO],
  ["prim", filter("primitive", "resource", "regime")],
  ["enum", filter("enum")],
  ["variant", filter("variant")],
  ["trait", filter("trait")],
  ["effect", filter("effect")],
  ["param", filter("parameter")],
  ["keyword", filter("keyword")],
  ["type", filter(...TYPES, ...NAMESPACES, "primitive", "resource")],
  ["struct", filter("shape")],
  ["fn", PROCESS],
  ["mod", NAMESPACE],
  ["module", NAMESPACE],
  ["process", PROCESS],
  ["function", PROCESS],
  ["method", PROCESS],
  ["constant", filter("const")],
  ["static", filter("const")],
  ["primitive", filter("primitive", "resource", "regime")],
  ["value", VALUE],
]);

export function prefixFor(kind: string): string | undefined {
  return [...PREFIXES].find(([, { kinds }]) => kinds.has(kind as Kind))?.[0];
}

/** The filter that a path's prefix and suffix ask for, or undefined if they are unknown or disagree. */
export function filterOf({ prefix, suffix }: ItemPath): Filter | undefined {
  const bySuffix = suffix && (suffix === "()" ? PROCESS : MACRO);
  if (!prefix) return bySuffix ?? ANYTHING;
  const byPrefix = PREFIXES.get(prefix.text);
  return !bySuffix || bySuffix === byPrefix ? byPrefix : undefined;
}
