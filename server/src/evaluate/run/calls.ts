// Compiles calls of processes and methods.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { type Compiled, JUMP_SLOT, type Jump } from "./compiled";
import { borrowed, layoutOf, made, stored } from "./compounds";
import { type Context, type Process, partsOf, type Runnable } from "./context";
import { conform, RANDOM } from "./declared-types";
import { targetOf } from "./inference";
import type { Site } from "./job";
import { callOfValue, libraryCall, methodInLibrary } from "./library/library";
import type { Frame, Meter } from "./meter";
import { operand, read } from "./operand";
import { addressOf, placeOf } from "./places";
import { followed, taken } from "./references";
import { calledFrom, fail, Stop, wrongCount } from "./stop";
import { follow, is, nounFor, shared, type Value } from "./values";
import { hasEffects, isAddressOf, rootOf } from "./writes";

/** The slot of a process's first parameter. */
const FIRST = JUMP_SLOT + 1;

export function call(context: Context, node: SyntaxNode, expected: Compiled["type"]): Compiled {
  const [callee, list] = partsOf(node);
  const given = partsOf(list);
  if (callee.type === "field_expression") return method(context, node, callee, given, expected);
  const link = context.linkOf(callee);
  const variable = context.variableOf(callee);
  // A number that is named `mean` does not hide the function.
  const isHidden = variable && (!link || !variable.type || targetOf(variable.type)?.kind === "process");
  if (isHidden || (callee.type !== "identifier" && callee.type !== "path"))
    return indirect(context, node, callee, given);
  if (link?.kind === "library") return libraryCall({ context, node, name: link.name, given, expected });
  const definition = context.definitionOf(callee);
  if (definition?.kind === "proc") return direct(context, node, context.program.process(definition.id), given);
  if (variable || definition?.kind === "const") return indirect(context, node, callee, given);
  const layout = layoutOf(context, callee);
  if (layout?.fields[0]?.name !== "0") return context.misused(callee, "a process");
  if (given.length !== layout.fields.length)
    return context.stop(node, "error", wrongCount(layout.name, layout.fields.length, given.length));
  const items = given.map((part, index) => {
    const { type, isReference } = layout.fields[index];
    return context.conformed(stored(context, part, type, isReference), type, part);
  });
  return made(context, node, layout, items, context.program.type(layout.typeId));
}

/** A method's `receiver` has been compiled already, and its node is the first of `given`. */
function direct(
  context: Context,
  node: SyntaxNode,
  process: Process,
  given: SyntaxNode[],
  receiver?: Compiled,
): Compiled {
  const { name, parameters } = process;
  if (given.length !== parameters.length) {
    const hidden = receiver ? 1 : 0;
    return context.stop(node, "error", wrongCount(name, parameters.length - hidden, given.length - hidden));
  }
  const { body: caller, meter, program } = context;
  const changedBefore = caller.changed.length;
  const slots: number[] = [];
  const compiled: { part: SyntaxNode; code: Compiled; parameter: Process["parameters"][number] }[] = [];
  for (const [position, written] of given.entries()) {
    const label = written.type === "named_argument" ? context.textOf(written.children[0]) : undefined;
    const index = label === undefined ? position : parameters.findIndex((parameter) => parameter.name === label);
    if (index < 0 || slots.includes(FIRST + index))
      return context.stop(written, "error", `This argument fits no parameter of \`${name}\`.`);
    const parameter = parameters[index];
    const { type } = parameter;
    const part = label === undefined ? written : (childAt(written, "value") as SyntaxNode);
    const known = position === 0 ? receiver : undefined;
    const isCopiedGenerator = type?.kind === "named" && type.id === RANDOM.id && context.variableOf(part);
    if (isCopiedGenerator)
      return context.stop(
        part,
        "error",
        `A copy would draw the same numbers again. Declare \`${parameter.name}: &Random\`.`,
      );
    let code: Compiled;
    if (type?.kind !== "reference") code = known ? followed(context, part, known) : borrowed(context, part, type);
    else {
      const place = known && placeOf(context, part, known);
      code = place ? addressOf(context, place, type) : known ? taken(known) : context.result(part, type);
    }
    slots.push(FIRST + index);
    compiled.push({ part, code, parameter });
  }

  const changed = caller.changed.slice(changedBefore);
  const lends = parameters.some(({ type }) => type?.kind === "reference");
  /** Whether nothing can change an argument until the call ends, so that it need never be copied. */
  const staysAsItIs = (part: SyntaxNode): boolean => {
    const slot = context.variableOf(rootOf(part));
    if (!slot) return false;
    if (slot.type?.kind === "reference") return !program.hasStatics && !lends && changed.length === 0;
    return changed.every((other) => other !== slot && other.type?.kind !== "reference") && !(receiver && lends);
  };
  const operands = compiled.map(({ part, code, parameter: { type } }) =>
    operand(context.conformed(type?.kind === "reference" || staysAsItIs(part) ? code : taken(code), type, part)),
  );

  const site = context.siteOf(node);
  const prepared = (): Runnable => {
    const body = process.body();
    const lost = compiled.find(({ part }, at) => isAddressOf(part) && body.copied?.includes(slots[at]));
    return lost
      ? fail(site, `\`${name}\` changes only a copy of this, since \`${lost.parameter.name}\` has no \`&\`.`)
      : body;
  };
  let body: Runnable | undefined;
  return {
    type: process.returns(),
    run(frame) {
      body ??= prepared();
      const inner = meter.open(body.size, site);
      for (let index = 0; index < operands.length; index++) inner[slots[index]] = read(operands[index], frame);
      return enter(body, inner, meter, site);
    },
  };
}

/** Runs a body in a frame that holds its arguments. */
export function enter({ run, size, steps }: Runnable, frame: Frame, meter: Meter, site: Site): Value {
  meter.enter(steps, site);
  let result: Value | Jump;
  try {
    result = run(frame);
  } catch (thrown) {
    throw calledFrom(thrown, site);
  }
  const value = typeof result === "symbol" ? frame[JUMP_SLOT] : result;
  meter.leave(frame, size);
  return value;
}

/** Which process a method is depends on the type of what it is called on. */
function method(
  context: Context,
  node: SyntaxNode,
  callee: SyntaxNode,
  rest: SyntaxNode[],
  expected: Compiled["type"],
): Compiled {
  const [subject, nameNode] = partsOf(callee);
  const name = context.textOf(nameNode);
  const link = context.linkOf(nameNode);
  const ids = link?.kind === "methods" ? link.ids : {};
  const given = [subject, ...rest];
  const declared = (id: string, receiver: Compiled): Compiled =>
    direct(context, node, context.program.process(id), given, receiver);
  const inLibrary = (receiver: Compiled): Compiled | undefined =>
    methodInLibrary({ context, node, name, given, expected, receiver });

  const code = context.looked(subject);
  const type = targetOf(code.type);
  const chosen =
    type && (type.kind === "named" && Object.hasOwn(ids, type.id) ? declared(ids[type.id], code) : inLibrary(code));
  if (chosen) return chosen;

  // The receiver's place would be worked out a second time, which must not repeat an effect.
  if (!type && subject.type !== "call_expression" && hasEffects(subject) && subject.type !== "metavariable")
    return context.unsupported(node);
  const slot = context.body.size++;
  const receiver: Compiled = { run: (frame) => frame[slot], type: code.type };
  const asValue = (result: Compiled | undefined): Compiled["run"] | undefined =>
    result && taken(followed(context, node, result)).run;
  const calls = new Map(
    type ? [] : Object.entries(ids).map(([typeId, id]) => [typeId, asValue(declared(id, receiver))]),
  );
  const otherwise = type ? undefined : asValue(inLibrary(receiver));
  const site = context.siteOf(nameNode);
  return {
    run(frame) {
      const result = code.run(frame);
      frame[slot] = result;
      const value = is(result, "reference") ? follow(result, site) : result;
      const run = (is(value, "compound") && calls.get(value.layout.typeId)) || otherwise;
      if (run) return run(frame);
      throw new Stop("machine", `No method \`${name}\` is declared for ${nounFor(value)}.`, site);
    },
  };
}

/** A call of a process that is held in a variable. */
function indirect(context: Context, node: SyntaxNode, callee: SyntaxNode, given: SyntaxNode[]): Compiled {
  const { meter, program } = context;
  const { run, type } = context.value(callee);
  const runs = given.map((part) => context.value(part).run);
  const site = context.siteOf(node);
  const called = (frame: Frame): Value => {
    const value = run(frame);
    if (!is(value, "process")) fail(site, `Cannot call ${nounFor(value)}.`);
    if (value.id === undefined)
      return callOfValue(
        value.name,
        runs.map((argument) => argument(frame)),
        site,
      );
    if (!program.definition(value.id))
      throw new Stop("unsure", `\`${value.name}\` was taken in another cell. Call it by its name.`, site);
    const process = program.process(value.id);
    const { parameters } = process;
    if (parameters.length !== runs.length) fail(site, wrongCount(value.name, parameters.length, runs.length));
    if (parameters.some(({ type }) => type?.kind === "reference") || process.returns()?.kind === "reference")
      throw new Stop("unsure", `\`${value.name}\` takes or gives a reference. Call it by its name.`, site);
    const body = process.body();
    const inner = meter.open(body.size, site);
    for (const [index, { type }] of parameters.entries())
      inner[FIRST + index] = conform(shared(runs[index](frame)), type, meter, site);
    return enter(body, inner, meter, site);
  };
  return context.conformed({ run: called }, type?.kind === "process" ? targetOf(type.returns) : undefined, node);
}
