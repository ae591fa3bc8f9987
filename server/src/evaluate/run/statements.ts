// Compiles blocks, and the statements in them.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { excerpt } from "../../text/strings";
import { boundType } from "./annotations";
import { type Compiled, constant, type Flow, type Jump } from "./compiled";
import { type Context, type Form, partsOf, type Slot } from "./context";
import { conform, isWithin, NONE } from "./declared-types";
import { endsInReturn, statementsIn, tailOf } from "./endings";
import { fixed, named, targetOf } from "./inference";
import { patternsIn, subjectOf } from "./matching";
import type { Meter } from "./meter";
import { condition } from "./operators";
import { printed } from "./printing";
import { fail } from "./stop";
import { is, type Type, type Value } from "./values";
import { isAddressOf } from "./writes";

type Run = Flow["run"];

/** A block of no more steps than this is paid for by what is around it. */
const SHORT_BLOCK = 24;
/** A type that is still growing after this many rounds, as in `a = [a]`, is given up. */
const MAX_WIDENINGS = 16;

export const block: Form<Flow> = (context, node, expected) => context.scoped(() => statements(context, node, expected));

/**
 * A block's statements, in the scope that is open. Its steps are paid for as it begins. The variables from `firstSlot`
 * on are its own.
 */
export function statements(
  context: Context,
  node: SyntaxNode,
  expected: Type | undefined,
  firstSlot = context.body.size,
): Flow {
  const { body, meter } = context;
  const outerSteps = body.steps;
  body.steps = 0;
  const nodes = statementsIn(node);
  const tail = tailOf(node);
  const flows = nodes.map((child) => statement(context, child, child === tail ? expected : undefined, firstSlot));
  const neverEnds = flows.some(({ type }) => type?.kind === "none");
  const ownSteps = body.steps > SHORT_BLOCK ? body.steps : 0;
  body.steps += outerSteps - ownSteps;

  // An assignment gives nothing by itself.
  const givesValue = tail || endsInReturn(node) || nodes.at(-1)?.children[0]?.type === "assignment_expression";
  const { run: last, type } = (givesValue && flows.pop()) || NOTHING;
  let rest = last;
  let before: Run[] = [];
  for (const { run, exit } of flows.reverse()) {
    if (!exit) {
      before.push(run);
      continue;
    }
    const { holds, leave } = exit;
    const otherwise = sequence(before.reverse(), rest, meter, 0);
    rest = (frame) => (holds(frame) ? leave(frame) : otherwise(frame));
    before = [];
  }
  const types = [neverEnds ? NONE : type, ...flows.flatMap(({ exit }) => (exit ? [exit.type] : []))];
  const run = sequence(before.reverse(), rest, meter, ownSteps);
  return types.length === 1 ? { run, type: types[0] } : context.oneOf(node, types, run);
}

function sequence(runs: Run[], last: Run, meter: Meter, steps: number): Run {
  const { length } = runs;
  if (length === 0 && steps === 0) return last;
  return (frame) => {
    meter.stepsLeft -= steps;
    for (let index = 0; index < length; index++) {
      const result = runs[index](frame);
      if (typeof result === "symbol") return result;
    }
    return last(frame);
  };
}

const NOTHING: Flow = { run: () => null };

/**
 * If a statement may give one of the block's variables a wider type, as `total += 0.5` does after `total = 0`, the
 * variable takes that type as the statement begins. So nothing before it changes, wherever a cell may end.
 */
function statement(context: Context, node: SyntaxNode, expected: Type | undefined, firstSlot: number, round = 0): Flow {
  const { body, meter, variables } = context;
  const { size, steps } = body;
  const code = node.type === "expression_statement" ? partsOf(node)[0] : node;
  const flow = catchingJumps(context, () => context.flow(code, expected));
  const own = [...body.widenings].filter(([slot]) => slot.index >= firstSlot);
  for (const [slot] of own) body.widenings.delete(slot);
  const widenings = own.flatMap(([slot, type]): [Slot, Type | undefined][] =>
    slot.index < size ? [[slot, round < MAX_WIDENINGS ? type : undefined]] : [],
  );
  if (widenings.length === 0) return flow;

  body.steps = steps;
  for (const [name, { index, hides }] of variables) {
    if (index < size) continue;
    if (hides) variables.set(name, hides);
    else variables.delete(name);
  }
  const converted = widenings.filter(([slot, type]) => !isWithin(slot.type, type));
  for (const [slot, type] of widenings) slot.type = type;
  const { run, type } = statement(context, node, expected, firstSlot, round + 1);
  const site = context.siteOf(node);
  return {
    type,
    run(frame) {
      for (const [{ index }, type] of converted)
        if (frame[index] !== undefined) frame[index] = conform(frame[index], type, meter, site);
      return run(frame);
    },
  };
}

/** A jump inside an operand, as in `f(if x { return 1; } else { 2 })`, is thrown as far as its statement. */
export function catchingJumps(context: Context, compile: () => Flow): Flow {
  const { body } = context;
  const outer = body.throwsJump;
  body.throwsJump = false;
  const flow = compile();
  const { throwsJump } = body;
  body.throwsJump = outer;
  if (!throwsJump) return flow;
  const run: Run = (frame) => {
    try {
      return flow.run(frame);
    } catch (thrown) {
      if (typeof thrown !== "symbol") throw thrown;
      context.meter.returnTo(frame);
      return thrown as Jump;
    }
  };
  return { run, type: flow.type };
}

function letStatement(context: Context, node: SyntaxNode): Compiled {
  const [target] = patternsIn(node);
  const valueNode = childAt(node, "value");
  const declared = boundType(context, childAt(node, "type"));
  const { changed } = context.body;
  const changedBefore = changed.length;
  // An unset variable holds `undefined`, which no value is.
  const given = valueNode && context.result(valueNode, declared);
  const code = given ? context.conformed(given, declared, valueNode) : constant(undefined as never, declared ?? NONE);
  const { run } = code;
  if (!given && declared?.kind === "reference") return context.unsupported(node);
  if (target.type === "identifier") {
    const slot = context.declare(context.textOf(target), declared ?? named(code.type));
    slot.mayBeUnset = !valueNode;
    if (valueNode && slot.type?.kind === "reference") {
      slot.needsStar = !declared && !isAddressOf(valueNode);
      slot.type = { ...slot.type, target: fixed(targetOf(slot.type)) };
      for (const other of changed.slice(changedBefore)) other.type = fixed(other.type);
    }
    const { index } = slot;
    return {
      run(frame) {
        frame[index] = run(frame);
        return null;
      },
    };
  }
  if (!valueNode) return context.unsupported(node);
  const subject = subjectOf(context, valueNode, code);
  const matches = subject.pattern(node, target, subject.type);
  const site = context.siteOf(target);
  return {
    run: (frame) => (matches(subject.run(frame), frame) ? null : fail(site, "The value does not fit this pattern.")),
  };
}

const unmet = (context: Context, node: SyntaxNode): never =>
  fail(context.siteOf(node), `The constraint \`${excerpt(context.textOf(node))}\` does not hold.`);

function constrain(context: Context, node: SyntaxNode): Compiled {
  const [claim, relation] = partsOf(node);
  if (relation) return context.unsupported(node);
  const holds = condition(context, claim);
  return { run: (frame) => (holds(frame) ? null : unmet(context, claim)) };
}

/** The witness is the value itself. */
function prove(context: Context, node: SyntaxNode): Compiled {
  const [witness, claim] = partsOf(node);
  const { run, type } = context.value(claim);
  const { index } = context.declare(context.textOf(witness), named(type));
  return {
    run(frame) {
      frame[index] = run(frame);
      return frame[index] === false ? unmet(context, claim) : null;
    },
  };
}

/** `observe` and `seal` work out their value, and show nothing. */
export function effect(context: Context, keyword: SyntaxNode, node: SyntaxNode): Compiled {
  const { run } = context.value(node);
  const isShown = keyword.type === "emit";
  return {
    run(frame) {
      const value = run(frame);
      if (isShown) emit(context, keyword, value);
      return null;
    },
  };
}

const SHORT_LABEL = 40;
const isShort = (value: Value): boolean =>
  typeof value === "string" ? value.length <= SHORT_LABEL : typeof value !== "object" || is(value, "float");

/** An array of shapes is emitted as its rows. */
export function emit(context: Context, node: SyntaxNode, value: Value): void {
  const { meter, program } = context;
  const site = context.siteOf(node);
  const isRow = (item: Value): boolean => is(item, "compound") && item.layout.form === "shape";
  const isTable = is(value, "compound") && value.layout.form === "array" && isRow(value.items[0]);
  for (const item of isTable ? value.items : [value]) {
    // A cell's numbers and rows may be for a plot, which never prints them.
    const parts = is(item, "compound") ? item.items : [item];
    if (program.isCell && parts.every(isShort)) meter.emit(isRow(item) ? 1 : Math.max(1, parts.length), 0, site);
    else meter.emit(1, printed(item, meter, site).length, site);
    program.emitted.push(item);
  }
}

export const STATEMENTS: Record<string, Form<Compiled>> = {
  let_statement: letStatement,
  constrain_statement: constrain,
  prove_statement: prove,
  effect_statement: (context, node) => effect(context, node.children[0], partsOf(node)[0]),
};
