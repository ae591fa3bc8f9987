// Compiles arithmetic whose operands are known to be `f64`. Only the last result of such a formula is boxed.
import { calculate, type Operation, withNumbers } from "./arithmetic";
import type { Compiled } from "./context";
import { F64 } from "./declared-types";
import type { Frame } from "./meter";
import { type Float, float } from "./values";

type Unboxed = (frame: Frame) => number;

export const boxed = (unboxed: Unboxed): Compiled => ({
  run: (frame) => float(unboxed(frame), false),
  unboxed,
  type: F64,
});

const isDouble = ({ type }: Compiled): boolean => type?.kind === "float" && !type.isSingle;

export function floatArithmetic(operation: Operation, left: Compiled, right: Compiled): Compiled | undefined {
  const fits = (code: Compiled): boolean => isDouble(code) || typeof code.literal === "number";
  if (!"+-*/%".includes(operation.operator) || !(isDouble(left) || isDouble(right)) || !fits(left) || !fits(right))
    return undefined;
  const [a, b] = [unboxedOf(left), unboxedOf(right)];
  const { code } = operation;
  return boxed((frame) => {
    const x = a(frame);
    const y = b(frame);
    const result = withNumbers(code, x, y);
    // The general way says what is wrong.
    return Number.isFinite(result) ? result : (calculate(operation, float(x, false), float(y, false)) as Float).value;
  });
}

function unboxedOf({ unboxed, literal, slot, run }: Compiled): Unboxed {
  if (unboxed) return unboxed;
  if (typeof literal === "number") return () => literal;
  return slot === undefined ? (frame) => (run(frame) as Float).value : (frame) => (frame[slot] as Float).value;
}
