// What the export hands to the search script.

/** Tuples, since a large project has a hundred thousand. `kinds` and `regimes` are separated by spaces. */
export type SearchRecord = [
  name: string,
  path: string,
  kinds: string,
  regimes: string,
  signature: string,
  prose: string,
  /** With its `#`, or empty for the page itself. */
  fragment: string,
  isDeprecated?: 1,
];

export interface SearchPage {
  page: string;
  /** The package and file, which tell namesakes apart. */
  place: string;
  isTest: boolean;
  records: SearchRecord[];
}

/** The global that the index script sets. A script loads from disk, where `fetch` does not. */
export const SEARCH_GLOBAL = "dustdocSearchPages";
