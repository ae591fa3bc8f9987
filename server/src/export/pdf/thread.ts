// Does a job on a thread of its own, which can be ended at any moment and takes its memory with it.
import { Worker } from "node:worker_threads";
import { Failure } from "../../io/errors";
import { distPath } from "../../io/read";
import { messageOf } from "../../text/strings";
import type { Job, ResultOf } from "./typesetting-job";

/** Rejects with the signal's reason as soon as it aborts. */
export async function inThread<J extends Job>(job: J, signal?: AbortSignal): Promise<ResultOf<J>> {
  signal?.throwIfAborted();
  // Typst logs what it also reports, and our own streams may be carrying the PDF or the protocol.
  const worker = new Worker(distPath("pdf-worker.js"), { workerData: job, stdout: true, stderr: true });
  let abort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      worker.once("message", resolve);
      worker.once("error", (error) => reject(new Failure(`cannot typeset the PDF: ${messageOf(error)}`)));
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    void worker.terminate();
  }
}
