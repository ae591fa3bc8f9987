// The allowlist for raw HTML. An allowed tag is written anew from its parts; any other shows as typed.
import type { Span } from "../../text/span";

const INLINE_TAGS =
  "a abbr b bdi bdo br cite code del dfn em i img ins kbd mark picture q rp rt ruby s samp small source span strike strong sub sup time tt u var video wbr";
const BLOCK_TAGS =
  "blockquote caption center col colgroup dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary table tbody td tfoot th thead tr ul";
const ALLOWED_TAGS = new Set(`${INLINE_TAGS} ${BLOCK_TAGS}`.split(" "));
export const VOID_TAGS = new Set(["br", "col", "hr", "img", "source", "wbr"]);
/** HTML lets these go without an end tag. */
export const SELF_ENDING_TAGS = new Set(["p", "li", "dt", "dd", "tr", "td", "th", "thead", "tbody", "tfoot"]);
export const PLAIN_ATTRIBUTES = new Set(
  "align alt class colspan datetime dir height lang open reversed rowspan scope span start title type valign width".split(
    " ",
  ),
);
/** What a tag may have beside those. A film never plays unasked, so the attributes that ask for that have no effect. */
export const OWN_ATTRIBUTES: Record<string, string[] | undefined> = {
  a: ["name", "href"],
  img: ["src"],
  source: ["src", "srcset", "media", "sizes"],
  video: ["src", "controls", "poster", "preload", "autoplay", "loop", "muted", "playsinline"],
};

const ATTRIBUTE = String.raw`\s+([a-zA-Z_:][\w:.-]*)(?:\s*=\s*([^\s"'=<>\x60]+|'[^']*'|"[^"]*"))?`;
const TAG = new RegExp(String.raw`<!--|<(/?)([A-Za-z][A-Za-z0-9-]*)(?:${ATTRIBUTE})*\s*/?>`, "g");
const EACH_ATTRIBUTE = new RegExp(ATTRIBUTE, "g");
const TAG_START = /<(?:!--|\/?([A-Za-z][A-Za-z0-9]*)(?![\w:@.-]))/y;

export interface RawTag extends Span {
  /** Empty for a comment. */
  name: string;
  closes: boolean;
  allowed: boolean;
}

/** A capital letter marks a type argument, as in `List<S>`, unless the whole of a longer name is in capitals. */
function isAllowed(name: string): boolean {
  return ALLOWED_TAGS.has(name.length > 1 && name === name.toUpperCase() ? name.toLowerCase() : name);
}

export function startsAllowedHtml(source: string, at: number): boolean {
  if (source.charCodeAt(at) !== 0x3c) return false;
  TAG_START.lastIndex = at;
  const match = TAG_START.exec(source);
  return match !== null && (match[1] === undefined || (isAllowed(match[1]) && match[1] !== "source"));
}

export function findTags(html: string): RawTag[] {
  const tags: RawTag[] = [];
  const lastCommentEnd = html.lastIndexOf("-->");
  TAG.lastIndex = 0;
  for (let match = TAG.exec(html); match; match = TAG.exec(html)) {
    const { index: start, 1: slash, 2: name } = match;
    if (name !== undefined) {
      const allowed = isAllowed(name);
      tags.push({
        start,
        end: TAG.lastIndex,
        name: allowed ? name.toLowerCase() : name,
        // Browsers read `</br>` as a line break too.
        closes: slash === "/" && name !== "br",
        allowed,
      });
    } else if (lastCommentEnd >= start + 2) {
      TAG.lastIndex = html.indexOf("-->", start + 2) + 3;
      tags.push({ start, end: TAG.lastIndex, name: "", closes: false, allowed: true });
    }
  }
  return tags;
}

/** A tag's attributes. Values are as written, without their quotes, and spans count from the tag's start. */
export function attributesOf(tag: string): { name: string; value: string; span: Span }[] {
  return [...tag.matchAll(EACH_ATTRIBUTE)].map(({ 0: whole, 1: name, 2: quoted = "", index }) => {
    const value = /^["']/.test(quoted) ? quoted.slice(1, -1) : quoted;
    const end = index + whole.length - (quoted.length - value.length) / 2;
    return { name: name.toLowerCase(), value, span: { start: end - value.length, end } };
  });
}
