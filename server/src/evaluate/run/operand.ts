// Reads a variable or a small literal right where it is used, which saves the commonest calls of closures.
import type { Compiled } from "./compiled";
import type { Frame } from "./meter";
import type { Value } from "./values";

export interface Operand {
  slot: number;
  literal: number | undefined;
  run: Compiled["run"];
}

export const operand = ({ slot = -1, literal, run }: Compiled): Operand => ({
  slot,
  literal: typeof literal === "number" ? literal : undefined,
  run,
});

export function read(from: Operand, frame: Frame): Value {
  return from.slot >= 0 ? frame[from.slot] : (from.literal ?? from.run(frame));
}
