// Parses a paper's comments as one document, reusing every block that an edit left alone.
import { type Definitions, definitionsIn, parseMarkdown } from "../markdown/parse";
import type { Block, BlockBody } from "../markdown/types";
import { Reuse } from "../text/reuse";
import { MappedDoc } from "./doc";
import { joinLines } from "./doc-text";
import { type FrontMatter, frontMatterSource, type MarkdownValue, parseFrontMatter } from "./front-matter";
import type { Doc, Paper, Prose, SourceFile } from "./types";

/** Shared by every version of a file. */
export interface PaperCache {
  frontMatters?: Reuse<FrontMatter>;
  bodies?: Reuse<BlockBody>;
  definitionsKey?: string;
}

export function readPaper(file: SourceFile, cache: PaperCache): Paper {
  const opening = file.comments.find((doc) => file.text[doc.start + 2] === "!");
  const matterSource = frontMatterSource(opening?.text ?? "");
  cache.frontMatters = new Reuse(cache.frontMatters);
  const frontMatter = cache.frontMatters.get(matterSource, parseFrontMatter);
  cache.frontMatters.finish();

  const { title, subtitle, abstract } = frontMatter;
  const fields = [title, subtitle, abstract].map((value) => opening && value && valueDoc(opening, value));
  const docs = [...fields.filter((doc) => doc !== undefined), ...file.comments];

  const definitions: Definitions = {};
  for (const { prose } of docs.toReversed()) {
    prose.definitions ??= definitionsIn(prose.text);
    Object.assign(definitions, prose.definitions);
  }
  const definitionsKey = JSON.stringify(definitions);
  const bodies = new Reuse(cache.definitionsKey === definitionsKey ? cache.bodies : undefined);
  for (const doc of docs) {
    const key = doc === opening ? `opening ${definitionsKey}` : definitionsKey;
    if (doc.prose.parsedWith === key) continue;
    doc.prose.parsedWith = key;
    const skipped = doc === opening ? matterSource.length : 0;
    const blocks = parseMarkdown(doc.text.slice(skipped), { definitions, bodies });
    doc.prose.blocks =
      skipped === 0
        ? blocks
        : blocks.map((block): Block => ({ start: block.start + skipped, end: block.end + skipped, body: block.body }));
  }
  bodies.finish();
  Object.assign(cache, { bodies, definitionsKey });
  return { frontMatter, opening, title: fields[0], subtitle: fields[1], abstract: fields[2], docs };
}

function valueDoc(opening: Doc, value: MarkdownValue): Doc {
  const inText = value.lines
    ? joinLines(opening.text, value.lines)
    : { text: value.text, textStarts: [0], sourceStarts: [value.start] };
  const start = opening.sourceOffset(value.start);
  const sourceStarts = inText.sourceStarts.map((offset) => opening.sourceOffset(offset) - start);
  const prose: Prose = { ...inText, sourceStarts, hides: false };
  return new MappedDoc(opening.file, undefined, start, opening.sourceOffset(value.end), prose);
}
