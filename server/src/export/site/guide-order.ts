// How a site lists its guides, and leads from one to the next.
import { posix } from "node:path";
import type { Guide } from "../../model/types";
import { groupBy } from "../../text/collections";
import { fragment } from "../../weave/addresses";
import type { Layout } from "./layout";

export interface PageLink {
  title: string;
  page: string;
}

export interface GuideLink extends PageLink {
  guide: Guide;
  /** From the exported folder, and empty for that itself. */
  folder: string;
}

/** A run of guides that lie in one folder and are read one after the other. */
export interface GuideRun {
  folder: string;
  /** That of its heading in the index. */
  id: string;
  links: GuideLink[];
}

export const GUIDES_ID = "dustdoc.guides";

export class GuideOrder {
  /** In reading order. Two in one folder with one title have their file names after it. */
  readonly links: GuideLink[];
  /** Only the guides that have a page of their own. */
  readonly runs: GuideRun[] = [];
  private readonly positions: Map<string, number>;

  constructor(private readonly layout: Layout) {
    const folderOf = (guide: Guide): string =>
      guide === layout.readme ? "" : posix.dirname(layout.nameOf(guide)).replace(/^\.$/, "");
    const keyOf = (guide: Guide): string => `${folderOf(guide)}\n${guide.title}`;
    const namesakes = groupBy(layout.readingOrder, keyOf);
    this.links = layout.readingOrder.map((guide) => ({
      guide,
      folder: folderOf(guide),
      title: namesakes.get(keyOf(guide))?.length === 1 ? guide.title : `${guide.title} (${guide.name})`,
      page: layout.homeOf(guide) as string,
    }));
    this.positions = new Map(this.links.map(({ page }, index) => [page, index]));

    const own = new Set(layout.guides);
    for (const link of this.links.filter(({ guide }) => own.has(guide))) {
      const { folder } = link;
      const last = this.runs.at(-1);
      if (last?.folder === folder) last.links.push(link);
      else {
        const earlier = this.runs.filter((run) => run.folder === folder).length;
        this.runs.push({ folder, id: `${GUIDES_ID}.${folder}${earlier > 0 ? `:${earlier}` : ""}`, links: [link] });
      }
    }
  }

  /** Where a page stands among `links`, if it shows a guide. */
  positionOf(page: string): number | undefined {
    return this.positions.get(page);
  }

  /** The index leads to the first guide even where no README opens it. */
  neighboursOf(page: string): { previous: PageLink | undefined; next: PageLink | undefined } {
    const { index, title } = this.layout;
    const position = this.positions.get(page) ?? (page === index ? -1 : undefined);
    if (position === undefined) return { previous: undefined, next: undefined };
    const opening = position === 0 && !this.positions.has(index) ? { title, page: index } : undefined;
    return { previous: this.links[position - 1] ?? opening, next: this.links[position + 1] };
  }

  /** The folders around a guide. Each leads to its README or its package, or else to its list in the index. */
  foldersAround(guide: Guide): PageLink[] {
    const { layout } = this;
    const names = layout.nameOf(guide).split("/").slice(0, -1);
    return names.flatMap((title, depth) => {
      const folder = names.slice(0, depth + 1).join("/");
      const home = layout.homeOfFolder(posix.join(guide.path, "../".repeat(names.length - depth - 1), ".."));
      if (home === layout.homeOf(guide)) return [];
      const run = this.runs.find((other) => `${other.folder}/`.startsWith(`${folder}/`));
      return { title, page: home && home !== layout.index ? home : layout.index + fragment(run?.id ?? GUIDES_ID) };
    });
  }
}
