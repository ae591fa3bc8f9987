// Fetches the bytes of an image for a typesetter, or says why it has none.
import type { Project } from "../../io/project";
import { mediaTypeOf } from "../../resolve/images";
import type { Image } from "../../weave/typeset-image";
import { readImage } from "../image-bytes";
import { aboutImage } from "../notices";
import type { Picture } from "./typesetting-job";

export function pictureOf(project: Project, image: Image): Picture | undefined {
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
