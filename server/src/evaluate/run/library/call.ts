// What the library's functions share: a call of one, and the reading of its arguments.
import type { SyntaxNode } from "../../../syntax/tree-sitter";
import type { Compiled } from "../compiled";
import { borrowed } from "../compounds";
import type { Context } from "../context";
import { F64 } from "../declared-types";
import { boxed } from "../float-arithmetic";
import type { Site } from "../job";
import { type Place, placeOf } from "../places";
import { followed, taken } from "../references";
import { fail } from "../stop";
import { is, isInteger, nounFor, type Type, type Value } from "../values";
import { hasEffects } from "../writes";

export interface Call {
  context: Context;
  node: SyntaxNode;
  name: string;
  /** For a method, the first is what it is called on, and `receiver` is that one's code. */
  given: SyntaxNode[];
  receiver?: Compiled;
  expected: Type | undefined;
}

export interface LibraryFunction {
  /** The least and the most arguments. */
  takes: [number, number?];
  compile(call: Call): Compiled;
}

/** For a function that only looks at them. */
export function argumentsOf({ context, given, receiver }: Call): Compiled[] {
  return given.map((part, index) => {
    const code = index === 0 && receiver ? followed(context, part, receiver) : borrowed(context, part);
    return given.slice(index + 1).some(hasEffects) ? taken(code) : code;
  });
}

/** The first argument, for a function that changes it. */
export const firstPlace = ({ context, given, receiver }: Call): Place | undefined =>
  placeOf(context, given[0], receiver);

export function numberFor(name: string, value: Value, site: Site): number {
  if (is(value, "float")) return value.value;
  return isInteger(value) ? Number(value) : fail(site, `\`${name}\` takes numbers, not ${nounFor(value)}.`);
}

/** An integer of any type will do. */
export function numberFrom({ context, node, name }: Call, code: Compiled): Compiled {
  const site = context.siteOf(node);
  if (code.type?.kind === "float" || code.type?.kind === "integer") return code;
  return boxed((frame) => numberFor(name, code.run(frame), site), F64);
}

export function itemsFor(name: string, value: Value, site: Site): Value[] {
  if (is(value, "compound") && value.layout.form === "array") return value.items;
  return fail(site, `\`${name}\` takes an array, not ${nounFor(value)}.`);
}
