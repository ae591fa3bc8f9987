// An image or a drawing as Typst.
import { isBlank } from "../../markdown/tree-helpers";
import type { Drawing, ImageMark, Node } from "../../markdown/types";
import { drawingOf, imageOf } from "../included-image";
import type { Placement } from "../placement";
import type { TypstBuilder } from "./builder";
import { call, unseen } from "./syntax";

export function imageTypst(builder: TypstBuilder, placement: Placement, mark: ImageMark): string {
  const { image, name } = imageOf(placement, mark);
  const index = image ? builder.image(image) : "none";
  const [width, height] = [mark.width, mark.height].map(lengthOf);
  return call("picture", [index], { alt: unseen(mark.alt), name: unseen(name), width, height });
}

export function drawingTypst(builder: TypstBuilder, placement: Placement, node: Drawing): string {
  return call("picture", [builder.image(drawingOf(placement, node))], { alt: unseen(node.alt) });
}

export function showsOnlyPictures(nodes: readonly Node[]): boolean {
  const isPicture = (node: Node): boolean =>
    node.kind === "image" || node.kind === "drawing" || (node.kind === "link" && showsOnlyPictures(node.content));
  return nodes.some(isPicture) && nodes.every((node) => isPicture(node) || isBlank(node));
}

/** Typst has every unit of ours but the pixel, which is 1/96 of an inch. */
function lengthOf(size: string | undefined): string | undefined {
  const [, number, unit] = /^(\d{1,9}(?:\.\d*)?|\.\d+)(%|px|em|in|cm|mm|pt)$/.exec(size ?? "") ?? [];
  if (!unit) return undefined;
  return unit === "px" ? `${(Number(number) * 0.75).toFixed(3)}pt` : `${Number(number).toFixed(3)}${unit}`;
}
