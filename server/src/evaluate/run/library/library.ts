// The functions that the evaluator supplies, since DPL has none. `resolve/library.ts` has their docs.
import type { SyntaxNode } from "../../../syntax/tree-sitter";
import { type Compiled, constant } from "../compiled";
import type { Context } from "../context";
import { F64, STRING } from "../declared-types";
import { FLOAT_LITERAL, targetOf } from "../inference";
import type { Site } from "../job";
import { fail, wrongCount } from "../stop";
import { float, nounFor, type Value } from "../values";
import { ARRAYS } from "./arrays";
import { argumentsOf, type Call, type LibraryFunction, numberFor } from "./call";
import { CHANCE, newGenerator } from "./chance";
import { formatted } from "./formats";
import { applied, MATHS, REAL_FUNCTIONS } from "./maths";

const format: LibraryFunction = {
  takes: [2],
  compile(call) {
    const { meter } = call.context;
    const site = call.context.siteOf(call.node);
    const [value, specification] = argumentsOf(call);
    return {
      type: STRING,
      run(frame) {
        const [given, text] = [value.run(frame), specification.run(frame)];
        if (typeof text !== "string") fail(site, `\`format\` takes a string such as ".3f", not ${nounFor(text)}.`);
        return formatted(given, text, meter, site);
      },
    };
  },
};

const FUNCTIONS = new Map(Object.entries({ ...MATHS, ...ARRAYS, format, "Random::new": newGenerator }));
for (const [name, method] of Object.entries(CHANCE)) FUNCTIONS.set(`Random::${name}`, method);
const CONSTANTS = new Map([
  ["PI", Math.PI],
  ["E", Math.E],
]);

function compiled(call: Call, { takes, compile }: LibraryFunction): Compiled {
  const { context, node, name, given, receiver } = call;
  const labelled = given.find(({ type }) => type === "named_argument");
  if (labelled) return context.stop(labelled, "error", `The arguments of \`${name}\` have no names.`);
  const [least, most = least] = takes;
  if (given.length >= least && given.length <= most) return compile(call);
  const hidden = receiver ? 1 : 0;
  return context.stop(
    node,
    "error",
    wrongCount(name, (given.length < least ? least : most) - hidden, given.length - hidden),
  );
}

export function libraryCall(call: Call): Compiled {
  const known = FUNCTIONS.get(call.name);
  return known ? compiled(call, known) : call.context.stop(call.node, "error", `\`${call.name}\` is not a process.`);
}

/** Any function can be called as a method of its first argument, except on a shape. */
export function methodInLibrary(call: Call): Compiled | undefined {
  const type = targetOf(call.receiver?.type);
  const ofGenerator = Object.hasOwn(CHANCE, call.name) && (!type || type.name === "Random") && CHANCE[call.name];
  const known = ofGenerator || (type?.kind !== "named" && FUNCTIONS.get(call.name));
  return known ? compiled(call, known) : undefined;
}

export function libraryValue(context: Context, node: SyntaxNode, name: string): Compiled {
  const value = CONSTANTS.get(name);
  if (value !== undefined) return { ...constant(float(value, false), FLOAT_LITERAL), constant: value };
  if (Object.hasOwn(REAL_FUNCTIONS, name))
    return constant({ kind: "process", id: undefined, name }, { kind: "process", name, returns: F64 });
  return context.stop(node, "error", `\`${name}\` is a function of the library here, and no variable has that name.`);
}

/** Calls a function that was passed as a value, as in `integral(sin, 0.0, PI)`. */
export function callOfValue(name: string, given: Value[], site: Site): Value {
  const real = REAL_FUNCTIONS[name];
  if (given.length !== real.length) fail(site, wrongCount(name, real.length, given.length));
  const [x, y] = given.map((value) => numberFor(name, value, site));
  return float(applied(name, real(x, y), x, y, site), false);
}
