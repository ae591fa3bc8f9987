// The list that an output folder keeps of the files that we made there.
import type { Files } from "../world";

/** One line a file: the SHA-1 of what we wrote, a space, and its path. */
export const LEDGER = ".dustdoc-files";

/** Earlier releases also listed a file that they found with the right bytes, and wrote no such line. */
export const MADE_BY_US = "# dustdoc made the files below.\n";

export interface LedgerEntry {
  digest: string;
  name: string;
  /** Whether it stands below `MADE_BY_US`. */
  isCertain: boolean;
}

export function readLedger(files: Files, folder: string): string {
  const path = `${folder}/${LEDGER}`;
  return files.kindOf(path) === "file" ? files.read(path).toString().replaceAll("\r\n", "\n") : "";
}

export function ledgerEntries(ledger: string): LedgerEntry[] {
  const start = ledger.indexOf(MADE_BY_US);
  return Array.from(ledger.matchAll(/^([0-9a-f]{40}) (.+)$/gm), ({ 1: digest, 2: name, index }) => ({
    digest,
    name,
    isCertain: start >= 0 && index > start,
  }));
}
