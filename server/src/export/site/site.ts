// Writes a whole project into a folder, as a site or as linked Markdown.
import { type OutputFolder, writeFolder } from "../../io/output/output-folder";
import { relativePath } from "../../io/paths";
import type { Progress, Project } from "../../io/project";
import { mediaTypeOf } from "../../resolve/images";
import { remembered } from "../../text/collections";
import { MAX_ASSET_BYTES } from "../../text/limits";
import { embeddedImage, readImage } from "../image-bytes";
import { GuideOrder } from "./guide-order";
import { HtmlSite } from "./html/writer";
import { hrefFrom, Layout } from "./layout";
import { MarkdownSite } from "./markdown/writer";
import { Relations } from "./relations";
import { Repositories } from "./repository";
import { safePath } from "./safe-path";
import type { Site } from "./types";

/** Gives the number of files that changed. */
export async function writeSite(
  project: Project,
  format: "html" | "markdown",
  output: string,
  progress?: Progress,
  signal?: AbortSignal,
): Promise<number> {
  const { files } = project;
  const relations = new Relations(project.workspace);
  for (const [index, file] of files.entries()) {
    await progress?.("Linking", index, files.length);
    relations.add(file);
  }
  return writeFolder(project, output, (folder) => writePages(project, format, relations, folder, progress), signal);
}

async function writePages(
  project: Project,
  format: "html" | "markdown",
  relations: Relations,
  folder: OutputFolder,
  progress?: Progress,
): Promise<void> {
  const { files, root } = project;
  const copies = new Map<string, string | undefined>();
  const copyImage = (path: string): string | undefined => {
    // A film that is too large to copy is left to a link.
    if (!mediaTypeOf(path) && project.world.files.status(path).size > MAX_ASSET_BYTES) return undefined;
    const bytes = readImage(project, path);
    const name = `images/${safePath(relativePath(root, path))}`;
    if (bytes) folder.write(name, bytes);
    return bytes && name;
  };
  const layout = new Layout(project, format === "html" ? "html" : "md");
  const site: Site = {
    project,
    layout,
    order: new GuideOrder(layout, project),
    relations,
    repositories: new Repositories(project),
    builtins: new Set(),
    image(path, page) {
      // A copied SVG could run its scripts as part of the site.
      if (format === "html" && /\.svg$/i.test(path)) return embeddedImage(project, path);
      const copy = remembered(copies, path, () => copyImage(path));
      return copy && hrefFrom(page)(copy);
    },
    write: (page, content) => folder.write(page, content),
  };

  const writer = format === "html" ? new HtmlSite(site) : new MarkdownSite(site);
  for (const [index, file] of files.entries()) {
    await progress?.("Writing", index, files.length);
    writer.file(file);
  }
  for (const guide of site.layout.guides) writer.guide(guide);
  writer.finish();
}
