// Node's threads: one that evaluates, one that parses, and any that answers one request.
import type { MessagePort, Worker } from "node:worker_threads";
import { failedOutcome, type Job, type Outcome } from "../../evaluate/run/job";
import type { PackedTrees } from "../../syntax/packed";
import { once } from "../../text/collections";
import { messageOf } from "../../text/strings";
import { distPath } from "../installed";
import type { EvaluationThread, ParserThread, Threads } from "../world";
import type { ThreadData } from "./evaluation-worker";

/** Loaded on first use, since it brings Node's streams with it. */
const workers = once((): typeof import("node:worker_threads") => require("node:worker_threads"));

const EVALUATION_SCRIPT = "evaluation-worker.js";
const runner = once((): typeof import("./evaluation-worker") => require(distPath(EVALUATION_SCRIPT)));

const STACK_MEGABYTES = 128;
/** A job ends by its own limits long before. This is only for a thread that has died without a word. */
const PATIENCE_MS = 120_000;

const lost = (cause: unknown): Outcome => failedOutcome("limit", `The evaluator's thread failed: ${messageOf(cause)}.`);

class DeepThread implements EvaluationThread {
  private readonly port: MessagePort;
  private readonly hasAnswered = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private answer: ((outcome: Outcome) => void) | undefined;
  isAlive = true;

  constructor() {
    const { MessageChannel, Worker } = workers();
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadData = { port: port2, hasAnswered: this.hasAnswered };
    this.port = port1;
    this.worker = new Worker(distPath(EVALUATION_SCRIPT), {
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

  run(job: Job, answer: (outcome: Outcome) => void): void {
    this.answer = answer;
    this.port.postMessage(job);
  }

  runAndWait(job: Job): Outcome {
    Atomics.store(this.hasAnswered, 0, 0);
    this.port.postMessage(job);
    Atomics.wait(this.hasAnswered, 0, 0, PATIENCE_MS);
    return workers().receiveMessageOnPort(this.port)?.message ?? lost("it gave no answer");
  }

  stop(): void {
    this.isAlive = false;
    this.answer = undefined;
    this.port.close();
    void this.worker.terminate();
  }
}

const spare = once(() => new DeepThread());

/** Only a job that recurses too deeply for this thread pays for starting another. */
function runJob(job: Job): Outcome {
  const outcome = runner().runJob(job);
  if (outcome.failure?.reason !== "stack") return outcome;
  try {
    return spare().runAndWait(job);
  } catch (error) {
    return lost(error);
  }
}

function startParser(): ParserThread {
  const worker = new (workers().Worker)(distPath("parser-worker.js"));
  const waiting: ((trees: PackedTrees | undefined) => void)[] = [];
  let hasEnded = false;
  worker.on("message", (trees: PackedTrees) => waiting.shift()?.(trees));
  // The caller then parses for itself, and meets any real fault there.
  worker.on("error", () => {});
  worker.on("exit", () => {
    hasEnded = true;
    for (const resolve of waiting.splice(0)) resolve(undefined);
  });
  return {
    parse: (sources) =>
      new Promise((resolve) => {
        if (hasEnded) return resolve(undefined);
        waiting.push(resolve);
        worker.postMessage(sources);
      }),
    stop: () => void worker.terminate(),
  };
}

async function ask(script: string, request: unknown, signal?: AbortSignal): Promise<unknown> {
  signal?.throwIfAborted();
  // A library may log, and our own streams may be carrying a PDF or the protocol.
  const worker = new (workers().Worker)(distPath(script), { workerData: request, stdout: true, stderr: true });
  let abort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      worker.once("message", resolve).once("error", reject);
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    void worker.terminate();
  }
}

/** The other end of `ask`, for the thread's script to call. */
export function answerWith<Request>(answer: (request: Request) => Promise<unknown>): void {
  void answer(workers().workerData).then((result) => workers().parentPort?.postMessage(result));
}

export const nodeThreads: Threads = {
  runJob,
  runBriefly: (job, budget) => runner().runBriefly(job, budget),
  startEvaluation: () => new DeepThread(),
  startParser,
  ask,
};
