// Sorts the works of one citation by number, and collapses runs of them: [1, 3–6].

export interface Ordered {
  /** Undefined for what is no work, such as a figure or an unknown key. */
  number: number | undefined;
  hasPrefix: boolean;
  /** A `locator` is a page or the like, and goes wherever its work goes. */
  suffix: "none" | "locator" | "words";
}

/** One work, or the two ends of a run. */
export type Group<T> = [only: T] | [first: T, last: T];

const SHORTEST_RUN = 3;

/** A work with words around it is part of a phrase, so it keeps its place, and the rest are sorted between such. */
export function orderedGroups<T extends Ordered>(items: T[]): Group<T>[] {
  const groups: Group<T>[] = [];
  let loose: T[] = [];
  const flush = (): void => {
    groups.push(...collapsed(loose.sort((a, b) => (a.number ?? 0) - (b.number ?? 0))));
    loose = [];
  };
  for (const item of items) {
    if (item.number !== undefined && !item.hasPrefix && item.suffix !== "words") loose.push(item);
    else {
      flush();
      groups.push([item]);
    }
  }
  flush();
  return groups;
}

function collapsed<T extends Ordered>(sorted: T[]): Group<T>[] {
  const runs: T[][] = [];
  for (const item of sorted) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    const step = last?.suffix === "none" && item.suffix === "none" ? (item.number ?? 0) - (last.number ?? 0) : -1;
    if (step === 1) run.push(item);
    else if (step !== 0) runs.push([item]);
  }
  return runs.flatMap((run): Group<T>[] =>
    run.length >= SHORTEST_RUN ? [[run[0], run[run.length - 1]]] : run.map((item) => [item]),
  );
}
