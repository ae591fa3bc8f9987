// Finds the parts of a guide that describe an item, and the context of each name in it.
import { childrenOf } from "../../markdown/tree-helpers";
import type { Block, HeadingMark, List, Node, Table } from "../../markdown/types";
import type { Guide, Located } from "../../model/types";
import { append, remembered } from "../../text/collections";
import { lineEnd } from "../../text/lines";
import { cluesIn } from "./clues";
import { type Entry, listEntry, type NameLink, onlyName, rowReader } from "./entries";
import type { Context, Section, Topic, Topics } from "./types";

const read = new WeakMap<Guide, Topics>();

export const topicsOf = (guide: Guide): Topics => remembered(read, guide, () => new TopicReader(guide).topics);

class TopicReader {
  readonly topics: Topics;

  constructor(private readonly guide: Guide) {
    const whole = {
      outer: undefined,
      clues: { ...cluesIn(this.proseOf(guide.doc.blocks)), sources: [], forges: [] },
      topic: undefined,
    };
    this.topics = { root: this.nest(whole), byName: new Map(), contexts: new Map() };
    this.readSection(this.topics.root);
  }

  private nest(whole: Context): Section {
    const { doc } = this.guide;
    const open = (outer: Context, heading?: Located<HeadingMark>): Section => ({
      outer,
      clues: whole.clues,
      topic: undefined,
      heading,
      blocks: [],
      subsections: [],
    });
    const stack = [open(whole)];
    for (const block of doc.blocks) {
      const [mark] = block.body.nodes;
      if (mark?.kind !== "heading") {
        stack[stack.length - 1].blocks.push(block);
        continue;
      }
      while ((stack[stack.length - 1].heading?.mark.level ?? 0) >= mark.level) stack.pop();
      const parent = stack[stack.length - 1];
      const section = open(parent, { mark, block, doc });
      parent.subsections.push(section);
      stack.push(section);
    }
    return stack[0];
  }

  /** Code blocks name much that a guide is not about. */
  private proseOf(blocks: Block[]): string {
    return blocks
      .filter(({ body }) => body.nodes[0]?.kind !== "code")
      .map((block) => this.sourceOf(block))
      .join("\n");
  }

  private sourceOf({ start, end }: Block): string {
    return this.guide.doc.text.slice(start, end);
  }

  private readSection(section: Section): void {
    const { heading } = section;
    const link = heading && onlyName(heading.mark.content);
    section.clues = cluesIn(this.proseOf(section.blocks), heading && !link ? this.sourceOf(heading.block) : "");
    if (heading && link) this.add(section, { form: "section", ...this.named(link, heading.block, section) });
    for (const block of heading ? [heading.block, ...section.blocks] : section.blocks) {
      const place = { block, section, source: this.sourceOf(block) };
      this.readNodes(block.body.nodes, section, place);
    }
    for (const subsection of section.subsections) this.readSection(subsection);
  }

  private readNodes(nodes: readonly Node[], context: Context, place: Place): void {
    for (const node of nodes) {
      if (node.kind === "link" && node.destination.kind === "item") this.topics.contexts.set(node.destination, context);
      else if (node.kind === "list") this.readList(node, context, place);
      else if (node.kind === "table") this.readTable(node, context, place);
      else this.readNodes(childrenOf(node), context, place);
    }
  }

  private readList(list: List, outer: Context, place: Place): void {
    for (const item of list.items) {
      const firstLine = place.source.slice(item.start, lineEnd(place.source, item.start));
      this.readEntry(item.content, firstLine, listEntry(item, place.source), outer, place);
    }
  }

  private readTable(table: Table, outer: Context, place: Place): void {
    const readRow = rowReader(table);
    for (const row of [...table.head, ...table.body]) {
      const text = row.map((cell) => place.source.slice(cell.start, cell.end)).join(" ");
      const nodes = row.flatMap((cell) => cell.content);
      this.readEntry(nodes, text, readRow?.(row), outer, place);
    }
  }

  private readEntry(nodes: Node[], text: string, entry: Entry | undefined, outer: Context, place: Place): void {
    const context: Context = { outer, clues: { ...cluesIn(text), sources: [], forges: [] }, topic: undefined };
    if (entry) this.add(context, { ...entry, ...this.named(entry.link, place.block, place.section) });
    this.readNodes(nodes, context, place);
  }

  private named(mark: NameLink, block: Block, section: Section): Pick<Topic, "name" | "path" | "section"> {
    return { name: { mark, block, doc: this.guide.doc }, path: mark.destination, section };
  }

  private add(context: Context, topic: Topic): void {
    const name = topic.path.segments.at(-1)?.text;
    if (name === undefined) return;
    context.topic = topic;
    append(this.topics.byName, name, topic);
  }
}

interface Place {
  block: Block;
  section: Section;
  /** The block's text. */
  source: string;
}
