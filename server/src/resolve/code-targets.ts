// The targets that code could name at one place, nearest first, and how each is written there.
import { scopeOf } from "../model/items";
import type { Item } from "../model/types";
import type { Probe } from "../syntax/probe";
import { type Name, type NameRole, regimeNamed } from "../syntax/types";
import { type Builtin, builtinMethod } from "./builtins";
import { resolveInScope, typeOf } from "./code-names";
import { ARRAY_METHODS, GENERATOR_METHODS } from "./library";
import { allMembers } from "./members";
import { itemTarget, kindOf, nameOf, type Resolution, type Scope, sameTarget, type Target } from "./target";
import { visibleTargets } from "./visible";
import type { Workspace } from "./workspace";

const NAMESPACES = ["forge", "module"];
const TYPES = [...NAMESPACES, "shape", "enum", "trait", "type", "effect", "primitive", "resource", "regime"];
const VALUES = [
  ...NAMESPACES,
  "shape",
  "enum",
  "const",
  "proc",
  "variant",
  "macro",
  "operation",
  "function",
  "constant",
];
const KINDS: Partial<Record<NameRole, string[]>> = {
  value: VALUES,
  type: TYPES,
  bound: [...NAMESPACES, "proc"],
  import: [...TYPES, ...VALUES],
};

/** An item may come more than once. `scopes` are the code's own, and then for an example its doc's. */
export function* codeTargets(
  workspace: Workspace,
  scopes: Scope[],
  probe: Probe,
  isWanted: (name: string) => boolean,
): Generator<Target> {
  const { name } = probe;
  if (name.role === "field") {
    const methods = libraryMethodsOf(workspace, scopes[0], probe);
    yield* methods.length > 0 ? methods : membersOf(workspace, scopes[0], probe).map(itemTarget);
    return;
  }
  const kinds = KINDS[name.role];
  if (!kinds) return;
  const before = (name.path ?? []).slice(0, -1).map(({ text }) => text);
  if (before.length === 0) yield* localsOf(scopes[0], probe);
  const near = scopes.flatMap((scope, index) =>
    index < scopes.length - 1 && before.length === 0 ? scope.file.items : [],
  );
  yield* near.filter((item) => !item.parent && kinds.includes(item.kind)).map(itemTarget);
  for (const scope of before.length === 0 ? scopes.slice(-1) : scopes)
    for (const target of visibleTargets(workspace, scope, before, isWanted))
      if (kinds.includes(kindOf(target))) yield target;
}

function localsOf({ file, item }: Scope, { piece, name, locals }: Probe): Target[] {
  if (name.role !== "value" && name.role !== "type") return [];
  return locals
    .filter(({ kind }) => (kind === "type") === (name.role === "type"))
    .map((local): Target => {
      // The file's own reading of a parameter has its docs.
      const own = item?.declaration.parameters.find(
        ({ start }) => item.piece.start + start === piece.start + local.start,
      );
      return item && own ? { kind: "parameter", item, local: own } : { kind: "local", file, piece, local };
    });
}

/** After `.`, fields and methods. In a shape literal, the fields that it does not have yet. */
function membersOf(workspace: Workspace, { file }: Scope, { piece, name }: Probe): Item[] {
  const type = name.receiver && typeOf(workspace, file, piece, name.receiver);
  const members = type ? allMembers(workspace, type) : [];
  const isMethod = ({ declaration }: Item): boolean => declaration.parameters[0]?.name === "self";
  if (!name.shorthand) return members.filter((member) => member.kind === "field" || isMethod(member));
  const given = piece.fragment.names.filter((other) => other !== name && other.receiver === name.receiver);
  return members.filter((member) => member.kind === "field" && !given.some(({ text }) => text === member.name));
}

/** Only for a variable whose first value, or declared type, shows that it is an array or a generator. */
function libraryMethodsOf(workspace: Workspace, { file }: Scope, { piece, name }: Probe): Target[] {
  const { receiver, start } = name;
  const local = receiver?.local;
  if (!local || file.text.slice(piece.start + receiver.end, piece.start + start).trim() !== ".") return [];
  const written = file.text.slice(piece.start + local.end, piece.start + local.declaration.end);
  const isArray = /^\s*[:=]\s*(?:&\s*(?:mut\s*)?)?\[/.test(written);
  const isGenerator = /^\s*[:=][\s&]*(?:mut\s+)?Random\b/.test(written) && workspace.itemsNamed("Random").length === 0;
  const names = isArray ? ARRAY_METHODS : isGenerator ? GENERATOR_METHODS : [];
  return names.map((method) => ({ kind: "builtin", builtin: { ...(builtinMethod(method) as Builtin), name: method } }));
}

/** What `text`, written in place of the probe's name, would mean. */
export function meaningOf(workspace: Workspace, scope: Scope, name: Name, text: string, role: NameRole): Resolution {
  const texts = [...(name.path ?? []).slice(0, -1).map((segment) => segment.text), ...text.split("::")];
  const path = texts.map(
    (segment, index): Name => ({ ...name, text: segment, role: index < texts.length - 1 ? "scope" : role }),
  );
  for (const segment of path) segment.path = path.length > 1 ? path : undefined;
  return resolveInScope(workspace, scope, path[path.length - 1]);
}

export function roleFor(target: Target, probed: NameRole): NameRole {
  const kind = kindOf(target);
  if (NAMESPACES.includes(kind)) return "scope";
  if (kind === "macro") return "macro";
  return probed === "value" && TYPES.includes(kind) ? "type" : probed;
}

/** The shortest text that means `target` there. A process's path has its regime, as the compiler wants. */
export function spellingOf(workspace: Workspace, scope: Scope, probe: Probe, target: Target): string | undefined {
  const { name, locals } = probe;
  const bare = nameOf(target);
  if (name.role === "field" || target.kind === "local" || target.kind === "parameter") return bare;
  const isShadowed = !name.path && name.role === "value" && locals.some((local) => local.name === bare);
  if (target.kind === "builtin") return isShadowed ? undefined : bare;

  const { item } = target;
  const hasRegime = regimeNamed(name.path?.at(-2)?.text ?? "") !== undefined;
  const last = item.regime && !hasRegime ? `${item.regime}::${bare}` : bare;
  // The ends of a bind are always written with their regime.
  const spellings = [
    ...(isShadowed || name.role === "bound" ? [] : [bare]),
    ...(last !== bare || !isShadowed ? [last] : []),
  ];
  let path = last;
  for (let outer = name.path ? undefined : scopeOf(item); outer; outer = scopeOf(outer)) {
    path = `${outer.name}::${path}`;
    spellings.push(path);
  }
  return spellings.find((text) => {
    const meant = meaningOf(workspace, scope, name, text, roleFor(target, name.role));
    return meant.kind === "found" && sameTarget(workspace, meant.target, target);
  });
}
