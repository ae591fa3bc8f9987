// A guide as HTML, in the parts that a page may put other things between.
import { isGuide } from "../../../model/markdown-file";
import type { SourceFile } from "../../../model/types";
import { partsOfGuide } from "../../../resolve/guides/page-parts";
import { outlineOf } from "../../../resolve/outline";
import type { Weaving } from "../../../weave/addresses";
import { DocHtml, footnotesHtml } from "../../../weave/html/doc";
import { weaveHtml } from "../../../weave/weave";

/** `title` is empty for a guide that does not open with one. Its other headings then stand below the page's own. */
export function guideHtml(weaving: Weaving, guide: SourceFile): { title: string; opening: string; rest: string } {
  // A README may be a paper.
  if (!isGuide(guide)) {
    const blocks = weaveHtml(weaving, guide).blocks.map(({ html }) => html);
    const title = /<h1[ >]/.test(blocks[0] ?? "") ? (blocks.shift() as string) : "";
    return { title, opening: "", rest: blocks.join("") };
  }
  const { level, title, opening, rest } = partsOfGuide(guide);
  const writer = new DocHtml(weaving, guide.doc, level);
  const [titleHtml, openingHtml, restHtml] = [title, opening, rest].map((blocks) =>
    blocks.map((block) => writer.block(block)).join(""),
  );
  return {
    title: titleHtml,
    opening: openingHtml,
    rest: restHtml + footnotesHtml(weaving, outlineOf(guide, undefined)),
  };
}
