// The part of a guide that describes an item, as a doc of that item. It shares the guide's text and its nodes.
import { asBlocks } from "../../markdown/tree-helpers";
import type { Block, Mark } from "../../markdown/types";
import { MappedDoc } from "../../model/mapped-doc";
import type { Doc, Guide, Item } from "../../model/types";
import { applyEdits, type Edit } from "../../text/span";
import type { EntryTopic, Section, Topic } from "./types";

export interface Excerpt {
  doc: Doc;
  guide: Guide;
  /** Its Markdown, with any edits to its marks. */
  written(editsOf?: (mark: Mark) => Edit[]): string;
}

/** `isAnother` tells the topics whose sections are about other items, and are left out. Undefined if nothing is left. */
export function excerptOf(
  guide: Guide,
  topic: Topic,
  item: Item,
  isAnother: (topic: Topic) => boolean,
): Excerpt | undefined {
  const { doc } = guide;
  const blocks = topic.form === "section" ? sectionBlocks(topic.section, isAnother) : [entryBlock(topic)];
  while (blocks.length > 0 && isFiller(blocks[blocks.length - 1])) blocks.pop();
  if (blocks.length === 0) return undefined;
  const notes = notesCalledIn(blocks, guide);
  const all = [...blocks, ...notes];
  return {
    doc: new MappedDoc(guide, item, doc.start, doc.end, { ...doc.prose, blocks: all }),
    guide,
    written(editsOf = () => []) {
      const texts = all.map((block, index) => {
        const text = applyEdits(doc.text.slice(block.start, block.end), block.body.marks.flatMap(editsOf));
        return index === 0 && topic.form !== "section" ? entryText(topic, text) : text.trimEnd();
      });
      return texts.filter(Boolean).join("\n\n");
    },
  };
}

/** A guide's title heads the whole of it, so only the opening is taken from under that. */
function sectionBlocks({ heading, blocks, subsections }: Section, isAnother: (topic: Topic) => boolean): Block[] {
  const holdsAnother = ({ topic, subsections: inner }: Section): boolean =>
    (topic !== undefined && isAnother(topic)) || inner.some(holdsAnother);
  const own =
    heading?.mark.level === 1 && subsections.some(holdsAnother)
      ? []
      : subsections.filter((each) => !holdsAnother(each));
  return [
    ...blocks,
    ...own.flatMap((each) => [...(each.heading ? [each.heading.block] : []), ...sectionBlocks(each, isAnother)]),
  ];
}

/** What stands between sections: a rule, an empty anchor, a link definition or a comment. */
function isFiller({ body }: Block): boolean {
  const isEmpty = (nodes: Block["body"]["nodes"]): boolean =>
    nodes.every(
      (node) =>
        node.kind === "rule" ||
        node.kind === "footnote" ||
        ((node.kind === "paragraph" || node.kind === "styled") && isEmpty(node.content)),
    );
  return isEmpty(body.nodes);
}

function entryBlock({ name: { block }, nodes, span }: EntryTopic): Block {
  const marks = block.body.marks.filter((mark) => span.start <= mark.start && mark.end <= span.end);
  return { start: block.start, end: block.end, body: { nodes: asBlocks(nodes), marks, isPortable: false } };
}

/** Cuts an entry from the text of its block, less the indentation or the escapes that its list or table asked for. */
function entryText({ form, name: { block }, span }: EntryTopic, blockText: string): string {
  const after = block.end - block.start - span.end;
  const text = blockText.slice(span.start, blockText.length - after).trim();
  const margin = /\n( +)\S/.exec(text)?.[1] ?? "";
  return form === "row" ? text.replaceAll("\\|", "|") : text.replaceAll(`\n${margin}`, "\n");
}

/** The blocks elsewhere in the guide that hold their footnotes. */
function notesCalledIn(blocks: Block[], { doc }: Guide): Block[] {
  const called = new Set(
    blocks.flatMap(({ body }) => body.marks.flatMap((mark) => (mark.kind === "footnoteCall" ? mark.label.text : []))),
  );
  if (called.size === 0) return [];
  return doc.blocks.filter((block) => {
    const [node] = block.body.nodes;
    return node?.kind === "footnote" && called.has(node.label?.text ?? "") && !blocks.includes(block);
  });
}
