// Keeps each workspace's evaluations, and gives their jobs to the runner that was passed in.
import type { Revision } from "../resolve/cache";
import type { Workspace } from "../resolve/workspace";
import { type Computation, Evaluation } from "./evaluation";
import type { Job, Outcome } from "./run/job";

export interface Runner {
  /** Runs a job at once, or leaves it waiting. */
  run(job: Job): Outcome | undefined;
  /** Told of an evaluation that has jobs waiting. */
  onWaiting?(subject: string): void;
}

export class Evaluator {
  private readonly kept = new Map<string, { revision: Revision; computations: unknown; evaluation: Evaluation }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly runner: Runner,
  ) {}

  /** Results carry over between the evaluations of one `subject`, such as a file's path. */
  plan(subject: string, computations: readonly Computation[]): Evaluation {
    const known = this.kept.get(subject);
    if (known?.revision === this.workspace.revision && known.computations === computations) return known.evaluation;
    const evaluation = new Evaluation(this.workspace, computations, known?.evaluation);
    this.kept.set(subject, { revision: this.workspace.revision, computations, evaluation });
    return evaluation;
  }

  /** Plans, and runs whatever the runner takes. */
  evaluate(subject: string, computations: readonly Computation[]): Evaluation {
    const before = this.latest(subject);
    const evaluation = this.plan(subject, computations);
    for (let next = evaluation.next(); next; next = evaluation.next()) {
      const outcome = this.runner.run(next.job);
      if (!outcome) {
        if (evaluation !== before) this.runner.onWaiting?.(subject);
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

/** Whoever makes a workspace says, once, where its jobs run. */
export function startEvaluator(workspace: Workspace, runner: Runner): Evaluator {
  const evaluator = new Evaluator(workspace, runner);
  evaluators.set(workspace, evaluator);
  return evaluator;
}

/** Without a runner, every job waits. */
export const evaluatorOf = (workspace: Workspace): Evaluator =>
  evaluators.get(workspace) ?? startEvaluator(workspace, { run: () => undefined });
