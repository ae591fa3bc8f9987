// Matches a query against any part of a name, however either of them separates its words.

export interface NameMatch {
  /** 0 for the exact name, and more for a looser match. */
  distance: number;
  start: number;
  end: number;
}

const SEPARATORS = /[^\p{L}\p{N}]+/gu;
const WORD_EDGE = /^|$|(?<![\p{L}\p{N}])|(?![\p{L}\p{N}])|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/uy;

export const LOOSEST_MATCH = 5;

/** `on_key_down`, `OnKeyDown` and `on key down` are all `onkeydown`. */
export const lettersOf = (text: string): string => text.replace(SEPARATORS, "").toLowerCase();

function isWordEdge(name: string, offset: number): boolean {
  WORD_EDGE.lastIndex = offset;
  return WORD_EDGE.test(name);
}

export class NameQuery {
  /** What the name must hold. */
  readonly letters: string;
  private readonly typed: string;
  /** In `Keys::down`, what the path before the name must hold. */
  private readonly scopes: string[];
  private readonly pattern: RegExp;

  constructor(query: string) {
    const segments = query.split("::").map((segment) => segment.trim());
    this.typed = segments.pop() as string;
    this.scopes = segments.map(lettersOf);
    this.letters = lettersOf(this.typed);
    this.pattern = new RegExp([...this.typed.replace(SEPARATORS, "")].join("[^\\p{L}\\p{N}]*"), "giu");
  }

  match(name: string, path: string): NameMatch | undefined {
    const scope = this.scopes.length > 0 ? lettersOf(path.slice(0, -name.length)) : "";
    if (this.letters === "" || !this.scopes.every((wanted) => scope.includes(wanted))) return undefined;
    const isNearScope = scope.endsWith(this.scopes.join(""));
    let best: NameMatch | undefined;
    for (const { index: start, 0: text } of name.matchAll(this.pattern)) {
      const end = start + text.length;
      const distance = Math.max(this.distance(name, start, end), isNearScope ? 0 : 2);
      if (!best || distance < best.distance) best = { distance, start, end };
    }
    return best;
  }

  private distance(name: string, start: number, end: number): number {
    if (name === this.typed) return 0;
    if (name.toLowerCase() === this.typed.toLowerCase()) return 1;
    if (lettersOf(name) === this.letters) return 2;
    if (!isWordEdge(name, start)) return LOOSEST_MATCH;
    return isWordEdge(name, end) ? 3 : 4;
  }
}
