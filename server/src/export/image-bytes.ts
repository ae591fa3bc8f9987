// Reads images into output.
import { constants } from "node:buffer";
import { cannot, Failure } from "../io/errors";
import { readBytes } from "../io/input/read";
import { displayPath } from "../io/paths";
import type { Project } from "../io/project";
import { mediaTypeOf } from "../resolve/images";
import { remembered } from "../text/collections";
import { MAX_ASSET_BYTES } from "../text/limits";

export function readImage(project: Project, path: string): Buffer | undefined {
  try {
    return readBytes(project.inputs.files, path, MAX_ASSET_BYTES);
  } catch (error) {
    project.failures.push(cannot("read", path, error));
    return undefined;
  }
}

/** An SVG that is embedded this way cannot run its scripts, even if a reader opens it alone. */
export function embeddedImage(project: Project, path: string): string | undefined {
  const bytes = readImage(project, path);
  return bytes && `data:${mediaTypeOf(path)};base64,${bytes.toString("base64")}`;
}

/** Embeds the images of one page, which holds a copy for each use. */
export function imageEmbedder(project: Project): (path: string) => string | undefined {
  const urls = new Map<string, string | undefined>();
  let total = 0;
  return (path) => {
    const url = remembered(urls, path, () => embeddedImage(project, path));
    total += url?.length ?? 0;
    if (total <= constants.MAX_STRING_LENGTH) return url;
    throw new Failure(
      `cannot embed ${displayPath(path)}: with a copy of each image for each use, the page would pass 512 MB. Export its folder as a site, or use smaller images`,
    );
  };
}
