// Carries work over from one version of a file to the next.

/**
 * Results keyed by the text they were made from. A result is handed out once per version, so equal texts never
 * share an object, and whatever a version does not ask for is forgotten.
 */
export class Reuse<T> {
  private previous: Map<string, Entry<T>> | undefined;
  private readonly current = new Map<string, Entry<T>>();
  private first: Entry<T> | undefined;
  private last: Entry<T> | undefined;
  /** What the version before asked for next. */
  private expected: Entry<T> | undefined;

  /** Without `keeps`, there will be no next version, and nothing is kept for one. */
  constructor(
    previous?: Reuse<T>,
    private readonly keeps = true,
  ) {
    this.previous = previous?.current;
    this.expected = previous?.first;
  }

  get(text: string, make: (text: string) => T): T {
    if (!this.keeps) return make(text);
    // Texts mostly come in the same order as before. Comparing one is far cheaper than hashing it.
    const key = this.expected?.text === text ? this.expected.text : text;
    const entry = this.current.get(key) ?? this.add(key);
    if (entry.values.length === 0) entry.values = [make(entry.text)];
    else if (entry.taken === entry.values.length) entry.values.push(make(entry.text));
    return entry.values[entry.taken++];
  }

  /** Lets go of the version before. */
  finish(): void {
    this.previous = this.expected = undefined;
  }

  private add(text: string): Entry<T> {
    const old = this.previous?.get(text);
    const entry = { text: old?.text ?? detached(text), values: old?.values ?? [], taken: 0, next: undefined };
    this.current.set(entry.text, entry);
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
    if (old) this.expected = old.next;
    return entry;
  }
}

interface Entry<T> {
  text: string;
  values: T[];
  taken: number;
  next: Entry<T> | undefined;
}

/** A copy that does not keep alive the larger string it was sliced from, as V8's slices do. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
