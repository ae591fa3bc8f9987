// What a new line in a doc comment starts with: the indentation, the quote marks or the next list marker.
import { type DocLine, docLineAt, indentOf, isBlank } from "./doc-line";
import { Draft } from "./draft";
import { itemAt, markerToFollow, outdentItem, parentOf, renumberAfter } from "./lists";
import { blanked, hangingOf, prefixOf } from "./prefix";
import { OPENS_YAML_TEXT, regionAfter, regionAt } from "./region";
import { type Change, type LineSource, onLine } from "./types";

/** A line that Enter has just made. */
export interface Break {
  line: number;
  /** The text that stood after the cursor, and came along. */
  carried: string;
}

export function afterEnter(source: LineSource, breaks: Break[]): Change[] {
  const draft = new Draft(source);
  for (const made of breaks) {
    const { line } = made;
    const [above, whole] = [docLineAt(draft.source, line - 1), draft.source(line)];
    const isClosed = above && draft.source(line - 1) !== above.margin + above.text;
    if (!above || isClosed || whole === undefined) continue;
    // Not every editor continues the comment by itself.
    if (!whole.trimStart().startsWith(above.nextMargin.trim())) draft.set(line, above.nextMargin + whole.trimStart());

    const region = regionAfter(draft.source, line - 1);
    const { text } = above;
    if (region.kind === "markdown") continueProse(draft, made, text, "");
    else if (region.kind === "code" || region.kind === "tex") continueVerbatim(draft, made, above);
    // Dashes close the front matter, even when they are typed after the indentation that we supplied.
    else if (/^\s+---\s*$/.test(text)) draft.setPrefix(line - 1, indentOf(text).length, "");
    else if (region.kind === "yamlText" && !OPENS_YAML_TEXT.test(text))
      continueProse(draft, made, text, " ".repeat(region.keyColumn + 2));
    else continueYaml(draft, made, text);
  }
  return draft.changes();
}

function start(draft: Draft, line: number, prefix: string): void {
  draft.setPrefix(line, indentOf(draft.textAt(line) ?? "").length, prefix);
}

/** `base` is the indentation that the text must keep, as the abstract must under its key. */
function continueProse(draft: Draft, { line, carried }: Break, text: string, base: string): void {
  const prefix = prefixOf(text);
  const item = itemAt(draft, line - 1);
  const isEmpty = prefix.length === text.length && carried === "";

  if (!isEmpty && item) {
    start(draft, line, blanked(item.outer) + markerToFollow(draft, item) + item.gap + (item.isTask ? "[ ] " : ""));
    renumberAfter(draft, line);
  } else if (!isEmpty) {
    if (isBlank(text)) draft.clear(line - 1);
    start(draft, line, hangingOf(prefix));
  } else if (item && parentOf(draft, item)) {
    draft.remove(line - 1);
    start(draft, line, text);
    const moved = itemAt(draft, line);
    if (moved) outdentItem(draft, moved);
  } else if (base !== "" && isBlank(text) && draft.textAt(line - 2) === "") {
    // One blank line starts a paragraph of the abstract. A second one leaves it.
    draft.remove(line - 1);
    start(draft, line, base.slice(2));
  } else {
    // An empty item ends its list, and an empty quote line its quote. The blank line keeps what follows out of them.
    const remaining = item ? blanked(item.outer) : blanked(text).replace(/>\s*$/, "");
    const quotes = remaining.includes(">") ? remaining : "";
    if (quotes) draft.setPrefix(line - 1, text.length, quotes.trimEnd());
    else draft.clear(line - 1);
    start(draft, line, quotes || base);
  }
}

function continueVerbatim(draft: Draft, { line, carried }: Break, { text, nextMargin }: DocLine): void {
  const { kind } = regionAt(draft.source, line - 1);
  const indent = kind === "markdown" ? hangingOf(prefixOf(text)) : text.slice(0, text.search(/[^ \t>]|$/));
  const opensBracket = kind === "code" && /[{[(]\s*$/.test(text);
  const whole = draft.original(line) as string;
  if (opensBracket && /^[}\])]/.test(carried) && whole.endsWith(carried)) {
    // The closing bracket is replaced, not pushed along, which leaves the cursor before it.
    const at = whole.length - carried.length;
    draft.add({ range: onLine(line, at, at + 1), text: `\n${nextMargin}${indent}${carried[0]}` });
  }
  if (isBlank(text)) draft.clear(line - 1);
  start(draft, line, opensBracket ? `${indent}    ` : indent);
}

function continueYaml(draft: Draft, { line, carried }: Break, text: string): void {
  const [prefix] = /^ *(?:- +)?/.exec(text) as RegExpExecArray;
  const words = text.slice(prefix.length).trimEnd();
  if (words === "" && prefix !== "" && carried === "") {
    draft.remove(line - 1);
    // After a list entry's last key comes the next entry, and after that the next key further out.
    const entry = prefix.includes("-") ? undefined : entryAbove(draft, line - 1, prefix.length);
    start(draft, line, entry ?? indentOf(prefix).slice(2));
  } else if (words.endsWith(":") || OPENS_YAML_TEXT.test(text)) start(draft, line, `${blanked(prefix)}  `);
  else start(draft, line, /^[\w-]+:\s/.test(words) ? blanked(prefix) : prefix);
}

function entryAbove(draft: Draft, line: number, column: number): string | undefined {
  for (let at = line - 1; ; at--) {
    const text = draft.textAt(at) ?? "";
    if (indentOf(text).length < column) return /^ *- +/.exec(text)?.[0];
  }
}
