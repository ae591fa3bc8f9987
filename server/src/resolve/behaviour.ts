// What a process can return and which effects it has, as far as its code and the code that it calls can tell.
import type { Item } from "../model/types";
import { callEnd } from "../syntax/brackets";
import type { Exit, Name } from "../syntax/types";
import { remembered } from "../text/collections";
import { gathered, type Step } from "../text/graph";
import { firstAt, firstAtOrAfter, lastAtOrBefore, startOf } from "../text/span";
import { compareText, squeezed } from "../text/strings";
import { builtinNamed } from "./builtins";
import { revisionCache } from "./cache";
import { resolveName } from "./code-names";
import { mayBeInUnreadDependency } from "./dependencies";
import type { Target } from "./target";
import type { Workspace } from "./workspace";

export interface Results {
  /** Constants and variants, in the order of their declarations. */
  constants: Item[];
  /** As written. */
  literals: string[];
  /** Set when the lists are not whole. */
  hasOthers: boolean;
  /** Set when it can end without a value. */
  hasNone: boolean;
}

export interface Effects {
  /** `emit`, `uses Console`, a built-in operation's name, or `@name`. */
  own: string[];
  throughCalls: string[];
  /** Set when it calls something whose code is not known. */
  mayHaveOthers: boolean;
}

const UNKNOWN = Symbol("unknown");
const NOTHING = Symbol("nothing");
type Result = Item | string | typeof UNKNOWN | typeof NOTHING;
type Effect = string | typeof UNKNOWN;

const MAX_GATHERED = 200;
const MAX_VALUE_LENGTH = 1000;
const knownResults = revisionCache<"all", Map<Item, readonly Result[]>>();
const knownEffects = revisionCache<"all", Map<Item, readonly Effect[]>>();

const resultsKnownIn = (workspace: Workspace): Map<Item, readonly Result[]> =>
  knownResults(workspace.revision, "all", () => new Map());

function allResultsOf(workspace: Workspace, process: Item): readonly Result[] {
  return gathered(process, resultsKnownIn(workspace), (item) => returnedFrom(workspace, item), MAX_GATHERED);
}

const isPartial = (all: readonly unknown[]): boolean => all.includes(UNKNOWN) || all.length > MAX_GATHERED;

/** Follows calls in return position. A variable or a sum is among the others. */
export function resultsOf(workspace: Workspace, process: Item): Results {
  const all = allResultsOf(workspace, process);
  return {
    constants: all
      .filter((result) => typeof result === "object")
      .sort((a, b) => compareText(a.file.path, b.file.path) || a.start - b.start),
    literals: all
      .filter((result) => typeof result === "string")
      .sort((a, b) => Number(a) - Number(b) || compareText(a, b)),
    hasOthers: isPartial(all),
    hasNone: all.includes(NOTHING),
  };
}

export function canReturn(workspace: Workspace, process: Item, constant: Item): "yes" | "no" | "perhaps" {
  // A process is asked about each constant that it names.
  const all = remembered(resultsKnownIn(workspace), process, () => allResultsOf(workspace, process));
  return all.includes(constant) ? "yes" : isPartial(all) ? "perhaps" : "no";
}

export function effectsOf(workspace: Workspace, process: Item): Effects {
  const known = knownEffects(workspace.revision, "all", () => new Map());
  const reached = gathered(process, known, (item) => effectsIn(workspace, item), MAX_GATHERED);
  const all = reached.filter((effect) => typeof effect === "string").sort(compareText);
  const own = all.length > 0 ? effectsIn(workspace, process).values : [];
  return {
    own: all.filter((effect) => own.includes(effect)),
    throughCalls: all.filter((effect) => !own.includes(effect)),
    mayHaveOthers: isPartial(reached),
  };
}

export const isCall = ({ role }: Name): boolean =>
  role === "call" || role === "method" || role === "macro" || role === "intrinsic";

/** The calls in an item's own code. */
export function callsIn(item: Item): Name[] {
  const { file, piece, declaration, members } = item;
  const { names } = piece.fragment;
  const calls: Name[] = [];
  for (let at = firstAtOrAfter(names, declaration.start, startOf); names[at]?.start < declaration.end; at++)
    if (isCall(names[at]) && (members.length === 0 || file.itemAround(piece.start + names[at].start) === item))
      calls.push(names[at]);
  return calls;
}

/** A `static` may be assigned, so its name says nothing about its value. */
export const isConstant = ({ kind, file, start, nameSpan }: Item): boolean =>
  kind === "variant" || (kind === "const" && !file.text.slice(start, nameSpan.start).includes("static"));

/** What a constant or a variant is set to, as written, or the start of that. */
export function writtenValueOf({ file, nameSpan, end }: Item): string | undefined {
  const value = /=(.*?)[;,]?\s*$/s.exec(
    file.text.slice(nameSpan.end, Math.min(end, nameSpan.end + MAX_VALUE_LENGTH)),
  )?.[1];
  return value && squeezed(value);
}

function returnedFrom(workspace: Workspace, process: Item): Step<Item, Result> {
  const { file, piece, declaration } = process;
  const step: Step<Item, Result> = { values: [], next: [] };
  if (!isReadWhole(process) || usesMacroThatReturns(workspace, process)) step.values.push(UNKNOWN);
  for (const exit of declaration.exits) {
    const name = firstAt(piece.fragment.names, exit.start, startOf);
    const target = name && (exit.kind === "name" || exit.kind === "call") && certainTarget(workspace, process, name);
    const item = target && target.kind === "item" ? target.item : undefined;
    if (exit.kind === "literal") step.values.push(file.text.slice(piece.start + exit.start, piece.start + exit.end));
    else if (exit.kind === "nothing") step.values.push(NOTHING);
    else if (exit.kind === "name" && item && isConstant(item)) step.values.push(item);
    else if (exit.kind === "call" && item?.kind === "proc" && takes(item, exit, name?.role === "method"))
      step.next.push(item);
    else step.values.push(UNKNOWN);
  }
  return step;
}

function effectsIn(workspace: Workspace, process: Item): Step<Item, Effect> {
  const step: Step<Item, Effect> = { values: [...process.declaration.effects], next: [] };
  if (!isReadWhole(process)) step.values.push(UNKNOWN);
  for (const name of callsIn(process)) {
    const target = certainTarget(workspace, process, name);
    if (name.role === "intrinsic") step.values.push(`@${name.text}`);
    else if (target?.kind === "builtin") {
      if (target.builtin.kind === "operation") step.values.push(name.text);
    } else if (target?.kind !== "item" || target.item.kind === "const" || target.item.kind === "field")
      step.values.push(UNKNOWN);
    else if (target.item.kind === "proc" || target.item.kind === "macro") step.next.push(target.item);
  }
  return step;
}

/** It has a body, in which there is no syntax error. */
function isReadWhole({ file, piece, declaration, start, end }: Item): boolean {
  const { errors } = file.syntax;
  const hasError = piece.fragment.errors.length > 0 || errors[lastAtOrBefore(errors, end, startOf)]?.start >= start;
  return declaration.bodyStart < declaration.end && !hasError;
}

function certainTarget(workspace: Workspace, user: Item, name: Name): Target | undefined {
  if (name.local) return undefined;
  const resolution = resolveName(workspace, user.file, user.piece, name);
  if (resolution.kind !== "found") return undefined;
  const { target } = resolution;
  if (name.path) return target;
  const isItself = target.kind === "item" && target.item === user;
  return (isItself && isWrapping(user, name)) || mayBeInUnreadDependency(workspace, user.file, target)
    ? undefined
    : target;
}

/** A wrapper often has the name of what it wraps. Passing its own parameters on unchanged, it cannot mean itself. */
function isWrapping({ file, piece, declaration }: Item, call: Name): boolean {
  const from = piece.start + call.end;
  const written = file.text.slice(from, callEnd(file.text, from, piece.end)).replace(/\s/g, "");
  const parameters = declaration.parameters.filter(({ kind }) => kind === "parameter").map(({ name }) => name);
  return builtinNamed(call.text)?.kind === "operation" || written === `(${parameters.join()})`;
}

/** With the wrong number of arguments, a call must mean a namesake that we do not have. */
function takes({ declaration }: Item, { argumentCount }: Exit, isMethod: boolean): boolean {
  return declaration.parameters.filter(({ kind }) => kind === "parameter").length === argumentCount + Number(isMethod);
}

function usesMacroThatReturns(workspace: Workspace, process: Item): boolean {
  return callsIn(process).some((name) => {
    const target = name.role === "macro" ? certainTarget(workspace, process, name) : undefined;
    return (
      target?.kind === "item" && /\breturn\b/.test(target.item.file.text.slice(target.item.start, target.item.end))
    );
  });
}
