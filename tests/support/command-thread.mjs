// Runs the built command again and again on one thread, which spares each test the start of a process.
import { createRequire } from "node:module";
import { workerData } from "node:worker_threads";

const { main } = createRequire(import.meta.url)("../../dist/cli.js");
const { port, hasAnswered } = workerData;

port.on("message", async ({ cwd, args }) => {
  const streams = [[], [], []];
  const write = (stream, content) => streams[stream].push(Buffer.from(content));
  // A thread has no working folder of its own.
  process.cwd = () => cwd;
  const status = await main(args, { env: {}, isTerminal: () => false, write }).catch((error) => {
    write(2, String(error.stack));
    return "crashed";
  });
  const [, stdout, stderr] = streams.map((chunks) => Buffer.concat(chunks).toString());
  port.postMessage({ status, stdout, stderr });
  Atomics.store(hasAnswered, 0, 1);
  Atomics.notify(hasAnswered, 0);
});
