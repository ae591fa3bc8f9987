// Exports one file as one Markdown document or one standalone page.

import { posix } from "node:path";
import { relativePath } from "../io/paths";
import type { Project } from "../io/project";
import { filesWith } from "../model/paper";
import type { SourceFile } from "../model/types";
import type { Builtin } from "../resolve/builtins";
import { builtinId } from "../resolve/ids";
import { encodePath, escapeHtml } from "../text/strings";
import { type Addresses, fragment } from "../weave/addresses";
import { builtinsHtml, builtinsMarkdown } from "../weave/linked-builtins";
import { joinBlocks } from "../weave/markdown/syntax";
import { weaveHtmlLazily, weaveMarkdown } from "../weave/weave";
import { dependencyAddresses } from "./dependency-address";
import { imageEmbedder } from "./image-bytes";
import { PageBody } from "./page-body";
import { documentStyles, fillTemplate } from "./template";

/** No escaped text can hold this. */
const BODY_PLACE = "<dustdoc-body>";

/** Relative links are rewritten to start at `output`'s folder. The built-ins linked to gather in `linked`. */
function documentAddresses(
  project: Project,
  file: SourceFile,
  output: string | undefined,
  linked: Set<Builtin>,
): Addresses {
  const folder = posix.dirname(output ?? file.path);
  const paths = new Set(filesWith(file).map(({ path }) => path));
  // A part's paths start from its own folder.
  const isMoved = file.part !== undefined || folder !== posix.dirname(file.path);
  const rebased = (path: string | undefined, written: string): string =>
    isMoved && path ? encodePath(relativePath(folder, path)) + (/[?#].*$/.exec(written)?.[0] ?? "") : written;
  const inDependency = dependencyAddresses(project);
  return {
    place: (other, id, offset) => (paths.has(other.path) ? fragment(id) : inDependency(other, id, offset)),
    builtin(builtin) {
      linked.add(builtin);
      return fragment(builtinId(builtin));
    },
    file: (path, { href }) => rebased(path, href),
    image: rebased,
    keepsMissing: true,
  };
}

export function markdownDocument(project: Project, file: SourceFile, output?: string): string {
  const linked = new Set<Builtin>();
  const woven = weaveMarkdown(
    { workspace: project.workspace, addresses: documentAddresses(project, file, output, linked) },
    file,
  );
  return `${joinBlocks([woven, linked.size > 0 && "## Built-ins", builtinsMarkdown(linked, 3)])}\n`;
}

export function htmlDocument(project: Project, file: SourceFile, output?: string): Buffer {
  const linked = new Set<Builtin>();
  const addresses = {
    ...documentAddresses(project, file, output, linked),
    image: imageEmbedder(project),
  };
  const weaving = { workspace: project.workspace, addresses };
  const woven = weaveHtmlLazily(weaving, file);
  const body = new PageBody();
  for (const { html } of woven.blocks) body.add(html);
  if (linked.size > 0) body.add(`<h2 id="builtin.">Built-ins</h2>\n${builtinsHtml(weaving, linked, 3)}`);
  const chunks = body.finish();
  const { assets } = project.world;
  const [head, tail] = fillTemplate(assets, "document.html", {
    language: woven.document.settings.language,
    title: escapeHtml(woven.document.title),
    kind: woven.document.kind,
    styles: body.mathStyles(assets) + documentStyles(assets),
    body: BODY_PLACE,
  }).split(BODY_PLACE);
  return Buffer.concat([Buffer.from(head), ...chunks, Buffer.from(tail)]);
}
