// Compiles arithmetic whose result is known to be an `f64`. Only the last result of such a formula is boxed.
import { calculate, type Operation } from "./arithmetic";
import type { Compiled } from "./compiled";
import type { Frame } from "./meter";
import { type Float, float, type Type } from "./values";

export type Unboxed = (frame: Frame) => number;

export const boxed = (unboxed: Unboxed, type: Type): Compiled => ({
  run: (frame) => float(unboxed(frame), false),
  unboxed,
  type,
});

export const isDouble = (type: Type | undefined): type is Extract<Type, { kind: "float" }> =>
  type?.kind === "float" && !type.isSingle;

/** Whether it can meet an `f64` with no check. */
export const meetsDouble = ({ type }: Compiled): boolean =>
  type?.kind === "float" || (type?.kind === "integer" && type.mayBeFloat);

export function floatArithmetic(operation: Operation, left: Compiled, right: Compiled): Unboxed | undefined {
  const [a, b] = [unboxedOf(left), unboxedOf(right)];
  // The general way says what is wrong.
  const checked = (result: number, x: number, y: number): number =>
    Number.isFinite(result) ? result : (calculate(operation, float(x, false), float(y, false)) as Float).value;
  const forms: Record<string, Unboxed> = {
    "+"(frame) {
      const x = a(frame);
      const y = b(frame);
      return checked(x + y, x, y);
    },
    "-"(frame) {
      const x = a(frame);
      const y = b(frame);
      return checked(x - y, x, y);
    },
    "*"(frame) {
      const x = a(frame);
      const y = b(frame);
      return checked(x * y, x, y);
    },
    "/"(frame) {
      const x = a(frame);
      const y = b(frame);
      return checked(x / y, x, y);
    },
  };
  return forms[operation.operator];
}

/** For code whose type is known to be a number's. */
export function unboxedOf({ unboxed, literal, slot, run, type }: Compiled): Unboxed {
  if (unboxed) return unboxed;
  if (typeof literal === "number") return () => literal;
  if (type?.kind === "integer") return (frame) => Number(slot === undefined ? run(frame) : frame[slot]);
  return slot === undefined ? (frame) => (run(frame) as Float).value : (frame) => (frame[slot] as Float).value;
}
