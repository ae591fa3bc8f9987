// Works out the tasks that a file's computations come to, and what each needs from the others.
import type { Item } from "../model/types";
import type { Scope } from "../resolve/target";
import { childAt, type SyntaxNode } from "../syntax/tree-sitter";
import { append } from "../text/collections";
import { CellWrites } from "./cell-writes";
import type { Linked, Linker } from "./link";
import type { Definition, Job } from "./run/job";
import type { Snippet } from "./snippet";
import { type Parsed, parsed } from "./trees";

export interface Task {
  job: Omit<Job, "inputs">;
  /** Of all the code in the job. With the results that it needs, it decides the outcome. */
  signature: string;
  /** The earlier task that gives each variable, static and costly constant. */
  needs: Map<string, Task>;
  /** What its code takes from other papers by a bare name. */
  borrowed: Set<Item>;
}

export const BROKEN_CELL: Task = {
  job: { entry: "", definitions: new Map(), keeps: [], showsTail: false },
  signature: "",
  needs: new Map(),
  borrowed: new Set(),
};

/** Past this, a constant that another one needs is worked out within that one's job. */
const MAX_CONSTANT_DEPTH = 50;

export type SnippetKind = "value" | "cell" | "example";

/** Takes a file's computations in the order that they are read in. */
export class Plan {
  /** Each comes after those that it needs. */
  readonly tasks: Task[] = [];
  /** The last cell to set each variable or static. */
  readonly setters = new Map<string, Task>();
  /** References and what they may point to pass from cell to cell together. Each has the set that it is in. */
  private readonly companions = new Map<string, Set<string>>();
  private readonly declaringCells: Snippet[] = [];
  /** No task yet means that it is being planned. */
  private readonly constants = new Map<Item, Task | undefined>();
  private constantDepth = 0;

  constructor(private readonly linker: Linker) {}

  addSnippet(kind: SnippetKind, snippet: Snippet, wrapper: Item, scope: Scope, steps?: number): Task {
    const setters = kind === "example" ? new Map<string, Task>() : this.setters;
    const snippets = kind === "example" ? [snippet] : [snippet, ...this.declaringCells];
    this.linker.surroundings.set(snippet.file, { snippets, scope });
    const task = this.add(this.linker.link(wrapper, setters), kind === "cell");
    task.job.steps = steps;
    task.signature += steps;

    const code = parsed(wrapper) as Parsed;
    const statics = [...task.job.definitions.values()].filter((one) => one.kind === "static").map(({ id }) => id);
    const declared = kind === "cell" ? topLevelVariables(wrapper) : new Map<string, SyntaxNode[]>();
    const used = [...code.names.flatMap(({ text, local }) => (local ? [] : text)), ...statics];
    // To hide a variable is to change what points to it.
    const hidden = [...declared.keys()].filter((name) => this.companions.has(name));
    for (const name of this.withCompanions([...used, ...hidden])) {
      const setter = setters.get(name);
      if (setter) task.needs.set(name, setter);
    }
    if (kind !== "cell") return task;

    const { definitions, entry } = task.job;
    const writes = new CellWrites(definitions.get(entry) as Definition, definitions);
    const changed = writes.namesChangedBy(code.tree).filter((name) => task.needs.has(name));
    const isVariable = (name: string): boolean => task.needs.has(name) || declared.has(name) || statics.includes(name);
    const mayPointToStatic = statics.length > 0 && [...definitions.values()].some(({ text }) => text.includes("&"));
    const lets = [...declared].flatMap(([name, all]) => all.map((statement) => ({ name, statement })));
    for (const { name, statement } of lets.sort((a, b) => a.statement.start - b.statement.start)) {
      const targets = writes.targetsOf(statement);
      const lent = new Set(writes.namesChangedBy(statement));
      const others = targets?.filter((other) => this.companions.has(other) || lent.has(other)) ?? [];
      const isReference =
        others.length > 0 || (targets && (mayPointToStatic || hasReferenceSign(statement, code.text)));
      if (isReference) this.keepTogether([name, ...others.filter(isVariable), ...statics]);
    }
    task.job.keeps = this.withCompanions([...declared.keys(), ...changed, ...statics]).filter(isVariable);
    for (const name of task.job.keeps) setters.set(name, task);
    if (snippet.file.items.length > 1) this.declaringCells.unshift(snippet);
    return task;
  }

  /** Gives a variable that no code works out. The task is never run, so its outcome has to be handed in. */
  addGiven(name: string): Task {
    const task = { ...BROKEN_CELL };
    this.setters.set(name, task);
    return task;
  }

  private withCompanions(names: string[]): string[] {
    return [...new Set(names.flatMap((name) => [...(this.companions.get(name) ?? [name])]))];
  }

  private keepTogether(names: string[]): void {
    const all = new Set(this.withCompanions(names));
    for (const name of all) this.companions.set(name, all);
  }

  /** A cell that does not parse might have set any variable that it names, so those have no value from here on. */
  addBrokenCell({ file }: Snippet): void {
    for (const { text, local } of file.syntax.pieces.flatMap((piece) => piece.fragment.names))
      if (local?.kind === "variable" || this.setters.has(text))
        for (const name of this.withCompanions([text])) this.setters.set(name, BROKEN_CELL);
  }

  addConstant(item: Item): Task | undefined {
    if (this.constants.has(item)) return this.constants.get(item);
    if (this.constantDepth === MAX_CONSTANT_DEPTH) return undefined;
    this.constants.set(item, undefined);
    this.constantDepth++;
    const task = this.add(this.linker.link(item), false);
    this.constantDepth--;
    this.constants.set(item, task);
    return task;
  }

  private add(entry: Linked, showsTail: boolean): Task {
    const job: Task["job"] = { entry: entry.definition.id, definitions: new Map(), keeps: [], showsTail };
    const task: Task = { job, signature: `${showsTail}`, needs: new Map(), borrowed: new Set() };
    const reached = new Set([entry]);
    for (const linked of reached) {
      const { definition, uses, signature } = linked;
      const item = this.linker.items.get(definition.id) as Item;
      // A constant that calls a process is worked out once, however many values use it.
      const own = linked !== entry && definition.kind === "const" && makesCalls(item) && this.addConstant(item);
      job.definitions.set(definition.id, own ? { ...definition, text: "", tree: undefined } : definition);
      task.signature += signature;
      for (const other of own ? own.borrowed : linked.borrowed) task.borrowed.add(other);
      if (own) task.needs.set(definition.id, own);
      else for (const used of uses) reached.add(this.linker.link(used));
    }
    this.tasks.push(task);
    return task;
  }
}

const makesCalls = (item: Item): boolean => parsed(item)?.names.some(({ role }) => role === "call") ?? false;

const hasReferenceSign = ({ start, end }: SyntaxNode, text: string): boolean => text.slice(start, end).includes("&");

/** Those that the statements of a body declare, and not those of any block inside it, each with its statements. */
function topLevelVariables(wrapper: Item): Map<string, SyntaxNode[]> {
  const statements = childAt((parsed(wrapper) as Parsed).tree, "body")?.children ?? [];
  const byStart = new Map(statements.filter(({ type }) => /^(?:let|prove)_/.test(type)).map((one) => [one.start, one]));
  const variables = new Map<string, SyntaxNode[]>();
  for (const { local, start, text } of wrapper.piece.fragment.names) {
    const statement = local?.start === start && byStart.get(local.declaration.start);
    if (statement) append(variables, text, statement);
  }
  return variables;
}
