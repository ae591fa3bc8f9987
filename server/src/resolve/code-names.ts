// Resolves the names in code.
import { embeddedLineAt } from "../model/embedded-code";
import { itemsNamedIn } from "../model/items";
import type { Item, SourceFile } from "../model/types";
import { type Name, type NameRole, type Piece, regimeNamed } from "../syntax/types";
import { firstAt, startOf } from "../text/span";
import { type Builtin, builtinMethod, builtinNamed } from "./builtins";
import { revisionCache } from "./cache";
import { ANYTHING, CONTAINER, type Filter, MACRO, NAMESPACE, PROCESS, TYPE, VALUE } from "./filters";
import { scopeInDoc } from "./links";
import { resolveInDependencies, resolvePath } from "./lookup";
import { localNamed, MAX_SEARCHED, membersNamed } from "./members";
import {
  asInDocs,
  found,
  itemOf,
  itemTarget,
  MISSING,
  pathOf,
  type Resolution,
  type Scope,
  type Target,
  targetsOf,
} from "./target";
import { isOnlyInTests, isTestCode } from "./test-code";
import type { Workspace } from "./workspace";

/** Each filter is tried in every scope before the next. A forge with fields of its own serves as a type. */
const FILTERS: Partial<Record<NameRole, Filter[]>> = {
  call: [PROCESS, VALUE, TYPE],
  intrinsic: [PROCESS],
  value: [VALUE, TYPE],
  type: [TYPE, NAMESPACE, VALUE],
  macro: [MACRO],
  bound: [PROCESS],
  import: [NAMESPACE, ANYTHING],
  scope: [CONTAINER],
};
const MAX_STEPS = 50;
const possibleMembers = revisionCache<string, Resolution>();
/** Kept with a resolution, which lasts no longer than its revision. */
const choices = revisionCache<string, Resolution>(1000);

/** A field of a value whose type is not known comes back as ambiguous, even with one candidate. */
export function resolveName(workspace: Workspace, file: SourceFile, piece: Piece, name: Name, steps = 0): Resolution {
  const scope = scopeAt(workspace, file, piece.start + name.start);
  if (name.declares) return scope.item?.declaration === name.declares ? found(itemTarget(scope.item)) : MISSING;
  const { local } = name;
  if (local) {
    const isParameter =
      local.kind === "parameter" && firstAt(scope.item?.declaration.parameters ?? [], local.start, startOf) === local;
    return found(
      isParameter && scope.item
        ? { kind: "parameter", item: scope.item, local }
        : { kind: "local", file, piece, local },
    );
  }
  if (name.role === "argument") return resolveArgument(workspace, file, piece, name, steps);
  if (name.role === "field" || name.role === "method") return resolveMember(workspace, file, piece, name, steps);
  const resolution = resolveInScope(workspace, scope, name);
  return scope.outer ? asInDocs(resolution) : resolution;
}

export function scopeAt(workspace: Workspace, file: SourceFile, offset: number): Scope {
  const line = embeddedLineAt(file, offset);
  return { file, item: file.itemAround(offset), outer: line && scopeInDoc(workspace, line.doc, line.source) };
}

/** Resolves a name that is not a local or a member, as if it were written in `scope`. */
export function resolveInScope(workspace: Workspace, scope: Scope, name: Name): Resolution {
  const { path } = name;
  if (!path) return withDoubts(workspace, firstMatch(workspace, scope, [name.text], name.role), scope, name);
  const texts = path.map((segment) => segment.text);
  const whole = firstMatch(workspace, scope, texts, path[path.length - 1].role);
  const index = path.indexOf(name);
  if (index === path.length - 1)
    return index === 1 && regimeNamed(texts[0]) ? withDoubts(workspace, whole, scope, name) : whole;
  if (whole.kind !== "found") return firstMatch(workspace, scope, texts.slice(0, index + 1), "scope");
  const target = whole.trail[index];
  return target ? found(target) : MISSING;
}

/** A name without its forge can match by chance. Real code does not mean a test's stub, nor `@name` a process. */
function withDoubts(workspace: Workspace, resolution: Resolution, scope: Scope, name: Name): Resolution {
  const candidates = targetsOf(resolution);
  if (candidates.length === 0) return resolution;
  if (name.role === "intrinsic") return { kind: "ambiguous", candidates, doubt: "intrinsic" };
  const choose = (): Resolution => chosenFrom(workspace, resolution, scope, name);
  if (candidates.length <= MAX_SEARCHED || scope.outer) return choose();
  // With many namesakes, each use would otherwise go through them all again.
  return choices(resolution, `${scope.file.path}\n${scope.item?.regime}\n${isTestCode(workspace, scope)}`, choose);
}

function chosenFrom(workspace: Workspace, resolution: Resolution, scope: Scope, name: Name): Resolution {
  const candidates = targetsOf(resolution);
  const real = candidates.filter((target) => target.kind !== "item" || !isOnlyInTests(workspace, target.item, scope));
  if (real.length === 0) {
    // The stub may stand in for a dependency's item.
    const stubbed = resolveInDependencies(workspace, scope, name.text, FILTERS[name.role]?.[0] ?? ANYTHING);
    return stubbed.kind === "missing" ? { kind: "ambiguous", candidates, doubt: "test-only" } : stubbed;
  }
  if (resolution.kind === "found") return resolution;
  // A forge may declare one name in each regime, and a process then means that of its own.
  const samePath = real.every((target) => pathOf(target) === pathOf(real[0])) ? real : [];
  const inRegime = samePath.filter((target) => scope.item?.regime && itemOf(target)?.regime === scope.item.regime);
  const [only, rival] = inRegime.length === 1 ? inRegime : real;
  return rival ? { kind: "ambiguous", candidates: real } : found(only);
}

function firstMatch(workspace: Workspace, scope: Scope, path: string[], role: NameRole): Resolution {
  for (const filter of FILTERS[role] ?? []) {
    const resolution = resolvePath(workspace, scope, path, filter);
    if (resolution.kind !== "missing") return resolution;
  }
  // The only built-ins with a path are those of `Random`, which an item of that name hides.
  const builtin = path.length === 2 && workspace.itemsNamed(path[0]).length === 0 && builtinNamed(path.join("::"));
  if (!builtin) return MISSING;
  const [type, target] = [builtinNamed(path[0]) as Builtin, builtin].map(
    (one): Target => ({ kind: "builtin", builtin: one }),
  );
  return { kind: "found", target, trail: [type, target] };
}

/** A named argument is a parameter of what is called, and is as certain as that is. */
function resolveArgument(workspace: Workspace, file: SourceFile, piece: Piece, name: Name, steps: number): Resolution {
  const callee = name.receiver ? resolveName(workspace, file, piece, name.receiver, steps + 1) : MISSING;
  const candidates = targetsOf(callee).flatMap((target): Target[] => {
    const local = target.kind === "item" && localNamed(target.item.declaration.parameters, name.text);
    return local ? [{ kind: "parameter", item: target.item, local }] : [];
  });
  if (candidates.length === 0) return MISSING;
  return callee.kind === "ambiguous" ? { ...callee, candidates } : found(candidates[0]);
}

function resolveMember(workspace: Workspace, file: SourceFile, piece: Piece, name: Name, steps: number): Resolution {
  const kind = name.role === "field" ? "field" : "proc";
  const type = name.receiver && typeOf(workspace, file, piece, name.receiver, steps + 1);
  if (type) {
    const members = membersNamed(workspace, type, name.text);
    const member = members.find((item) => item.kind === kind) ?? members[0];
    return member ? found(itemTarget(member)) : MISSING;
  }
  const couldBe = (item: Item): boolean =>
    item.kind === kind && (kind === "field" || item.parent?.kind === "impl" || item.parent?.kind === "trait");
  const among = (items: readonly Item[]): Resolution => {
    const candidates = items.filter(couldBe).map(itemTarget);
    if (candidates.length > 0) return { kind: "ambiguous", candidates, doubt: "untyped" };
    const builtin = kind === "proc" && builtinMethod(name.text);
    return builtin ? found({ kind: "builtin", builtin }) : MISSING;
  };
  if (embeddedLineAt(file, 0)) return among([...itemsNamedIn(file, name.text), ...workspace.itemsNamed(name.text)]);
  return possibleMembers(workspace.revision, `${kind} ${name.text}`, () => among(workspace.itemsNamed(name.text)));
}

/** The item whose members a name's value has. */
export function typeOf(workspace: Workspace, file: SourceFile, piece: Piece, name: Name, steps = 0): Item | undefined {
  if (steps > MAX_STEPS) return undefined;
  if (name.text === "self") {
    const self = resolvePath(workspace, scopeAt(workspace, file, piece.start + name.start), ["Self"], TYPE);
    return self.kind === "found" && self.target.kind === "item" ? self.target.item : undefined;
  }
  const resolution = resolveName(workspace, file, piece, name, steps);
  return resolution.kind === "found" ? typeOfTarget(workspace, resolution.target, steps + 1) : undefined;
}

function typeOfTarget(workspace: Workspace, target: Target, steps: number): Item | undefined {
  if (target.kind === "builtin") return undefined;
  const { file, piece } = target.kind === "local" ? target : target.item;
  const origin = target.kind === "item" ? target.item.declaration.type : target.local.origin;
  if (origin) return typeOf(workspace, file, piece, origin, steps);
  return target.kind === "item" && !["proc", "const", "field", "macro"].includes(target.item.kind)
    ? target.item
    : undefined;
}
