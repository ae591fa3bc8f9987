// Reads a block as GitHub does where that differs from a doc comment, and makes links of code spans that may be names.
import { emoji } from "../../text/libraries";
import { squeezed } from "../../text/strings";
import { plainFence } from "../fence";
import { parseWhole } from "../parse";
import { codeNode, hyperlinkNode, linkTo, textNode, wordsOf } from "../tree-helpers";
import type { Block, CodeMark, InlineCode, LinkMark, Mark, Node, Paragraph, Text } from "../types";
import { mentionIn } from "./mentions";

const BARE_URL =
  /(?<![\w/@.])((?:https?:\/\/|www\.)(?:[^\s<>()]|\([^\s<>()]*\))*(?:[^\s<>().,;:!?'"*_~]|\([^\s<>()]*\)))/;
const EMAIL = /(?<![\w.+-])((?:mailto:)?[\w.+-]{1,100}@[\w-]+(?:\.[\w-]+)+(?<=[A-Za-z]))(?![\w@-]|\.\w)/;
const EMOJI = /(?<![A-Za-z\d]):([\w+-]{1,50}):/g;
/** An address that GitHub gives to an uploaded file. Alone in a paragraph it is a film, as an image has its own syntax. */
const UPLOAD =
  /^https:\/\/(?:github\.com\/(?:user-attachments|[\w.-]+\/[\w.-]+)\/assets\/[\w/-]+|user-images\.githubusercontent\.com\/[\w/-]+\.(?:mp4|mov|webm))$/;

export function parseGuide(text: string): Block[] {
  return parseWhole(text, true).map(({ start, end, body }) => {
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
        node.content = node.content.map((part) =>
          part.kind === "text" && node.form !== "auto" ? withEmoji(part) : part,
        );
        return node;
      case "heading":
        node.idText ??= node.text;
        node.content = inside(node.content);
        if (node.text.includes(":")) node.text = squeezed(wordsOf(node.content));
        return node;
      case "paragraph":
        node.content = uploadedFilm(node, marks) ?? inside(node.content);
        return node;
      case "definitions":
        for (const entry of node.entries)
          [entry.term, entry.definitions] = [inside(entry.term), entry.definitions.map(inside)];
        return node;
      case "list":
        for (const item of node.items) item.content = inside(item.content);
        return node;
      case "table":
        for (const cell of [...node.head, ...node.body].flat()) cell.content = inside(cell.content);
        return node;
      default:
        if ("style" in node && (node.style === "monospace" || node.style === "preformatted")) return node;
        if ("content" in node) node.content = inside(node.content);
        return node;
    }
  });
}

function withUrls(node: Text): Node | Node[] {
  const cut = (
    text: Text,
    pattern: RegExp,
    address: (written: string) => string,
    rest: (text: Text) => Node | Node[],
  ) => {
    const parts = text.text.split(pattern);
    if (parts.length === 1) return rest(text);
    return parts.flatMap((part, index) =>
      index % 2 === 0 ? rest(textNode(part, text)) : hyperlinkNode(address(part), [textNode(part)]),
    );
  };
  const withEmails = (text: Text): Node | Node[] =>
    text.text.includes("@")
      ? cut(text, EMAIL, (email) => email.replace(/^(?:mailto:)?/, "mailto:"), withEmoji)
      : withEmoji(text);
  return cut(node, BARE_URL, (url) => url.replace(/^www\./, "http://www."), withEmails);
}

function withEmoji(node: Text): Text {
  const text = node.text.replace(EMOJI, (written, name) => emoji().byName.get(name) ?? written);
  return text === node.text ? node : textNode(text, node);
}

function uploadedFilm({ content: [only, other] }: Paragraph, marks: Mark[]): Node[] | undefined {
  if (other || only?.kind !== "text" || !UPLOAD.test(only.text)) return undefined;
  const place = { start: only.start, end: only.end, target: only, textSpan: only };
  const link: LinkMark = { ...linkTo({ kind: "url", href: only.text }, place, [only]), form: "auto", isVideo: true };
  marks.push(link);
  return [link];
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
