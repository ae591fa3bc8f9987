// Makes a job's declarations ready to run, each when it is first needed.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { once, remembered } from "../../text/collections";
import { typeOf } from "./annotations";
import { call, enter } from "./calls";
import { COMPOUNDS } from "./compounds";
import { Body, Context, hasToken, type Process, type Program, partsOf, type Runnable } from "./context";
import { addEndings } from "./endings";
import { FLOWS } from "./flow";
import type { Definition, Job, Site } from "./job";
import { LITERALS } from "./literals";
import { MACROS } from "./macro-calls";
import type { Meter } from "./meter";
import { OPERATORS } from "./operators";
import { assignment } from "./places";
import { catchingJumps, STATEMENTS } from "./statements";
import { calledFrom, fail, Stop } from "./stop";
import { type Field, type Layout, shared, type Type, type Value } from "./values";
import { writtenNames } from "./writes";

export class JobProgram implements Program {
  readonly emitted: Value[] = [];
  readonly values = {
    ...LITERALS,
    ...COMPOUNDS,
    ...OPERATORS,
    ...STATEMENTS,
    call_expression: call,
    assignment_expression: assignment,
  };
  readonly flows = { ...FLOWS, ...MACROS };
  expansions = 0;
  /** An empty holder belongs to a constant that is being worked out. */
  readonly globals = new Map<string, Value[]>();
  private readonly processes = new Map<string, Process>();
  private readonly layouts = new Map<string, Layout>();
  private readonly types = new Map<string, Type | undefined>();

  constructor(
    private readonly job: Job,
    readonly meter: Meter,
  ) {
    this.meter.roots.push(this.emitted);
  }

  definition(id: string): Definition | undefined {
    return this.job.definitions.get(id);
  }

  contextFor(id: string, returns?: Type): Context {
    return new Context(this, this.definition(id) as Definition, new Body(returns));
  }

  process(id: string): Process {
    return remembered(this.processes, id, () => {
      const context = this.contextFor(id);
      const tree = context.definition.tree as SyntaxNode;
      const list = childAt(tree, "parameters");
      const parameters = (list ? partsOf(list) : []).map((node) => {
        const type = childAt(node, "type");
        const name = context.textOf(childAt(node, "name") ?? node);
        return { name, type: typeOf(context, type), isReference: hasToken(type ?? node, "&") };
      });
      const returns = typeOf(context, childAt(tree, "type"));
      const body = once(() => compileProcess(this.contextFor(id, returns), parameters));
      return { name: context.definition.name, parameters, returns, body };
    });
  }

  type(id: string): Type | undefined {
    const input = this.job.inputs.get(id);
    if (input) return "type" in input ? input.type : undefined;
    if (this.types.has(id)) return this.types.get(id);
    const context = this.contextFor(id);
    const { kind, name, tree } = context.definition;
    // It is entered before its fields are read, since they may name it.
    const named: Type = { kind: "named", name, id, fields: [] };
    this.types.set(id, kind === "shape" || kind === "enum" ? named : undefined);
    if (kind === "shape") named.fields.push(...this.fieldsOf(context));
    else if (kind !== "enum" && kind !== "proc" && tree) this.types.set(id, typeOf(context, childAt(tree, "type")));
    return this.types.get(id);
  }

  layout(id: string): Layout {
    return remembered(this.layouts, id, () => {
      const context = this.contextFor(id);
      const { name, parent, summary } = context.definition;
      return {
        form: parent ? "variant" : "shape",
        id,
        typeId: parent ?? id,
        name,
        summary,
        fields: this.fieldsOf(context),
      };
    });
  }

  global(id: string, site: Site): Value[] {
    const known = this.globals.get(id);
    if (known) return known.length > 0 ? known : fail(site, `\`${this.definition(id)?.name}\` depends on itself.`);
    const holder: Value[] = [];
    this.globals.set(id, holder);
    this.meter.roots.push(holder);
    const input = this.job.inputs.get(id);
    if (input && "reason" in input) throw calledFrom(Stop.from(input), site);
    holder.push(input ? shared(input.value) : this.initialValue(id, site));
    return holder;
  }

  private initialValue(id: string, site: Site): Value {
    const context = this.contextFor(id);
    const { name, tree } = context.definition;
    const value = tree && childAt(tree, "value");
    if (!value) throw new Stop("machine", `\`${name}\` is given no value here, so it needs the machine.`, site);
    const { run } = catchingJumps(context, () => context.typed(value, this.type(id)));
    const { size, steps } = context.body;
    return enter({ run, size, steps }, this.meter.open(size, site), this.meter, site);
  }

  private fieldsOf(context: Context): Field[] {
    const { fields, tree } = context.definition;
    const positional = tree?.children.find(({ type }) => type === "tuple_type");
    if (positional)
      return partsOf(positional).map((node, index) => ({
        name: String(index),
        summary: "",
        type: typeOf(context, node),
      }));
    return fields.map((id) => {
      const { name, summary } = this.definition(id) as Definition;
      return { name, summary, type: this.type(id) };
    });
  }
}

function compileProcess(context: Context, parameters: Process["parameters"]): Runnable {
  const { name, text } = context.definition;
  const tree = context.definition.tree as SyntaxNode;
  const block = childAt(tree, "body");
  const written = writtenNames(tree, text);
  const copied: number[] = [];
  for (const { name, type, isReference } of parameters) {
    const slot = context.declare(name, type);
    slot.isReference = isReference;
    if (!isReference && written.has(name)) copied.push(slot.index);
  }
  const { returns, endings } = context.body;
  if (block) addEndings(block, endings);
  const { run } = block
    ? context.conformed(context.flow(block, returns), returns, block.children.at(-2) ?? block)
    : context.stop(tree, "machine", `\`${name}\` has no body here, so it needs the machine.`);
  const { size, steps } = context.body;
  if (copied.length === 0) return { size, steps, run };
  return {
    size,
    steps,
    run(frame) {
      // The caller may have passed its own value, which must not change.
      for (const index of copied) shared(frame[index]);
      return run(frame);
    },
  };
}
