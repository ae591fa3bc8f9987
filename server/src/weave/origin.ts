// Says where a fallback doc came from.
import type { Fallback } from "../resolve/fallback";
import { linkToFile } from "../resolve/guides/links";
import type { Weaving } from "./addresses";

export interface Origin {
  /** Plain text that follows "From". */
  label: string;
  /** Missing if the output cannot link there. */
  href: string | undefined;
}

export function originOf({ addresses }: Weaving, { kind, doc, offset, anchor }: Fallback): Origin {
  const { file } = doc;
  const label = { guide: file.name, comment: `a comment in ${file.name}`, banner: `the top of ${file.name}` }[kind];
  if (addresses.source) return { label, href: addresses.source(file, offset) };
  const place = kind === "guide" ? anchor : `L${file.lines.lineAt(offset) + 1}`;
  return { label, href: addresses.file(file.path, linkToFile(file, doc.owner?.file ?? file, file.path, place)) };
}
