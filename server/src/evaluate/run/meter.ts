// Holds a run to its limits. Everything is counted and nothing is timed, so a result never varies.
import { withCommas } from "../../text/strings";
import type { Site } from "./job";
import { MAX_CALL_DEPTH, MAX_EMITTED, MAX_HELD_VALUES, MAX_OUTPUT_LENGTH, MAX_STEPS } from "./run-limits";
import { Stop } from "./stop";
import { is, type Value } from "./values";

/** The variables of one call. */
export type Frame = Value[];

/** What costs more than one step, in rough proportion to its time. */
export const STEPS_FOR = {
  call: 6,
  float: 3,
  maths: 4,
  bigInteger: 15,
  allocation: 4,
  item: 2,
  printing: 10,
  throwing: 200,
};
const CHARACTERS_A_VALUE = 8;
/** What a shape or an array takes beside its items. */
const OVERHEAD = 4;

export const sizeOfText = (length: number): number => Math.ceil(length / CHARACTERS_A_VALUE);

export class Meter {
  stepsLeft = MAX_STEPS;
  private depth = 0;
  /** Frames are used again and again, since making one would take most of a call's time. */
  private readonly frames: Frame[] = [];
  private framesInUse = 0;
  /** The values of constants and statics, and what was emitted. */
  readonly roots: Value[][] = [];
  private allocated = 0;
  private emitted = 0;
  private outputLength = 0;

  /** A brief run has fewer `steps` than its limit. */
  constructor(
    private readonly limit = MAX_STEPS,
    private readonly steps = limit,
  ) {
    this.stepsLeft = steps;
  }

  spend(steps: number, site: Site): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) this.giveUp(site);
  }

  private giveUp(site: Site): never {
    throw limit(`It did not end within the limit of ${withCommas(this.limit)} steps.`, site);
  }

  /** A frame for a call, whose arguments are then worked out. */
  open(size: number, site: Site): Frame {
    if (this.framesInUse === this.frames.length) this.frames.push([null]);
    const frame = this.frames[this.framesInUse++];
    if (frame.length < size) this.grow(frame, size, site);
    return frame;
  }

  private grow(frame: Frame, size: number, site: Site): void {
    this.allocate(size - frame.length, site);
    while (frame.length < size) frame.push(null);
  }

  enter(steps: number, site: Site): void {
    this.spend(STEPS_FOR.call + steps, site);
    if (this.depth++ === MAX_CALL_DEPTH)
      throw limit(`Calls are nested deeper than the limit of ${withCommas(MAX_CALL_DEPTH)}.`, site);
  }

  leave(frame: Frame, size: number): void {
    for (let index = 0; index < size; index++) frame[index] = 0;
    this.stepsLeft -= size >> 3;
    this.depth--;
    this.framesInUse--;
  }

  /** Frees the frames that a jump out of an argument has left open. */
  returnTo(frame: Frame): void {
    this.framesInUse = this.frames.lastIndexOf(frame, this.framesInUse - 1) + 1;
    this.stepsLeft -= STEPS_FOR.throwing;
  }

  /** Called before making a value of `size` items. What is still held is counted again only now and then. */
  allocate(size: number, site: Site): void {
    this.allocated += size + OVERHEAD;
    if (this.allocated > MAX_HELD_VALUES / 2) {
      this.allocated = 0;
      const held = size > MAX_HELD_VALUES ? 0 : this.held();
      this.stepsLeft -= held * STEPS_FOR.item;
      if (held + size > MAX_HELD_VALUES)
        throw limit(`It needs more memory than the limit of ${withCommas(MAX_HELD_VALUES)} values.`, site);
    }
    this.spend(STEPS_FOR.allocation + size * STEPS_FOR.item, site);
  }

  checkText(length: number, site: Site): void {
    if (length > MAX_OUTPUT_LENGTH) throw tooMuchText(site);
  }

  emit(count: number, length: number, site: Site): void {
    this.outputLength += length;
    this.emitted += count;
    if (this.emitted > MAX_EMITTED)
      throw limit(`It emits more than the limit of ${withCommas(MAX_EMITTED)} values.`, site);
    this.checkText(this.outputLength, site);
  }

  /** The share that it used of the limit that it came nearest to. */
  load(): number {
    const shares = [(this.steps - this.stepsLeft) / this.limit, this.held() / MAX_HELD_VALUES / 2];
    return Math.min(1, Math.max(...shares));
  }

  private held(): number {
    const waiting = [...this.frames.slice(0, this.framesInUse), ...this.roots];
    const seen = new Set<Value | Value[]>();
    let count = 0;
    for (let items = waiting.pop(); items && count <= MAX_HELD_VALUES; items = waiting.pop()) {
      count += items.length;
      for (const item of items) {
        if (typeof item === "string") count += sizeOfText(item.length);
        else if (is(item, "reference") && item.root.length === 1 && !seen.has(item.root)) {
          seen.add(item.root);
          waiting.push(item.root);
        } else if (is(item, "compound") && !item.isData && !seen.has(item)) {
          if (item.isShared) seen.add(item);
          count += OVERHEAD;
          waiting.push(item.items);
        }
      }
    }
    return count;
  }
}

const limit = (message: string, site: Site | undefined): Stop => new Stop("limit", message, site);

export const tooMuchText = (site?: Site): Stop =>
  limit(`Its text is longer than the limit of ${withCommas(MAX_OUTPUT_LENGTH)} characters.`, site);
