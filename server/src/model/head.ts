// Reads the front matter that opens a file. Its values that are Markdown become Docs, to be checked like any prose.
import {
  type FrontMatter,
  field,
  listOf,
  option,
  parseFrontMatter,
  type YamlMap,
  type YamlText,
  type YamlValue,
} from "../markdown/front-matter";
import { skipBlanks } from "../text/lines";
import type { Span } from "../text/span";
import { dedent, joinLines, linesOf } from "./doc-text";
import { MappedDoc } from "./mapped-doc";
import type { Doc, Head, Phrase, Prose } from "./types";

const DOCUMENTS = ["title", "subtitle", "abstract", "author-summary", "plain-language-summary"];
const BYLINE = ["author", "authors", "affiliation", "affiliations", "institute"];
const PHRASES = [...BYLINE, "thanks", "author-notes", "date", "keywords", "tags"];
const VERBATIM_KEY = /^(?:id|ref|index|number|e-?mail|orcid|ror|isni|phone|fax|(?:.*-)?url)$/i;
const MAY_BE_MARKDOWN = /[*_`$\\[<@^~&'"]|--|\.\.\./;
/** A note on a name or the title, which gets a sign and not a footnote's number. */
const NOTE =
  /\s*(?:\^\[((?:[^[\]]|\[[^[\]]*\])*)\](?!\(|\[[^[\]]*\]\^)|\\(?:thanks|footnote)\{((?:[^{}]|\{[^{}]*\})*)\})/dg;
/** A date that depends on when the paper is woven. It is never shown. */
export const CHANGING_DATE = /^(?:today|now|last-modified)$|\\today\b|`(?:r|\{r\}|\{python\}) /;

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

/** In the order in which they are shown. A value that is not among them is plain text. */
function phrasesIn(opening: Doc, root: YamlMap): Map<YamlText, Phrase> {
  const phrases = new Map<YamlText, Phrase>();
  const seen = new Set<YamlValue>();
  const visit = (value: YamlValue | undefined, mayHaveNotes: boolean): void => {
    if (
      !value ||
      seen.has(value) ||
      (value === field(root, "date") && value.kind === "text" && CHANGING_DATE.test(value.text))
    )
      return;
    seen.add(value);
    if (value.kind === "list") for (const item of value.items) visit(item, mayHaveNotes);
    else if (value.kind === "map") {
      for (const entry of value.entries) if (!VERBATIM_KEY.test(entry.key.text)) visit(entry.value, mayHaveNotes);
    } else if (MAY_BE_MARKDOWN.test(value.text)) phrases.set(value, phraseOf(opening, value, mayHaveNotes));
  };
  const documents = [...DOCUMENTS, ...(field(root, "abstract") ? [] : ["description"])];
  for (const key of documents) {
    const value = field(root, key);
    if (value?.kind === "text" && value.text !== "") phrases.set(value, phraseOf(opening, value, key === "title"));
    if (key === "subtitle") for (const other of PHRASES) visit(field(root, other), BYLINE.includes(other));
  }
  return phrases;
}

function headerIncludesIn(opening: Doc, root: YamlMap): Doc[] {
  const included = listOf(option(root, "include-in-header")).map((value) => field(value, "text"));
  return [...listOf(option(root, "header-includes")), ...included].flatMap((value) =>
    value?.kind === "text" ? placed(opening, value, writtenText(opening.text, value)) : [],
  );
}

type Written = Omit<Prose, "hides">;

function phraseOf(opening: Doc, value: YamlText, mayHaveNotes: boolean): Phrase {
  const written = writtenText(opening.text, value);
  const whole = placed(opening, value, written);
  const notes = mayHaveNotes ? [...written.text.matchAll(NOTE)] : [];
  if (notes.length === 0) return { doc: whole, notes: [] };
  const part = (spans: Span[]): Doc => {
    const lines = spans.flatMap((span) => linesOf(written.text, span));
    return placed(whole, { start: 0, end: written.text.length }, joinLines(written.text, lines));
  };
  const between = [0, ...notes.map((note) => note.index + note[0].length)].map((start, index) => ({
    start,
    end: notes[index]?.index ?? written.text.length,
  }));
  const inside = notes.map(({ indices }) => indices?.[1] ?? indices?.[2] ?? [0, 0]);
  return { doc: part(between), notes: inside.map(([start, end]) => part([{ start, end }])) };
}

/** The value's lines as they stand in the source, unless quoting changed them. */
function writtenText(source: string, value: YamlText): Written {
  const { text, style, start, end } = value;
  if (style === "quoted") return { text, textStarts: [0], sourceStarts: [start + 1] };
  const lines = linesOf(source, { start, end }).slice(style === "plain" ? 0 : 1);
  if (style === "plain") for (const line of lines) line.start = Math.min(line.end, skipBlanks(source, line.start));
  else dedent(source, lines);
  return joinLines(source, lines);
}

/** A Doc of text that was taken from a span of another. */
function placed(outer: Doc, span: Span, { text, textStarts, sourceStarts }: Written): Doc {
  const start = outer.sourceOffset(span.start);
  const starts = sourceStarts.map((offset) => outer.sourceOffset(offset) - start);
  const prose: Prose = { text, textStarts, sourceStarts: starts, hides: false };
  return new MappedDoc(outer.file, undefined, start, outer.sourceOffset(span.end), prose);
}
