// Runs jobs on a second thread, whose stack is deep enough for the limit on calls.
import type { MessagePort, Worker } from "node:worker_threads";
import type { Evaluation } from "../evaluate/evaluation";
import { failedOutcome, type Job, type Outcome } from "../evaluate/run/job";
import { once } from "../text/collections";
import { messageOf } from "../text/strings";
import type { ThreadData } from "./evaluation-worker";
import { distPath } from "./read";
import { threads } from "./threads";

const SCRIPT = "evaluation-worker.js";
export const runner = once((): typeof import("./evaluation-worker") => require(distPath(SCRIPT)));

const STACK_MEGABYTES = 128;
/** A job ends by its own limits long before. This is only for a thread that has died without a word. */
const PATIENCE_MS = 120_000;

const lost = (cause: unknown): Outcome => failedOutcome("limit", `The evaluator's thread failed: ${messageOf(cause)}.`);

export class EvaluationThread {
  private readonly port: MessagePort;
  private readonly hasAnswered = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private answer: ((outcome: Outcome) => void) | undefined;
  isAlive = true;

  constructor() {
    const { MessageChannel, Worker } = threads();
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadData = { port: port2, hasAnswered: this.hasAnswered };
    this.port = port1;
    this.worker = new Worker(distPath(SCRIPT), {
      workerData,
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    this.port.on("message", (outcome: Outcome) => this.answer?.(outcome));
    this.port.on("messageerror", (error) => this.answer?.(lost(error)));
    this.worker.on("error", (error) => {
      this.isAlive = false;
      this.answer?.(lost(error));
    });
    this.port.unref();
    this.worker.unref();
  }

  /** One job at a time. After `stop`, there is no answer. */
  run(job: Job, answer: (outcome: Outcome) => void): void {
    this.answer = answer;
    this.port.postMessage(job);
  }

  runAndWait(job: Job): Outcome {
    Atomics.store(this.hasAnswered, 0, 0);
    this.port.postMessage(job);
    Atomics.wait(this.hasAnswered, 0, 0, PATIENCE_MS);
    return threads().receiveMessageOnPort(this.port)?.message ?? lost("it gave no answer");
  }

  stop(): void {
    this.isAlive = false;
    this.answer = undefined;
    this.port.close();
    void this.worker.terminate();
  }
}

/** Runs all of an evaluation's jobs on a thread of their own. */
export async function finishOnThread(evaluation: Evaluation, signal?: AbortSignal): Promise<void> {
  let thread: EvaluationThread | undefined;
  let abandon = (): void => {};
  const onAbort = (): void => abandon();
  signal?.addEventListener("abort", onAbort);
  try {
    for (let next = evaluation.next(); next; next = evaluation.next()) {
      signal?.throwIfAborted();
      const { key, job } = next;
      const outcome = await new Promise<Outcome>((resolve, reject) => {
        abandon = () => reject(signal?.reason);
        if (!thread?.isAlive) thread = new EvaluationThread();
        thread.run(job, resolve);
      });
      evaluation.finish(key, outcome);
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    thread?.stop();
  }
}

let spare: EvaluationThread | undefined;

/** Runs a job at once. Only one that recurses too deeply for this thread pays for starting another. */
export function runWithRoom(job: Job): Outcome {
  const outcome = runner().runJob(job);
  if (outcome.failure?.reason !== "stack") return outcome;
  try {
    spare ??= new EvaluationThread();
    return spare.runAndWait(job);
  } catch (error) {
    return lost(error);
  }
}
