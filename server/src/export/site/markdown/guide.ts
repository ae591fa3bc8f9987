// A guide as Markdown, in the parts that a page may put other things between.
import { isGuide } from "../../../model/markdown-file";
import type { SourceFile } from "../../../model/types";
import { partsOfGuide } from "../../../resolve/guides/page-parts";
import type { Weaving } from "../../../weave/addresses";
import { blockMarkdown } from "../../../weave/markdown/doc";
import { joinBlocks } from "../../../weave/markdown/syntax";
import { weaveMarkdown } from "../../../weave/weave";

/** `title` is empty for a guide that does not open with one. Its other headings then stand below the page's own. */
export function guideMarkdown(weaving: Weaving, guide: SourceFile): { title: string; opening: string; rest: string } {
  // A README may be a paper.
  if (!isGuide(guide)) {
    const [, title = "", rest] = /^(# .*\n\n)?(.*)/s.exec(weaveMarkdown(weaving, guide)) as RegExpExecArray;
    return { title: title.trimEnd(), opening: "", rest };
  }
  const parts = partsOfGuide(guide);
  const [title, opening, rest] = [parts.title, parts.opening, parts.rest].map((blocks) =>
    joinBlocks(blocks.map((block) => blockMarkdown(weaving, guide.doc, block, parts.level))),
  );
  return { title, opening, rest };
}
