// What is known while one body is compiled into closures: its variables, and how to compile what is inside it.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import { excerpt, withCommas } from "../../text/strings";
import { type Compiled, type Flow, JUMP_SLOT, type Jump } from "./compiled";
import { conform, isWithin, NEEDS_CAST, NONE, safeBounds, staysInteger } from "./declared-types";
import { unified } from "./inference";
import type { Definition, Link, Reason, Site, VariableRules } from "./job";
import type { Frame, Meter } from "./meter";
import { asReference, followed, taken } from "./references";
import { MAX_COMPILED_NODES } from "./run-limits";
import { Stop } from "./stop";
import { isInteger, type Layout, type Type, type Value } from "./values";

/** Compiles one type of node. `expected` is the type that its result is about to be given. */
export type Form<Result> = (context: Context, node: SyntaxNode, expected: Type | undefined) => Result;

export interface Slot extends VariableRules {
  index: number;
  type: Type | undefined;
  /** The variable of the same name that it hides. */
  hides: Slot | undefined;
  /** Why it has no value, if an earlier cell should have given it one. */
  failure?: string;
}

export interface Process {
  name: string;
  parameters: { name: string; type: Type | undefined }[];
  returns(): Type | undefined;
  /** Compiles it when it is first needed. */
  body(): Runnable;
}

export interface Runnable {
  /** How many slots its frame has. */
  size: number;
  /** What a call pays for it, beside the blocks that pay for themselves. */
  steps: number;
  run: Flow["run"];
  type?: Type | undefined;
  /** The slots of the parameters that it takes by value and changes. */
  copied?: number[];
}

/** The job's declarations, each made ready when it is first needed. */
export interface Program {
  readonly meter: Meter;
  readonly emitted: Value[];
  readonly values: Readonly<Record<string, Form<Compiled>>>;
  /** The forms that give a value where it stands, so that it need not be copied before its next change. */
  readonly reads: Readonly<Record<string, Form<Compiled>>>;
  readonly flows: Readonly<Record<string, Form<Flow>>>;
  readonly hasStatics: boolean;
  readonly isCell: boolean;
  expansions: number;
  compiledNodes: number;
  definition(id: string): Definition | undefined;
  /** A reference to a place, or nothing if the node is none. */
  addressOf(context: Context, node: SyntaxNode, expected: Type | undefined): Compiled | undefined;
  libraryValue(context: Context, node: SyntaxNode, name: string): Compiled;
  process(id: string): Process;
  layout(id: string): Layout;
  /** The type that a declaration is, or that a constant has. */
  type(id: string): Type | undefined;
  /** The one-item array that holds a constant or a static. */
  global(id: string, site: Site): Value[];
}

/** What a body shares with the macros that are expanded in it. */
export class Body {
  size = JUMP_SLOT + 1;
  /** The steps of the nodes compiled since the innermost block began. */
  steps = 0;
  /** For each loop around the code being compiled, the types that its `break`s give. */
  readonly loops: (Type | undefined)[][] = [];
  readonly returned: (Type | undefined)[] = [];
  /** The variables that the code so far may change, with repeats. */
  readonly changed: Slot[] = [];
  /** The wider types that variables need for the statement being compiled. */
  readonly widenings = new Map<Slot, Type | undefined>();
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
    const slot = { index: this.body.size++, type, hides: this.variables.get(name) };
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
    if (form) return this.counted(form, node, expected);
    // Where a reference is expected, every branch gives one.
    return expected?.kind === "reference" ? this.typed(node, expected) : this.result(node, expected);
  }

  /** A reference is followed. */
  value(node: SyntaxNode, expected?: Type): Compiled {
    const code = this.result(node, expected);
    return code.type?.kind === "reference" ? taken(followed(this, node, code)) : code;
  }

  /** A value that is only looked at, or a reference. */
  looked(node: SyntaxNode, expected?: Type): Compiled {
    const form = this.program.reads[node.type];
    return form ? this.counted(form, node, expected) : this.result(node, expected);
  }

  /** A value or a reference. */
  result(node: SyntaxNode, expected?: Type): Compiled {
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
    return this.conformed(type?.kind === "reference" ? this.result(node, type) : this.value(node, type), type, node);
  }

  conformed<Result extends Value | Jump>(
    code: Compiled<Result>,
    type: Type | undefined,
    node: SyntaxNode,
  ): Compiled<Result | Value> {
    if (!type) return code;
    const { run, slot, steps } = code;
    if (isWithin(code.type, type)) return { run, type, slot, steps };
    if (type.kind === "reference" || code.type?.kind === "reference") return this.conformedReference(code, type, node);
    const { meter } = this;
    const site = this.siteOf(node);
    const [low, high] = type.kind === "integer" ? safeBounds(type) : [1, 0];
    const refusesIntegers = type.kind === "float" && staysInteger(code.type);
    const checked = (frame: Frame): Result | Value => {
      const result: Value | Jump = run(frame);
      if (typeof result === "symbol" || (typeof result === "number" && result >= low && result <= high))
        return result as Result;
      if (refusesIntegers && isInteger(result)) throw new Stop("error", NEEDS_CAST, site);
      return conform(result, type, meter, site);
    };
    return { run: checked, type };
  }

  /** A jump passes through, and anything else waits in a slot to be checked. */
  private conformedReference<Result extends Value | Jump>(
    code: Compiled<Result>,
    type: Type,
    node: SyntaxNode,
  ): Compiled<Result | Value> {
    const slot = this.body.size++;
    const given: Compiled = { run: (frame) => frame[slot], type: code.type };
    const { run } =
      type.kind === "reference"
        ? asReference(this, node, given, type)
        : this.conformed(taken(followed(this, node, given)), type, node);
    return {
      type,
      run(frame) {
        const result = code.run(frame);
        if (typeof result === "symbol") return result;
        frame[slot] = result;
        return run(frame);
      },
    };
  }

  /** Code whose result comes from one of several alternatives, which are of these types. */
  oneOf(node: SyntaxNode, types: (Type | undefined)[], run: Flow["run"]): Flow {
    const { type, convert } = unified(types, this.meter, this.siteOf(node));
    if (!convert) return { run, type };
    return {
      type,
      run(frame) {
        const result = run(frame);
        return typeof result === "symbol" ? result : convert(result);
      },
    };
  }

  /** Code that stops the run if it is reached. What is never reached does no harm. */
  stop(node: { start: number }, reason: Reason, message: string): Compiled<never> {
    const site = this.siteOf(node);
    return {
      type: NONE,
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
    if (++this.program.compiledNodes > MAX_COMPILED_NODES)
      throw new Stop("limit", `Its code is larger than the limit of ${withCommas(MAX_COMPILED_NODES)} parts.`);
    return form(this, node, expected);
  }
}

/** A node's children, less its punctuation, keywords and comments. */
export function partsOf(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((child) => child.children.length > 0 || LEAVES.has(child.type));
}

const LEAVES = new Set(["identifier", "metavariable", "number", "string", "character", "relation", "hole", "TOO_DEEP"]);

export const hasToken = (node: SyntaxNode, token: string): boolean => node.children.some(({ type }) => type === token);
