// Splits block tokens into the runs that must be compiled together.
import type { Token } from "markdown-it";
import { trailingAttributes } from "../attributes";
import { findTags, VOID_TAGS } from "../html/allowlist";
import { CAPTION_PREFIX } from "../rules/block-places";

export interface Group {
  tokens: Token[];
  /** The paragraph that captions `tokens`, or, when there are none, the program's code that follows. */
  caption?: { type: "tbl" | "lst"; inline: Token };
  startLine: number;
  endLine: number;
}

const CAPTIONED = { lst: ["fence"], tbl: ["table_open", "simple_table", "grid_table"] };

export function groupTokens(tokens: Token[], isPandoc: boolean): Group[] {
  const groups: Group[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0) groups.push({ tokens: [], startLine: token.map?.[0] ?? 0, endLine: token.map?.[1] ?? 0 });
    groups[groups.length - 1].tokens.push(token);
    depth += token.nesting;
  }
  const joined = groups.some((group) => group.tokens[0].type === "html_block") ? joinHtmlElements(groups) : groups;
  return isPandoc ? attachCaptions(joined) : joined;
}

/** `<details>`, the Markdown in it and `</details>` are one block, since half an element cannot be shown. */
function joinHtmlElements(groups: Group[]): Group[] {
  const lastOfElement = groups.map((_, index) => index);
  const open = new Map<string, number[]>();
  groups.forEach(({ tokens: [first] }, index) => {
    if (first.type !== "html_block") return;
    for (const { name, closes, allowed } of findTags(first.content)) {
      if (!allowed || name === "" || VOID_TAGS.has(name)) continue;
      const opened = open.get(name) ?? [];
      open.set(name, opened);
      if (!closes) opened.push(index);
      else if (opened.length > 0) lastOfElement[opened.pop() as number] = index;
    }
  });

  const joined: Group[] = [];
  let reach = -1;
  groups.forEach((group, index) => {
    if (index > reach) joined.push(group);
    else {
      const element = joined[joined.length - 1];
      for (const token of group.tokens) element.tokens.push(token);
      element.endLine = group.endLine;
    }
    reach = Math.max(reach, lastOfElement[index]);
  });
  return joined;
}

/** Whether an element that opens in an HTML block is left for a later one to close. */
export function leavesHtmlOpen(groups: Group[]): boolean {
  const blocks = groups.flatMap(({ tokens }) =>
    tokens.filter(({ type, level }) => type === "html_block" && level === 0),
  );
  const open = new Map<string, number>();
  for (const { name, closes, allowed } of blocks.flatMap(({ content }) => findTags(content)))
    if (allowed && name !== "" && !VOID_TAGS.has(name))
      open.set(name, Math.max(0, (open.get(name) ?? 0) + (closes ? -1 : 1)));
  return [...open.values()].some(Boolean);
}

/** A caption goes with the table or fence before it, or else the one after it. */
function attachCaptions(groups: Group[]): Group[] {
  const result: Group[] = [];
  for (let index = 0; index < groups.length; index++) {
    const group = groups[index];
    const inline = group.tokens[1];
    const prefix = group.tokens[0].type === "paragraph_open" ? CAPTION_PREFIX.exec(inline.content) : null;
    if (!prefix) {
      result.push(group);
      continue;
    }
    const type = prefix[1] === "Listing" || /#lst[-:]/.test(trailingAttributes(inline.content) ?? "") ? "lst" : "tbl";
    const accepts = (other: Group | undefined): other is Group =>
      other !== undefined && !other.caption && CAPTIONED[type].includes(other.tokens[0].type);
    const before = result.at(-1);
    const after = groups[index + 1];
    const caption = { type, inline } as const;
    // A listing's caption that ends its comment is for the code below, even after an example.
    if (accepts(before) && (type === "tbl" || after)) Object.assign(before, { caption, endLine: group.endLine });
    else if (accepts(after)) result.push({ ...groups[++index], caption, startLine: group.startLine });
    else result.push(type === "lst" ? { ...group, tokens: [], caption } : group);
  }
  return result;
}
