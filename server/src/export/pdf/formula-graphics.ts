// Takes MathJax's drawing of a formula apart: glyphs, which print as text, rules, and whatever else it holds.
import type { Font } from "fontkitten";
import { remembered } from "../../text/collections";
import { escapeHtml } from "../../text/strings";
import type { Drawing } from "../../vendor/mathjax";
import { bundledFont } from "./fonts";

/** Lengths are thousandths of an em, and `y` rises from the baseline. */
export type Graphic =
  | { kind: "glyph"; x: number; y: number; width: number; scale: number; font: string; text: string }
  | { kind: "rule"; x: number; y: number; width: number; height: number }
  /** SVG that is already in place, such as a frame, a stretched bracket or something in colour. */
  | { kind: "art"; svg: string };

export interface Transform {
  x: number;
  y: number;
  scale: number;
}

/** The outline of each glyph, by its id. */
export type Outlines = Map<string, string>;

export const ORIGIN: Transform = { x: 0, y: 0, scale: 1 };

const TRANSFORM = /\s*(?:translate\(([^,\s)]+)(?:[,\s]+([^)]+))?\)|scale\(([^,\s)]+)\))/gy;
const fonts = new Map<string, Font | undefined>();

export const elementsIn = (node: Drawing): Drawing[] => node.children.filter((child) => "children" in child);

export function graphicsOf(node: Drawing, outer: Transform, outlines: Outlines): Graphic[] {
  const { kind, attributes } = node;
  const place = transformOf(node, outer);
  if (place && !attributes.fill && !attributes.style?.includes("opacity")) {
    if (kind === "g") return elementsIn(node).flatMap((child) => graphicsOf(child, place, outlines));
    if (kind === "rect" && !attributes["stroke-width"]) return [ruleOf(node, place)];
    if (kind === "text" && node.children.length === 0) return [];
    if (kind === "use" && !outlineOf(node, outlines)) return [];
    const glyph = kind === "use" && glyphOf(node, place);
    if (glyph) return [glyph];
  }
  const transform = `translate(${outer.x},${outer.y}) scale(${outer.scale})`;
  return [{ kind: "art", svg: `<g transform="${transform}">${svgOf(node, outlines)}</g>` }];
}

/** Undefined for an element that is turned or stretched. */
export function transformOf({ attributes: { transform = "" } }: Drawing, outer: Transform): Transform | undefined {
  let { x, y, scale } = outer;
  let read = 0;
  for (const [step, right, up = 0, factor] of transform.matchAll(TRANSFORM)) {
    if (factor) scale *= Number(factor);
    else [x, y] = [x + Number(right) * scale, y + Number(up) * scale];
    read += step.length;
  }
  return read === transform.length ? { x, y, scale } : undefined;
}

const outlineOf = ({ attributes }: Drawing, outlines: Outlines): string | undefined =>
  outlines.get(attributes["xlink:href"].slice(1));

/** A glyph's id ends in its alphabet and its code. Each alphabet is a font, less what the normal one holds. */
function glyphOf({ attributes }: Drawing, { x, y, scale }: Transform): Graphic | undefined {
  const [alphabet, hex] = attributes["xlink:href"].toLowerCase().split("-").slice(-2);
  const code = Number.parseInt(hex, 16);
  for (const name of [`mjx-tex-${alphabet}`, "mjx-tex-n"]) {
    const font = remembered(fonts, name, () => bundledFont(`${name}.otf`));
    if (!font?.hasGlyphForCodePoint(code)) continue;
    const width = font.glyphForCodePoint(code).advanceWidth * scale;
    const text = String.fromCodePoint(code);
    // Typst takes a combining accent's width away, and draws it that much further left.
    const isAccent = /\p{Mn}/u.test(text);
    return { kind: "glyph", x: isAccent ? x + width : x, y, width: isAccent ? 0 : width, scale, font: name, text };
  }
  return undefined;
}

function ruleOf({ attributes }: Drawing, place: Transform): Graphic {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => (attributes[name] ?? 0) * place.scale);
  return { kind: "rule", x: place.x + x, y: place.y + y, width, height };
}

function svgOf(node: Drawing, outlines: Outlines): string {
  const { kind } = node;
  const attributes: Record<string, unknown> = { ...node.attributes };
  if (kind === "use") attributes.d = outlineOf(node, outlines) ?? "";
  // Words that MathJax has no glyphs for take the text's font, at the size of their neighbours.
  if (kind === "text") attributes["font-size"] = 1000;
  const written = Object.entries(attributes)
    .filter(([name]) => !/^(?:data-|xlink:|id$|font-family$)/.test(name))
    .map(([name, value]) => ` ${name}="${escapeHtml(String(value))}"`);
  const content = node.children.map((child) =>
    "children" in child ? svgOf(child, outlines) : escapeHtml(child.value).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " "),
  );
  const tag = kind === "use" ? "path" : kind;
  return `<${tag}${written.join("")}>${content.join("")}</${tag}>`;
}
