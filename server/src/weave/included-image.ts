// An image that a PDF or a LaTeX folder must include, with where it is named.
import type { Drawing, ImageMark } from "../markdown/types";
import { excerpt } from "../text/strings";
import type { Placement } from "./placement";

export interface Image {
  /** `source` is the path of a file in the workspace, a URL, or the text of an SVG that we drew. */
  kind: "file" | "url" | "svg";
  source: string;
  /** As its author wrote it, and where. Lines count from 1. */
  name: string;
  path: string;
  line: number;
}

/** There is no `image` for one that cannot be shown. */
export function imageOf(placement: Placement, mark: ImageMark): { image: Image | undefined; name: string } {
  const { destination } = mark;
  const href = "href" in destination ? destination.href : undefined;
  // An address that a page refuses is passed on, so that the export can say why it is left out.
  const source = destination.kind === "blocked" ? href : placement.imageSource(mark);
  const name = destination.kind === "file" ? destination.path : excerpt(href ?? "image", 100);
  if (source === undefined) return { image: undefined, name };
  const kind = destination.kind === "file" ? "file" : "url";
  return { image: { kind, source, name, path: placement.doc.file.path, line: placement.lineOf(mark) }, name };
}

export function drawingOf(placement: Placement, node: Drawing): Image {
  return { kind: "svg", source: node.svg, name: node.alt, path: placement.doc.file.path, line: placement.lineOf(node) };
}
