// Parses a paper's comments as one document, reusing every block that an edit left alone.

import {
  field,
  frontMatterSource,
  type FrontMatter as Matter,
  parseFrontMatter as parseMatter,
} from "../markdown/front-matter";
import { type Definitions, definitionsIn, parseMarkdown } from "../markdown/parse";
import type { Block, BlockBody } from "../markdown/types";
import { Reuse } from "../text/reuse";
import { type FrontMatter, parseFrontMatter } from "./front-matter";
import { headerIncludesIn, phrasesIn } from "./front-matter-docs";
import type { Paper, SourceFile } from "./types";

/** Shared by every version of a file. */
export interface PaperCache {
  frontMatters?: Reuse<FrontMatter>;
  matters?: Reuse<Matter>;
  bodies?: Reuse<BlockBody>;
  definitionsKey?: string;
}

export function readPaper(file: SourceFile, cache: PaperCache): Paper {
  const opening = file.comments.find((doc) => file.text[doc.start + 2] === "!");
  const matterSource = frontMatterSource(opening?.text ?? "");
  cache.frontMatters = new Reuse(cache.frontMatters);
  const frontMatter = cache.frontMatters.get(matterSource, parseFrontMatter);
  cache.frontMatters.finish();

  cache.matters = new Reuse(cache.matters);
  const matter = cache.matters.get(matterSource, parseMatter);
  cache.matters.finish();

  const phrases: Paper["phrases"] = opening ? phrasesIn(opening, matter.root) : new Map();
  const headerIncludes = opening ? headerIncludesIn(opening, matter.root) : [];
  const [title, subtitle, abstract] = ["title", "subtitle", "abstract"].map((key) => {
    const value = field(matter.root, key);
    return value?.kind === "text" ? phrases.get(value)?.doc : undefined;
  });
  const docs = [...[...phrases.values()].flatMap(({ doc, notes }) => [doc, ...notes]), ...file.comments];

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
  return { frontMatter, matter, opening, title, subtitle, abstract, phrases, headerIncludes, docs };
}
