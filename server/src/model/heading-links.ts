// Pandoc lets `[A heading's text]` link to that heading, as if a definition said so.
import { slug } from "github-slugger";
import { parseItemPath } from "../markdown/destination";
import type { Definitions } from "../markdown/parse";
import { dialect } from "../markdown/rules/common-parser";
import type { Block, HeadingMark } from "../markdown/types";
import type { Doc } from "./types";

const BRACKETED = /\[([^[\]@^]{1,200})\](?![({])/g;

export const labelKey = (text: string): string => dialect().md.utils.normalizeReference(text);

/** A label that could name an item is left out, since the item comes first. `insteadOfItem` finds its heading. */
function labelsIn(text: string): string[] {
  const labels = Array.from(text.matchAll(BRACKETED), ([, label]) => label);
  return labels.filter((label) => parseItemPath(label).segments.length === 0 && label[0] !== "`").map(labelKey);
}

/** Only for the headings that are linked to, so that editing another does not parse the paper again. */
export function headingDefinitions(docs: Doc[], blocks: Block[]): Definitions {
  const wanted = new Set(docs.flatMap(({ prose }) => (prose.labels ??= labelsIn(prose.text))));
  const definitions: Definitions = {};
  if (wanted.size === 0) return definitions;
  const define = ({ text, idText, label }: HeadingMark): void => {
    const key = labelKey(text);
    if (wanted.delete(key)) definitions[key] = { href: `#${label?.text ?? slug(idText ?? text)}`, title: "" };
  };
  for (const { body } of blocks) for (const mark of body.marks) if (mark.kind === "heading") define(mark);
  return definitions;
}
