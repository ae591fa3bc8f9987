// Sets one V8 flag, by the size of the job. V8's defaults suit a process that runs for hours.
import { setFlagsFromString } from "node:v8";
import { largeJob, newestNodeTried, smallJob } from "./engine-flags.json";

const SMALL_JOB_BYTES = 100_000;

/**
 * In a small job, optimising the parser would take longer than the work, and Node waits for that before it exits. In a
 * large one, the optimiser would take the second core from the parser's thread. docs/performance.md has the gains.
 */
export function tuneEngine(bytes: number): void {
  // V8 complains of a flag that it does not know.
  if (Number.parseInt(process.versions.node, 10) <= newestNodeTried)
    setFlagsFromString(bytes < SMALL_JOB_BYTES ? smallJob : largeJob);
}
