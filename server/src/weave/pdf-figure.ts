// What stands for a figure in PDF, in an output that cannot show one and has found no twin of it.
import { posix } from "node:path";
import { hyperlinkNode, textNode } from "../markdown/tree-helpers";
import type { ImageMark, Node } from "../markdown/types";
import { isPdf, locateImage } from "../resolve/images";
import { hrefOfNeighbour } from "./addresses";
import type { Placement } from "./placement";

/** A labelled link. Undefined for any other image. */
export function pdfFigureLink({ weaving, doc }: Placement, { destination, alt }: ImageMark): Node | undefined {
  if (destination.kind !== "file") return undefined;
  const figure = locateImage(weaving.workspace, doc.file, destination.path);
  if (figure.problem !== undefined || !isPdf(figure.path)) return undefined;
  const { addresses } = weaving;
  const href =
    addresses.copy?.(figure.path) ??
    addresses.file(figure.path, { ...destination, href: hrefOfNeighbour(destination, figure.path) });
  const label = textNode(`PDF figure: ${posix.basename(figure.path)}`);
  return href === undefined ? label : hyperlinkNode(href, [label], alt);
}
