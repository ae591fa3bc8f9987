// Keeps each workspace's evaluations, and decides where their jobs run.
import type { Revision } from "../resolve/cache";
import type { Workspace } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { type Computation, Evaluation } from "./evaluation";
import type { Job, Outcome } from "./run/job";
import { runJob } from "./run/run";

export class Evaluator {
  /** Without one, jobs wait for whoever asks their evaluation for them. */
  run: ((job: Job) => Outcome) | undefined = runJob;
  /** Told of an evaluation that has jobs waiting. */
  onWaiting: ((subject: string) => void) | undefined;
  private readonly latest = new Map<string, { revision: Revision; computations: unknown; evaluation: Evaluation }>();

  constructor(private readonly workspace: Workspace) {}

  /** Results carry over between the evaluations of one `subject`, such as a file's path. */
  evaluate(subject: string, computations: readonly Computation[]): Evaluation {
    const known = this.latest.get(subject);
    if (known?.revision === this.workspace.revision && known.computations === computations) return known.evaluation;
    const evaluation = new Evaluation(this.workspace, computations, known?.evaluation);
    this.latest.set(subject, { revision: this.workspace.revision, computations, evaluation });
    const { run } = this;
    if (run)
      for (let next = evaluation.next(); next; next = evaluation.next()) evaluation.finish(next.key, run(next.job));
    else if (evaluation.next()) this.onWaiting?.(subject);
    return evaluation;
  }

  forget(subject: string): void {
    this.latest.delete(subject);
  }
}

const evaluators = new WeakMap<Workspace, Evaluator>();

export function evaluatorOf(workspace: Workspace): Evaluator {
  return remembered(evaluators, workspace, () => new Evaluator(workspace));
}
