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
  unboxed?: ((frame: Frame) => number) | undefined;
  /** Set for an integer literal, which takes the type of what it meets. */
  literal?: Integer | undefined;
}

/** Code that may end in a jump. */
export interface Flow extends Compiled<Value | Jump> {
  /** Set for an `if` that may end the process. Its block can then give the result in place of what follows. */
  exit?: { holds: (frame: Frame) => boolean; leave: Flow["run"]; type: Type | undefined };
}

export const constant = (value: Value, type?: Type): Compiled => ({ run: () => value, type });
