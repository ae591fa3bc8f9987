// Says where a fallback doc came from.
import { posix } from "node:path";
import type { SourceFile } from "../model/types";
import type { Fallback } from "../resolve/fallback";
import { encodePath } from "../text/strings";
import { fragment, type Weaving } from "./addresses";

export interface Origin {
  /** Plain text that follows "From". */
  label: string;
  /** Missing if the output cannot link there. */
  href: string | undefined;
}

export function originOf({ addresses }: Weaving, { kind, doc, offset, anchor }: Fallback): Origin {
  const { file } = doc;
  const label = { guide: file.name, comment: `a comment in ${file.name}`, banner: `the top of ${file.name}` }[kind];
  if (addresses.reachesHidden) return { label, href: addresses.place(file, "", offset) };
  const place = kind === "guide" ? anchor : `L${file.lines.lineAt(offset) + 1}`;
  const path = pathBetween(doc.owner?.file ?? file, file);
  const href = encodePath(path) + (place === undefined ? "" : fragment(place));
  return { label, href: addresses.file(file.path, { kind: "file", href, path, anchor: place }) };
}

const pathBetween = (from: SourceFile, to: SourceFile): string =>
  from === to ? to.name : posix.relative(posix.dirname(from.path), to.path);
