// The results of some computations in one state of the workspace. It hands out the jobs that are yet to run.
import { mainOf } from "../model/paper";
import type { Item, SourceFile } from "../model/types";
import type { Scope } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { remembered } from "../text/collections";
import { Reuse } from "../text/reuse";
import { dataNamed } from "./data/data-file";
import { withDeclarationInProse } from "./declared-in-prose";
import { faultIn, Linker, undeclared } from "./link";
import { BROKEN_CELL, Plan, type SnippetKind, type Task } from "./plan";
import { type Caller, type Problem, problemSaying } from "./problem";
import { type DataTable, type Failure, failedOutcome, type Job, type Outcome, type Site } from "./run/job";
import { MAX_FILE_LOAD, MAX_STEPS } from "./run/run-limits";
import type { Type } from "./run/values";
import { CODE_START, parseSnippet, type Snippet } from "./snippet";

export interface CodeComputation {
  kind: SnippetKind;
  code: string;
  scope: Scope;
  /** A cell's options. */
  data?: string | undefined;
  steps?: number | undefined;
  /** Where an offset in `code` stands in the scope's file. */
  sourceOffset(offset: number): number;
}

export type Computation = CodeComputation | { kind: "constant"; item: Item };

export interface Result extends Pick<Outcome, "value" | "hasReturned" | "emitted"> {
  problem: Problem | undefined;
  /** What it takes from other papers by a bare name. */
  borrowed: Item[];
}

/** An outcome, with a number that stands for it in the keys of the tasks that need it. */
interface Finished {
  serial: number;
  outcome: Outcome;
}

export interface Waiting {
  /** Equal for two jobs that must have the same outcome. */
  key: string;
  job: Job;
}

let serial = 0;
const dataOutcomes = new WeakMap<DataTable, Finished>();

function outcomeOfData(table: DataTable): Finished {
  return remembered(dataOutcomes, table, () => {
    const { id, name, fields } = table.layout;
    const type: Type = {
      kind: "array",
      name: `[${name}]`,
      element: { kind: "named", name, id, fields },
      length: undefined,
    };
    const kept = new Map([["data", { value: null, type, table }]]);
    return { serial: ++serial, outcome: { ...failedOutcome("error", ""), failure: undefined, kept } };
  });
}

export class Evaluation {
  private readonly linker: Linker;
  private readonly plan: Plan;
  private readonly snippets: Reuse<Snippet>;
  private readonly origins = new Map<SourceFile, CodeComputation>();
  private readonly planned = new Map<Computation, Task | Problem>();
  private readonly keys = new Map<Task, string>();
  private readonly finished = new Map<Task, Finished>([
    [BROKEN_CELL, { serial: 0, outcome: failedOutcome("error", "") }],
  ]);
  /** By key. This is what the next state of the workspace takes over. */
  private readonly known = new Map<string, Finished>();
  private readonly inherited: ReadonlyMap<string, Finished>;
  private readonly results = new Map<Computation, Result>();
  /** The tasks before this one are finished, and came to this load. */
  private done = { count: 0, load: 0 };

  constructor(
    private readonly workspace: Workspace,
    computations: readonly Computation[],
    previous?: Evaluation,
  ) {
    this.linker = new Linker(workspace);
    this.plan = new Plan(this.linker);
    this.snippets = new Reuse(previous?.snippets);
    this.inherited = previous?.known ?? new Map();
    for (const computation of computations) this.planned.set(computation, this.taskFor(computation));
    this.snippets.finish();
    for (const task of this.plan.tasks) this.recall(task);
  }

  /** The next job to run, until all have. */
  next(): Waiting | undefined {
    const { done } = this;
    for (; done.count < this.plan.tasks.length; done.count++) {
      const task = this.plan.tasks[done.count];
      if (!this.recall(task)) {
        const job = done.load < MAX_FILE_LOAD ? this.jobFor(task) : failedOutcome("limit", OVERLOADED);
        if ("entry" in job) return { key: this.keys.get(task) as string, job };
        this.finished.set(task, { serial: ++serial, outcome: job });
      }
      done.load += (this.finished.get(task) as Finished).outcome.load;
    }
    return undefined;
  }

  finish(key: string, outcome: Outcome): void {
    this.known.set(key, { serial: ++serial, outcome });
  }

  /** Nothing while it is yet to run. */
  resultOf(computation: Computation): Result | undefined {
    const known = this.results.get(computation);
    if (known) return known;
    const task = this.planned.get(computation);
    if (task && "reason" in task) return { value: null, hasReturned: false, emitted: [], problem: task, borrowed: [] };
    const outcome = task && this.recall(task)?.outcome;
    if (!task || !outcome) return undefined;
    const { value, hasReturned, emitted, failure } = outcome;
    const home = computation.kind === "constant" ? computation.item.file : computation.scope.file;
    const borrowed = [...task.borrowed].filter(({ file }) => mainOf(file).path !== mainOf(home).path);
    const problem = failure && this.problemOf(failure);
    const mayRunLonger = computation.kind === "cell" && (computation.steps ?? MAX_STEPS) === MAX_STEPS;
    if (mayRunLonger && problem?.message.endsWith(" steps.")) problem.message += " The option `steps` raises that.";
    const result = { value, hasReturned, emitted, borrowed, problem };
    this.results.set(computation, result);
    return result;
  }

  private taskFor(computation: Computation): Task | Problem {
    if (computation.kind === "constant") {
      const fault = faultIn(computation.item);
      return fault ? { ...fault, trace: [], omitted: 0 } : (this.plan.addConstant(computation.item) as Task);
    }
    const snippet = this.snippets.get(computation.code, (code) => parseSnippet(this.workspace.host, code));
    const { file, wrapper } = snippet;
    this.origins.set(file, computation);
    const { kind, scope, data, steps } = computation;
    const table = data === undefined ? undefined : dataNamed(this.workspace, scope.file, data);
    if (typeof table === "string") {
      this.plan.setters.set("data", BROKEN_CELL);
      this.plan.addBrokenCell(snippet);
      return { ...problemSaying(table), option: "data" };
    }
    if (table) this.finished.set(this.plan.addGiven("data"), outcomeOfData(table));
    if ("kind" in wrapper) return this.plan.addSnippet(kind, snippet, wrapper, scope, steps);
    if (kind === "cell") this.plan.addBrokenCell(snippet);
    return { reason: "error", message: wrapper.message, trace: [this.callerAt(file, wrapper.start)], omitted: 0 };
  }

  /** A task has a key once all that it needs is finished. */
  private recall(task: Task): Finished | undefined {
    const own = this.finished.get(task);
    if (own) return own;
    let key = this.keys.get(task);
    if (key === undefined) {
      const inputs = [...task.needs].map(([name, other]) => [name, this.finished.get(other)?.serial]);
      if (inputs.some(([, given]) => given === undefined)) return undefined;
      key = JSON.stringify([inputs, task.job.keeps]) + task.signature;
      this.keys.set(task, key);
    }
    const finished = this.known.get(key) ?? this.inherited.get(key);
    if (!finished) return undefined;
    this.known.set(key, finished);
    this.finished.set(task, finished);
    return finished;
  }

  private jobFor(task: Task): Job | Outcome {
    const inputs: Job["inputs"] = new Map();
    for (const [name, other] of task.needs) {
      const { kept, failure } = (this.finished.get(other) as Finished).outcome;
      const definition = task.job.definitions.get(name);
      const input = definition?.kind === "const" ? (failure ?? kept.get(name)) : kept.get(name);
      if (input) inputs.set(name, input);
      else if (failure || !definition) {
        const cause = failure ? "failed" : "gave it none";
        const missing = failedOutcome(
          "error",
          `\`${definition?.name ?? name}\` has no value, because its cell ${cause}.`,
        );
        if (definition) return missing;
        // Only a run that reads it fails.
        inputs.set(name, missing.failure as Failure);
      }
    }
    return { ...task.job, inputs };
  }

  private problemOf({ reason, message, trace, omitted }: Failure): Problem {
    const callerOf = ({ id, offset }: Site): Caller => {
      const { file, start, name, parent } = this.linker.items.get(id) as Item;
      return this.callerAt(file, start + offset, this.origins.has(file) && !parent ? undefined : name);
    };
    const variable = [...this.plan.setters.keys()].find((name) => message === undeclared(name));
    const advice = `\`${variable}\` is a cell's variable, which only later cells and values can use. Make it a constant.`;
    const problem = { reason, message: variable ? advice : message, trace: trace.map(callerOf), omitted };
    return withDeclarationInProse(problem);
  }

  private callerAt(file: SourceFile, offset: number, name?: string): Caller {
    const origin = this.origins.get(file);
    if (!origin) return { file, offset, name };
    const inCode = Math.max(0, Math.min(offset - CODE_START, origin.code.trimEnd().length - 1));
    return { file: origin.scope.file, offset: origin.sourceOffset(inCode), name };
  }
}

const OVERLOADED = "It was not run, because the computations before it used up the file's limit.";
