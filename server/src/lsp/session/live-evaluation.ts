// Runs the session's computations on a second thread. A job that an edit has made pointless is stopped.
import { evaluationOf } from "../../evaluate/computations";
import type { Evaluation, Waiting } from "../../evaluate/evaluation";
import { type Evaluator, startEvaluator } from "../../evaluate/evaluator";
import type { Outcome } from "../../evaluate/run/job";
import type { EvaluationThread, Threads } from "../../io/world";
import { mayCompute } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";

/** Most results come within this. An answer waits so long for them, rather than flash a placeholder. */
const GRACE_MS = 80;
/** What one hover may run by itself, which takes a few milliseconds. */
const BRIEF_STEPS = 1_000_000;

export interface LiveEvents {
  /** Brings the workspace up to date with the buffers. */
  sync(): void;
  isOpen(path: string): boolean;
  /** `wasLate` is set if an answer has gone out without these results. */
  computed(path: string, wasLate: boolean): void;
}

export class LiveEvaluation {
  private readonly evaluator: Evaluator;
  private readonly waiting = new Set<string>();
  private readonly graces = new Map<string, { over: Promise<void>; end(): void }>();
  /** For each file, the job that an answer last gave up waiting for. */
  private readonly late = new Map<string, string | undefined>();
  private running: string | undefined;
  private thread: EvaluationThread | undefined;
  private lastEdited: string | undefined;
  private isScheduled = false;
  /** Set while an answer may run jobs on this thread. */
  private budget: { steps: number } | undefined;

  constructor(
    private readonly threads: Threads,
    private readonly workspace: Workspace,
    private readonly events: LiveEvents,
  ) {
    this.evaluator = startEvaluator(workspace, {
      run: (job) => this.budget && threads.runBriefly(job, this.budget),
      onWaiting: (subject) => {
        this.waiting.add(subject);
        this.schedule();
      },
    });
  }

  changed(editedPath: string | undefined): void {
    this.lastEdited = editedPath ?? this.lastEdited;
    if (this.waiting.size > 0) this.schedule();
  }

  /** Something to wait for, if the file's results are likely to come in a moment. */
  settling(file: SourceFile | undefined): Promise<void> | undefined {
    const next = file && mayCompute(file) && evaluationOf(this.workspace, file).next();
    if (!next || this.late.get(file.path) === next.key) return undefined;
    return remembered(this.graces, file.path, () => {
      let end = (): void => {};
      const over = new Promise<void>((resolve) => {
        const timer = setTimeout(() => {
          this.late.set(file.path, this.evaluator.latest(file.path)?.next()?.key);
          end();
          // The editor may still be showing hints from before an edit to another file.
          this.report(file.path);
        }, GRACE_MS);
        end = () => {
          clearTimeout(timer);
          this.graces.delete(file.path);
          resolve();
        };
      });
      return { over, end };
    }).over;
  }

  /** For an answer that cannot be sent again, as a hover is. Short jobs that it needs are run on the spot. */
  atOnce<T>(answer: () => T): T {
    this.budget = { steps: BRIEF_STEPS };
    try {
      return answer();
    } finally {
      this.budget = undefined;
    }
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      this.advance();
    });
  }

  /** Has the thread run the job that is wanted most, whatever it was running. */
  private advance(): void {
    this.events.sync();
    const rank = (path: string): number => (path === this.lastEdited ? 0 : this.events.isOpen(path) ? 1 : 2);
    for (const subject of [...this.waiting].sort((a, b) => rank(a) - rank(b))) {
      const next = this.current(subject)?.next();
      if (next) {
        if (next.key !== this.running) this.start(subject, next);
        return;
      }
      this.waiting.delete(subject);
      this.graces.get(subject)?.end();
      this.report(subject);
      this.late.delete(subject);
    }
    this.cancel();
  }

  private report(subject: string): void {
    if (this.workspace.get(subject)) this.events.computed(subject, this.late.has(subject));
  }

  private current(subject: string): Evaluation | undefined {
    const file = this.workspace.get(subject);
    return file ? evaluationOf(this.workspace, file) : this.evaluator.latest(subject);
  }

  private start(subject: string, { key, job }: Waiting): void {
    this.cancel();
    this.running = key;
    if (!this.thread?.isAlive) this.thread = this.threads.startEvaluation();
    const startTime = performance.now();
    this.thread.run(job, (outcome) => {
      this.running = undefined;
      this.current(subject)?.finish(key, outcome);
      if (performance.now() - startTime > GRACE_MS) this.report(subject);
      this.schedule();
    });
  }

  private cancel(): void {
    if (this.running !== undefined) this.thread?.stop();
    this.running = undefined;
  }
}

/** Runs all of an evaluation's jobs on a thread of their own. */
export async function finishOnThread(threads: Threads, evaluation: Evaluation, signal?: AbortSignal): Promise<void> {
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
        if (!thread?.isAlive) thread = threads.startEvaluation();
        thread.run(job, resolve);
      });
      evaluation.finish(key, outcome);
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    thread?.stop();
  }
}
