// The code that runs jobs, as a bundle of its own, so that a document that computes nothing never loads it.
// Started as a thread, it answers each job with its outcome.
import type { MessagePort } from "node:worker_threads";
import type { Job } from "../../evaluate/run/job";
import { runBriefly, runJob } from "../../evaluate/run/run";

export { runBriefly, runJob };

export interface ThreadData {
  port: MessagePort;
  hasAnswered: Int32Array;
}

function serve({ port, hasAnswered }: ThreadData): void {
  port.on("message", (job: Job) => {
    try {
      port.postMessage(runJob(job));
    } finally {
      Atomics.store(hasAnswered, 0, 1);
      Atomics.notify(hasAnswered, 0);
    }
  });
}

if (require.main === module) serve(require("node:worker_threads").workerData);
