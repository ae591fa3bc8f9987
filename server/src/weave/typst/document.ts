// Writes a document as Typst.
import { itemsIn } from "../../compose/passages";
import type { Passage } from "../../compose/types";
import type { Node } from "../../markdown/types";
import { itemId } from "../../resolve/ids";
import { referenceList } from "../citations";
import { Placement, placementOutsideBlocks } from "../placement";
import { withDivsClosed } from "../spanning-divs";
import { TOP, type TypstBuilder, type TypstDocument } from "./builder";
import { builtinsTypst } from "./builtins";
import { inlineCodeTypst, sourceTypst } from "./code";
import { NodesTypst, type TypstContext, uncalledNotesTypst } from "./nodes";
import { keptTogether, leadInto } from "./page-breaks";
import { itemsTypst, sourceDocsTypst } from "./reference";
import { array, call, content, quoted, words } from "./syntax";
import { chapterTypst, metadataOf, titleBlockTypst } from "./title-block";

export function documentTypst(builder: TypstBuilder): TypstDocument {
  const { kind, title, opening, settings, passages } = builder.document;
  const head = titleBlockTypst(builder, opening, kind === "book" ? "title-page" : "opening");
  const body = bodyTypst(builder, passages);
  builder.enter(undefined);
  const about = metadataOf(title, opening);
  const source = [head, ...body, builtinsTypst(builder)].join("\n\n");
  return builder.finish(kind, { about, size: quoted(settings.paperSize) }, settings.language, source);
}

function bodyTypst(builder: TypstBuilder, all: Passage[]): string[] {
  const level = builder.document.kind === "book" ? 1 : 0;
  const passages = withDivsClosed(all, (inside) =>
    inside.map((passage) => passageTypst(builder, passage, { level, depth: 1 })).join("\n\n"),
  );
  let uncalled: Passage[] = [];
  // A note that nothing calls follows its chapter, or the whole text.
  const uncalledNotes = (): string => {
    const footnotes = uncalled.flatMap((passage) => (passage.kind === "footnotes" ? passage.notes : []));
    uncalled = [];
    return uncalledNotesTypst(builder, { footnotes });
  };
  const write = (placement: Placement, nodes: Node[]): string =>
    new NodesTypst(builder, placement, { level, depth: 0 }).nodes(nodes);
  const written = passages.map((passage, index) => {
    if (passage.kind === "footnotes") uncalled.push(passage);
    const before = passage.kind === "chapter" ? uncalledNotes() : "";
    const flush = opensReferences(passage, passages[index + 1]) ? call("end-of-floats") : "";
    const markup = passageTypst(builder, passage, { level, depth: 0, leadInto: leadInto(passages, index) });
    return before + flush + keptTogether(builder.weaving, passages, index, markup, write);
  });
  return [...written, uncalledNotes()];
}

/** No figure floats past this, into the list of references. */
function opensReferences(passage: Passage, next: Passage | undefined): boolean {
  return passage.kind === "references" ? !passage.hasHeading : next?.kind === "references" && next.hasHeading;
}

function passageTypst(builder: TypstBuilder, passage: Passage, context: TypstContext): string {
  switch (passage.kind) {
    case "prose":
      return new NodesTypst(builder, new Placement(builder.weaving, passage.doc, passage.block), context).nodes(
        passage.block.body.nodes,
      );
    case "listing": {
      const { file, spans, caption } = passage;
      // A bind has no name to carry its id.
      const binds = itemsIn(passage).map((item) => (item.kind === "bind" ? builder.anchor(itemId(item)) : ""));
      const listing = binds.join("") + sourceTypst(builder, file, spans, { declares: true });
      if (!caption) return listing;
      return new NodesTypst(builder, new Placement(builder.weaving, caption.doc, caption.block), context).float(
        caption.mark,
        listing,
      );
    }
    case "references":
      return referencesTypst(builder, passage, context.level + 1);
    case "contents":
      return call("contents", [quoted(builder.document.settings.words.of("Contents"))], { depth: passage.depth });
    case "description":
      return sourceDocsTypst(builder, passage.file, context.level * 2);
    case "items":
      return itemsTypst(builder, passage.file, context.level * 2);
    case "chapter":
      builder.enter(passage.file);
      return chapterTypst(builder, passage);
    case "source":
      builder.enter(passage.file);
      return (
        call("source-section", [content(inlineCodeTypst(passage.title))], { label: builder.label(TOP) }) +
        (passage.failure ? call("mistake", [content(words(passage.failure))]) : "")
      );
    // Each stands on the page of its call.
    case "footnotes":
      return "";
  }
}

function referencesTypst(
  builder: TypstBuilder,
  { file, title, hasHeading }: Passage & { kind: "references" },
  level: number,
): string {
  const writer = new NodesTypst(builder, placementOutsideBlocks(builder.weaving, file), { level: 1, depth: 1 });
  const entries = referenceList(builder.weaving, file).map(({ id, label, nodes }) =>
    array([
      label.length > 0 ? content(writer.nodes(label)) : "none",
      content(builder.anchor(id) + writer.nodes(nodes)),
    ]),
  );
  if (entries.length === 0) return "";
  const heading = hasHeading ? "" : call("section", [level, content(words(title))]);
  return heading + call("references", [array(entries)]);
}
