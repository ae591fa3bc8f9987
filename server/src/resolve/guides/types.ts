// The shape of a guide, as far as it tells which item each part is about.
import type { Block, HeadingMark, ItemPath, LinkMark, Node } from "../../markdown/types";
import type { Located } from "../../model/types";
import type { Regime } from "../../syntax/types";
import type { Span } from "../../text/span";
import type { Clues } from "./clues";

/** The whole guide, a section, a list entry or a table row. What the inner ones say counts first. */
export interface Context {
  outer: Context | undefined;
  clues: Clues;
  /** Set if it describes an item. */
  topic: Topic | undefined;
}

export interface Section extends Context {
  heading: Located<HeadingMark> | undefined;
  /** Those before its first subsection. */
  blocks: Block[];
  subsections: Section[];
}

/** A part of a guide that opens with an item's name, and goes on to describe it. */
export type Topic = SectionTopic | EntryTopic;

interface Named {
  name: Located<LinkMark>;
  path: ItemPath;
  /** The section that it is, or stands in. */
  section: Section;
  /** What a table's other columns add to the name: a kind prefix such as `proc`, and a regime. */
  prefix?: string | undefined;
  regime?: Regime | undefined;
}

export interface SectionTopic extends Named {
  form: "section";
}

export interface EntryTopic extends Named {
  form: "row" | "entry";
  /** The description, and where it stands in the block. */
  nodes: Node[];
  span: Span;
}

export interface Topics {
  root: Section;
  /** By the last name of their path, in order. */
  byName: Map<string, Topic[]>;
  /** Where each link to an item stands. */
  contexts: Map<ItemPath, Context>;
}
