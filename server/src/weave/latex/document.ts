// Writes a document as the parts of a LaTeX article.

import type { Passage } from "../../compose/types";
import { textOf } from "../../model/signature";
import { bibliographyOf } from "../../paper/bibliography/bibliography";
import type { BibEntry } from "../../paper/bibliography/library";
import { stylingOf } from "../../paper/citation-styles/styled-citations";
import type { Footnote } from "../../resolve/outline";
import { referenceList } from "../citations";
import { Placement, placementOutsideBlocks } from "../placement";
import { withDivsClosed } from "../spanning-divs";
import { entryBibtex } from "./bibliography";
import type { LatexBuilder } from "./builder";
import { listingLatex } from "./code";
import { citationMode, referenceListLatex } from "./natbib";
import { NodesLatex, ON_THE_PAGE } from "./nodes";
import { escapeLatex, joinLines, joinParagraphs } from "./syntax";
import { type TitleBlockLatex, titleBlockLatex } from "./title-block";

/** A part that the paper does not have is empty. */
export interface Article extends TitleBlockLatex {
  body: string;
  /** The commands that print the references, BibTeX's style for them, and the entries that they read. */
  references: string;
  bibliographyStyle: string;
  bibtex: string;
  /** What follows the references. */
  appendix: string;
}

export function articleLatex(builder: LatexBuilder): Article {
  const { main: file, settings, passages } = builder.document;
  const all = withDivsClosed(passages, (inside) =>
    joinParagraphs(inside.map((passage) => passageLatex(builder, passage))),
  );
  const headingAt = (index: number): string | undefined => {
    const [first, second] = all[index]?.kind === "prose" ? all[index].block.body.nodes : [];
    return first?.kind === "heading" && !second ? first.text : undefined;
  };
  const { opening, ...titleBlock } = titleBlockLatex(builder, builder.document.opening);

  // BibTeX's list brings a heading, which takes the place of the author's.
  const { cited } = bibliographyOf(builder.weaving.workspace, file);
  const list = cited.size === 0 ? all.length : all.findIndex(({ kind }) => kind === "references");
  const above = all.findLastIndex(
    (passage, index) =>
      index < list && passage.kind === "prose" && passage.block.body.nodes.some(({ kind }) => kind !== "references"),
  );
  const listPassage = all[list];
  const ownHeading = listPassage?.kind === "references" && listPassage.hasHeading ? headingAt(above) : undefined;
  const write = (from: number, to: number): string =>
    joinParagraphs(
      all
        .slice(from, to)
        .map(
          (passage, index) => !(ownHeading !== undefined && from + index === above) && passageLatex(builder, passage),
        ),
    );
  const parts = [write(0, list), write(list, all.length)];
  const last = parts[1] === "" ? 0 : 1;
  parts[last] = joinParagraphs([parts[last], uncalledNotes(builder)]);

  const uncited = [...cited.keys()].filter(({ key }) => !builder.keys.has(key));
  // BibTeX numbers works as LaTeX meets them, which for a note in a table or a caption is only after it.
  const citesInNotes = notesOf(builder).some(({ at }) => at.block.body.marks.some(({ kind }) => kind === "citation"));
  const order = cited.size > 1 && `\\nocite{${[...cited.keys()].map(({ key }) => builder.keys.of(key)).join(",")}}`;
  const title = ownHeading ?? settings.referencesTitle;
  const writer = new NodesLatex(builder, placementOutsideBlocks(builder.weaving, file), {
    ...ON_THE_PAGE,
    room: "line",
  });
  const styled = stylingOf(builder.weaving.workspace, file).citations?.works;
  const keyOf = ({ key }: BibEntry): string => builder.keys.of(key);
  const isWrittenOut = styled !== undefined || !settings.words.isEnglish;
  const references = [
    !isWrittenOut && uncited.length > 0 && `\\nocite{${uncited.map(keyOf).join(",")}}`,
    title !== "References" && `\\renewcommand{\\refname}{${escapeLatex(title)}}`,
    isWrittenOut
      ? referenceListLatex(styled, settings.words, referenceList(builder.weaving, file), keyOf, (nodes) =>
          writer.blocks(nodes),
        )
      : "\\bibliography{references}",
  ];
  const entries = [...cited.keys()].flatMap((entry) => {
    const { work } = entry.read();
    return work ? entryBibtex(keyOf(entry), work, writer) : [];
  });
  return {
    ...titleBlock,
    opening: joinParagraphs([
      opening,
      all.some(({ kind }) => kind === "contents") && `\\setcounter{tocdepth}{${settings.tocDepth}}\n\\tableofcontents`,
    ]),
    body: joinParagraphs([!styled && citesInNotes && order, parts[0]]),
    references: cited.size === 0 ? "" : joinLines(references),
    bibliographyStyle: citationMode(styled?.style) === "authoryear" ? "plainnat" : "unsrtnat",
    bibtex: entries.join("\n"),
    appendix: parts[1],
  };
}

function passageLatex(builder: LatexBuilder, passage: Passage): string {
  const { weaving } = builder;
  if (passage.kind === "prose")
    return new NodesLatex(builder, new Placement(weaving, passage.doc, passage.block), ON_THE_PAGE).blocks(
      passage.block.body.nodes,
    );
  if (passage.kind !== "listing") return "";
  const { file, spans, caption } = passage;
  if (!caption) return listingLatex(builder, textOf(file, spans), "DPL");
  return new NodesLatex(builder, new Placement(weaving, caption.doc, caption.block), ON_THE_PAGE).listing(
    textOf(file, spans),
    "DPL",
    caption.mark,
  );
}

const notesOf = ({ document }: LatexBuilder): Footnote[] =>
  document.passages.flatMap((passage) => (passage.kind === "footnotes" ? passage.notes : []));

/** A note that nothing calls has no page to stand on, so it follows the text. */
function uncalledNotes(builder: LatexBuilder): string {
  const notes = notesOf(builder).map(({ at }) => {
    if (builder.notes.has(at)) return "";
    const writer = new NodesLatex(builder, new Placement(builder.weaving, at.doc, at.block), ON_THE_PAGE);
    return writer.blocks(at.mark.content);
  });
  return joinParagraphs(notes);
}
