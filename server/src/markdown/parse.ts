// Parses doc text into blocks.
import type { Env, StateBlock } from "markdown-it";
import { MAX_MARKDOWN_DEPTH } from "../text/limits";
import type { Reuse } from "../text/reuse";
import { compileGroup } from "./compile";
import { tokenizeBlocks } from "./dialect";
import { plainFence } from "./fence";
import { groupTokens } from "./groups";
import type { Block, BlockBody, CodeMark } from "./types";

export type Definitions = NonNullable<Env["references"]>;

export interface PaperContext {
  /** A paper is one document, so its comments share their definitions. */
  definitions: Definitions;
  bodies: Reuse<BlockBody>;
}

export function parseMarkdown(text: string, paper?: PaperContext): Block[] {
  const state = parseBlocks(text, paper);
  return groupTokens(state.tokens, paper !== undefined).map((group) => {
    const start = group.startLine === 0 ? 0 : state.eMarks[group.startLine - 1] + 1;
    const span = { start, end: Math.max(start, state.eMarks[group.endLine - 1]) };
    const source = text.slice(span.start, span.end);
    const reachesLimit =
      group.tokens.length >= MAX_MARKDOWN_DEPTH && group.tokens.some((token) => token.level >= MAX_MARKDOWN_DEPTH - 1);
    const compile = (): BlockBody => (reachesLimit ? asTyped(source) : compileGroup(group, state, span));
    // A lone caption reads the same as a paragraph that captions nothing, so the key tells them apart.
    return {
      start,
      end: span.end,
      body: paper ? paper.bodies.get(group.caption ? `\n${source}` : source, compile) : compile(),
    };
  });
}

/** The link definitions in a text, by label. */
export function definitionsIn(text: string): Definitions {
  return text.includes("]:") ? { ...parseBlocks(text, undefined).env.references } : {};
}

function parseBlocks(text: string, paper: PaperContext | undefined): StateBlock {
  const references = paper && Object.create(paper.definitions);
  return tokenizeBlocks(text, {
    isPaper: paper !== undefined,
    opensListItem: false,
    shift: 0,
    outerLevels: 0,
    references,
  });
}

/** markdown-it drops what is nested past its limit, so such a block is shown as typed instead. */
function asTyped(source: string): BlockBody {
  const verbatim: CodeMark = {
    kind: "code",
    start: 0,
    end: source.length,
    info: plainFence(),
    code: `${source}\n`,
    lineStarts: [],
    fence: undefined,
  };
  const message = `Markdown is nested more than ${MAX_MARKDOWN_DEPTH} levels deep here, so this block shows as typed.`;
  return {
    nodes: [verbatim],
    marks: [verbatim, { kind: "problem", code: "syntax", start: 0, end: 1, message, fix: undefined }],
    isPortable: false,
  };
}
