// Images that are meant for one theme, and the nodes of `<img>`, `<picture>` and `<video>`.
import type { Span, Word } from "../../text/span";
import { imageSize } from "../attributes";
import type { Builder } from "../compile/builder";
import { classifyAddress } from "../destination";
import { dialect } from "../rules/common-parser";
import { linkTo, textNode } from "../tree-helpers";
import type { ImageMark, Node } from "../types";

/** An element's attributes, and those of each `<source>` in it. */
export interface MediaTag extends Span {
  attributes: Map<string, Word>;
  sources: Map<string, Word>[];
}

/** GitHub's older way, a fragment after the address. */
export const themeInAddress = (address: string): ImageMark["theme"] =>
  /#gh-(light|dark)-mode-only$/.exec(address)?.[1] as ImageMark["theme"];

/** Paper is light, so an image for the dark theme is matter for web pages alone. */
export function addImage(builder: Builder, image: ImageMark): void {
  const { start, end } = image;
  builder.marks.push(image);
  builder.add(image.theme === "dark" ? { kind: "raw", start, end, format: "html", text: "", content: [image] } : image);
}

/** `picture` is the element around the `<img>`, whose sources may give an image for each theme. */
export function addImageTag(builder: Builder, { start, end, attributes }: MediaTag, picture?: MediaTag): void {
  const add = (source: Word | undefined, theme = themeInAddress(source?.text ?? "")): void => {
    const align = attributes.get("align")?.text;
    addImage(builder, {
      kind: "image",
      start,
      end,
      destination: classifyAddress(source?.text ?? "", dialect().encodeUrl),
      target: source ?? { start, end },
      alt: attributes.get("alt")?.text ?? "",
      title: attributes.get("title")?.text ?? "",
      width: imageSize(attributes.get("width")?.text),
      height: imageSize(attributes.get("height")?.text),
      theme,
      floats: align === "left" || align === "right" ? align : undefined,
    });
  };
  const [light, dark] = ["light", "dark"].map((theme) => {
    const source = picture?.sources.find((each) => new RegExp(`scheme: *${theme}`).test(each.get("media")?.text ?? ""));
    return firstAddress(source?.get("srcset"));
  });
  if (!light && !dark) add(attributes.get("src"));
  else {
    add(light ?? attributes.get("src"), "light");
    add(dark ?? attributes.get("src"), "dark");
  }
}

/** `a.png 1x, b.png 2x` gives `a.png`. */
function firstAddress(list: Word | undefined): Word | undefined {
  const match = list && /\S*[^\s,]/.exec(list.text);
  if (!match) return undefined;
  const start = list.start + match.index;
  return { text: match[0], start, end: Math.min(list.end, start + match[0].length) };
}

/** A link to the film, which a site shows as a player. Without an address, what the element holds is all there is. */
export function addVideo(builder: Builder, { start, end, attributes, sources }: MediaTag, content: Node[]): void {
  const source = [attributes, ...sources].map((each) => each.get("src")).find((word) => word?.text);
  if (!source) {
    for (const node of content) builder.add(node);
    return;
  }
  // What it holds is for browsers that cannot play it, and is not shown.
  const inside = builder.marks.splice(builder.marks.findLastIndex((mark) => mark.start < start) + 1);
  for (const mark of inside) if (mark.kind === "problem") builder.marks.push(mark);
  const name = attributes.get("title")?.text || source.text.replace(/[?#].*/, "").replace(/.*\//, "");
  const destination = classifyAddress(source.text, dialect().encodeUrl);
  const link = linkTo(destination, { start, end, target: source, textSpan: source }, [textNode(`Video: ${name}`)]);
  builder.mark({ ...link, isVideo: true });
}
