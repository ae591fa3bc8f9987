// Reads the front matter that opens a file.
import { type FrontMatter, field, parseFrontMatter } from "../markdown/front-matter";
import { headerIncludesIn, phrasesIn } from "./front-matter-docs";
import type { Doc, Head } from "./types";

/** Shared by every version of one file. */
export interface HeadCache {
  head?: { source: string; frontMatter: FrontMatter };
}

/** `source` is the start of `opening`'s text that is front matter. */
export function readHead(opening: Doc | undefined, source: string, cache: HeadCache): Head {
  if (cache.head?.source !== source) cache.head = { source, frontMatter: parseFrontMatter(source) };
  const { frontMatter } = cache.head;
  const phrases: Head["phrases"] = opening ? phrasesIn(opening, frontMatter.root) : new Map();
  const headerIncludes = opening ? headerIncludesIn(opening, frontMatter.root) : [];
  const [title, subtitle, abstract] = ["title", "subtitle", "abstract"].map((key) => {
    const value = field(frontMatter.root, key);
    return value?.kind === "text" ? phrases.get(value)?.doc : undefined;
  });
  return { frontMatter, opening, length: source.length, title, subtitle, abstract, phrases, headerIncludes };
}

export const NO_HEAD = readHead(undefined, "", {});

export const phraseDocsOf = ({ phrases }: Head): Doc[] =>
  [...phrases.values()].flatMap(({ doc, notes }) => [doc, ...notes]);
