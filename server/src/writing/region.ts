// Which language a line of a doc comment is written in, judging by the lines above it.
import { type Fence, fenceAfter } from "../text/fences";
import { commentStart, frontMatterStart, indentOf, isBlank, textInComment } from "./doc-line";
import { prefixOf } from "./prefix";
import type { LineSource } from "./types";

export type Region =
  | { kind: "markdown" | "yaml" }
  | { kind: "tex"; closer: string }
  /** A value such as the abstract, which is Markdown that must stay indented under its key. */
  | { kind: "yamlText"; keyColumn: number }
  | { kind: "code"; fence: Fence; language: string };

const MARKDOWN: Region = { kind: "markdown" };
const YAML: Region = { kind: "yaml" };
export const OPENS_YAML_TEXT = /^([ -]*)[^:]+:\s+[|>][-+\d]*\s*$/;

export const isProse = ({ kind }: Region): boolean => kind === "markdown" || kind === "yamlText";

export function regionAt(source: LineSource, line: number): Region {
  const region = regionAfter(source, line - 1, commentStart(source, line));
  return leavesYamlText(region, textInComment(source, commentStart(source, line), line)) ? YAML : region;
}

export function regionAfter(source: LineSource, line: number, first = commentStart(source, line)): Region {
  let region = MARKDOWN;
  for (let at = first; at <= line; at++) {
    const text = textInComment(source, first, at);
    region = at <= first + 1 && text.startsWith("---") && at === frontMatterStart(source) ? YAML : next(region, text);
  }
  return region;
}

const leavesYamlText = (region: Region, text: string): boolean =>
  region.kind === "yamlText" && !isBlank(text) && indentOf(text).length <= region.keyColumn;

function next(region: Region, text: string): Region {
  if (region.kind === "yaml" || leavesYamlText(region, text)) {
    const key = OPENS_YAML_TEXT.exec(text);
    if (key) return { kind: "yamlText", keyColumn: key[1].length };
    return /^(?:---|\.\.\.)\s*$/.test(text) ? MARKDOWN : YAML;
  }
  if (region.kind === "yamlText") return region;
  const words = text.slice(prefixOf(text).length).trimEnd();
  if (region.kind === "code") return fenceAfter(region.fence, words) ? region : MARKDOWN;
  if (region.kind === "tex") return words === "" || words.includes(region.closer) ? MARKDOWN : region;
  const fence = fenceAfter(undefined, words);
  if (fence) return { kind: "code", fence, language: /^[\s{.]*(\w*)/.exec(fence.info)?.[1] ?? "" };
  const opener = /^\$\$|^\\begin\{[^}]*\}/.exec(words)?.[0];
  const closer = opener?.replace("begin", "end");
  return closer && !words.includes(closer, 2) ? { kind: "tex", closer } : region;
}
