// Sets V8 up for the size of the job. Its defaults suit a process that runs for hours.
import { setFlagsFromString } from "node:v8";

const SMALL_JOB_BYTES = 100_000;

const FOR_A_SMALL_JOB = [
  // Optimising the parser would take longer than the job, and Node waits for that before it exits.
  "--wasm-tiering-budget=500000000",
  "--wasm-lazy-validation",
  "--regexp-tier-up-ticks=200",
];

// The optimiser and the collector would otherwise take the second core from the parser's thread.
const FOR_A_LARGE_JOB = [
  "--max-inlined-bytecode-size-cumulative=150",
  "--no-turbo-loop-peeling",
  "--no-parallel-scavenge",
  "--wasm-tiering-budget=20000000",
];

/** V8 complains of a flag that it does not know, so they are set only on versions that we have tried. */
const NEWEST_NODE_TRIED = 24;

export function tuneEngine(bytes: number): void {
  if (Number.parseInt(process.versions.node, 10) > NEWEST_NODE_TRIED) return;
  setFlagsFromString((bytes < SMALL_JOB_BYTES ? FOR_A_SMALL_JOB : FOR_A_LARGE_JOB).join(" "));
}
