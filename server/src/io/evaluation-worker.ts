// The script of a thread that runs jobs. It answers each with its outcome.
import { workerData } from "node:worker_threads";
import type { Job } from "../evaluate/run/job";
import { runJob } from "../evaluate/run/run";
import type { ThreadData } from "./evaluation-thread";

const { port, hasAnswered } = workerData as ThreadData;

port.on("message", (job: Job) => {
  try {
    port.postMessage(runJob(job));
  } finally {
    Atomics.store(hasAnswered, 0, 1);
    Atomics.notify(hasAnswered, 0);
  }
});
