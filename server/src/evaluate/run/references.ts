// A reference names a place, and is followed wherever a value is wanted. Only variables, arguments and results hold one.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import type { Compiled } from "./compiled";
import { conform, isWithin } from "./declared-types";
import { named, referenceTo, targetOf } from "./inference";
import type { Reason, Site } from "./job";
import type { Meter } from "./meter";
import { type Compound, compound, follow, is, partAt, type Reference, shared, type Type, type Value } from "./values";

/** The part of a context that is needed here. */
interface Compiler {
  meter: Meter;
  siteOf(node: SyntaxNode): Site;
  conformed(code: Compiled, type: Type | undefined, node: SyntaxNode): Compiled;
  stop(node: SyntaxNode, reason: Reason, message: string): Compiled;
}

const MAY_BE_COMPOUND: ReadonlySet<Type["kind"] | undefined> = new Set([undefined, "array", "tuple", "named"]);

/** A value that is taken from where it stands, and may be put somewhere else too. */
export function taken(code: Compiled): Compiled {
  const { run, type, slot } = code;
  if (!MAY_BE_COMPOUND.has(type?.kind)) return code;
  return { run: slot === undefined ? (frame) => shared(run(frame)) : (frame) => shared(frame[slot]), type };
}

/** What a reference points to, for one who only looks at it. Anything else stays as it is. */
export function followed(context: Compiler, node: SyntaxNode, code: Compiled): Compiled {
  const { run, type, slot } = code;
  if (type?.kind !== "reference") return code;
  const site = context.siteOf(node);
  return {
    type: type.target,
    run: (frame) => follow((slot === undefined ? run(frame) : frame[slot]) as Reference, site),
  };
}

/** The value in a holder, which is first copied if it also stands somewhere else. */
export function owned(holder: Value[], at: number, meter: Meter, site: Site): Value {
  const value = holder[at] ?? null;
  if (!is(value, "compound") || !value.isShared) return value;
  meter.allocate(value.items.length, site);
  value.items.forEach(shared);
  holder[at] = compound(value.layout, value.items.slice());
  return holder[at];
}

/** The array that holds what a reference points to, ready to be changed at `positionOf` it. */
export function holderOf({ root, at, path }: Reference, meter: Meter, site: Site): Value[] {
  let holder = root;
  let position = at;
  for (const next of path) {
    const whole = owned(holder, position, meter, site);
    partAt(whole, next, site);
    holder = (whole as Compound).items;
    position = next;
  }
  return holder;
}

export const positionOf = ({ at, path }: Reference): number => (path.length === 0 ? at : path[path.length - 1]);

/** Whether a value would have to change to pass from one type to the other, as an `f32` does to be an `f64`. */
function isStoredOtherwise(a: Type | undefined, b: Type | undefined): boolean {
  if (!a || !b || a.kind === "none") return false;
  if (a.kind === "array" && b.kind === "array") return isStoredOtherwise(a.element, b.element);
  if (a.kind === "tuple" && b.kind === "tuple")
    return a.elements.some((one, at) => isStoredOtherwise(one, b.elements[at]));
  return a.kind !== "integer" || b.kind !== "integer" ? !isWithin(a, b) : false;
}

/** A reference to a value that stands nowhere else, such as a call's result. */
export function temporary({ run, type }: Compiled): Compiled {
  return {
    type: referenceTo(named(type)),
    run: (frame) => ({ kind: "reference", root: [run(frame)], at: 0, path: [], own: undefined }),
  };
}

/** A reference as one of `type`. What is written through it must still fit the place that it points to. */
export function asReference(context: Compiler, node: SyntaxNode, code: Compiled, type: Type): Compiled {
  const [own, target] = [targetOf(code.type), targetOf(type)];
  if (code.type?.kind !== "reference") return { ...temporary(context.conformed(code, target, node)), type };
  if (isStoredOtherwise(own, target))
    return context.stop(node, "error", `Expected \`${type.name}\`, but this is \`${code.type.name}\`.`);
  const [isReadable, isWritable] = [isWithin(own, target), isWithin(target, own)];
  if (isReadable && isWritable) return { ...code, type };
  const { meter } = context;
  const site = context.siteOf(node);
  return {
    type,
    run(frame) {
      const reference = code.run(frame) as Reference;
      if (!isReadable) {
        const value = conform(follow(reference, site), target, meter, site);
        holderOf(reference, meter, site)[positionOf(reference)] = value;
      }
      const { root, at, path } = reference;
      return isWritable ? reference : { kind: "reference", root, at, path, own: reference.own ?? own };
    },
  };
}
