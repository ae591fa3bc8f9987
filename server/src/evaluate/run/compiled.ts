// What compiling an expression gives: a closure, and what is known of its results.
import type { Frame } from "./meter";
import type { Integer, Type, Value } from "./values";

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
  steps?: FloatStep[] | undefined;
  /** Set for `array[index]` where both are variables: their slots. */
  element?: [number, number] | undefined;
  /** Set for a number that is written out. */
  constant?: number | undefined;
  /** Set for an integer literal, which takes the type of what it meets. */
  literal?: Integer | undefined;
}

/** Its operand is in a slot, or is an element of the array there, or is called for, or else is the constant. */
export interface FloatStep {
  code: number;
  slot: number;
  index: number;
  constant: number;
  unboxed: ((frame: Frame) => number) | undefined;
  run: Compiled["run"];
  work: (x: number) => number;
  fail(result: number, x: number, y: number): void;
}

/** Code that may end in a jump. */
export interface Flow extends Compiled<Value | Jump> {
  /** Set for an `if` that may end the process. Its block can then give the result in place of what follows. */
  exit?: { holds: (frame: Frame) => boolean; leave: Flow["run"]; type: Type | undefined };
}

export const constant = (value: Value, type?: Type): Compiled => ({ run: () => value, type });
