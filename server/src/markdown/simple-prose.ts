// Reads the commonest doc without markdown-it: paragraphs of words, code spans, emphasis and links to items.
// It gives exactly the tree that the full parser does, and gives up at any other syntax.
import { parseItemPath } from "./destination";
import { textNode } from "./nodes";
import type { Block, LinkMark, Mark, Node } from "./types";

/** A line that could open another kind of block, or that has blanks at its end. */
const OTHER_LINE = /^[^A-Za-z`[\n]|[ \t]$/m;
const CODE = /`(?<code>[^`\s{](?:[^`\n]*[^`\s])?)`(?![`{])/;
const EMPHASIS = /(?<=[ \n(])(?<stars>\*\*?)(?:[A-Za-z\d](?:[A-Za-z\d ]*[A-Za-z\d])?)\k<stars>(?![\w*])/;
const LINK = /(?<=^|[ \n(])\[(?<tick>`?)(?<path>[A-Za-z]\w*(?:::[A-Za-z]\w*)*)\k<tick>\](?![([:])/;
/** An underscore inside a word is only text. */
const OTHER_SYNTAX = /[\\`*~[<&$]|:\/\/|(?<![A-Za-z\d])_|_(?![A-Za-z\d])/;
const INLINE = new RegExp([CODE, EMPHASIS, LINK, OTHER_SYNTAX].map(({ source }) => source).join("|"), "g");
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
  const textOf = (start: number, end: number): Node => textNode(source.slice(start, end), { start, end });
  let position = 0;
  INLINE.lastIndex = 0;
  for (let match = INLINE.exec(source); match; match = INLINE.exec(source)) {
    const { code, stars, tick, path } = match.groups as Record<string, string | undefined>;
    const start = match.index;
    const end = INLINE.lastIndex;
    if (start > position) nodes.push(textOf(position, start));
    if (code) nodes.push({ kind: "inlineCode", start, end, code });
    else if (path) nodes.push(shortcutLink(path, tick === "`", start, end));
    else if (stars) {
      const content = [textOf(start + stars.length, end - stars.length)];
      nodes.push({ kind: "styled", start, end, style: stars === "*" ? "emphasis" : "strong", content });
    } else return undefined;
    position = end;
  }
  if (position < source.length) nodes.push(textOf(position, source.length));
  return nodes.slice();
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
