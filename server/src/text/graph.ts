// Gathers values along the edges of a graph that may have circles, and be deeper than the stack.

export interface Step<N, V> {
  values: V[];
  next: N[];
}

/**
 * The distinct values of a node and of all that it reaches, but no more than one past `limit`.
 * Each node's answer is left in `known`, unless `start` leads nowhere: most do not, and keeping them costs memory.
 * This is Tarjan's algorithm: the nodes of a circle share one answer.
 */
export function gathered<N, V>(
  start: N,
  known: Map<N, readonly V[]>,
  stepFrom: (node: N) => Step<N, V>,
  limit: number,
): readonly V[] {
  const answer = known.get(start);
  if (answer) return answer;
  const first = stepFrom(start);
  if (first.next.length === 0) return Array.from(new Set(first.values)).slice(0, limit + 1);
  const open: (Step<N, V> & { node: N })[] = [];
  const places = new Map<N, number>();
  const path: { place: number; lowest: number; edge: number }[] = [];
  const enter = (node: N, { values, next } = stepFrom(node)): void => {
    places.set(node, open.length);
    path.push({ place: open.length, lowest: open.length, edge: 0 });
    open.push({ node, values, next });
  };

  for (enter(start, first); path.length > 0; ) {
    const top = path[path.length - 1];
    const next = open[top.place].next[top.edge++];
    if (next !== undefined) {
      if (known.has(next)) continue;
      const place = places.get(next);
      if (place === undefined) enter(next);
      else top.lowest = Math.min(top.lowest, place);
      continue;
    }
    path.pop();
    if (top.lowest < top.place) {
      path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, top.lowest);
      continue;
    }
    const circle = open.splice(top.place);
    const all = new Set<V>();
    const add = (values: Iterable<V> = []): void => {
      for (const value of values) if (all.size <= limit) all.add(value);
    };
    for (const member of circle) {
      add(member.values);
      for (const other of member.next) add(known.get(other));
    }
    // Every node keeps one, and a short array takes a quarter of a set's memory.
    const values = Array.from(all);
    for (const { node } of circle) known.set(node, values);
  }
  return known.get(start) as readonly V[];
}
