// Typed caches of results that depend on the whole workspace.
import { remembered } from "../text/collections";

/** Stands for one state of a workspace. What is cached under it is freed with it. */
export type Revision = object;

export type RevisionCache<K, V> = (revision: Revision, key: K, make: () => V) => V;

/** Make one for each kind of result, at the top of a file. One that reaches `limit` results starts again. */
export function revisionCache<K, V>(limit = Number.POSITIVE_INFINITY): RevisionCache<K, V> {
  const stores = new WeakMap<Revision, Map<K, V>>();
  return (revision, key, make) => {
    const store = remembered(stores, revision, emptyMap<K, V>);
    if (store.size >= limit) store.clear();
    return remembered(store, key, make);
  };
}

const emptyMap = <K, V>(): Map<K, V> => new Map();
