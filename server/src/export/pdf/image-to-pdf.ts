// Turns images into PDFs, for a program that reads few other types.

import { inThread } from "./thread";
import type { Picture } from "./typesetting-job";

/** A `pdf` of the image's own size, unless it cannot be read. A `flaw` goes on from the image's name: "is left out…". */
export interface Converted {
  pdf: Uint8Array | undefined;
  flaw: string | undefined;
}

/** Takes any type of image that a page can show. Starting Typst takes a moment, so give all of them at once. */
export async function convertToPdf(pictures: Picture[], signal?: AbortSignal): Promise<Converted[]> {
  if (pictures.length === 0) return [];
  const { pdfs, pictureFlaws } = await inThread({ kind: "pictures", pictures }, signal);
  return pdfs.map((pdf, index) => ({ pdf, flaw: pictureFlaws.findLast((flaw) => flaw.index === index)?.cause }));
}
