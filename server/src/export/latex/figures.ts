// A paper's images as files that pdflatex reads: PNG, JPEG and PDF as they are, and any other type as PDF.
import type { Project } from "../../io/project";
import type { Image } from "../../weave/included-image";
import { aboutImage } from "../notices";
import { bytesOfImage, convertToPdf } from "../pdf/images";

/** pdflatex goes by the ending, which may be wrong, so the first bytes decide. */
const SIGNATURES = Object.entries({ png: "89504e47", jpg: "ffd8ff", pdf: "25504446" });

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
    const ending = SIGNATURES.find(([, signature]) => start.startsWith(signature))?.[0];
    if (!picture) lost.add(name);
    else if (ending) files.set(`figures/${name}.${ending}`, picture.bytes);
    return picture && !ending ? { name, image, picture } : [];
  });
  const converted = await convertToPdf(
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
