// Runs another program under a time limit, and leaves nothing of it running.
import { type SpawnOptions, spawn } from "node:child_process";

const MAX_OUTPUT_LENGTH = 4000;
/** The program has a process group of its own, so a terminal sends these only to us. */
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
const HAS_GROUPS = process.platform !== "win32";

export interface Ended {
  status: number | "killed" | "timed out";
  /** The end of what it wrote to either stream. */
  output: string;
  /** The end of what it wrote to standard error. */
  errorOutput: string;
}

/** Rejects if the program cannot be started. */
export function runLimited(program: string, args: string[], options: SpawnOptions, seconds: number): Promise<Ended> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { ...options, detached: HAS_GROUPS, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    let errorOutput = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output = (output + text).slice(-MAX_OUTPUT_LENGTH);
        if (stream === child.stderr) errorOutput = (errorOutput + text).slice(-MAX_OUTPUT_LENGTH);
      });
    }

    const interrupt = (): never => {
      stopTree(child.pid);
      process.exit(130);
    };
    const release = (): void => {
      clearTimeout(timer);
      for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    };
    const finish = (status: Ended["status"]): void => {
      release();
      resolve({ status, output, errorOutput });
    };
    const timer = setTimeout(() => {
      stopTree(child.pid);
      finish("timed out");
    }, seconds * 1000);
    for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
    child.on("close", (status) => finish(status ?? "killed"));
    child.on("error", (error) => {
      release();
      reject(error);
    });
  });
}

/** `dust run` starts the example as its own child, so stopping the one process is not enough. */
function stopTree(pid: number | undefined): void {
  try {
    if (pid === undefined) return;
    if (HAS_GROUPS) process.kill(-pid, "SIGKILL");
    else spawn("taskkill", ["/pid", String(pid), "/t", "/f"]);
  } catch {
    // It has ended already.
  }
}
