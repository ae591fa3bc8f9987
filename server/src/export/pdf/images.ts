// Fetches the bytes of a document's images, and turns them into PDFs for a program that reads few other types.

import type { Project } from "../../io/project";
import type { Threads } from "../../io/world";
import { mediaTypeOf } from "../../resolve/images";
import type { Image } from "../../weave/included-image";
import { readImage } from "../image-bytes";
import { aboutImage } from "../notices";
import { type ImageBytes, inThread } from "./thread";

export function bytesOfImage(project: Project, image: Image): ImageBytes | undefined {
  const { kind, source } = image;
  if (kind === "svg") return { bytes: Buffer.from(source), mediaType: "image/svg+xml" };
  if (kind === "file") {
    const bytes = readImage(project, source);
    return bytes && { bytes, mediaType: mediaTypeOf(source) as string };
  }
  const embedded = /^data:([^;]+);base64,/.exec(source);
  if (embedded) return { bytes: Buffer.from(source.slice(embedded[0].length), "base64"), mediaType: embedded[1] };
  const cause = /^(?:https?:|ftps?:|\/\/)/i.test(source)
    ? "nothing is loaded from the network"
    : "its path does not start at this file";
  project.notices.push(aboutImage(image, `is left out: ${cause}. Save it in the workspace, and give a relative path`));
  return undefined;
}

/** A `pdf` of the image's own size, unless it cannot be read. A `warning` goes on from the image's name: "is left out…". */
export interface Converted {
  pdf: Uint8Array | undefined;
  warning: string | undefined;
}

/** Takes any type of image that a page can show. Starting Typst takes a moment, so give all of them at once. */
export async function convertToPdf(
  threads: Threads,
  pictures: ImageBytes[],
  signal?: AbortSignal,
): Promise<Converted[]> {
  if (pictures.length === 0) return [];
  const { pdfs, imageWarnings } = await inThread(threads, { kind: "pictures", pictures }, signal);
  return pdfs.map((pdf, index) => ({
    pdf,
    warning: imageWarnings.findLast((warning) => warning.index === index)?.cause,
  }));
}
