// Weaves a file as the parts of a LaTeX article.
import { textOf } from "../../model/signature";
import { bibliographyOf } from "../../paper/bibliography/bibliography";
import { settingsOf } from "../../paper/front-matter/settings";
import { titleBlockOf } from "../../paper/front-matter/title-block";
import { type Passage, passagesOf, titleHeadingOf } from "../../paper/passages";
import { outlineAround } from "../../resolve/outline";
import { Setting, settingOutsideBlocks } from "../setting";
import { entryBibtex } from "./bibliography";
import type { LatexBuilder } from "./builder";
import { listingLatex } from "./code";
import type { LatexContext } from "./inline";
import { NodesLatex, ON_THE_PAGE } from "./nodes";
import { escapeLatex, joinLines, joinParagraphs } from "./syntax";
import { titleBlockLatex } from "./title-block";

/** A part that the paper does not have is empty. */
export interface Article {
  classOptions: string;
  /** The title and the authors, for the preamble. */
  declarations: string;
  /** The title block and the table of contents. */
  opening: string;
  body: string;
  /** The commands that print the references, and the entries that they read. */
  references: string;
  bibtex: string;
  /** What follows the references. */
  appendix: string;
}

export function articleLatex(builder: LatexBuilder): Article {
  const { file } = builder;
  const settings = file.isPaper ? settingsOf(file) : undefined;
  const heading = file.isPaper ? titleHeadingOf(file) : undefined;
  const all = passagesOf(file);
  const headingAt = (index: number): string | undefined => {
    const [first, second] = all[index]?.kind === "prose" ? all[index].block.body.nodes : [];
    return first?.kind === "heading" && !second ? first.text : undefined;
  };
  const opensWithTitle = all[0].kind === "prose" && all[0].block === heading?.block && headingAt(0) !== undefined;
  const ownTitle = (context: LatexContext): string =>
    opensWithTitle && heading?.mark.kind === "heading"
      ? new NodesLatex(builder, new Setting(builder.weaving, heading.doc, heading.block), context).blocks(
          heading.mark.content,
        )
      : "";
  const { declarations, opening } = file.isPaper
    ? titleBlockLatex(builder, titleBlockOf(builder.weaving.workspace, file), ownTitle)
    : { declarations: `\\title{${escapeLatex(file.name)}}\n\\author{}\n\\date{}`, opening: "\\maketitle" };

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
  const parts = [write(opensWithTitle ? 1 : 0, list), write(list, all.length)];
  const last = parts[1] === "" ? 0 : 1;
  parts[last] = joinParagraphs([parts[last], uncalledNotes(builder)]);

  const uncited = [...cited.keys()].filter(({ key }) => !builder.keys.has(key));
  const title = ownHeading ?? settings?.referencesTitle;
  const references = [
    uncited.length > 0 && `\\nocite{${uncited.map(({ key }) => builder.keys.of(key)).join(",")}}`,
    title !== "References" && `\\renewcommand{\\refname}{${escapeLatex(title ?? "")}}`,
    "\\bibliographystyle{unsrtnat}",
    "\\bibliography{references}",
  ];
  const entries = [...cited.keys()].flatMap((entry) => {
    const { work } = entry.read();
    const writer = new NodesLatex(builder, settingOutsideBlocks(builder.weaving, file), {
      ...ON_THE_PAGE,
      room: "line",
    });
    return work ? entryBibtex(builder.keys.of(entry.key), work, writer) : [];
  });
  return {
    classOptions: `11pt,${settings?.paperSize ?? "a4"}paper`,
    declarations,
    opening: joinParagraphs([
      opening,
      settings?.toc && `\\setcounter{tocdepth}{${settings.tocDepth}}\n\\tableofcontents`,
    ]),
    body: parts[0],
    references: cited.size === 0 ? "" : joinLines(references),
    bibtex: entries.join("\n"),
    appendix: parts[1],
  };
}

function passageLatex(builder: LatexBuilder, passage: Passage): string {
  const { file, weaving } = builder;
  if (passage.kind === "prose")
    return new NodesLatex(builder, new Setting(weaving, passage.doc, passage.block), ON_THE_PAGE).blocks(
      passage.block.body.nodes,
    );
  if (passage.kind !== "listing") return "";
  const { spans, caption } = passage;
  if (!caption) return listingLatex(builder, textOf(file, spans), "DPL");
  return new NodesLatex(builder, new Setting(weaving, caption.doc, caption.block), ON_THE_PAGE).listing(
    textOf(file, spans),
    "DPL",
    caption.mark,
  );
}

/** A note that nothing calls has no page to stand on, so it follows the text. */
function uncalledNotes(builder: LatexBuilder): string {
  const outlines = new Set(builder.file.comments.filter((doc) => !doc.owner?.hidden).map(outlineAround));
  const notes = [...outlines]
    .flatMap(({ footnotes }) => footnotes)
    .map(({ at }) => {
      if (builder.notes.has(at.mark)) return "";
      const writer = new NodesLatex(builder, new Setting(builder.weaving, at.doc, at.block), ON_THE_PAGE);
      return writer.blocks(at.mark.content);
    });
  return joinParagraphs(notes);
}
