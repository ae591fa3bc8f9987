// Reads the commonest doc without markdown-it: paragraphs of words, code spans, emphasis and links to items.
// It gives exactly the tree that the full parser does, and gives up at any other syntax.
import { parseItemPath } from "./destination";
import { textNode } from "./tree-helpers";
import type { Block, LinkMark, Mark, Node } from "./types";

/** A line that could open another kind of block, or that has blanks at its end. */
const OTHER_LINE = /^[^A-Za-z`[\n]|[ \t]$/m;
/** Where inline syntax may start. An underscore inside a word is only text. */
const SYNTAX = /[\\`*~[<&$]|:\/\/|_(?:(?![A-Za-z\d])|(?<![A-Za-z\d]_))/g;
const CODE = /`([^`\s{](?:[^`\n]*[^`\s])?)`(?![`{])/y;
const EMPHASIS = /(?<=[ \n(])(\*\*?)[A-Za-z\d](?:[A-Za-z\d ]*[A-Za-z\d])?\1(?![\w*])/y;
const LINK = /(?<=^|[ \n(])\[(`?)([A-Za-z]\w*(?:::[A-Za-z]\w*)*)\1\](?![([:])/y;
const PATTERNS: Record<string, RegExp | undefined> = { "`": CODE, "*": EMPHASIS, "[": LINK };
const CONTROL = /[^\t\n -\uffff]/;

const NO_MARKS: readonly Mark[] = [];

export function readSimpleProse(text: string): Block[] | undefined {
  if (OTHER_LINE.test(text) || CONTROL.test(text)) return undefined;
  const blocks: Block[] = [];
  for (let start = 0; start < text.length; start++) {
    if (text[start] === "\n") continue;
    const gap = text.indexOf("\n\n", start);
    const end = gap < 0 ? text.length - Number(text.endsWith("\n")) : gap;
    const content = readInline(text.slice(start, end));
    if (!content) return undefined;
    const marks = content.filter((node) => node.kind === "link");
    const nodes: Node[] = [{ kind: "paragraph", start: 0, end: end - start, content }];
    blocks.push({
      start,
      end,
      body: { nodes, marks: marks.length === 0 ? NO_MARKS : marks.slice(), isPortable: true },
    });
    start = end;
  }
  // A copy has no spare room, and these lists are kept.
  return blocks.slice();
}

function readInline(source: string): Node[] | undefined {
  const nodes: Node[] = [];
  let position = 0;
  for (SYNTAX.lastIndex = 0; SYNTAX.test(source); SYNTAX.lastIndex = position) {
    const start = SYNTAX.lastIndex - 1;
    const node = readNode(source, start);
    if (!node) return undefined;
    if (start > position) nodes.push(textIn(source, position, start));
    nodes.push(node);
    position = node.end;
  }
  if (position < source.length) nodes.push(textIn(source, position, source.length));
  return nodes.slice();
}

const textIn = (source: string, start: number, end: number): Node => textNode(source.slice(start, end), { start, end });

function readNode(source: string, start: number): Node | undefined {
  const pattern = PATTERNS[source[start]];
  if (!pattern) return undefined;
  pattern.lastIndex = start;
  const match = pattern.exec(source);
  if (!match) return undefined;
  const end = pattern.lastIndex;
  if (pattern === CODE) return { kind: "inlineCode", start, end, code: match[1] };
  if (pattern === LINK) return shortcutLink(match[2], match[1] === "`", start, end);
  const stars = match[1].length;
  const content = [textIn(source, start + stars, end - stars)];
  return { kind: "styled", start, end, style: stars === 1 ? "emphasis" : "strong", content };
}

function shortcutLink(path: string, isCode: boolean, start: number, end: number): LinkMark {
  const margin = isCode ? 2 : 1;
  return {
    kind: "link",
    start,
    end,
    form: "shortcut",
    destination: parseItemPath(path),
    target: { start: start + margin, end: end - margin },
    label: undefined,
    title: "",
    textSpan: { start: start + 1, end: end - 1 },
    content: [],
    word: { text: path, isCode },
    keepsBrackets: false,
    tail: "]",
  };
}
