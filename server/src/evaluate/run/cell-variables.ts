// Carries variables from one cell's run into the next. A reference among them still points to the same variable.
import { remembered } from "../../text/collections";
import type { Context, Slot } from "./context";
import type { DataTable, Job, Variable } from "./job";
import type { Frame } from "./meter";
import type { JobProgram } from "./program";
import { ARRAY, compound, float, is, shared, type Value } from "./values";

const rows = new WeakMap<DataTable, Value>();

function rowsOf({ layout, length, columns }: DataTable): Value {
  const items: Value[] = [];
  for (let row = 0; row < length; row++) {
    const fields = new Array<Value>(columns.length);
    for (let at = 0; at < columns.length; at++) {
      const cells = columns[at];
      fields[at] = cells instanceof Float64Array ? float(cells[row], false) : cells[row];
    }
    items.push(compound(layout, fields));
  }
  return { ...compound(ARRAY, items), isShared: true, isData: true };
}

/** Declares what earlier cells gave, and gives what puts it in a frame. */
export function declareInputs(context: Context, { inputs }: Job): (frame: Frame) => void {
  const { program } = context;
  const given = new Map<string, [Slot, Variable]>();
  for (const [name, input] of inputs) {
    if (program.definition(name)) continue;
    const slot = context.declare(name, "value" in input ? input.type : undefined);
    if ("value" in input) given.set(name, [Object.assign(slot, input.rules), input]);
    else slot.failure = input.message;
  }
  return (frame) => {
    const copies = new Map<Value[], Value[]>();
    for (const [{ index }, { value, target, table }] of given.values()) {
      if (table) frame[index] = remembered(rows, table, () => rowsOf(table));
      else if (!is(value, "reference")) frame[index] = shared(value);
      else if (target === undefined) {
        // An earlier result must stay as it is.
        const root = remembered(copies, value.root, () => [shared(value.root[0])]);
        frame[index] = { ...value, root };
      } else {
        const at = given.get(target)?.[0].index;
        const root = at === undefined ? program.global(target, context.siteOf({ start: 0 })) : frame;
        frame[index] = { ...value, root, at: at ?? 0 };
      }
    }
  };
}

export function keptVariables(program: JobProgram, context: Context, frame: Frame, job: Job): Map<string, Variable> {
  const kept = new Map<string, Variable>();
  /** For what a reference points to and no name does, such as a variable that another has hidden. */
  const holders = new Map<number, Value[]>();
  for (const name of job.keeps) {
    const slot = context.variables.get(name);
    const input = job.inputs.get(name);
    const value = slot ? frame[slot.index] : program.globals.get(name)?.[0];
    const type = slot ? slot.type : program.definition(name) && program.type(name);
    const rules = { mayBeUnset: slot?.mayBeUnset, isReadOnly: slot?.isReadOnly, needsStar: slot?.needsStar };
    if (is(value, "reference")) {
      const { root, at } = value;
      const target = job.keeps.find((other) =>
        root === frame ? context.variables.get(other)?.index === at : program.globals.get(other) === root,
      );
      const holder = target !== undefined ? [] : root === frame ? remembered(holders, at, () => [frame[at]]) : root;
      kept.set(name, { value: { ...value, root: holder, at: 0 }, type, target, rules });
    } else if (value !== undefined || slot?.mayBeUnset) kept.set(name, { value: value as Value, type, rules });
    else if (!slot && input && "value" in input) kept.set(name, input);
  }
  return kept;
}
