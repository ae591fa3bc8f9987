// Exports one file as one Markdown document or one standalone page.
import { posix } from "node:path";
import { relativePath } from "../io/paths";
import type { Project } from "../io/project";
import type { SourceFile } from "../model/types";
import type { Builtin } from "../resolve/builtins";
import { builtinId } from "../resolve/ids";
import { encodePath, escapeHtml } from "../text/strings";
import { type Addresses, fragment } from "../weave/addresses";
import { builtinsHtml, builtinsMarkdown } from "../weave/linked-builtins";
import { joinBlocks } from "../weave/markdown/syntax";
import { weaveHtmlLazily, weaveMarkdown } from "../weave/weave";
import { imageEmbedder } from "./image-bytes";
import { PageBody } from "./page-body";
import { documentStyles, fillTemplate } from "./template";

/** No escaped text can hold this. */
const BODY_PLACE = "<dustdoc-body>";

/** Relative links are rewritten to start at `output`'s folder. The built-ins linked to gather in `linked`. */
function documentAddresses(file: SourceFile, output: string | undefined, linked: Set<Builtin>): Addresses {
  const isMoved = output !== undefined && posix.dirname(output) !== posix.dirname(file.path);
  const rebased = (path: string | undefined, written: string): string =>
    isMoved && path
      ? encodePath(relativePath(posix.dirname(output), path)) + (/[?#].*$/.exec(written)?.[0] ?? "")
      : written;
  return {
    place: (other, id) => (other === file ? fragment(id) : undefined),
    builtin(builtin) {
      linked.add(builtin);
      return fragment(builtinId(builtin));
    },
    file: (path, { href }) => rebased(path, href),
    image: rebased,
    keepsMissing: true,
  };
}

export function markdownDocument({ workspace }: Project, file: SourceFile, output?: string): string {
  const linked = new Set<Builtin>();
  const woven = weaveMarkdown({ workspace, addresses: documentAddresses(file, output, linked) }, file);
  return `${joinBlocks([woven, linked.size > 0 && "## Built-ins", builtinsMarkdown(linked, 3)])}\n`;
}

export function htmlDocument(project: Project, file: SourceFile, output?: string): Buffer {
  const linked = new Set<Builtin>();
  const addresses = {
    ...documentAddresses(file, output, linked),
    image: imageEmbedder(project),
  };
  const weaving = { workspace: project.workspace, addresses };
  const woven = weaveHtmlLazily(weaving, file);
  const body = new PageBody();
  for (const { html } of woven.blocks) body.add(html);
  if (linked.size > 0) body.add(`<h2 id="builtin.">Built-ins</h2>\n${builtinsHtml(weaving, linked, 3)}`);
  const chunks = body.finish();
  const [head, tail] = fillTemplate("document.html", {
    language: woven.language,
    title: escapeHtml(woven.title),
    kind: woven.kind,
    styles: body.mathStyles() + documentStyles(),
    body: BODY_PLACE,
  }).split(BODY_PLACE);
  return Buffer.concat([Buffer.from(head), ...chunks, Buffer.from(tail)]);
}
