// How a run stops early. It is no `Error`, which would record JavaScript's stack for nothing.

/**
 * Why a run stopped. An `error` is the program's own, and `machine` and `unsure` are ours: it may well work when
 * compiled. `stack` means that the thread had too little room, and that one with more should try.
 */
export type Reason = "error" | "limit" | "machine" | "unsure" | "stack";

/** A place in a definition, counted from its start, so that it holds wherever the definition moves. */
export interface Site {
  id: string;
  offset: number;
}

export interface Failure {
  reason: Reason;
  message: string;
  /** Where it happened, and then each caller. A deep one is cut in the middle. */
  trace: Site[];
  /** How many callers were cut, before the last. */
  omitted: number;
}

const MAX_TRACE = 8;

export class Stop implements Failure {
  readonly trace: Site[];
  omitted = 0;

  constructor(
    readonly reason: Reason,
    readonly message: string,
    site?: Site,
  ) {
    this.trace = site ? [site] : [];
  }

  /** A failure that was kept, to be thrown again. */
  static from({ reason, message, trace, omitted }: Failure): Stop {
    const stop = new Stop(reason, message);
    stop.trace.push(...trace);
    stop.omitted = omitted;
    return stop;
  }
}

/** Adds a caller to what was thrown. The outermost caller always stays. */
export function calledFrom(thrown: unknown, site: Site): unknown {
  if (!(thrown instanceof Stop)) return thrown;
  if (thrown.trace.length === MAX_TRACE) {
    thrown.trace.pop();
    thrown.omitted++;
  }
  thrown.trace.push(site);
  return thrown;
}

export const wrongCount = (name: string, wanted: number, given: number): string =>
  `\`${name}\` takes ${wanted} argument${wanted === 1 ? "" : "s"}, but is given ${given}.`;

export function fail(site: Site, message: string): never {
  throw new Stop("error", message, site);
}
