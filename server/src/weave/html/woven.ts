// A woven HTML document: a list of blocks, each of which knows the source it came from.
import type { Document } from "../../compose/types";
import type { Item, SourceFile } from "../../model/types";
import type { Span } from "../../text/span";
import type { Entry } from "../reference-layout";

export interface WovenBlock {
  html: string;
  /** Missing for generated matter, such as the table of contents. */
  source?: Span | undefined;
  /** The file that `source` is in, where that may not be the document's main one. */
  file?: SourceFile;
}

export interface Woven {
  document: Document;
  blocks: Iterable<WovenBlock>;
}

/** What a site adds to a reference. */
export interface SiteExtras {
  afterFileDocs(): string;
  overview(entries: Entry[]): string;
  inHeading(item: Item): string;
  afterDocs(item: Item): string;
  /** For a constant in a table, and for the table as a whole. */
  inRow(item: Item): string;
  afterTable(items: Item[]): string;
}
