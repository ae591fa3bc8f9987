// A paper's images as files that pdflatex reads: upright PNG, JPEG and PDF as they are, and others as PDF.
import type { Project } from "../../io/project";
import type { Image } from "../../weave/included-image";
import { aboutImage } from "../notices";
import { bytesOfImage, convertToPdf } from "../pdf/images";

/** pdflatex goes by the ending, which may be wrong, so the first bytes decide. */
const SIGNATURES = Object.entries({ png: "89504e47", jpg: "ffd8ff", pdf: "25504446" });

/** EXIF's entry for an orientation other than upright, in either byte order. */
const TURNED = /^(?:..)*?(?:0112000300000001000[2-8]|12010300010000000[2-8]00)/;

/** A camera stores a picture as its sensor saw it, and notes how to turn it. pdflatex does not read that note. */
function isTurned(bytes: Uint8Array): boolean {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const starts = ["Exif\0\0", "eXIf"].map((name) => file.indexOf(name)).filter((start) => start >= 0);
  return starts.some((start) => TURNED.test(file.toString("hex", start, start + 2 ** 16)));
}

/** `images` are by name. `files` are by path, and `lost` are the names of those that cannot be read. */
export async function figureFiles(
  project: Project,
  images: ReadonlyMap<string, Image>,
  signal?: AbortSignal,
): Promise<{ files: Map<string, Uint8Array>; lost: Set<string> }> {
  const files = new Map<string, Uint8Array>();
  const lost = new Set<string>();
  const others = [...images].flatMap(([name, image]) => {
    const picture = bytesOfImage(project, image);
    const start = Buffer.from(picture?.bytes.subarray(0, 4) ?? []).toString("hex");
    const type = SIGNATURES.find(([, signature]) => start.startsWith(signature))?.[0];
    const ending = picture && type !== "pdf" && isTurned(picture.bytes) ? undefined : type;
    if (!picture) lost.add(name);
    else if (ending) files.set(`figures/${name}.${ending}`, picture.bytes);
    return picture && !ending ? { name, image, picture } : [];
  });
  const converted = await convertToPdf(
    project.world.threads,
    others.map(({ picture }) => picture),
    signal,
  );
  for (const [index, { name, image }] of others.entries()) {
    const { pdf, warning } = converted[index];
    if (warning) project.notices.push(aboutImage(image, warning));
    if (pdf) files.set(`figures/${name}.pdf`, pdf);
    else lost.add(name);
  }
  return { files, lost };
}
