// The list that an output folder keeps of the files that we wrote there.
import { lstatSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** One line a file: the SHA-1 of what we wrote, a space, and its path. */
export const LEDGER = ".dustdoc-files";

export function readLedger(folder: string): string {
  const path = `${folder}/${LEDGER}`;
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "utf8") : "";
}

export function ledgerEntries(ledger: string): { digest: string; name: string }[] {
  return [...ledger.matchAll(/^([0-9a-f]{40}) (.+)$/gm)].map(([, digest, name]) => ({ digest, name }));
}

/** The paths of the files that an export wrote in a folder. A ledger that cannot be read lists none. */
export function exportedIn(folder: string): Set<string> {
  try {
    return new Set(ledgerEntries(readLedger(folder)).map(({ name }) => posix.join(folder, name)));
  } catch {
    return new Set();
  }
}
