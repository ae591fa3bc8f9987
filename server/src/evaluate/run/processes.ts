// Compiles processes, and works out what each gives where it does not say.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { boundType } from "./annotations";
import { type Flow, JUMP_SLOT } from "./compiled";
import { type Context, hasToken, type Process, partsOf, type Runnable } from "./context";
import { isWithin, NONE } from "./declared-types";
import { addEndings } from "./endings";
import { common, named, referenceTo, unified } from "./inference";
import type { Frame } from "./meter";
import { fail } from "./stop";
import { type Reference, shared, type Type, type Value } from "./values";

/** A process that calls itself is compiled again until the type that it gives stops changing, at most this often. */
const MAX_ROUNDS = 4;

/** `open` gives a new context for its body, and `compiling` is what is being compiled, the innermost last. */
export function processOf(open: (returns?: Type) => Context, compiling: unknown[]): Process {
  const context = open();
  const { name, owner } = context.definition;
  const tree = context.definition.tree as SyntaxNode;
  const list = childAt(tree, "parameters");
  const parameters = (list ? partsOf(list) : []).map((node) => {
    const name = context.textOf(childAt(node, "name") ?? node);
    if (node.type !== "self_parameter") return { name, type: boundType(context, childAt(node, "type")) };
    const self = owner === undefined ? undefined : context.program.type(owner);
    return { name, type: hasToken(node, "&") ? referenceTo(self) : self };
  });
  const declared = boundType(context, childAt(tree, "type"));

  let body: Runnable | undefined;
  let assumed: Type | undefined = NONE;
  let callsItself = false;
  const compile = (): Runnable => {
    if (declared) return compileBody(open(declared), parameters, undefined);
    compiling.push(process);
    for (let round = 1; ; round++) {
      const result = compileBody(open(), parameters, assumed);
      if (!callsItself || !assumed || isWithin(result.type, assumed)) {
        compiling.pop();
        return result;
      }
      assumed = round < MAX_ROUNDS ? common(assumed, result.type) : undefined;
    }
  };
  const process: Process = {
    name,
    parameters,
    body() {
      body ??= compile();
      return body;
    },
    returns() {
      if (declared || !compiling.includes(process)) return declared ?? process.body().type;
      if (compiling.at(-1) === process) callsItself = true;
      // What others assume of it would outlast the round, so from here on it gives a value of no known type.
      else [assumed, callsItself] = [undefined, false];
      return assumed;
    },
  };
  return process;
}

/** `assumed` is the type that its calls of itself are taken to give. */
function compileBody(context: Context, parameters: Process["parameters"], assumed: Type | undefined): Runnable {
  const { body, definition, meter } = context;
  const tree = definition.tree as SyntaxNode;
  const block = childAt(tree, "body");
  const slots = parameters.map(({ name, type }) => context.declare(name, type));
  if (block) addEndings(block, body.endings);
  const flow = block
    ? context.conformed(context.flow(block, body.returns), body.returns, block.children.at(-2) ?? block)
    : context.stop(tree, "machine", `\`${definition.name}\` has no body here, so it needs the machine.`);
  const site = context.siteOf(tree);
  const inferred = body.returns ? undefined : unified([flow.type, ...body.returned, assumed], meter, site);
  const type = body.returns ?? named(inferred?.type);
  const copied = slots.flatMap((slot) =>
    slot.type?.kind !== "reference" && body.changed.includes(slot) ? slot.index : [],
  );
  const { size, steps } = body;
  const convert = inferred?.convert;
  if (copied.length === 0 && !convert && type?.kind !== "reference") return { size, steps, type, run: flow.run };

  const run: Flow["run"] = (frame: Frame): Value => {
    // The caller may have passed its own value, which must not change.
    for (const index of copied) shared(frame[index]);
    const result = flow.run(frame);
    const value = typeof result === "symbol" ? frame[JUMP_SLOT] : result;
    if (type?.kind === "reference" && (value as Reference).root === frame)
      fail(site, `\`${definition.name}\` gives a reference to its own variable, which ends with it.`);
    return convert ? convert(value) : value;
  };
  return { size, steps, type, copied, run };
}
