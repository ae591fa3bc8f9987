// What a name or a link can resolve to.

import { writtenAt } from "../model/embedded-code";
import { isNamespace, itemsNamedIn } from "../model/items";
import type { Item, SourceFile } from "../model/types";
import type { Local, Piece } from "../syntax/types";
import { type Span, shifted } from "../text/span";
import type { Builtin } from "./builtins";
import type { Workspace } from "./workspace";

export type Target =
  | { kind: "item"; item: Item }
  | { kind: "parameter"; item: Item; local: Local }
  | { kind: "local"; file: SourceFile; piece: Piece; local: Local }
  | { kind: "builtin"; builtin: Builtin };

export type Resolution =
  /** `trail` has a target for each segment of the path, where that segment has one. */
  | { kind: "found"; target: Target; trail: (Target | undefined)[] }
  /** With `doubt`, it may be none of the candidates. */
  | { kind: "ambiguous"; candidates: Target[]; doubt?: Doubt }
  | { kind: "missing" };

/** A member of a value whose type is not known, a call of `@name`, or a name that only test code declares. */
export type Doubt = "untyped" | "intrinsic" | "test-only";

export const MISSING: Resolution = { kind: "missing" };

/** Where something was written. */
export interface Scope {
  file: SourceFile;
  item: Item | undefined;
  /** For code in a doc, which sees its own declarations first: the doc's scope. */
  outer?: Scope | undefined;
}

export const itemTarget = (item: Item): Target => ({ kind: "item", item });

export function found(target: Target): Resolution {
  return { kind: "found", target, trail: [target] };
}

export function targetsOf(resolution: Resolution): Target[] {
  if (resolution.kind === "found") return [resolution.target];
  return resolution.kind === "ambiguous" ? resolution.candidates : [];
}

/** The item that a target is, or is a parameter of. */
export function itemOf(target: Target): Item | undefined {
  return target.kind === "item" || target.kind === "parameter" ? target.item : undefined;
}

export function nameOf(target: Target): string {
  if (target.kind === "item") return target.item.name;
  return target.kind === "builtin" ? target.builtin.name : target.local.name;
}

export function pathOf(target: Target): string {
  if (target.kind === "item") return target.item.path;
  return target.kind === "parameter" ? `${target.item.path}::${target.local.name}` : nameOf(target);
}

export function kindOf(target: Target): string {
  if (target.kind === "item") return target.item.kind;
  return target.kind === "builtin" ? target.builtin.kind : target.local.kind;
}

export function declarationOf(target: Target): { file: SourceFile; span: Span } | undefined {
  if (target.kind === "builtin") return undefined;
  if (target.kind === "item") return writtenAt(target.item.file, target.item.nameSpan);
  const { file, piece } = target.kind === "parameter" ? target.item : target;
  return writtenAt(file, shifted(target.local, piece.start));
}

/** Two declarations of one forge in one package are the same thing. */
export function sameItem(workspace: Workspace, a: Item, b: Item): boolean {
  if (a === b) return true;
  return (
    isNamespace(a) && isNamespace(b) && a.path === b.path && workspace.packageOf(a.file) === workspace.packageOf(b.file)
  );
}

export function sameTarget(workspace: Workspace, a: Target, b: Target): boolean {
  if (a.kind === "item") return b.kind === "item" && sameItem(workspace, a.item, b.item);
  if (a.kind === "builtin") return b.kind === "builtin" && a.builtin === b.builtin;
  return "local" in b && a.local === b.local;
}

/** Every declaration of an item: one, unless it is a forge that is reopened. */
export function declarationsOf(workspace: Workspace, item: Item): Item[] {
  if (!isNamespace(item)) return [item];
  const isShared = workspace.declarersOf(item.name).has(item.file.path);
  const named = isShared ? workspace.itemsNamed(item.name) : itemsNamedIn(item.file, item.name);
  return named.filter((other) => sameItem(workspace, item, other));
}

/** Code in a doc may name test code as freely as a link may. */
export function asInDocs(resolution: Resolution): Resolution {
  const isOnlyInTests = resolution.kind === "ambiguous" && resolution.doubt === "test-only";
  return isOnlyInTests && resolution.candidates.length === 1 ? found(resolution.candidates[0]) : resolution;
}
