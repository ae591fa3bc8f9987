// Finds and ranks search records: by any part of their names first, then by their words, and then by what is near.
import MiniSearch from "minisearch";
import type { SearchPage, SearchRecord } from "../search-record";
import { LOOSEST_MATCH, lettersOf, MOST_SLIPS, type NameMatch, NameQuery } from "./name-match";

interface Entry {
  record: SearchRecord;
  page: SearchPage;
  letters: string;
}

export interface Hit extends Entry {
  /** The words to mark in its prose. */
  terms: string[];
  inName?: NameMatch;
  /** Set when it is spelt otherwise than the query. */
  isNear?: boolean;
}

export interface Filters {
  kind: string;
  regime: string;
}

const FIELDS = { name: 0, path: 1, signature: 4, prose: 5 } as const;
const WORD = /[\p{L}\p{N}_]+/gu;
/** These have titles, where the others have names. */
const PROSE_KINDS = new Set(["guide", "paper", "section"]);

const words = (text: string): string[] => text.match(WORD) ?? [];

/** `mutex_lock` and `MutexLock` are found whole, and by each of their parts. */
function withParts(word: string): string[] {
  const parts = word.split(/_+|(?<=\p{Ll})(?=\p{Lu})/u).filter(Boolean);
  return (parts.length > 1 ? [word, ...parts] : [word]).map((part) => part.toLowerCase());
}

export class SearchEngine {
  /** Resolves when all prose is indexed. Searches before that see every name, and the prose indexed so far. */
  readonly ready: Promise<void>;
  isReady = false;
  readonly kinds: string[];
  private readonly entries: Entry[];
  private readonly index: MiniSearch<number>;

  constructor(pages: SearchPage[]) {
    const entries = pages.flatMap((page) =>
      page.records.map((record) => ({ record, page, letters: lettersOf(record[0]) })),
    );
    this.entries = entries;
    this.kinds = [...new Set(entries.flatMap(({ record }) => record[2].split(" ")))].sort();
    this.index = new MiniSearch<number>({
      fields: Object.keys(FIELDS),
      extractField: (id, field) => (field === "id" ? id : entries[id].record[FIELDS[field as keyof typeof FIELDS]]),
      tokenize: words,
      processTerm: withParts,
    });
    this.ready = this.index.addAllAsync([...entries.keys()], { chunkSize: 2000 }).then(() => {
      this.isReady = true;
    });
  }

  search(query: string, chosen: Filters): Hit[] {
    const { text, kind, regime } = this.withoutFilters(query, chosen);
    const has = (list: string, wanted: string): boolean => wanted === "" || list.split(" ").includes(wanted);
    const passes = ({ record }: Entry): boolean => has(record[2], kind) && has(record[3], regime);
    if (words(text).length === 0)
      return kind || regime ? this.entries.filter(passes).map((entry) => ({ ...entry, terms: [] })) : [];

    const named = this.byName(text).filter(passes);
    const worded = this.byWords(text, false).filter(passes);
    // Letters that happen to stand inside a word are less likely meant than a name with a slip in it.
    const isSpeltSo = worded.length > 0 || named.some(({ inName }) => inName?.distance !== LOOSEST_MATCH);
    const near = this.byNearName(text, isSpeltSo).filter(passes);
    if (isSpeltSo) return distinct([...named, ...worded, ...near.filter(isWholeName)]);
    const inside = new Set(named.map(({ record }) => record));
    const nearWords = this.byWords(text, 0.3).filter(passes);
    return distinct([
      ...near.filter((hit) => isWholeName(hit) || !inside.has(hit.record)),
      ...named,
      ...nearWords.map((hit) => ({ ...hit, isNear: true })),
    ]);
  }

  /** `kind:shape`, `shape:`, `regime:Q` and `Q::name` in the query are filters too. */
  private withoutFilters(query: string, chosen: Filters): Filters & { text: string } {
    const filters = { ...chosen };
    const text = query
      .replace(/\bregime:(\S+)|(?<![\p{L}\p{N}_])(K|Q|Φ|Phi)::/gu, (_, named: string | undefined, prefix: string) => {
        filters.regime = (named ?? prefix).replace(/^phi$/i, "Φ").toUpperCase();
        return " ";
      })
      .replace(/\bkind:(\S+)|^(\w+)[:@](?!:)/g, (whole, named: string | undefined, prefix: string) => {
        if (!this.kinds.includes(named ?? prefix)) return whole;
        filters.kind = named ?? prefix;
        return " ";
      });
    return { ...filters, text };
  }

  private byName(text: string): Hit[] {
    const query = new NameQuery(text);
    const terms = words(text.toLowerCase());
    const ranked: { hit: Hit; rank: number[] }[] = [];
    for (const entry of this.entries) {
      if (!entry.letters.includes(query.letters)) continue;
      const [name, path, kinds, , , , , isDeprecated = 0] = entry.record;
      const inName = query.match(name, path);
      const isTitle = PROSE_KINDS.has(kinds);
      if (!inName || (isTitle && inName.distance === LOOSEST_MATCH)) continue;
      // A common heading, such as "Memory", must not bury the items that have that word in their names.
      const distance = kinds === "section" ? Math.max(inName.distance, 3) : inName.distance;
      const rank = [distance, Number(entry.page.isTest), Number(isTitle), isDeprecated, name.length];
      ranked.push({ hit: { ...entry, terms, inName }, rank });
    }
    return inOrder(ranked);
  }

  private byNearName(text: string, wantsWhole: boolean): Hit[] {
    const query = new NameQuery(text);
    const ranked: { hit: Hit; rank: number[] }[] = [];
    for (const entry of this.entries) {
      if (wantsWhole && entry.letters.length > query.letters.length + MOST_SLIPS) continue;
      const [name, path, kinds, , , , , isDeprecated = 0] = entry.record;
      const inName = query.nearMatch(name, path, entry.letters);
      if (!inName) continue;
      const hit = { ...entry, terms: [name.slice(inName.start, inName.end).toLowerCase()], inName, isNear: true };
      const isOtherCase = name[inName.start] !== text.split("::").at(-1)?.trim()[0];
      const flaws = [PROSE_KINDS.has(kinds), !isWholeName(hit), entry.page.isTest, isOtherCase].map(Number);
      ranked.push({ hit, rank: [inName.distance, ...flaws, isDeprecated, name.length] });
    }
    return inOrder(ranked);
  }

  private byWords(text: string, fuzzy: number | false): Hit[] {
    return this.index
      .search(text, {
        prefix: true,
        fuzzy,
        combineWith: "AND",
        processTerm: (term) => term.toLowerCase(),
        boost: { name: 8, path: 2 },
        boostDocument: (id) => (this.entries[id].page.isTest ? 0.3 : 1),
      })
      .map(({ id, terms }) => ({ ...this.entries[id], terms }));
  }
}

const isWholeName = ({ record: [name], inName }: Hit): boolean => inName?.start === 0 && inName.end === name.length;

/** Keeps the first hit on each record. */
function distinct(hits: Hit[]): Hit[] {
  const seen = new Set<SearchRecord>();
  return hits.filter(({ record }) => !seen.has(record) && seen.add(record));
}

const inOrder = (ranked: { hit: Hit; rank: number[] }[]): Hit[] =>
  ranked.sort((a, b) => compareRanks(a.rank, b.rank)).map(({ hit }) => hit);

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}
