// Weaves a preview, and sends only the blocks and images that its view does not have.

import { readBytes } from "../../io/input/read";
import { stampOf } from "../../io/world";
import { sourceSpanOf } from "../../model/mapped-doc";
import { filesWith } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { notesOf } from "../../paper/citation-styles/styled-citations";
import { mediaTypeOf } from "../../resolve/images";
import type { Workspace } from "../../resolve/workspace";
import { append } from "../../text/collections";
import { MAX_ASSET_BYTES } from "../../text/limits";
import { type Addresses, fragment } from "../../weave/addresses";
import type { WovenBlock } from "../../weave/html/woven";
import { weaveHtml } from "../../weave/weave";
import { editorAddresses } from "../navigation/editor-addresses";
import { IMAGE_SCHEME, type PreviewParams, type PreviewPatch } from "../protocol";
import type { Session } from "../session/session";

interface View {
  uri: string;
  revision: number;
  blocks: { key: number; html: string }[];
  /** The `src` value of each image, by its path, time and size. */
  images: Map<string, string>;
}

export class Previews {
  private readonly views = new Map<string, View>();
  /** Revisions, keys and images all draw on it. It starts from the clock, so a restarted server repeats none. */
  private counter = Date.now() % 1e6;

  constructor(private readonly session: Session) {}

  close(view: string): void {
    this.views.delete(view);
  }

  patch({ uri, view: name, revision }: PreviewParams): PreviewPatch | null {
    const file = this.session.fileOf(uri);
    if (!file) return null;
    const known = this.views.get(name);
    const before = known?.uri === uri && known.revision === revision ? known : undefined;
    const view: View = { uri, revision: ++this.counter, blocks: [], images: new Map() };
    const images: PreviewPatch["images"] = {};
    const woven = weaveHtml(
      { workspace: this.session.workspace, addresses: this.addresses(file, view, before, images), isPreview: true },
      file,
    );

    const html: PreviewPatch["html"] = {};
    const keys = reusedKeys(before?.blocks ?? [], woven.blocks).map((key, index) => {
      if (key !== undefined) return key;
      html[++this.counter] = woven.blocks[index].html;
      return this.counter;
    });
    view.blocks = woven.blocks.map((block, index) => ({ key: keys[index], html: block.html }));
    this.views.set(name, view);

    const { main, kind, settings } = woven.document;
    const linesOf = ({ source, file: within = main }: WovenBlock): number[] =>
      source ? [within.lines.lineAt(source.start), within.lines.lineAt(source.end)] : [-1, -1];
    const paths = [...woven.document.paths];
    const parts = file.part && {
      uris: paths.map((path) => this.session.uriOf(path)),
      files: woven.blocks.map(({ source, file: within = main }) => (source ? paths.indexOf(within.path) : -1)),
      lines: woven.blocks.flatMap(linesOf),
    };
    return {
      revision: view.revision,
      isFresh: !before,
      kind: kind === "book" ? "paper" : kind,
      language: settings.language,
      keys,
      lines: woven.blocks.flatMap((block) => ((block.file ?? main) === file ? linesOf(block) : [-1, -1])),
      ...(parts && { parts }),
      notes: file.kind !== "reference" ? noteLinesOf(this.session.workspace, file) : [],
      html,
      images,
      imagesInUse: [...view.images.values()],
    };
  }

  private addresses(file: SourceFile, view: View, before: View | undefined, added: PreviewPatch["images"]): Addresses {
    const inEditor = editorAddresses(this.session);
    return {
      ...inEditor,
      reachesHidden: false,
      place: (other, id, offset) =>
        filesWith(file).some(({ path }) => path === other.path) ? fragment(id) : inEditor.place(other, id, offset),
      image: (path) => {
        try {
          const { files } = this.session.world;
          const stamp = `${path} ${stampOf(files.status(path))}`;
          let source = view.images.get(stamp) ?? before?.images.get(stamp);
          if (source === undefined) {
            source = IMAGE_SCHEME + ++this.counter;
            added[source] =
              `data:${mediaTypeOf(path)};base64,${readBytes(files, path, MAX_ASSET_BYTES).toString("base64")}`;
          }
          view.images.set(stamp, source);
          return source;
        } catch {
          // The preview shows an image without an address as a mistake, in its place.
          return undefined;
        }
      },
    };
  }
}

function noteLinesOf(workspace: Workspace, file: SourceFile): PreviewPatch["notes"] {
  return notesOf(workspace, file).footnotes.flatMap(({ id, at }) => {
    if (!at.mark.label || at.doc.file !== file) return [];
    const { start, end } = sourceSpanOf(at);
    return { first: file.lines.lineAt(start), last: file.lines.lineAt(end), id };
  });
}

/** For each new block, the key of an old block with the same HTML, if there is one left. */
function reusedKeys(old: View["blocks"], blocks: { html: string }[]): (number | undefined)[] {
  const shortest = Math.min(old.length, blocks.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head].html === blocks[head].html) head++;
  while (head + tail < shortest && old[old.length - 1 - tail].html === blocks[blocks.length - 1 - tail].html) tail++;
  const between = new Map<string, number[]>();
  for (const { key, html } of old.slice(head, old.length - tail).reverse()) append(between, html, key);
  return blocks.map(({ html }, index) => {
    if (index < head) return old[index].key;
    return index >= blocks.length - tail ? old[index + old.length - blocks.length].key : between.get(html)?.pop();
  });
}
