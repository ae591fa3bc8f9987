// Reads raw HTML into nodes, and keeps its tags balanced within the Markdown around them.
import type { Span, Word } from "../../text/span";
import { codeSpan, excerpt } from "../../text/strings";
import { type Builder, type Locator, locateSpan } from "../compile/builder";
import { classifyAddress } from "../destination";
import { dialect } from "../rules/common-parser";
import { linkTo, styledNode, textNode, trimmedNodes } from "../tree-helpers";
import type { LinkMark, Node, Styled } from "../types";
import {
  attributesOf,
  findTags,
  OWN_ATTRIBUTES,
  PLAIN_ATTRIBUTES,
  type RawTag,
  SELF_ENDING_TAGS,
  VOID_TAGS,
} from "./allowlist";
import { elementNode, holdsLabel } from "./element-nodes";
import { addImageTag, addVideo, type MediaTag } from "./media";

const MAX_OPEN_TAGS = 100;

interface OpenTag extends Word, MediaTag {
  name: string;
  /** How many Markdown elements are open around it, and where its content starts among the builder's nodes. */
  depth: number;
  index: number;
}

const decodeEntities = (text: string): string =>
  text.includes("&") ? text.replace(/&#?\w+;/g, dialect().md.utils.unescapeAll) : text;

export class RawHtml {
  private readonly open: OpenTag[] = [];

  constructor(private readonly builder: Builder) {}

  /** `depth` is how many Markdown elements are open around the HTML. With `parse`, text between tags is Markdown. */
  read(html: string, locate: Locator, depth: number, parse?: (text: Span) => Node[]): void {
    let position = 0;
    for (const tag of [...findTags(html), undefined]) {
      const text = { start: position, end: tag?.start ?? html.length };
      const isMarkdown =
        parse &&
        html.slice(text.start, text.end).trim() !== "" &&
        !this.open.some(({ name }) => name === "pre" || name === "code");
      if (isMarkdown) for (const node of parse(text)) this.builder.add(node);
      else this.text(html, text, locate);
      if (!tag) break;
      this.tag(tag, html.slice(tag.start, tag.end), (offset) => locate(tag.start + offset), depth);
      position = tag.end;
    }
  }

  /** Deals with the tags still open when the Markdown element around them ends. */
  closeFrom(depth: number): void {
    while (this.open.length > 0 && this.open[this.open.length - 1].depth >= depth) this.abandon();
  }

  private abandon(): void {
    const tag = this.open.pop() as OpenTag;
    if (SELF_ENDING_TAGS.has(tag.name)) {
      this.finish(tag, Math.max(tag.end, this.builder.nodes.at(-1)?.end ?? 0));
      return;
    }
    const message = `\`<${tag.name}>\` is never closed, so it shows as text. Add \`</${tag.name}>\`, or put it in backticks.`;
    this.builder.nodes.splice(tag.index, 0, this.rejected(tag, message));
  }

  private text(html: string, span: Span, locate: Locator): void {
    if (span.start === span.end) return;
    this.builder.isPortable = false;
    this.builder.add(textNode(decodeEntities(html.slice(span.start, span.end)), locateSpan(locate, span)));
  }

  private tag({ name, allowed, closes }: RawTag, text: string, locate: Locator, depth: number): void {
    const written = { text, ...locateSpan(locate, { start: 0, end: text.length }) };
    // Elsewhere, `<source>` is more likely a placeholder.
    if (!allowed || (name === "source" && !this.inside("picture") && !this.inside("video"))) {
      const message = `${codeSpan(excerpt(text))} is not allowed HTML, so it shows as text. If it is code, put it in backticks.`;
      this.builder.add(this.rejected(written, message));
    } else if (name === "") this.builder.isPortable = false;
    else if (closes && name === "source") return;
    else if (closes) this.closingTag(name, written, depth);
    else this.openingTag(name, written, locate, depth);
  }

  private inside(name: string): OpenTag | undefined {
    return this.open.at(-1)?.name === name ? this.open.at(-1) : undefined;
  }

  private closingTag(name: string, written: Word, depth: number): void {
    const index = this.open.findLastIndex((open) => open.name === name && open.depth === depth);
    if (index < 0) {
      const message = `\`</${name}>\` closes nothing, so it shows as text. Remove it, or put it in backticks.`;
      this.builder.add(this.rejected(written, message));
      return;
    }
    while (this.open.length > index + 1) this.abandon();
    this.finish(this.open.pop() as OpenTag, written.end, written.start);
  }

  private openingTag(name: string, written: Word, locate: Locator, depth: number): void {
    for (let last = this.open.at(-1); last?.depth === depth && ends(name, last.name); last = this.open.at(-1))
      this.abandon();
    if (this.open.length === MAX_OPEN_TAGS) {
      this.builder.add(
        this.rejected(written, `HTML is nested more than ${MAX_OPEN_TAGS} deep, so this shows as text.`),
      );
      return;
    }
    const attributes = this.attributes(name, written, locate);
    const tag = { ...written, name, attributes, sources: [], depth, index: this.builder.nodes.length };
    if (name === "source") this.open.at(-1)?.sources.push(attributes);
    else if (VOID_TAGS.has(name)) this.finish(tag, tag.end);
    else this.open.push(tag);
  }

  /** Replaces the nodes since the tag opened by the element that holds them. */
  private finish(tag: OpenTag, end: number, contentEnd = end): void {
    const { builder } = this;
    const { name, start } = tag;
    builder.isPortable = false;
    const content = builder.nodes.splice(tag.index);
    const label = tag.attributes.get("id") ?? tag.attributes.get("name");
    const href = tag.attributes.get("href");
    const isHeld = holdsLabel(name) && !href;
    if (label?.text && !isHeld) {
      const anchor: Styled = { ...styledNode("plain", [], { start, end: start }), label };
      builder.marks.push(anchor);
      if (/^(?:p|li|dt|dd|td|th)$/.test(name)) content.unshift(anchor);
      else builder.add(anchor);
    }
    if (name === "img") addImageTag(builder, tag, this.inside("picture"));
    else if (name === "video") addVideo(builder, { ...tag, end }, content);
    else if (name === "picture") for (const node of trimmedNodes(content)) builder.add(node);
    else if (href) builder.mark(linkOf(tag, href, content, { start: tag.end, end: contentEnd }, end));
    else {
      const plain = [...tag.attributes].flatMap(([key, { text }]) => (PLAIN_ATTRIBUTES.has(key) ? [[key, text]] : []));
      const attributes = plain.length > 0 ? Object.fromEntries(plain) : undefined;
      const node = elementNode({
        name,
        start,
        end,
        attributes,
        label: isHeld && label?.text ? label : undefined,
        content,
      });
      if (node.kind === "heading" || ((node.kind === "styled" || node.kind === "division") && node.label))
        builder.mark(node);
      else builder.add(node);
    }
  }

  /** The allowed attributes, with their entities decoded. The others are reported. */
  private attributes(tagName: string, written: Word, locate: Locator): Map<string, Word> {
    const special = ["id", ...(OWN_ATTRIBUTES[tagName] ?? [])];
    const all = attributesOf(written.text);
    const allowed = ({ name }: { name: string }): boolean => PLAIN_ATTRIBUTES.has(name) || special.includes(name);
    const dropped = all.find((attribute) => !allowed(attribute));
    if (dropped)
      this.builder.problem(
        "invalid-html",
        written,
        `The attribute \`${dropped.name}\` is not allowed, and is left out. Remove it.`,
      );
    return new Map(
      all
        .filter(allowed)
        .map(({ name, value, span }) => [name, { text: decodeEntities(value), ...locateSpan(locate, span) }]),
    );
  }

  private rejected(written: Word, message: string): Node {
    this.builder.marks.push({ kind: "literal", start: written.start, end: written.end });
    this.builder.problem("invalid-html", written, message);
    return textNode(written.text, written);
  }
}

/** Whether opening one tag ends another that HTML lets go without an end tag. */
function ends(opening: string, open: string): boolean {
  if (opening === "tr") return /^t[rdh]$/.test(open);
  if (/^t[dh]$/.test(opening)) return /^t[dh]$/.test(open);
  if (/^d[td]$/.test(opening)) return /^d[td]$/.test(open);
  if (/^t(?:head|body|foot)$/.test(opening)) return /^t(?:[rdh]|head|body|foot)$/.test(open);
  return opening === open && SELF_ENDING_TAGS.has(open);
}

function linkOf({ start, attributes }: OpenTag, href: Word, content: Node[], textSpan: Span, end: number): LinkMark {
  const destination = classifyAddress(href.text, dialect().encodeUrl);
  return linkTo(destination, { start, end, target: href, textSpan }, content, attributes.get("title")?.text);
}
