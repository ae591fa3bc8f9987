// Tells apart what a link can point to: an item, a heading, a file or a URL.
import { lazyPattern } from "../text/patterns";
import type { Word } from "../text/span";
import { decodeUrl } from "../text/strings";

export type Destination =
  | { kind: "url"; href: string }
  /** A scheme that could run something. It is never live. */
  | { kind: "blocked"; href: string }
  | { kind: "anchor"; anchor: string }
  | { kind: "file"; href: string; path: string; anchor: string | undefined; isMention?: true }
  | ItemPath;

/** A path to an item. Its spans count from the start of its text. */
export interface ItemPath {
  kind: "item";
  text: string;
  prefix: Word | undefined;
  suffix: "()" | "!" | undefined;
  /** Empty when the text is not a path at all. */
  segments: Word[];
  anchor: Word | undefined;
  /** The text without its prefix and anchor. */
  display: string;
  /** Set for a code span in a guide, which is a link only if it turns out to name one thing. */
  isMention?: true;
}

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}\p{M}_]*`;
const ARGUMENTS = /(?:(?:::)?<[^#@]*>|\[[^#@]*\])?/.source;
const PATH = lazyPattern(`^(?:::)?${NAME}${ARGUMENTS}(?:(?:::| ?-> ?)${NAME}${ARGUMENTS})*$`, "u");
const SIMPLE_PATH = /^[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*$/;
const SEGMENT = lazyPattern(`${NAME}|[<>[\\]]|->`, "gu");
const SAFE_SCHEME = /^(?:https?|mailto|ftps?|ircs?|tel|xmpp|doi):/i;
const MAX_PATH_LENGTH = 300;

/** Reads `prefix@Forge::name<T>()#anchor`. */
export function parseItemPath(text: string): ItemPath {
  const hash = text.indexOf("#");
  const beforeHash = hash < 0 ? text : text.slice(0, hash);
  const prefixText = beforeHash.includes("@") ? /^\w+(?=@)/.exec(beforeHash)?.[0] : undefined;
  const from = prefixText === undefined ? 0 : prefixText.length + 1;
  const display = beforeHash.slice(from);
  const ending = /(?:!(?:\(\)|\[\]|\{\})?|\(\))$/.exec(display)?.[0] ?? "";
  const path = display.slice(0, display.length - ending.length);
  return {
    kind: "item",
    text,
    prefix: prefixText === undefined ? undefined : { text: prefixText, start: 0, end: prefixText.length },
    suffix: ending === "" ? undefined : ending === "()" ? "()" : "!",
    segments: SIMPLE_PATH.test(path) ? simpleSegmentsOf(path, from) : segmentsOf(path, from),
    anchor: hash < 0 ? undefined : { text: text.slice(hash + 1), start: hash + 1, end: text.length },
    display,
  };
}

function simpleSegmentsOf(path: string, offset: number): Word[] {
  let end = offset - 2;
  return path.split("::").map((text) => {
    const start = end + 2;
    end = start + text.length;
    return { text, start, end };
  });
}

/** Empty if the text is no path. */
function segmentsOf(path: string, offset: number): Word[] {
  // The pattern backtracks over brackets, so it sees only a few.
  if (path.length > MAX_PATH_LENGTH || path.split(/[<[]/).length > 8 || !PATH().test(path)) return [];
  const segments: Word[] = [];
  let depth = 0;
  for (const { 0: text, index } of path.matchAll(SEGMENT())) {
    if (text === "<" || text === "[") depth++;
    else if (text === ">" || text === "]") depth--;
    else if (depth === 0 && text !== "->")
      segments.push({ text, start: offset + index, end: offset + index + text.length });
  }
  return segments.slice();
}

/** For a destination in parentheses or in a definition. `encode` percent-encodes it as CommonMark asks. */
export function classifyDestination(written: string, encode: (url: string) => string): Destination {
  const unquoted = /^`[^`]+`$/.test(written) ? written.slice(1, -1) : written;
  const path = parseItemPath(unquoted);
  if (path.segments.length > 0 || unquoted !== written) return path;
  return classifyAddress(written, encode);
}

/** For a destination that cannot be an item: an image, an autolink or an HTML attribute. */
export function classifyAddress(written: string, encode: (url: string) => string): Destination {
  if (written.startsWith("#") && written.length > 1) return { kind: "anchor", anchor: decodeUrl(written.slice(1)) };
  const href = encode(written);
  // Browsers skip blanks and control characters when they read a scheme.
  if (/^[\p{L}\p{N}\p{Cc}\s_@+.-]*:/u.test(written)) {
    if (SAFE_SCHEME.test(written)) return { kind: "url", href };
    return /^[\p{L}\p{N}_@]+::[^/]*$/u.test(written) ? parseItemPath(written) : { kind: "blocked", href };
  }
  if (/^(?:[/\\?#]|$)/.test(written)) return { kind: "url", href };
  const [, path, anchor] = /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(written) as RegExpExecArray;
  return { kind: "file", href, path: decodeUrl(path), anchor: anchor ? decodeUrl(anchor) : undefined };
}
