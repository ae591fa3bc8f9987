// Makes a job's declarations ready to run, each when it is first needed.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { remembered } from "../../text/collections";
import { isReferenceType, typeOf } from "./annotations";
import { assignment } from "./assignment";
import { call, enter } from "./calls";
import type { Compiled } from "./compiled";
import { COMPOUNDS, READS } from "./compounds";
import { Body, Context, type Process, type Program, partsOf, type Runnable } from "./context";
import { FLOWS } from "./flow";
import { fixed, named } from "./inference";
import type { Definition, Job, Site } from "./job";
import { libraryValue } from "./library/library";
import { LITERALS } from "./literals";
import { MACROS } from "./macro-calls";
import type { Meter } from "./meter";
import { OPERATORS } from "./operators";
import { addressOf, placeOf } from "./places";
import { processOf } from "./processes";
import { catchingJumps, STATEMENTS } from "./statements";
import { calledFrom, fail, Stop } from "./stop";
import { type Field, type Layout, shared, type Type, type Value } from "./values";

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
  readonly libraryValue = libraryValue;
  readonly reads = READS;
  readonly hasStatics: boolean;
  readonly isCell: boolean;
  expansions = 0;
  compiledNodes = 0;
  /** An empty holder belongs to a constant that is being worked out. */
  readonly globals = new Map<string, Value[]>();
  private readonly processes = new Map<string, Process>();
  private readonly layouts = new Map<string, Layout>();
  private readonly types = new Map<string, Type | undefined>();
  private readonly initializers = new Map<string, Runnable>();
  private readonly compiling: unknown[] = [];

  constructor(
    private readonly job: Job,
    readonly meter: Meter,
  ) {
    this.meter.roots.push(this.emitted);
    this.isCell = job.showsTail;
    this.hasStatics = [...job.definitions.values()].some(({ kind }) => kind === "static");
  }

  definition(id: string): Definition | undefined {
    return this.job.definitions.get(id);
  }

  contextFor(id: string, returns?: Type): Context {
    return new Context(this, this.definition(id) as Definition, new Body(returns));
  }

  addressOf(context: Context, node: SyntaxNode, expected: Type | undefined): Compiled | undefined {
    const place = placeOf(context, node);
    return place && addressOf(context, place, expected);
  }

  process(id: string): Process {
    return remembered(this.processes, id, () => processOf((returns) => this.contextFor(id, returns), this.compiling));
  }

  type(id: string): Type | undefined {
    const input = this.job.inputs.get(id);
    if (input) return "type" in input ? input.type : undefined;
    if (this.types.has(id)) return this.types.get(id);
    const context = this.contextFor(id);
    const { kind, name, tree, summary } = context.definition;
    // It is entered before its fields are read, since they may name it.
    const own: Type = { kind: "named", name, id, fields: [], summary };
    this.types.set(id, kind === "shape" || kind === "enum" ? own : undefined);
    if (kind === "shape") own.fields.push(...this.fieldsOf(context));
    else if (kind !== "enum" && kind !== "proc" && tree) this.types.set(id, typeOf(context, childAt(tree, "type")));
    if ((kind === "const" || kind === "static") && tree && !childAt(tree, "type")) {
      this.compiling.push(id);
      const type = named(this.initializer(id)?.type);
      this.compiling.pop();
      this.types.set(id, kind === "static" ? fixed(type) : type);
    }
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
    this.type(id);
    const body = this.initializer(id);
    if (body) return enter(body, this.meter.open(body.size, site), this.meter, site);
    throw new Stop(
      "machine",
      `\`${this.definition(id)?.name}\` is given no value here, so it needs the machine.`,
      site,
    );
  }

  private initializer(id: string): Runnable | undefined {
    const context = this.contextFor(id);
    const { tree } = context.definition;
    const value = tree && childAt(tree, "value");
    return (
      value &&
      remembered(this.initializers, id, () => {
        const { run, type } = catchingJumps(context, () => context.typed(value, this.type(id)));
        const { size, steps, returned } = context.body;
        return { run, size, steps, type: returned.length === 0 ? type : undefined };
      })
    );
  }

  private fieldsOf(context: Context): Field[] {
    const { fields, tree } = context.definition;
    const positional = tree?.children.find(({ type }) => type === "tuple_type");
    if (positional)
      return partsOf(positional).map((node, index) => ({
        name: String(index),
        summary: "",
        type: typeOf(context, node),
        isReference: isReferenceType(context, node),
      }));
    return fields.map((id) => {
      const field = this.contextFor(id);
      const { name, summary, tree } = field.definition;
      return { name, summary, type: this.type(id), isReference: isReferenceType(field, tree && childAt(tree, "type")) };
    });
  }
}
