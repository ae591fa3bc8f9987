// Compiles branches, loops and jumps.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { BREAK, CONTINUE, type Flow, JUMP_SLOT, type Jump, RETURN } from "./compiled";
import { type Context, type Form, partsOf, type Slot } from "./context";
import { CHARACTER, NONE } from "./declared-types";
import { elementOf } from "./inference";
import { patternsIn, subjectOf } from "./matching";
import type { Frame } from "./meter";
import { operand, read } from "./operand";
import { condition } from "./operators";
import { formatBriefly } from "./printing";
import { block, effect, statements } from "./statements";
import { fail } from "./stop";
import { type Integer, integer, is, nounFor, type Type, type Value } from "./values";

/** A condition, or `let pattern = value`. */
function test(context: Context, node: SyntaxNode): (frame: Frame) => boolean {
  if (node.type !== "let_condition") return condition(context, node);
  const { run, type, pattern } = subjectOf(context, childAt(node, "value") as SyntaxNode);
  const matches = pattern(node, patternsIn(node)[0], type);
  return (frame) => matches(run(frame), frame);
}

function branch(context: Context, node: SyntaxNode, expected: Type | undefined): Flow {
  const [conditionNode, thenNode, elseNode] = partsOf(node);
  const [holds, { run: then, type: thenType }] = context.scoped(() => [
    test(context, conditionNode),
    context.flow(thenNode, expected),
  ]);
  if (context.body.endings.has(node)) {
    const run = (frame: Frame): Value | Jump => {
      if (!holds(frame)) return null;
      const result = then(frame);
      if (typeof result !== "symbol") frame[JUMP_SLOT] = result;
      return RETURN;
    };
    return { run, exit: { holds, leave: then, type: thenType } };
  }
  if (!elseNode) {
    const run = (frame: Frame): Value | Jump => (holds(frame) ? then(frame) : null);
    return thenType?.kind === "reference" ? context.oneOf(node, [thenType, undefined], run) : { run };
  }
  const { run: otherwise, type } = context.flow(elseNode, expected);
  return context.oneOf(node, [thenType, type], (frame) => (holds(frame) ? then(frame) : otherwise(frame)));
}

function match(context: Context, node: SyntaxNode, expected: Type | undefined): Flow {
  const [subjectNode, list] = partsOf(node);
  const subject = subjectOf(context, subjectNode);
  const arms = partsOf(list).map((arm) =>
    context.scoped(() => {
      const bound = new Map<string, Slot>();
      const patterns = patternsIn(arm).map((choice) => subject.pattern(arm, choice, subject.type, bound));
      const [result, guard] = partsOf(arm).slice(patterns.length).reverse();
      const keyword = arm.children.find(({ type }) => ["emit", "observe", "seal"].includes(type));
      const allows = guard && condition(context, guard);
      const { run, type } = keyword ? effect(context, keyword, result) : context.flow(result, expected);
      return { patterns, allows, run, type };
    }),
  );
  const site = context.siteOf(node);
  return context.oneOf(
    node,
    arms.map(({ type }) => type),
    (frame) => {
      const value = subject.run(frame);
      for (const { patterns, allows, run } of arms)
        for (const matches of patterns) if (matches(value, frame) && (!allows || allows(frame))) return run(frame);
      return fail(site, `No arm matches ${formatBriefly(value)}.`);
    },
  );
}

interface Loop<Head> {
  head: Head;
  run: Flow["run"];
  /** What each round pays: for whatever `head` compiled, as well as for the body. */
  steps: number;
  /** The types that its `break`s give. */
  breaks: (Type | undefined)[];
}

function loop<Head>(context: Context, node: SyntaxNode, compileHead: () => Head): Loop<Head> {
  const { body } = context;
  const stepsBefore = body.steps;
  return context.scoped(() => {
    const firstSlot = body.size;
    const head = compileHead();
    const breaks: (Type | undefined)[] = [];
    body.loops.push(breaks);
    const { run } = statements(context, partsOf(node).at(-1) as SyntaxNode, undefined, firstSlot);
    body.loops.pop();
    return { head, run, steps: body.steps - stepsBefore + 1, breaks };
  });
}

const leavesLoop = (result: Value | Jump): boolean => typeof result === "symbol" && result !== CONTINUE;
const resultOfLoop = (jump: Value | Jump, frame: Frame): Value | Jump => (jump === BREAK ? frame[JUMP_SLOT] : jump);

function whileLoop(context: Context, node: SyntaxNode): Flow {
  const { meter } = context;
  const site = context.siteOf(node);
  const [first] = partsOf(node);
  const isEndless = node.type === "loop_expression" || context.textOf(first) === "true";
  const {
    head: holds,
    run,
    steps,
    breaks,
  } = loop(context, node, () => (isEndless ? (): boolean => true : test(context, first)));
  return context.oneOf(node, [isEndless ? NONE : undefined, ...breaks], (frame) => {
    while (holds(frame)) {
      meter.spend(steps, site);
      const result = run(frame);
      if (leavesLoop(result)) return resultOfLoop(result, frame);
    }
    return null;
  });
}

function forLoop(context: Context, node: SyntaxNode): Flow {
  const { meter } = context;
  const site = context.siteOf(node);
  const source = subjectOf(context, childAt(node, "value") as SyntaxNode);
  const { type: whole } = source;
  const type = whole?.kind === "range" ? whole.element : whole?.kind === "string" ? CHARACTER : elementOf(whole);
  const {
    head: matches,
    run,
    steps,
    breaks,
  } = loop(context, node, () => source.pattern(node, patternsIn(node)[0], type));
  const misfit = (): never => fail(site, "An element does not fit this pattern.");
  return context.oneOf(node, [undefined, ...breaks], (frame) => {
    const value = source.run(frame);
    if (is(value, "range")) {
      for (let next = value.from; next < value.to; next = successor(next)) {
        if (!matches(next, frame)) misfit();
        meter.spend(steps, site);
        const result = run(frame);
        if (leavesLoop(result)) return resultOfLoop(result, frame);
      }
      return null;
    }
    for (const item of itemsOf(value) ??
      fail(site, `\`for\` takes a range, an array or a string, not ${nounFor(value)}.`)) {
      if (!matches(item, frame)) misfit();
      meter.spend(steps, site);
      const result = run(frame);
      if (leavesLoop(result)) return resultOfLoop(result, frame);
    }
    return null;
  });
}

const successor = (value: Integer): Integer =>
  typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integer(BigInt(value) + 1n);

function* charactersOf(text: string): Iterable<Value> {
  for (const character of text) yield { kind: "character", code: character.codePointAt(0) as number };
}

function itemsOf(value: Value): Iterable<Value> | undefined {
  if (typeof value === "string") return charactersOf(value);
  return is(value, "compound") && value.layout.form === "array" ? value.items : undefined;
}

function jump(context: Context, node: SyntaxNode): Flow {
  const { body } = context;
  const keyword = node.children[0].type;
  const signal: Jump = keyword === "return" ? RETURN : keyword === "break" ? BREAK : CONTINUE;
  if (signal !== RETURN && body.loops.length === 0)
    return context.stop(node, "error", `\`${keyword}\` is outside any loop.`);
  body.jumps++;
  const [given] = partsOf(node);
  const type = signal === RETURN ? body.returns : undefined;
  const value = context.conformed(given ? context.result(given, type) : { run: () => null }, type, given ?? node);
  (signal === RETURN ? body.returned : signal === BREAK ? body.loops.at(-1) : undefined)?.push(value.type);
  if (body.endings.has(node)) return value;
  const from = operand(value);
  return {
    type: NONE,
    run(frame) {
      frame[JUMP_SLOT] = read(from, frame);
      return signal;
    },
  };
}

export const FLOWS: Record<string, Form<Flow>> = {
  block,
  unsafe_block: (context, node, expected) => context.flow(partsOf(node)[0], expected),
  if_expression: branch,
  match_expression: match,
  while_expression: whileLoop,
  loop_expression: whileLoop,
  for_expression: forLoop,
  jump_expression: jump,
};
