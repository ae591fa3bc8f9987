// A formula in a plot. MathJax draws it, and the drawing is made fit to stand inside ours.
import { typeset } from "../../markdown/typeset";
import { escapeHtml } from "../../text/strings";
import { drawFormula } from "../../vendor/draw-formula";
import type { Drawing } from "../../vendor/mathjax";

/** Its origin is the start of its baseline. Sizes are in thousandths of an em. */
export interface DrawnFormula {
  svg: string;
  width: number;
  ascent: number;
  descent: number;
}

/** The drawing becomes part of a page, so nothing but shapes and their paint is taken over. */
const SHAPES = /^(?:g|svg|path|rect|line|ellipse|polygon|text)$/;
const GEOMETRY_AND_PAINT =
  /^(?:d|[xy][12]?|[cr][xy]|width|height|points|viewBox|transform|fill|stroke(?:-\w+)?|font-(?:size|style|weight))$/;

/** Undefined for TeX that no other output would typeset either. */
export function drawnFormula(tex: string): DrawnFormula | undefined {
  if (typeset({ tex, display: false }).error !== undefined) return undefined;
  const drawing = drawFormula(tex, false);
  const [, top, width, height] = String(drawing.attributes.viewBox).split(" ").map(Number);
  if (!(height >= 0)) return undefined;
  const glyphs = new Map<string, string>();
  const svgOf = (node: Drawing["children"][number]): string => {
    if (!("children" in node)) return escapeHtml(node.value);
    const { kind, children } = node;
    if (kind === "defs")
      for (const { attributes } of children as Drawing[]) glyphs.set(`#${attributes.id}`, attributes.d);
    // A glyph is written out, since its id would differ from one run to the next.
    const d = kind === "use" ? glyphs.get(node.attributes["xlink:href"] ?? node.attributes.href) : node.attributes.d;
    const name = kind === "use" ? "path" : kind;
    if (!SHAPES.test(name)) return "";
    // MathJax gives glyphs an outline of no width, which a PDF shows as a hairline.
    const isOnlyFilled = /^(?:path|rect|text)$/.test(name) && !("stroke-width" in node.attributes);
    const attributes = Object.entries({ ...node.attributes, d, ...(isOnlyFilled && { stroke: "none" }) })
      .filter(([key, value]) => value && GEOMETRY_AND_PAINT.test(key) && !/url|\\/i.test(value))
      .map(([key, value]) => ` ${key}="${escapeHtml(String(value))}"`);
    const inside = children.map(svgOf).join("");
    return name === "g" && attributes.length === 0 ? inside : `<${name}${attributes.join("")}>${inside}</${name}>`;
  };
  return { svg: drawing.children.map(svgOf).join(""), width, ascent: -top, descent: height + top };
}
