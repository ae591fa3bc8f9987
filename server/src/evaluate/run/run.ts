// Runs one job from start to end.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { declareInputs, keptVariables } from "./cell-variables";
import { JUMP_SLOT, RETURN } from "./compiled";
import { failedOutcome, type Job, type Outcome } from "./job";
import { Meter } from "./meter";
import { printed } from "./printing";
import { JobProgram } from "./program";
import { emit, statements } from "./statements";
import { Stop } from "./stop";
import { follow, is, shared, type Value } from "./values";

export const runJob = (job: Job): Outcome => runOn(new JobProgram(job, new Meter(job.steps)), job);

/** Runs a job only if it ends within a budget of steps, which it takes them from. */
export function runBriefly(job: Job, budget: { steps: number }): Outcome | undefined {
  if (budget.steps <= 0) return undefined;
  const meter = new Meter(job.steps, budget.steps);
  const outcome = runOn(new JobProgram(job, meter), job);
  budget.steps = meter.stepsLeft;
  return budget.steps < 0 || outcome.failure?.reason === "stack" ? undefined : outcome;
}

function runOn(program: JobProgram, job: Job): Outcome {
  const outcome: Outcome = { ...failedOutcome("error", ""), emitted: program.emitted, failure: undefined };
  try {
    if (program.definition(job.entry)?.kind === "proc") runStatements(program, job, outcome);
    else {
      [outcome.value] = program.global(job.entry, { id: job.entry, offset: 0 });
      outcome.kept.set(job.entry, { value: outcome.value, type: program.type(job.entry) });
    }
  } catch (thrown) {
    if (thrown instanceof RangeError) return failedOutcome("stack", "Its calls or its values are nested too deeply.");
    if (!(thrown instanceof Stop)) throw thrown;
    const { reason, message, trace, omitted } = thrown;
    outcome.failure = { reason, message, trace, omitted };
  }
  outcome.load = program.meter.load();
  return outcome;
}

function runStatements(program: JobProgram, job: Job, outcome: Outcome): void {
  const context = program.contextFor(job.entry);
  const block = childAt(context.definition.tree as SyntaxNode, "body") as SyntaxNode;
  const fill = declareInputs(context, job);
  const { run } = statements(context, block, undefined, 0);
  // A variable whose `let` is never reached stays unset.
  const frame = program.meter.open(context.body.size, context.siteOf(block)).fill(undefined as never);
  fill(frame);

  const result = run(frame);
  outcome.hasReturned = result === RETURN;
  const last = result === RETURN ? frame[JUMP_SLOT] : (result as Value);
  const value = is(last, "reference") ? shared(follow(last, context.siteOf(block))) : last;
  // Whatever is handed back can be printed within the limit.
  if (!job.showsTail || outcome.hasReturned) printed(value, program.meter, context.siteOf(block));
  else if (value !== null) emit(context, block, value);
  outcome.value = value;
  outcome.kept = keptVariables(program, context, frame, job);
}
