// Which files may be read into output as images.
import type { SourceFile } from "../model/types";
import { pathsFrom } from "./links";
import type { Workspace } from "./workspace";

const MEDIA_TYPES = new Map([
  ["png", "image/png"],
  ["jpg", "image/jpeg"],
  ["jpeg", "image/jpeg"],
  ["gif", "image/gif"],
  ["webp", "image/webp"],
  ["avif", "image/avif"],
  ["svg", "image/svg+xml"],
  ["pdf", "application/pdf"],
]);

const IMAGE_EXTENSIONS = [...MEDIA_TYPES.keys()];

/** LaTeX and Quarto let a path leave its extension out. A drawing is taken before a bitmap. */
const GUESSED_EXTENSIONS = ["svg", "pdf", "png", "jpg", "jpeg"];

export function mediaTypeOf(path: string): string | undefined {
  return MEDIA_TYPES.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
}

export const isPdf = (path: string): boolean => mediaTypeOf(path) === "application/pdf";

/** The same figure in a type that a page can show: an SVG or a PNG with the PDF's name. */
export function webVersionOf({ host }: Workspace, pdf: string): string | undefined {
  const versions = ["svg", "png"].map((extension) => pdf.replace(/pdf$/i, extension));
  return versions.find((path) => host.exists(path) && host.contains(path));
}

/** The files that a path may mean, in the order in which they are tried. */
export const imagePathsFor = (written: string): string[] => [
  ...(mediaTypeOf(written) ? [] : GUESSED_EXTENSIONS.map((extension) => `${written}.${extension}`)),
  written,
];

/** The image's absolute path, or why it cannot be shown. */
export function locateImage(
  { host }: Workspace,
  file: SourceFile,
  relative: string,
): { path: string; problem?: undefined } | { problem: string } {
  const written = pathsFrom(file, relative);
  if (written.length === 0) return { problem: `Save this file, so that \`${relative}\` can be found beside it.` };
  const path = written.flatMap(imagePathsFor).find((candidate) => host.exists(candidate));
  if (!path) return { problem: `There is no file \`${relative}\`. Paths start at this file's folder.` };
  if (!mediaTypeOf(path))
    return { problem: `\`${relative}\` is not an image that we can show. Use ${IMAGE_EXTENSIONS.join(", ")}.` };
  return host.contains(path)
    ? { path }
    : { problem: `\`${relative}\` is outside the workspace, so it is not read. Move it inside.` };
}
