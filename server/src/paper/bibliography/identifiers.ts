// Where a work can be found: its DOI, its URL and its place in an archive of preprints.

import type { Fields } from "./fields";
import { inAddress } from "./work-links";

export interface Eprint {
  /** "arXiv", "PubMed". Empty when the entry names none. */
  archive: string;
  id: string;
  /** arXiv's subject class. */
  subject: string;
  href: string | undefined;
}

const ARCHIVES = new Map([
  ["arxiv", ["arXiv", "https://arxiv.org/abs/"]],
  ["pubmed", ["PubMed", "https://pubmed.ncbi.nlm.nih.gov/"]],
  ["pmid", ["PubMed", "https://pubmed.ncbi.nlm.nih.gov/"]],
  ["pmcid", ["PMC", "https://www.ncbi.nlm.nih.gov/pmc/articles/"]],
  ["jstor", ["JSTOR", "https://www.jstor.org/stable/"]],
  ["hdl", ["hdl", "https://hdl.handle.net/"]],
  ["hal", ["HAL", "https://hal.science/"]],
  ["ascl", ["ascl", "https://ascl.net/"]],
  ["googlebooks", ["Google Books", "https://books.google.com/books?id="]],
]);
const ARXIV_ID = String.raw`(\d{4}\.\d{4,5}(?:v\d+)?|[a-z-]+(?:\.[A-Z]{2})?/\d{7}(?:v\d+)?)`;
const ONLY_ARXIV_ID = new RegExp(`^(?:arXiv: ?)?${ARXIV_ID}$`, "i");
const MENTIONED_ARXIV_ID = new RegExp(String.raw`^\{?arXiv[\w {}-]{0,20}: ?${ARXIV_ID}`, "i");
/** As Zotero writes it: `arXiv:2101.00001 [cs]`. */
export const ONLY_ARXIV_NOTE = new RegExp(String.raw`^arXiv: ?${ARXIV_ID}(?: \[[^\]]*\])?(?: version: \d+)?\.?$`, "i");
const DOI_PREFIX = /^(?:(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\/|doi: ?)+/i;

export function eprintOf(fields: Fields): Eprint | undefined {
  // Google Scholar puts the number in `journal`, and Zotero in `note`.
  const mentioned = ["journal", "journaltitle", "note"].map((name) => MENTIONED_ARXIV_ID.exec(fields.tex(name))?.[1]);
  const written = fields.address("eprint", "arxivid") || mentioned.find(Boolean);
  // Publishers put the address of their PDF here, which the DOI already leads to.
  if (!written || /^https?:/.test(written)) return undefined;
  const arxivId = ONLY_ARXIV_ID.exec(written)?.[1];
  const named = fields.text("eprinttype", "archiveprefix") || (arxivId ? "arXiv" : "");
  const [archive, base] = ARCHIVES.get(named.toLowerCase()) ?? [named];
  const id = arxivId ?? written;
  const subject =
    fields.text("eprintclass", "primaryclass") || (/^arXiv:\S+ \[(.*)\]$/.exec(fields.tex("journal"))?.[1] ?? "");
  return { archive, id, subject, href: base && base + inAddress(id) };
}

export function identifiersOf(fields: Fields): { doi: string; url: string } {
  const [doi, url] = [fields.address("doi").replace(DOI_PREFIX, ""), fields.address("url")];
  if (/^https?:/.test(doi)) return { doi: "", url: url || doi };
  // Mendeley lists every address that it knows.
  return { doi, url: url.split(/\s+(?=https?:)/)[0] };
}
