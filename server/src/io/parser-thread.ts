// A second thread that runs tree-sitter on the files to come, while the first reads their docs.
import type { PackedTrees } from "../syntax/packed";
import { distPath } from "./read";
import { threads } from "./threads";

export class ParserThread {
  private readonly worker = new (threads().Worker)(distPath("parser-worker.js"));
  private readonly waiting: ((trees: PackedTrees | undefined) => void)[] = [];
  private hasEnded = false;

  constructor() {
    this.worker.on("message", (trees: PackedTrees) => this.waiting.shift()?.(trees));
    // The thread only saves time. If it fails, the caller parses for itself, and meets any real fault there.
    this.worker.on("error", () => {});
    this.worker.on("exit", () => {
      this.hasEnded = true;
      for (const resolve of this.waiting.splice(0)) resolve(undefined);
    });
  }

  parse(sources: string[]): Promise<PackedTrees | undefined> {
    return new Promise((resolve) => {
      if (this.hasEnded) return resolve(undefined);
      this.waiting.push(resolve);
      this.worker.postMessage(sources);
    });
  }

  stop(): void {
    void this.worker.terminate();
  }
}
