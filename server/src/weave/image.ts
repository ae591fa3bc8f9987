// An image that a typeset output must fetch, with where it is named.
import type { Drawing, ImageMark } from "../markdown/types";
import type { Setting } from "./setting";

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
export function imageOf(setting: Setting, mark: ImageMark): { image: Image | undefined; name: string } {
  const source = setting.imageSource(mark);
  const { destination } = mark;
  const name = destination.kind === "file" ? destination.path : destination.kind === "url" ? destination.href : "image";
  if (source === undefined) return { image: undefined, name };
  const kind = destination.kind === "file" ? "file" : "url";
  return { image: { kind, source, name, path: setting.doc.file.path, line: setting.lineOf(mark) }, name };
}

export function drawingOf(setting: Setting, node: Drawing): Image {
  return { kind: "svg", source: node.svg, name: node.alt, path: setting.doc.file.path, line: setting.lineOf(node) };
}
