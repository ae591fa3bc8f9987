// The words that we add to a document, in its language. words.json has a row for each, and a column for each language.
import { remembered } from "../../text/collections";
import table from "./words.json";

const ROWS: ReadonlyMap<string, string[]> = new Map(Object.entries(table));
const inLowerCase = new Map<Word, Set<string>>();

/** In "Table S" and "Fig. A.", the last letter starts the number. */
export const LETTERS = /(?<!\S)\p{Lu}{1,2}[.-]?$/u;
const REGIONAL_MARKS = new Map(Object.entries({ "de-ch": "«|»|‹|›", "pt-pt": "«|»|“|”" }));

/** A word's English form, by which its row is known. In a translation, `#` is where a number or a name goes. */
export type Word = keyof typeof table;

/** What Quarto's `crossref` calls a kind: in its own caption, and where the text refers to it. */
export interface Renaming {
  title?: string | undefined;
  prefix?: string | undefined;
}

/** The column of a language tag, or -1. */
export function columnOf(tag: string): number {
  const isTraditional = /^zh-(?:.*-)?(?:hant|tw|hk|mo)\b/i.test(tag) && !/-hans/i.test(tag);
  return table.languages.indexOf(isTraditional ? "zh-Hant" : tag.toLowerCase().split("-")[0]);
}

export const LANGUAGES: readonly string[] = table.languages;

export class Words {
  readonly isEnglish: boolean;
  /** The outer pair, then the inner one. */
  readonly quotationMarks: string[];
  private readonly column: number;

  /** A language that the table lacks gets English words. `renamed` is by the English name of a kind. */
  constructor(
    /** Undefined when the author named none. */
    readonly language: string | undefined,
    private readonly renamed: ReadonlyMap<string, Renaming> = new Map(),
    /** What stands between "Figure 1" and its caption, if the author chose that. */
    private readonly delimiter?: string,
  ) {
    this.column = Math.max(0, columnOf(language ?? "en"));
    this.isEnglish = this.column === 0;
    this.quotationMarks = (REGIONAL_MARKS.get(language?.toLowerCase() ?? "") ?? this.of("quotation marks")).split("|");
  }

  /** One that has no row, such as the name of an author's own theorem, stays as it is. */
  of(word: Word | (string & {})): string {
    return ROWS.get(word)?.[this.column].replace(/^第#|#/, "") ?? word;
  }

  /** "vol. 3", or "第3卷". */
  with(word: Word | (string & {}), value: string): string {
    const pattern = ROWS.get(word)?.[this.column] ?? word;
    return ROWS.has(word) && pattern.includes("#") ? pattern.replace("#", () => value) : `${pattern} ${value}`;
  }

  /** "Figure 2", as its caption has it. Without a number, only the kind. */
  title(kind: string, number?: string): string {
    return this.named(kind, this.renamed.get(kind)?.title, number);
  }

  /** "Table" and "S", of the title "Table S". */
  titleParts(kind: string): { name: string; letters: string } {
    const title = this.title(kind);
    const letters = LETTERS.exec(title)?.[0] ?? "";
    return { name: title.slice(0, title.length - letters.length).trim(), letters };
  }

  /** "Figure 2", as the text refers to it. */
  mention(kind: string, number?: string): string {
    const { title, prefix = title } = this.renamed.get(kind) ?? {};
    return this.named(kind, prefix, number);
  }

  /** The language whose column it reads. */
  get tableLanguage(): string {
    return LANGUAGES[this.column];
  }

  /** What follows the name of a figure that has a caption. */
  get captionDelimiter(): string {
    return this.delimiter ?? this.of(":");
  }

  get keywordsLead(): string {
    return this.of("Keywords") + this.of(":");
  }

  /** Whether a text is a word in any of our languages, whatever its case. */
  static says(text: string, ...words: Word[]): boolean {
    const lower = text.toLowerCase();
    return words.some((word) =>
      remembered(inLowerCase, word, () => new Set(table[word].map((one) => one.toLowerCase()))).has(lower),
    );
  }

  private named(kind: string, own: string | undefined, number: string | undefined): string {
    if (!number) return own ?? this.of(kind);
    if (own === undefined) return this.with(kind, number);
    return own === "" || LETTERS.test(own) ? own + number : `${own} ${number}`;
  }
}

export const ENGLISH = new Words(undefined);
