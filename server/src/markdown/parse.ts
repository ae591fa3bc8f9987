// Parses doc text into blocks.
import type { Env, StateBlock } from "markdown-it";
import { itself } from "../text/lines";
import type { Reuse } from "../text/reuse";
import { Builder } from "./compile/builder";
import { bodyOf, compileGroup } from "./compile/compile";
import { addMacros } from "./compile/formula-nodes";
import { type Group, groupTokens } from "./compile/groups";
import { paperParser } from "./pandoc/paper-parser";
import { dialect, tokenizeBlocks } from "./rules/common-parser";
import { endsOpen, isLastSection, type ParsedSection, parseBySections } from "./sections";
import { addTex } from "./tex/tex-reader";
import type { Block, BlockBody, KnownMacros } from "./types";

export type Definitions = NonNullable<Env["references"]>;

export interface PaperContext {
  /** A paper is one document, so its comments share their definitions. */
  definitions: Definitions;
  macros: KnownMacros;
  sections: Reuse<ParsedSection>;
  bodies: Reuse<BlockBody>;
}

const NO_MACROS: KnownMacros = new Map();

export function parseMarkdown(text: string, paper?: PaperContext): Block[] {
  return paper ? parseBySections(text, paper.sections, (section) => parseSection(section, paper)) : parseWhole(text);
}

export function parseWhole(text: string, isGitHub = false): Block[] {
  const state = parseBlocks(text, undefined, isGitHub);
  return blocksOf(state, groupTokens(state.tokens, false), undefined);
}

function parseSection(text: string, paper: PaperContext): ParsedSection {
  const state = parseBlocks(text, paper);
  const groups = groupTokens(state.tokens, true);
  return isLastSection(text) || !endsOpen(state, groups) ? blocksOf(state, groups, paper) : undefined;
}

function blocksOf(state: StateBlock, groups: Group[], paper: PaperContext | undefined): Block[] {
  return groups.map((group) => {
    const start = group.startLine === 0 ? 0 : state.eMarks[group.startLine - 1] + 1;
    const span = { start, end: Math.max(start, state.eMarks[group.endLine - 1]) };
    const source = state.src.slice(span.start, span.end);
    const compile = (): BlockBody => compileGroup(group, state, span);
    // A lone caption reads the same as a paragraph that captions nothing, so the key tells them apart.
    return {
      start,
      end: span.end,
      body: paper ? paper.bodies.get(group.caption ? `\n${source}` : source, compile) : compile(),
    };
  });
}

/** LaTeX's running text, such as a field of a bibliography. */
export function parseTex(text: string, macros = NO_MACROS): BlockBody {
  const builder = new Builder();
  addTex(builder, text, macros, itself);
  return bodyOf(builder);
}

/** A LaTeX preamble, as a block that shows nothing and holds its macros. */
export function parsePreamble(text: string): Block {
  const builder = new Builder();
  addMacros(builder, text, itself);
  return { start: 0, end: text.length, body: bodyOf(builder) };
}

/** The link definitions in a text, by label. */
export function definitionsIn(text: string): Definitions {
  return text.includes("]:") && /\[(?!\^)(?:\\.|[^[\]\\]){1,999}\]:/s.test(text)
    ? { ...parseBlocks(text, undefined).env.references }
    : {};
}

/** The lines of a text that are shown as typed: those of code blocks, however they are nested, and of `<pre>`. */
export function verbatimLines(text: string): Set<number> {
  const lines = new Set<number>();
  for (const { type, map, content } of parseBlocks(text, undefined).tokens)
    if (map && (type === "fence" || type === "code_block" || (type === "html_block" && /<pre\b/i.test(content))))
      for (let line = map[0]; line < map[1]; line++) lines.add(line);
  return lines;
}

function parseBlocks(text: string, paper: PaperContext | undefined, isGitHub = false): StateBlock {
  const references = paper && Object.create(paper.definitions);
  return tokenizeBlocks(paper ? paperParser() : dialect().md, text, {
    isPandoc: paper !== undefined,
    isGitHub,
    opensListItem: false,
    shift: 0,
    outerLevels: 0,
    macros: paper?.macros ?? NO_MACROS,
    isInItem: false,
    imagesAreFigures: false,
    references,
  });
}
