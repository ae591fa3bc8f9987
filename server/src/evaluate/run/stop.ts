// How a run stops early. It is no `Error`, which would record JavaScript's stack for nothing.
import type { Failure, Reason, Site } from "./job";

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

export function fail(site: Site, message: string): never {
  throw new Stop("error", message, site);
}
