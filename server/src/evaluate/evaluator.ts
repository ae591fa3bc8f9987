// Keeps each workspace's evaluations, and decides where their jobs run.
import type { Revision } from "../resolve/cache";
import type { Workspace } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { type Computation, Evaluation } from "./evaluation";
import type { Job, Outcome } from "./run/job";

export class Evaluator {
  /** Runs a job at once. What it declines, or everything if there is none, is left waiting. */
  run: ((job: Job) => Outcome | undefined) | undefined;
  /** Told of an evaluation that has jobs waiting. */
  onWaiting: ((subject: string) => void) | undefined;
  private readonly kept = new Map<string, { revision: Revision; computations: unknown; evaluation: Evaluation }>();

  constructor(private readonly workspace: Workspace) {}

  /** Results carry over between the evaluations of one `subject`, such as a file's path. */
  evaluate(subject: string, computations: readonly Computation[]): Evaluation {
    const known = this.kept.get(subject);
    const isCurrent = known?.revision === this.workspace.revision && known.computations === computations;
    const evaluation = isCurrent ? known.evaluation : new Evaluation(this.workspace, computations, known?.evaluation);
    if (!isCurrent) this.kept.set(subject, { revision: this.workspace.revision, computations, evaluation });
    for (let next = evaluation.next(); next; next = evaluation.next()) {
      const outcome = this.run?.(next.job);
      if (!outcome) {
        if (!isCurrent) this.onWaiting?.(subject);
        break;
      }
      evaluation.finish(next.key, outcome);
    }
    return evaluation;
  }

  latest(subject: string): Evaluation | undefined {
    return this.kept.get(subject)?.evaluation;
  }
}

const evaluators = new WeakMap<Workspace, Evaluator>();

export function evaluatorOf(workspace: Workspace): Evaluator {
  return remembered(evaluators, workspace, () => new Evaluator(workspace));
}
