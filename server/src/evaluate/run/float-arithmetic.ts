// Compiles arithmetic whose result is known to be an `f64`. A formula becomes a list of steps that work on one running
// number, so it makes no call for each operator, and only its last result is boxed.
import { calculate, type Operation } from "./arithmetic";
import type { Compiled, FloatStep } from "./compiled";
import type { Frame } from "./meter";
import { type Compound, type Float, float, type Type } from "./values";

// Each joins the running number with its operand. The two that are reversed put the operand first.
const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const SUBTRACT_REVERSED = 4;
const DIVIDE_REVERSED = 5;
const LOAD = 6;
const APPLY = 7;
const REVERSED = [ADD, SUBTRACT_REVERSED, MULTIPLY, DIVIDE_REVERSED];

export type Unboxed = (frame: Frame) => number;

export const isDouble = (type: Type | undefined): type is Extract<Type, { kind: "float" }> =>
  type?.kind === "float" && !type.isSingle;

/** Whether it can meet an `f64` with no check. */
export const meetsDouble = ({ type }: Compiled): boolean =>
  type?.kind === "float" || (type?.kind === "integer" && type.mayBeFloat);

/** Each `+` says that a value is a number, so that none has to be kept as an object. */
function evaluate(steps: FloatStep[], frame: Frame): number {
  let x = 0;
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at];
    const { code, slot, index } = step;
    let y = +step.constant;
    if (slot >= 0) {
      // An index that is out of range is left to the element's own code, which says so.
      const value =
        index < 0 ? frame[slot] : ((frame[slot] as Compound).items[frame[index] as number] ?? step.run(frame));
      y = typeof value === "object" ? +(value as Float).value : Number(value);
    } else if (step.unboxed) y = +step.unboxed(frame);

    let result = y;
    if (code === ADD) result = x + y;
    else if (code === MULTIPLY) result = x * y;
    else if (code === SUBTRACT) result = x - y;
    else if (code === DIVIDE) result = x / y;
    else if (code === APPLY) result = +step.work(x);
    else if (code === SUBTRACT_REVERSED) result = y - x;
    else if (code === DIVIDE_REVERSED) result = y / x;
    if (!Number.isFinite(result)) step.fail(result, x, y);
    x = result;
  }
  return x;
}

function formula(steps: FloatStep[], type: Type): Compiled {
  return { run: (frame) => float(evaluate(steps, frame), false), steps, type };
}

const NO_FAILURE = (): void => {};

/** For code whose type is known to be a number's. */
function stepFor(code: number, operand: Compiled, fail: FloatStep["fail"], work = Math.abs): FloatStep {
  const { run, steps, element, constant } = operand;
  const [slot, index] = element ?? [operand.slot ?? -1, -1];
  const called: Unboxed = steps
    ? (frame) => evaluate(steps, frame)
    : (frame) => {
        const value = run(frame);
        return typeof value === "object" ? (value as Float).value : Number(value);
      };
  const unboxed = slot < 0 && constant === undefined ? called : undefined;
  return { code, slot, index, constant: constant ?? 0, unboxed, run, work, fail };
}

const stepsOf = (code: Compiled): FloatStep[] => code.steps ?? [stepFor(LOAD, code, NO_FAILURE)];

export function unboxedOf(code: Compiled): Unboxed {
  const steps = stepsOf(code);
  return (frame) => evaluate(steps, frame);
}

/** Code that gives a number some other way. */
export function boxed(unboxed: Unboxed, type: Type): Compiled {
  const run = (frame: Frame): Float => float(unboxed(frame), false);
  return { run, type, steps: [{ ...stepFor(LOAD, { run }, NO_FAILURE), unboxed }] };
}

/** `fail` is told of a result that is not finite. */
export function appliedTo(code: Compiled, work: (x: number) => number, fail: FloatStep["fail"], type: Type): Compiled {
  return formula([...stepsOf(code), stepFor(APPLY, { run: code.run, constant: 0 }, fail, work)], type);
}

export function floatArithmetic(
  operation: Operation,
  left: Compiled,
  right: Compiled,
  type: Type,
): Compiled | undefined {
  const { code } = operation;
  if (code > DIVIDE) return undefined;
  // The general way says what is wrong.
  const fail = (a: number, b: number): void => void calculate(operation, float(a, false), float(b, false));
  // Where neither side calls anything, neither can change the other, so the right one may be worked out first.
  const isRead = left.slot !== undefined || left.element !== undefined || left.constant !== undefined;
  if (isRead && right.steps?.every((step) => !step.unboxed))
    return formula([...right.steps, stepFor(REVERSED[code], left, (_, x, y) => fail(y, x))], type);
  return formula([...stepsOf(left), stepFor(code, right, (_, x, y) => fail(x, y))], type);
}
