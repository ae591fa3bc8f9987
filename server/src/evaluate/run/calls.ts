// Compiles calls of processes and methods.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { borrowed, layoutOf, made } from "./compounds";
import { type Compiled, type Context, JUMP_SLOT, type Jump, type Process, partsOf, type Runnable } from "./context";
import { conform, isWithin } from "./declared-types";
import type { Site } from "./job";
import { type Frame, type Meter, STEPS_FOR } from "./meter";
import { taken } from "./names";
import { type Operand, operand, read } from "./operand";
import { type Place, placeOf } from "./places";
import { calledFrom, fail, Stop } from "./stop";
import { is, nounFor, type Type, type Value } from "./values";
import { rootOf, writtenNames } from "./writes";

/** The slot of a process's first parameter. */
const FIRST = JUMP_SLOT + 1;

export function call(context: Context, node: SyntaxNode): Compiled {
  const [callee, list] = partsOf(node);
  const given = partsOf(list);
  if (callee.type === "field_expression") return method(context, node, callee, given);
  if (context.variableOf(callee) || (callee.type !== "identifier" && callee.type !== "path"))
    return indirect(context, node, callee, given);
  const definition = context.definitionOf(callee);
  if (definition?.kind === "proc") return direct(context, node, context.program.process(definition.id), given);
  if (definition?.kind === "const") return indirect(context, node, callee, given);
  const layout = layoutOf(context, callee);
  if (layout?.fields[0]?.name !== "0") return context.misused(callee, "a process");
  if (given.length !== layout.fields.length)
    return context.stop(node, "error", wrongCount(layout.name, layout.fields.length, given.length));
  const items = given.map((part, index) => context.typed(part, layout.fields[index].type));
  return made(context, node, layout, items, context.program.type(layout.typeId));
}

const hasCall = (node: SyntaxNode): boolean => node.type === "call_expression" || node.children.some(hasCall);

const wrongCount = (name: string, wanted: number, given: number): string =>
  `\`${name}\` takes ${wanted} argument${wanted === 1 ? "" : "s"}, but is given ${given}.`;

/** A method's `receiver` has been worked out already, and its node is the first of `given`. */
function direct(
  context: Context,
  node: SyntaxNode,
  process: Process,
  given: SyntaxNode[],
  receiver?: Compiled,
): Compiled {
  const { name, parameters, returns } = process;
  if (given.length !== parameters.length) {
    const hidden = receiver ? 1 : 0;
    return context.stop(node, "error", wrongCount(name, parameters.length - hidden, given.length - hidden));
  }
  const changed = writtenNames(node.children[node.children.length - 1], context.definition.text);
  const slots: number[] = [];
  const operands: Operand[] = [];
  const lent: Loan[] = [];
  for (const [position, written] of given.entries()) {
    const label = written.type === "named_argument" ? context.textOf(written.children[0]) : undefined;
    const index = label === undefined ? position : parameters.findIndex((parameter) => parameter.name === label);
    if (index < 0 || slots.includes(FIRST + index))
      return context.stop(written, "error", `This argument fits no parameter of \`${name}\`.`);
    const { type, isReference } = parameters[index];
    let part = label === undefined ? written : (childAt(written, "value") as SyntaxNode);
    if (isReference && part.children[0]?.type === "&") part = partsOf(part)[0];
    const place = isReference ? placeOf(context, part) : undefined;
    slots.push(FIRST + index);
    if (place) {
      // The receiver's place is worked out a second time here, which must not repeat a call.
      if (position === 0 && receiver && hasCall(part)) return context.unsupported(node);
      lent.push({ slot: FIRST + index, place, type });
      operands.push(operand({ run: () => null }));
      continue;
    }

    // The process cannot reach the caller's variables, so one that it only reads need never be copied.
    const root = rootOf(part);
    const isSafe = context.variableOf(root) && !isReference && !changed.has(context.textOf(root));
    const ready = position === 0 && receiver && (isSafe ? receiver : taken(receiver));
    const code = ready || (isSafe ? borrowed(context, part, type) : context.value(part, type));
    operands.push(operand(context.conformed(code, type, part)));
  }

  const { meter } = context;
  const site = context.siteOf(node);
  const lendAll =
    lent.length === 0
      ? undefined
      : (frame: Frame, inner: Frame): (() => void)[] => lent.map((loan) => lend(loan, frame, inner, meter, site));
  let body: Runnable | undefined;
  return {
    type: returns,
    run(frame) {
      body ??= process.body();
      const inner = meter.open(body.size, site);
      for (let index = 0; index < operands.length; index++) inner[slots[index]] = read(operands[index], frame);
      return enter(body, inner, meter, site, lendAll?.(frame, inner));
    },
  };
}

/** An argument that is passed by reference. */
interface Loan {
  slot: number;
  place: Place;
  type: Type | undefined;
}

/** Moves the value into the call, and gives what moves it back. */
function lend({ slot, place, type }: Loan, frame: Frame, inner: Frame, meter: Meter, site: Site): () => void {
  const holder = place.open(frame);
  const { at } = place;
  const own = place.type ?? place.found;
  meter.spend(STEPS_FOR.call * 2, site);
  inner[slot] = isWithin(own, type) ? holder[at] : conform(holder[at] ?? null, type, meter, site);
  return () => {
    holder[at] = isWithin(type, own) ? inner[slot] : conform(inner[slot], own, meter, site);
  };
}

/** Runs a body in a frame that holds its arguments. */
export function enter(
  { run, size, steps }: Runnable,
  frame: Frame,
  meter: Meter,
  site: Site,
  atEnd?: (() => void)[],
): Value {
  meter.enter(steps, site);
  let result: Value | Jump;
  try {
    result = run(frame);
  } catch (thrown) {
    throw calledFrom(thrown, site);
  }
  const value = typeof result === "symbol" ? frame[JUMP_SLOT] : result;
  if (atEnd) for (const step of atEnd) step();
  meter.leave(frame, size);
  return value;
}

/** Which process a method is depends on the shape that it is called on. */
function method(context: Context, node: SyntaxNode, callee: SyntaxNode, given: SyntaxNode[]): Compiled {
  const [subject, nameNode] = partsOf(callee);
  const link = context.linkOf(nameNode);
  const { run } = borrowed(context, subject);
  const slot = context.body.size++;
  const receiver: Compiled = { run: (frame) => frame[slot] };
  const calls = new Map(
    Object.entries(link?.kind === "methods" ? link.ids : {}).map(([typeId, id]) => [
      typeId,
      direct(context, node, context.program.process(id), [subject, ...given], receiver).run,
    ]),
  );
  const site = context.siteOf(nameNode);
  return {
    run(frame) {
      const value = run(frame);
      frame[slot] = value;
      const chosen = is(value, "compound") && calls.get(value.layout.typeId);
      if (chosen) return chosen(frame);
      throw new Stop("machine", `No method \`${context.textOf(nameNode)}\` is declared for ${nounFor(value)}.`, site);
    },
  };
}

/** A call of a process that is held in a variable. */
function indirect(context: Context, node: SyntaxNode, callee: SyntaxNode, given: SyntaxNode[]): Compiled {
  const { meter, program } = context;
  const { run } = context.value(callee);
  const runs = given.map((part) => context.value(part).run);
  const site = context.siteOf(node);
  return {
    run(frame) {
      const value = run(frame);
      if (!is(value, "process")) fail(site, `Cannot call ${nounFor(value)}.`);
      if (!program.definition(value.id))
        throw new Stop("unsure", `\`${value.name}\` was taken in another cell. Call it by its name.`, site);
      const process = program.process(value.id);
      const { parameters } = process;
      if (parameters.length !== runs.length) fail(site, wrongCount(value.name, parameters.length, runs.length));
      if (parameters.some(({ isReference }) => isReference))
        throw new Stop("unsure", `\`${value.name}\` takes a reference. Call it by its name.`, site);
      const body = process.body();
      const inner = meter.open(body.size, site);
      for (const [index, { type }] of parameters.entries())
        inner[FIRST + index] = conform(runs[index](frame), type, meter, site);
      return enter(body, inner, meter, site);
    },
  };
}
