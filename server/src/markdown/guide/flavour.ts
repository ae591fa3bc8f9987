// Reads a block as GitHub does where that differs from a doc comment, and makes links of code spans that may be names.
import { plainFence } from "../fence";
import { parseMarkdown } from "../parse";
import { codeNode, hyperlinkNode, textNode } from "../tree-helpers";
import type { Block, CodeMark, InlineCode, LinkMark, Mark, Node, Text } from "../types";
import { mentionIn } from "./mentions";

const BARE_URL =
  /(?<![\w/@.])((?:https?:\/\/|www\.)(?:[^\s<>()]|\([^\s<>()]*\))*(?:[^\s<>().,;:!?'"*_~]|\([^\s<>()]*\)))/;

export function parseGuide(text: string): Block[] {
  return parseMarkdown(text).map(({ start, end, body }) => {
    const source = text.slice(start, end);
    const marks = body.marks.filter(holdsInGuides);
    const count = marks.length;
    for (const mark of marks) if (mark.kind === "code") readFence(mark, source);
    const nodes = flavoured(body.nodes, source, marks);
    if (marks.length > count) marks.sort((a, b) => a.start - b.start);
    return { start, end, body: { nodes, marks, isPortable: body.isPortable } };
  });
}

/** Nothing runs in a guide. A bare URL is a link there, and a fence line may hold anything. */
function holdsInGuides(mark: Mark): boolean {
  if (mark.kind !== "problem") return mark.kind !== "value" && mark.kind !== "cell";
  return mark.code !== "bare-url" && (mark.code !== "invalid-fence" || mark.message.includes("code block is never"));
}

/** Only a fence that says so holds DPL. */
function readFence(mark: CodeMark, source: string): void {
  const { fence, info } = mark;
  if (fence && info.isDpl && !/\b(?:dpl|ds|dust)\b/i.test(source.slice(fence.infoSpan.start, fence.infoSpan.end)))
    mark.info = plainFence();
}

function flavoured(nodes: readonly Node[], source: string, marks: Mark[]): Node[] {
  const inside = (content: Node[]): Node[] => flavoured(content, source, marks);
  return nodes.flatMap((node): Node | Node[] => {
    switch (node.kind) {
      case "text":
        return withUrls(node);
      case "inlineCode":
        return mentioned(node, source, marks);
      case "value":
        return codeNode(source.slice(node.start + 1, node.end - 1), node);
      case "cell":
        return [];
      case "link":
        return node;
      case "list":
        for (const item of node.items) item.content = inside(item.content);
        return node;
      case "table":
        for (const cell of [...node.head, ...node.body].flat()) cell.content = inside(cell.content);
        return node;
      default:
        if ("content" in node) node.content = inside(node.content);
        return node;
    }
  });
}

function withUrls(node: Text): Node | Node[] {
  const parts = node.text.split(BARE_URL);
  if (parts.length === 1) return node;
  return parts.map((part, index) =>
    index % 2 === 0 ? textNode(part, node) : hyperlinkNode(part.replace(/^www\./, "http://www."), [textNode(part)]),
  );
}

/** The link has no brackets of its own, so where it leads nowhere the code span is all that shows. */
function mentioned(node: InlineCode, source: string, marks: Mark[]): Node {
  const { start, end, code } = node;
  const destination = source[start] === "`" && mentionIn(code);
  if (!destination) return node;
  const at = source.slice(start, end).indexOf(code);
  const link: LinkMark = {
    kind: "link",
    start,
    end,
    form: "inline",
    destination,
    target: at < 0 ? { start, end } : { start: start + at, end: start + at + code.length },
    label: undefined,
    title: "",
    textSpan: { start, end },
    content: [node],
    word: { text: code, isCode: true },
    keepsBrackets: false,
    tail: "",
  };
  marks.push(link);
  return link;
}
