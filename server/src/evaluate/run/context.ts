// What is known while one body is compiled into closures: its variables, and how to compile what is inside it.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import { excerpt } from "../../text/strings";
import { conform, holds, isWithin, NEEDS_CAST, safeBounds } from "./declared-types";
import type { Definition, Link, Reason, Site } from "./job";
import type { Frame, Meter } from "./meter";
import { Stop } from "./stop";
import { type Integer, isInteger, type Layout, type Type, type Value } from "./values";

/** A jump is passed up as a result, which is far cheaper than throwing it. Its value waits in the frame. */
export const BREAK = Symbol("break");
export const CONTINUE = Symbol("continue");
export const RETURN = Symbol("return");
export type Jump = typeof BREAK | typeof CONTINUE | typeof RETURN;
export const JUMP_SLOT = 0;

export interface Compiled<Result = Value> {
  run: (frame: Frame) => Result;
  /** If there is one, every result has it. */
  type?: Type | undefined;
  /** Set for a variable, which its user may then read from the frame with no call. */
  slot?: number | undefined;
  /** For an `f64`, a way to its number that makes no object. */
  unboxed?: (frame: Frame) => number;
  /** Set for an integer literal, which takes the type of what it meets. */
  literal?: Integer | undefined;
  /** If it is an integer, it never passes for a float. A quotient is so, since it has lost its fraction. */
  isStrict?: boolean;
}

/** Code that may end in a jump. */
export interface Flow extends Compiled<Value | Jump> {
  /** Set for an `if` that may end the process. Its block can then give the result in place of what follows. */
  exit?: { holds: (frame: Frame) => boolean; leave: Flow["run"]; type: Type | undefined };
}

/** Compiles one type of node. `expected` is the type that its result is about to be given. */
export type Form<Result> = (context: Context, node: SyntaxNode, expected: Type | undefined) => Result;

export interface Slot {
  index: number;
  type: Type | undefined;
  /** It was declared without a value. */
  mayBeUnset?: boolean;
  isReference?: boolean;
}

export interface Process {
  name: string;
  parameters: { name: string; type: Type | undefined; isReference: boolean }[];
  returns: Type | undefined;
  /** Compiles it on the first call. */
  body(): Runnable;
}

export interface Runnable {
  /** How many slots its frame has. */
  size: number;
  /** What a call pays for it, beside the blocks that pay for themselves. */
  steps: number;
  run: Flow["run"];
}

/** The job's declarations, each made ready when it is first needed. */
export interface Program {
  readonly meter: Meter;
  readonly emitted: Value[];
  readonly values: Readonly<Record<string, Form<Compiled>>>;
  readonly flows: Readonly<Record<string, Form<Flow>>>;
  expansions: number;
  definition(id: string): Definition | undefined;
  process(id: string): Process;
  layout(id: string): Layout;
  /** The type that a declaration is, or that a constant is declared to have. */
  type(id: string): Type | undefined;
  /** The one-item array that holds a constant or a static. */
  global(id: string, site: Site): Value[];
}

/** What a body shares with the macros that are expanded in it. */
export class Body {
  size = JUMP_SLOT + 1;
  /** The steps of the nodes compiled since the innermost block began. */
  steps = 0;
  loops = 0;
  /** Whether the statement being compiled has a jump inside an operand, which has to be thrown. */
  throwsJump = false;
  jumps = 0;
  readonly endings = new Set<SyntaxNode>();

  constructor(readonly returns: Type | undefined) {}
}

export class Context {
  variables = new Map<string, Slot>();
  /** In a macro, what each `$name` stands for. */
  readonly substitutions = new Map<string, { context: Context; node: SyntaxNode }>();
  readonly meter: Meter;

  constructor(
    readonly program: Program,
    readonly definition: Definition,
    readonly body: Body,
    readonly macroDepth = 0,
  ) {
    this.meter = program.meter;
  }

  textOf(node: SyntaxNode): string {
    return this.definition.text.slice(node.start, node.end);
  }

  siteOf(node: { start: number }): Site {
    return { id: this.definition.id, offset: node.start - (this.definition.tree?.start ?? 0) };
  }

  /** What a name or a path stands for, unless it is a variable. */
  linkOf(node: SyntaxNode): Link | undefined {
    return this.definition.links.get((node.type === "path" ? (partsOf(node).at(-1) ?? node) : node).start);
  }

  definitionOf(node: SyntaxNode): Definition | undefined {
    const link = this.linkOf(node);
    return link?.kind === "definition" ? this.program.definition(link.id) : undefined;
  }

  variableOf(node: SyntaxNode): Slot | undefined {
    return node.type === "identifier" ? this.variables.get(this.textOf(node)) : undefined;
  }

  declare(name: string, type: Type | undefined): Slot {
    const slot = { index: this.body.size++, type };
    this.variables.set(name, slot);
    return slot;
  }

  scoped<T>(compile: () => T): T {
    const outer = this.variables;
    this.variables = new Map(outer);
    const result = compile();
    this.variables = outer;
    return result;
  }

  flow(node: SyntaxNode, expected?: Type): Flow {
    const form = this.program.flows[node.type];
    return form ? this.counted(form, node, expected) : this.value(node, expected);
  }

  value(node: SyntaxNode, expected?: Type): Compiled {
    const form = this.program.values[node.type];
    if (form) return this.counted(form, node, expected);
    if (!this.program.flows[node.type]) return this.unsupported(node);
    const { jumps } = this.body;
    const flow = this.flow(node, expected);
    if (this.body.jumps === jumps) return flow as Compiled;
    this.body.throwsJump = true;
    const run = (frame: Frame): Value => {
      const result = flow.run(frame);
      if (typeof result === "symbol") throw result;
      return result;
    };
    return { run, type: flow.type };
  }

  /** A value that is checked against the type declared for it. */
  typed(node: SyntaxNode, type: Type | undefined): Compiled {
    return this.conformed(this.value(node, type), type, node);
  }

  conformed<Result extends Value | Jump>(
    code: Compiled<Result>,
    type: Type | undefined,
    node: SyntaxNode,
  ): Compiled<Result | Value> {
    if (!type) return code;
    const { run, literal } = code;
    if (isWithin(code.type, type) || (type.kind === "integer" && literal !== undefined && holds(type, literal)))
      return { run, type, slot: code.slot, literal };
    const { meter } = this;
    const site = this.siteOf(node);
    const [low, high] = type.kind === "integer" ? safeBounds(type) : [1, 0];
    const refusesIntegers = type.kind === "float" && staysInteger(code);
    const checked = (frame: Frame): Result | Value => {
      const result: Value | Jump = run(frame);
      if (typeof result === "symbol" || (typeof result === "number" && result >= low && result <= high))
        return result as Result;
      if (refusesIntegers && isInteger(result)) throw new Stop("error", NEEDS_CAST, site);
      return conform(result, type, meter, site);
    };
    return { run: checked, type };
  }

  /** Code that stops the run if it is reached. What is never reached does no harm. */
  stop(node: { start: number }, reason: Reason, message: string): Compiled<never> {
    const site = this.siteOf(node);
    return {
      run() {
        throw new Stop(reason, message, site);
      },
    };
  }

  unsupported(node: SyntaxNode): Compiled<never> {
    return this.stop(node, "unsure", `The evaluator does not run \`${excerpt(this.textOf(node))}\`.`);
  }

  /** For a name that cannot be used as `what`. */
  misused(node: SyntaxNode, what: string): Compiled<never> {
    const link = this.linkOf(node);
    if (link?.kind === "stop") return this.stop(node, link.reason, link.message);
    return link ? this.stop(node, "error", `\`${this.textOf(node)}\` is not ${what}.`) : this.unsupported(node);
  }

  private counted<Result>(form: Form<Result>, node: SyntaxNode, expected: Type | undefined): Result {
    this.body.steps++;
    return form(this, node, expected);
  }
}

export const staysInteger = (code: Compiled<unknown>): boolean =>
  code.type?.kind === "integer" || code.isStrict === true;

export const constant = (value: Value, type?: Type): Compiled => ({ run: () => value, type });

/** A node's children, less its punctuation, keywords and comments. */
export function partsOf(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((child) => child.children.length > 0 || LEAVES.has(child.type));
}

const LEAVES = new Set(["identifier", "metavariable", "number", "string", "character", "relation", "TOO_DEEP"]);

export const hasToken = (node: SyntaxNode, token: string): boolean => node.children.some(({ type }) => type === token);
