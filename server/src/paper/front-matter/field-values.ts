// Reads single values of the front matter, and names what can be wrong with one.

import type { YamlProblem, YamlValue } from "../../markdown/front-matter";
import { paragraphOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import type { Doc, Head, PlacedBlock } from "../../model/types";
import type { Span } from "../../text/span";

/** `ignored` is a key that only changes the look, and `lost` is content that does not show. */
export interface Finding extends YamlProblem {
  kind: "invalid" | "missing-file" | "ignored" | "lost";
}

/** A line of the title block. A string is plain text. */
export type Line = (string | Excerpt)[];

/** Some inline nodes of a block. */
export interface Excerpt extends PlacedBlock {
  nodes: Node[];
}

export function finding(kind: Finding["kind"], { start, end }: Span, message: string, meant?: string): Finding {
  const fix = meant ? { title: `Change to ${meant}`, edits: [{ start, end, text: meant }] } : undefined;
  return { kind, start, end, message, fix };
}

export function textOf(value: YamlValue | undefined): string | undefined {
  return value?.kind === "text" && value.text !== "" ? value.text : undefined;
}

export function flagOf(value: YamlValue | undefined): boolean | undefined {
  const text = textOf(value) ?? "";
  return /^(?:true|yes|on|y)$/i.test(text) ? true : /^(?:false|no|off|n)$/i.test(text) ? false : undefined;
}

/** A name such as `1. Institut` is a list to Markdown, and is then shown as typed. */
export function lineOfDoc(doc: Doc): Line {
  const [block, other] = doc.blocks;
  const paragraph = block && !other ? paragraphOf(block) : undefined;
  return paragraph ? [{ doc, block, nodes: paragraph.content }] : doc.text === "" ? [] : [doc.text];
}

export function joinedLines(lines: Line[], separator: string): Line {
  return lines.filter((line) => line.length > 0).flatMap((line, index) => (index === 0 ? line : [separator, ...line]));
}

/** Equal for lines that were typed alike. */
export const typedText = (line: Line): string =>
  line.map((part) => (typeof part === "string" ? part : part.doc.text)).join("");

/** Reads the values that one front matter shows, and gathers what is wrong with them. */
export class ValueReader {
  readonly findings: Finding[] = [];

  constructor(readonly head: Head) {}

  text(value: YamlValue | undefined, key: string): string | undefined {
    if (value && value.kind !== "text") {
      const message = `\`${key}\` must be text. Put quotes around a value that starts with a bracket or holds \`: \`.`;
      this.findings.push(finding("invalid", value, message));
    }
    return textOf(value);
  }

  doc(value: YamlValue | undefined): Doc | undefined {
    return value?.kind === "text" ? this.head.phrases.get(value)?.doc : undefined;
  }

  line(value: YamlValue | undefined, key: string): Line {
    const [text, doc] = [this.text(value, key), this.doc(value)];
    return doc ? lineOfDoc(doc) : text ? [text.replace(/\s+/g, " ")] : [];
  }

  /** The notes that are written inside a value, as `^[…]`. */
  notesIn(value: YamlValue | undefined): Line[] {
    return (value?.kind === "text" && this.head.phrases.get(value)?.notes.map(lineOfDoc)) || [];
  }
}
