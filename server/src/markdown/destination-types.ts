// What a link can point to.
import type { Word } from "../text/span";

export type Destination =
  | { kind: "url"; href: string }
  /** A scheme that could run something. It is never live. */
  | { kind: "blocked"; href: string }
  | { kind: "anchor"; anchor: string }
  | { kind: "file"; href: string; path: string; anchor: string | undefined; isMention?: true }
  | ItemPath;

/** A path to an item. Its spans count from the start of its text. */
export interface ItemPath {
  kind: "item";
  text: string;
  prefix: Word | undefined;
  suffix: "()" | "!" | undefined;
  /** Empty when the text is not a path at all. */
  segments: Word[];
  anchor: Word | undefined;
  /** The text without its prefix and anchor. */
  display: string;
  /** Set for a code span in a guide, which is a link only if it turns out to name one thing. */
  isMention?: true;
}
