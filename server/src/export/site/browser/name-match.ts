// Matches a query against any part of a name, however either of them separates its words, and despite a slip.

export interface NameMatch {
  /** 0 for the exact name, and more for a looser match. */
  distance: number;
  start: number;
  end: number;
}

const SEPARATORS = /[^\p{L}\p{N}]+/gu;
const WORD_EDGE = /^|$|(?<![\p{L}\p{N}])|(?![\p{L}\p{N}])|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/uy;
const WORD = /\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}]+\p{N}*|\p{N}+/gu;

export const LOOSEST_MATCH = 5;
export const MOST_SLIPS = 3;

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
    if (this.letters === "" || !this.fitsScope(name, path)) return undefined;
    const isNearScope = this.scopeIn(name, path).endsWith(this.scopes.join(""));
    let best: NameMatch | undefined;
    for (const { index: start, 0: text } of name.matchAll(this.pattern)) {
      const end = start + text.length;
      const distance = Math.max(this.distance(name, start, end), isNearScope ? 0 : 2);
      if (!best || distance < best.distance) best = { distance, start, end };
    }
    return best;
  }

  /** Some of a name's words that a slip or two would make of the query. `distance` counts the slips. */
  nearMatch(name: string, path: string, letters: string): NameMatch | undefined {
    const wanted = this.letters;
    const allowed = wanted.length < 4 ? 0 : wanted.length < 8 ? 1 : wanted.length < 16 ? 2 : MOST_SLIPS;
    if (allowed === 0 || letters.length < wanted.length - allowed) return undefined;
    let missing = 0;
    for (const letter of wanted) if (!letters.includes(letter) && ++missing > allowed) return undefined;
    if (!this.fitsScope(name, path)) return undefined;

    const words = [...name.matchAll(WORD)];
    let best: NameMatch | undefined;
    for (const [first, { index: start }] of words.entries()) {
      let run = "";
      for (const { 0: word, index } of words.slice(first)) {
        run += word.toLowerCase();
        if (run.length > wanted.length + allowed) break;
        const distance = run.length < wanted.length - allowed ? allowed + 1 : slipsBetween(wanted, run);
        if (distance < (best?.distance ?? allowed + 1)) best = { distance, start, end: index + word.length };
      }
    }
    return best;
  }

  private scopeIn(name: string, path: string): string {
    return this.scopes.length > 0 ? lettersOf(path.slice(0, -name.length)) : "";
  }

  private fitsScope(name: string, path: string): boolean {
    return this.scopes.every((wanted) => this.scopeIn(name, path).includes(wanted));
  }

  private distance(name: string, start: number, end: number): number {
    if (name === this.typed) return 0;
    if (name.toLowerCase() === this.typed.toLowerCase()) return 1;
    if (lettersOf(name) === this.letters) return 2;
    if (!isWordEdge(name, start)) return LOOSEST_MATCH;
    return isWordEdge(name, end) ? 3 : 4;
  }
}

/** The letters to add, drop or change, where two that have changed places count as one slip. */
function slipsBetween(a: string, b: string): number {
  let [before, last]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, last] = [last, row];
  }
  return last[b.length];
}
