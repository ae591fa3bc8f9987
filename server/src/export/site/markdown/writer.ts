// Writes the pages of a folder of linked Markdown.
import type { Guide, SourceFile } from "../../../model/types";
import { codeSpan, escapeMarkdown } from "../../../text/strings";
import { builtinsMarkdown } from "../../../weave/linked-builtins";
import { joinBlocks } from "../../../weave/markdown/syntax";
import { weaveMarkdown } from "../../../weave/weave";
import type { PageLink } from "../guide-order";
import { hrefFrom, type PackagePages } from "../layout";
import { weavingOn } from "../page-addresses";
import type { Site } from "../types";
import { guideMarkdown } from "./guide";
import { indexBlocks, packageBlocks } from "./listings";
import { overviewMarkdown } from "./overview";
import { guideEntry, mentionEntry, relationEntries } from "./related";
import { Rows } from "./rows";

export class MarkdownSite {
  constructor(private readonly site: Site) {}

  file(file: SourceFile): void {
    const { layout } = this.site;
    if (layout.opensAnotherPage(file)) return;
    const rows = new Rows(this.site, layout.homeOf(file) as string);
    const woven = weaveMarkdown(rows.weaving, file, {
      afterFileDocs: () => guideEntry(rows, file),
      overview: (entries) => overviewMarkdown(rows, entries),
      afterDocs: (item) => joinBlocks([...relationEntries(rows, item), mentionEntry(rows, [item])]),
      afterTable: (items) =>
        joinBlocks([
          ...items.flatMap((item) => relationEntries(rows, item, `${codeSpan(item.name)} · `)),
          mentionEntry(rows, items),
        ]),
    });
    this.write(rows.page, [woven], layout.packageOf(file));
  }

  guide(guide: Guide): void {
    const page = this.site.layout.homeOf(guide) as string;
    const { title, opening, rest } = guideMarkdown(weavingOn(this.site, page), guide);
    this.write(page, [title || `# ${escapeMarkdown(guide.title)}`, opening, rest]);
  }

  /** Called last, when it is known which built-ins the other pages link to. */
  finish(): void {
    const { site } = this;
    const { layout, builtins } = site;
    for (const home of layout.packages) this.write(home.page, packageBlocks(new Rows(site, home.page), home));
    this.write(layout.index, indexBlocks(new Rows(site, layout.index)));
    if (builtins.size > 0) this.write(layout.builtins, ["# Built-ins", builtinsMarkdown(builtins, 2)]);
  }

  /** Every page but the index opens with breadcrumbs, and a guide ends with its neighbours. */
  private write(page: string, blocks: (string | false)[], home?: PackagePages): void {
    const { title, index } = this.site.layout;
    const steps = page === index ? [] : [{ title, page: index }, ...(home ? [home] : [])];
    const link = (to: PageLink): string => `[${escapeMarkdown(to.title)}](${hrefFrom(page)(to.page)})`;
    const { previous, next } = this.site.order.neighboursOf(page);
    const turns = [previous && `Previous: ${link(previous)}`, next && `Next: ${link(next)}`].filter(Boolean);
    this.site.write(page, `${joinBlocks([steps.map(link).join(" › "), ...blocks, turns.join(" · ")])}\n`);
  }
}
