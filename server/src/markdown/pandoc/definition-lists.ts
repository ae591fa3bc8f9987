// Pandoc's definition lists, and its line blocks.
import type { StateBlock, Token } from "markdown-it";
import type { BlockContext } from "../compile/block-context";
import { textNode, unwrapped } from "../tree-helpers";
import type { Definitions, Node } from "../types";
import {
  dedented,
  firstCharacterAt,
  indentAt,
  type Line,
  linesOf,
  nodesOfLines,
  opensOtherBlock,
  pushLines,
  sliceLine,
  textAt,
} from "./block-lines";
import { itemContent } from "./fancy-lists";

const MARKER = /^ {0,2}[:~][ \t]+(?=\S)/;
const TABLE_RULE = /^[|+]? *:?-{2,}:?(?: *[|+ ] *:?-+:?)* *[|+]? *$/;

/** Whether the paragraph at `line` defines something, rather than captions a table or a listing. */
function opensDefinition(state: StateBlock, line: number, endLine: number): boolean {
  const character = line < endLine && firstCharacterAt(state, line);
  if ((character !== ":" && character !== "~") || indentAt(state, line) > 2 || !MARKER.test(textAt(state, line)))
    return false;
  if (character === "~" || !state.isEmpty(line - 1)) return true;
  let after = line;
  while (after < endLine && !state.isEmpty(after)) after++;
  const next = state.skipEmptyLines(after);
  const isLabelled = /\{ *#(?:tbl|tab|lst)[-:]|\\label\{/.test(textAt(state, after - 1));
  return !isLabelled && ![next, next + 1].some((at) => at < endLine && TABLE_RULE.test(textAt(state, at)));
}

function isTerm(state: StateBlock, line: number, endLine: number): boolean {
  const next = state.isEmpty(line + 1) ? line + 2 : line + 1;
  return (
    opensDefinition(state, next, endLine) &&
    indentAt(state, line) >= 0 &&
    indentAt(state, line) < 4 &&
    !MARKER.test(textAt(state, line)) &&
    !opensOtherBlock(state, line, endLine)
  );
}

export function definitionList(state: StateBlock, first: number, endLine: number): boolean {
  if (!isTerm(state, first, endLine)) return false;
  let after = first + 1;
  for (let line = after; line < endLine; line++) {
    if (state.isEmpty(line)) continue;
    const isLazy = line === after && !opensOtherBlock(state, line, endLine);
    const continues = isLazy || indentAt(state, line) >= 2 || opensDefinition(state, line, endLine);
    if (!continues && !isTerm(state, line, endLine)) break;
    after = line + 1;
  }
  pushLines(state, "definition_list", first, after);
  return true;
}

export function addDefinitionList(context: BlockContext, token: Token): void {
  const written: { term: Line; definitions: Line[][] }[] = [];
  let margin = 0;
  const lines = linesOf(token);
  for (const [index, line] of lines.entries()) {
    const marker = MARKER.exec(line.text)?.[0];
    const entry = written.at(-1);
    if (!entry || (!marker && /^ ?\S/.test(line.text) && lines[index - 1].text.trim() === ""))
      written.push({ term: line, definitions: [] });
    else if (marker) {
      entry.definitions.push([sliceLine(line, marker.length)]);
      margin = Math.max(4, marker.length);
    } else entry.definitions.at(-1)?.push(dedented(line, margin));
  }
  const isTight = (own: Line[]): boolean => !/\n\s*\n\s*\S/.test(own.map(({ text }) => text).join("\n"));
  const entries: Definitions["entries"] = written.map(({ term, definitions }) => ({
    term: unwrapped(nodesOfLines(context, token, [term])),
    definitions: definitions.map((own) => itemContent(context, token, own, isTight(own))),
  }));
  context.builder.isPortable = false;
  context.builder.add({ kind: "definitions", ...context.spanOf(token), entries });
}

const isVerse = (text: string): boolean => /^\|(?:[ \t]|$)/.test(text);

/** Lines that open with `|` keep their breaks and their indentation. One that opens with a space goes on the last. */
export function lineBlock(state: StateBlock, first: number, endLine: number): boolean {
  if (firstCharacterAt(state, first) !== "|") return false;
  // A first line that also ends with a bar is a table's, however broken.
  if (!isVerse(textAt(state, first)) || /\S.*\|\s*$/.test(textAt(state, first))) return false;
  const goesOn = (line: number): boolean =>
    !state.isEmpty(line) && indentAt(state, line) >= 0 && (isVerse(textAt(state, line)) || indentAt(state, line) > 0);
  let after = first + 1;
  while (after < endLine && goesOn(after)) after++;
  pushLines(state, "line_block", first, after);
  return true;
}

export function addLineBlock(context: BlockContext, token: Token): void {
  const lines = [...token.content.matchAll(/^([ \t]*\|[ \t]?( *)).*(?:\n[ \t]+(?!\|(?:\s|$))\S.*)*/gm)];
  const content = lines.flatMap(({ 0: text, 1: margin, 2: blanks, index: from }, index): Node[] => {
    const end = from + Math.max(margin.length, text.trimEnd().length);
    const source = context.parseInline(token, { start: from + margin.length, end });
    const start = source.locate(0);
    const lead: Node[] = index === 0 ? [] : [{ kind: "lineBreak", start, end: start }];
    // A space keeps an empty line open in every format.
    const indent = source.text === "" ? 1 : blanks.length;
    return [...lead, ...(indent ? [textNode("\u00a0".repeat(indent))] : []), ...context.inline(source)];
  });
  context.builder.isPortable = false;
  context.builder.add({ kind: "paragraph", ...context.spanOf(token), content });
}
