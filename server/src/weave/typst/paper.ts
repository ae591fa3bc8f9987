// Weaves a file as a Typst paper.

import { wordsOf } from "../../markdown/tree-helpers";
import type { SourceFile } from "../../model/types";
import { settingsOf } from "../../paper/front-matter/settings";
import { titleBlockOf } from "../../paper/front-matter/title-block";
import { bindsIn, contentsOf, type Passage, passagesOf, titleHeadingOf } from "../../paper/passages";
import { itemId } from "../../resolve/ids";
import { outlineOf } from "../../resolve/outline";
import { referenceList } from "../citations";
import { paperTitle } from "../plain-text";
import { Setting, settingOutsideBlocks } from "../setting";
import type { TypstBuilder, TypstDocument } from "./builder";
import { builtinsTypst } from "./builtins";
import { sourceTypst } from "./code";
import { NodesTypst, type TypstContext, uncalledNotesTypst } from "./nodes";
import { array, call, content, quoted, words } from "./syntax";
import { metadataOf, titleBlockTypst } from "./title-block";

/** About fifteen pages. A paper this long has a table of contents, unless it asks for none. */
const LONG_PAPER_CHARACTERS = 45_000;

export function paperTypst(builder: TypstBuilder, file: SourceFile): TypstDocument {
  const { toc, tocDepth, paperSize, language } = settingsOf(file);
  const block = titleBlockOf(builder.weaving.workspace, file);
  const all = passagesOf(file);
  const title = titleHeadingOf(file);
  const heading = title?.mark.kind === "heading" ? title.mark : undefined;
  const opensWithTitle =
    all[0].kind === "prose" && all[0].block.body.nodes.length === 1 && all[0].block.body.nodes[0] === heading;
  const passages = opensWithTitle ? all.slice(1) : all;

  let ownTitle: string | undefined;
  if (opensWithTitle && title && heading) {
    const setting = new Setting(builder.weaving, title.doc, title.block);
    ownTitle =
      builder.anchor(setting.id(heading)) +
      new NodesTypst(builder, setting, { level: 0, depth: 1 }).nodes(heading.content);
  }
  const isLong = passages.reduce((sum, passage) => sum + lengthOf(passage), 0) > LONG_PAPER_CHARACTERS;
  const parts = [
    titleBlockTypst(builder, block, ownTitle),
    (toc ?? isLong) && contentsOf(file).length > 0 ? call("contents", [], { depth: tocDepth }) : "",
    ...bodyTypst(builder, file, passages),
    uncalledNotesTypst(builder, outlineOf(file, undefined)),
    builtinsTypst(builder),
  ];
  const about = metadataOf(paperTitle(builder.weaving.workspace, file), block);
  return builder.finish("paper", { about, size: quoted(paperSize) }, language, parts.join("\n\n"));
}

function bodyTypst(builder: TypstBuilder, file: SourceFile, passages: Passage[]): string[] {
  let staysPut = false;
  return passages.map((passage, index) => {
    const flush = opensReferences(passage, passages[index + 1]) ? call("place.flush") : "";
    const markup = flush + passageTypst(builder, file, passage, { level: 0, depth: 0, staysPut });
    const last = passage.kind === "prose" ? passage.block.body.nodes.at(-1) : undefined;
    // A figure belongs right under a heading or a colon, and so does the next figure after it.
    if (last?.kind !== "float")
      staysPut = last?.kind === "heading" || (last?.kind === "paragraph" && /:\s*$/.test(wordsOf(last.content)));
    return markup;
  });
}

/** No figure floats past this, into the list of references. */
function opensReferences(passage: Passage, next: Passage | undefined): boolean {
  return passage.kind === "references" ? !passage.hasHeading : next?.kind === "references" && next.hasHeading;
}

function lengthOf(passage: Passage): number {
  const spans = passage.kind === "prose" ? [passage.block] : passage.kind === "listing" ? passage.spans : [];
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
}

function passageTypst(builder: TypstBuilder, file: SourceFile, passage: Passage, context: TypstContext): string {
  switch (passage.kind) {
    case "prose":
      return new NodesTypst(builder, new Setting(builder.weaving, passage.doc, passage.block), context).nodes(
        passage.block.body.nodes,
      );
    case "listing": {
      const { spans, caption } = passage;
      const binds = bindsIn(file, spans).map((bind) => builder.anchor(itemId(bind)));
      const listing = binds.join("") + sourceTypst(builder, file, spans, { declares: true });
      if (!caption) return listing;
      return new NodesTypst(builder, new Setting(builder.weaving, caption.doc, caption.block), context).float(
        caption.mark,
        listing,
      );
    }
    case "references":
      return referencesTypst(builder, file, passage.hasHeading);
    // Each stands on the page of its call.
    case "footnotes":
      return "";
  }
}

function referencesTypst(builder: TypstBuilder, file: SourceFile, hasHeading: boolean): string {
  const writer = new NodesTypst(builder, settingOutsideBlocks(builder.weaving, file), { level: 1, depth: 1 });
  const entries = referenceList(builder.weaving, file).map(({ id, number, nodes }) =>
    array([String(number), content(builder.anchor(id) + writer.nodes(nodes))]),
  );
  if (entries.length === 0) return "";
  const heading = hasHeading ? "" : call("section", [1, content(words(settingsOf(file).referencesTitle))]);
  return heading + call("references", [array(entries)]);
}
