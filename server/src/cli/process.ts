// The process that the command runs in: its streams, its environment and its engine.
import { fstatSync, statSync, writeSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { cannot } from "../io/errors";
import { pause } from "../io/output/write";
import type { Content } from "../io/world";
import { largeJob, newestNodeTried, smallJob } from "./engine-flags.json";

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

export interface Process {
  env: Record<string, string | undefined>;
  isTerminal(stream: Stream): boolean;
  write(stream: Stream, content: Content): void;
  /** Told how many bytes there are to parse, before the parser is loaded. */
  tune?(bytes: number): void;
}

/** Node's streams take longer to set up than a small export takes to run, so they are used only for a terminal. */
function isTerminal(stream: Stream): boolean {
  const stats = fstatSync(stream);
  if (!stats.isCharacterDevice() || stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev) return false;
  return (stream === STDOUT ? process.stdout : process.stderr).isTTY === true;
}

function write(stream: Stream, content: Content): void {
  if (isTerminal(stream)) {
    (stream === STDOUT ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(stream, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` has seen enough, which is no failure.
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET" || (stream === STDERR && code !== "EAGAIN"))
        return;
      if (code !== "EAGAIN") throw cannot("write", "standard output", error);
      pause(2);
    }
  }
}

const SMALL_JOB_BYTES = 100_000;

/**
 * V8's defaults suit a process that runs for hours. In a small job, optimising the parser would take longer than the
 * work, and Node waits for that before it exits. In a large one, the optimiser would take the second core from the
 * parser's thread. docs/performance.md has the gains.
 */
function tune(bytes: number): void {
  // V8 complains of a flag that it does not know.
  if (Number.parseInt(process.versions.node, 10) <= newestNodeTried)
    setFlagsFromString(bytes < SMALL_JOB_BYTES ? smallJob : largeJob);
}

export const ownProcess: Process = { env: process.env, isTerminal, write, tune };
