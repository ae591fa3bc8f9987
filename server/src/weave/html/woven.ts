// A woven HTML document: a list of blocks, each of which knows the source it came from.
import type { Span } from "../../text/span";

export interface WovenBlock {
  html: string;
  /** Missing for generated matter, such as the table of contents. */
  source?: Span | undefined;
}

export interface Woven {
  kind: "reference" | "paper";
  /** Plain text. */
  title: string;
  language: string;
  blocks: WovenBlock[];
}
