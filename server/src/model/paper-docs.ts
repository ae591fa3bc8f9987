// Parses a paper's comments as one document, reusing every block that an edit left alone.

import {
  type FrontMatter,
  field,
  frontMatterSource,
  opensFrontMatter,
  parseFrontMatter,
} from "../markdown/front-matter";
import { type Definitions, definitionsIn, parseMarkdown, parsePreamble } from "../markdown/parse";
import type { ParsedSection } from "../markdown/sections";
import type { Block, BlockBody, KnownMacros, Macro } from "../markdown/types";
import type { Syntax } from "../syntax/parse";
import { Reuse } from "../text/reuse";
import { readDocText } from "./doc-text";
import { headerIncludesIn, phrasesIn } from "./front-matter-docs";
import { headingDefinitions } from "./heading-links";
import type { Doc, Paper, SourceFile } from "./types";

/** Shared by every version of a file. */
export interface PaperCache {
  frontMatters?: Reuse<FrontMatter>;
  sections?: Reuse<ParsedSection>;
  bodies?: Reuse<BlockBody>;
  definitionsKey?: string;
  macros?: KnownMacros;
  headings?: Definitions;
}

export function opensWithFrontMatter({ text, comments }: Syntax): boolean {
  const first = comments.find((comment) => comment.style === "inner");
  if (!first || !text.slice(first.start, first.start + 200).includes("---")) return false;
  return opensFrontMatter(readDocText(text, [first], false).text);
}

export function readPaper(file: SourceFile, cache: PaperCache): Paper {
  const opening = file.comments.find((doc) => file.text[doc.start + 2] === "!");
  const matterSource = frontMatterSource(opening?.text ?? "");
  cache.frontMatters = new Reuse(cache.frontMatters);
  const frontMatter = cache.frontMatters.get(matterSource, parseFrontMatter);
  cache.frontMatters.finish();

  const phrases: Paper["phrases"] = opening ? phrasesIn(opening, frontMatter.root) : new Map();
  const headerIncludes = opening ? headerIncludesIn(opening, frontMatter.root) : [];
  const [title, subtitle, abstract] = ["title", "subtitle", "abstract"].map((key) => {
    const value = field(frontMatter.root, key);
    return value?.kind === "text" ? phrases.get(value)?.doc : undefined;
  });
  const docs = [...[...phrases.values()].flatMap(({ doc, notes }) => [doc, ...notes]), ...file.comments];

  const written: Definitions = {};
  for (const { prose } of docs.toReversed()) {
    prose.definitions ??= definitionsIn(prose.text);
    Object.assign(written, prose.definitions);
  }
  for (const { prose } of headerIncludes) {
    prose.blocks = [parsePreamble(prose.text)];
    prose.macros = macrosIn(prose.blocks);
  }
  const parse = (macros: KnownMacros, headings: Definitions): void => {
    const definitions = { ...headings, ...written };
    const definitionsKey = JSON.stringify(definitions) + keyOf(macros);
    const before = cache.definitionsKey === definitionsKey ? cache : {};
    const [sections, bodies] = [new Reuse(before.sections), new Reuse(before.bodies)];
    for (const doc of docs) {
      const key = doc === opening ? `opening ${definitionsKey}` : definitionsKey;
      if (doc.prose.parsedWith === key) continue;
      const skipped = doc === opening ? matterSource.length : 0;
      const blocks = parseMarkdown(doc.text.slice(skipped), { definitions, macros, sections, bodies });
      for (const block of blocks) {
        block.start += skipped;
        block.end += skipped;
      }
      Object.assign(doc.prose, { blocks, parsedWith: key, macros: macrosIn(blocks) });
    }
    sections.finish();
    bodies.finish();
    Object.assign(cache, { sections, bodies, definitionsKey, macros, headings });
  };
  // Only parsing finds macros and headings, and they decide how their uses read. So a change parses a paper again.
  const assumed = { macros: cache.macros ?? macrosOf(headerIncludes), headings: cache.headings ?? {} };
  parse(assumed.macros, assumed.headings);
  const [macros, headings] = [macrosOf([...headerIncludes, ...docs]), headingDefinitions(docs)];
  if (keyOf(macros) !== keyOf(assumed.macros) || JSON.stringify(headings) !== JSON.stringify(assumed.headings))
    parse(macros, headings);
  return { frontMatter, opening, title, subtitle, abstract, phrases, headerIncludes, docs };
}

function macrosIn(blocks: Block[]): Macro[] {
  const macros: Macro[] = [];
  for (const { body } of blocks)
    if (!body.isPortable) for (const mark of body.marks) if (mark.kind === "macro") macros.push(mark);
  return macros;
}

function macrosOf(docs: Doc[]): KnownMacros {
  const macros = docs.flatMap(({ prose }) => prose.macros ?? []);
  return new Map(macros.map((macro) => [(macro.defines === "command" ? "\\" : "") + macro.name.text, macro]));
}

const keyOf = (macros: KnownMacros): string =>
  JSON.stringify(
    [...macros].map(([name, { parameterCount, fallback, body }]) => [name, parameterCount, fallback, body]),
  );
