// Reads the docs of a paper's files as one text, reusing every block that an edit left alone.
import { type Definitions, definitionsIn, parseMarkdown, parsePreamble } from "../markdown/parse";
import type { ParsedSection } from "../markdown/sections";
import type { Block, BlockBody, IncludeMark, KnownMacros, Macro } from "../markdown/types";
import { append } from "../text/collections";
import { Reuse } from "../text/reuse";
import { lastAtOrBefore } from "../text/span";
import { phraseDocsOf } from "./head";
import { headingDefinitions } from "./heading-links";
import type { Doc, Inclusion, Located, Paper, PlacedBlock, SourceFile } from "./types";

/** What is defined anywhere in a paper, and decides how all of it reads. */
interface Defined {
  definitions: Definitions;
  macros: KnownMacros;
  key: string;
}

/** Shared by every version of one file. */
export interface PaperCache {
  sections?: Reuse<ParsedSection>;
  bodies?: Reuse<BlockBody>;
  /** What those were parsed with. */
  defined?: Defined;
}

export interface PaperSource {
  cacheOf(file: SourceFile): PaperCache;
  /** Missing for a paper that is read without its parts. `within` are the files that the include stands in. */
  include?(at: Located<IncludeMark>, within: readonly SourceFile[]): Inclusion;
}

export function readPaper(main: SourceFile, source: PaperSource): Paper {
  const blocks = new Map<Doc, Block[]>();
  const files: SourceFile[] = [];
  const inclusions = new Map<SourceFile, Map<number, Inclusion>>();
  const blocksOf = (doc: Doc): Block[] => blocks.get(doc) ?? [];
  for (const doc of main.head.headerIncludes) blocks.set(doc, [parsePreamble(doc.text)]);
  const preamble = macrosIn([...blocks.values()].flat());

  // Only parsing finds parts, macros and headings. So it starts from what the last version defined.
  const assumed = source.cacheOf(main).defined ?? definedBy(docsOf(main), preamble, {});
  const gather = (file: SourceFile, within: SourceFile[]): void => {
    files.push(file);
    parseDocs(file, assumed, source.cacheOf(file), blocks);
    if (!source.include) return;
    const found = new Map<number, Inclusion>();
    inclusions.set(file, found);
    for (const doc of file.comments)
      for (const block of doc.owner?.hidden ? [] : blocksOf(doc)) {
        const [mark] = block.body.marks;
        if (mark?.kind !== "include") continue;
        const inclusion = source.include({ mark, block, doc }, [...within, file]);
        found.set(doc.sourceOffset(block.start), inclusion);
        if (inclusion.part) gather(inclusion.part, [...within, file]);
      }
  };
  gather(main, []);

  const inclusionAt = ({ doc, block }: PlacedBlock): Inclusion | undefined =>
    block.body.marks[0]?.kind === "include" ? inclusions.get(doc.file)?.get(doc.sourceOffset(block.start)) : undefined;
  const stretches = stretchesOf(main, inclusions);
  const positionOf = (file: SourceFile, offset: number): number => {
    const own = stretches.get(file) ?? [];
    const stretch = own[lastAtOrBefore(own, offset, ({ start }) => start)];
    return stretch ? stretch.position + offset - stretch.start : offset;
  };
  const inOrder = (): PlacedBlock[] => {
    const placed: PlacedBlock[] = [];
    const add = (file: SourceFile): void => {
      for (const doc of docsOf(file))
        for (const block of blocksOf(doc)) {
          const part = inclusionAt({ doc, block })?.part;
          if (part) add(part);
          else placed.push({ doc, block });
        }
    };
    add(main);
    return placed;
  };

  const docs = files.flatMap(docsOf);
  let placed = inOrder();
  const parsed = placed.map(({ block }) => block);
  const defined = definedBy(docs, [...preamble, ...macrosIn(parsed)], headingDefinitions(docs, parsed));
  if (defined.key !== assumed.key) {
    for (const file of files) parseDocs(file, defined, source.cacheOf(file), blocks);
    placed = inOrder();
  }
  const all = [...inclusions.values()].flatMap((found) => [...found.values()]);
  return { main, files, blocks: placed, inclusions: all, inclusionAt, positionOf, blocksOf: (doc) => blocks.get(doc) };
}

/** The file whose front matter counts for a file. */
export const mainOf = (file: SourceFile): SourceFile => file.part?.whole().main ?? file;

/** The files that make one document with a file, itself among them. */
export const filesWith = (file: SourceFile): readonly SourceFile[] => file.part?.whole().files ?? [file];

/** Only the paper's own front matter shows, and not that of a part. */
export function docsOf(file: SourceFile): Doc[] {
  return file.part && file.part.number > 0 ? file.comments : [...phraseDocsOf(file.head), ...file.comments];
}

function parseDocs(file: SourceFile, defined: Defined, cache: PaperCache, into: Map<Doc, Block[]>): void {
  const { definitions, macros } = defined;
  const before = cache.defined?.key === defined.key ? cache : {};
  const [sections, bodies] = [new Reuse(before.sections), new Reuse(before.bodies)];
  let hasParsed = false;
  for (const doc of docsOf(file)) {
    const skipped = doc === file.head.opening ? file.head.length : 0;
    const { prose } = doc;
    if (prose.inPaper?.key !== defined.key || prose.inPaper.skipped !== skipped) {
      const blocks = parseMarkdown(doc.text.slice(skipped), { definitions, macros, sections, bodies });
      for (const block of blocks) {
        block.start += skipped;
        block.end += skipped;
      }
      prose.inPaper = { key: defined.key, skipped, blocks };
      hasParsed = true;
    }
    into.set(doc, prose.inPaper.blocks);
  }
  sections.finish();
  bodies.finish();
  if (hasParsed || before !== cache) Object.assign(cache, { sections, bodies, defined });
}

function definedBy(docs: Doc[], written: Macro[], headings: Definitions): Defined {
  const definitions = { ...headings };
  for (const { prose } of docs.toReversed()) {
    prose.definitions ??= definitionsIn(prose.text);
    Object.assign(definitions, prose.definitions);
  }
  const macros = new Map(written.map((macro) => [(macro.defines === "command" ? "\\" : "") + macro.name.text, macro]));
  const bodies = [...macros].map(([name, { parameterCount, fallback, body }]) => [
    name,
    parameterCount,
    fallback,
    body,
  ]);
  return { definitions, macros, key: JSON.stringify([definitions, bodies]) };
}

function macrosIn(blocks: Block[]): Macro[] {
  const macros: Macro[] = [];
  for (const { body } of blocks)
    if (!body.isPortable) for (const mark of body.marks) if (mark.kind === "macro") macros.push(mark);
  return macros;
}

/** A stretch of a file between two includes, and where it would start if the paper were one file. */
interface Stretch {
  start: number;
  position: number;
}

function stretchesOf(
  main: SourceFile,
  inclusions: Map<SourceFile, Map<number, Inclusion>>,
): Map<SourceFile, Stretch[]> {
  const stretches = new Map<SourceFile, Stretch[]>();
  let position = 0;
  const add = (file: SourceFile): void => {
    let start = 0;
    for (const [end, { part }] of [...(inclusions.get(file) ?? []), [file.text.length, { part: undefined }] as const]) {
      append(stretches, file, { start, position });
      position += end - start;
      if (part) add(part);
      start = end;
    }
  };
  add(main);
  return stretches;
}

export const mayCompute = (file: SourceFile): boolean => filesWith(file).some(({ text }) => text.includes("{dpl"));
