// How a site lists its guides, and leads from one to the next.
import { posix } from "node:path";
import { isSummary, readingOrder } from "../../compose/reading-order";
import { isInside } from "../../io/paths";
import type { Project } from "../../io/project";
import { isMarkdown } from "../../model/markdown-file";
import { mainOf } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { groupBy } from "../../text/collections";
import { fragment } from "../../weave/addresses";
import { titleOf } from "./contents";
import type { Layout } from "./layout";

export interface PageLink {
  title: string;
  page: string;
}

export interface GuideLink extends PageLink {
  /** A guide, or a paper that is read among them. */
  guide: SourceFile;
  /** The folder that it is listed in: its own, or that of the `SUMMARY.md` above it. Empty for the exported one. */
  folder: string;
  /** How deep its list nests it there. */
  depth: number;
}

/** A run of guides that lie in one folder and are read one after the other. */
export interface GuideRun {
  folder: string;
  /** That of its heading in the index. */
  id: string;
  links: GuideLink[];
}

/** Its page shows the whole paper, which is listed once, under its main file. */
export const isPart = (file: SourceFile): boolean => mainOf(file) !== file;

export const GUIDES_ID = "dustdoc.guides";

export class GuideOrder {
  /** In reading order. Two in one folder with one title have their file names after it. */
  readonly links: GuideLink[];
  /** Only the guides that have a page of their own. */
  readonly runs: GuideRun[] = [];
  private readonly positions: Map<string, number>;

  constructor(
    private readonly layout: Layout,
    { workspace, root, guides, files }: Project,
  ) {
    const summaries = guides.filter(isSummary).sort((a, b) => a.path.length - b.path.length);
    const isListed = ({ name }: SourceFile): boolean => summaries.some(({ text }) => text.includes(name));
    const papers = files.filter(
      (file) => file.kind === "paper" && !isPart(file) && (isMarkdown(file) || isListed(file)),
    );
    const ordered = readingOrder<SourceFile>(workspace, root, [...guides, ...papers]);
    // The README that opens the site is where a reader starts, wherever it lies.
    ordered.sort((a, b) => Number(b.file === layout.readme) - Number(a.file === layout.readme));

    const links = ordered.map(({ file: guide, depth }): GuideLink => {
      const lister = summaries.find(({ path }) => isInside(guide.path, posix.dirname(path))) ?? guide;
      const folder = guide === layout.readme ? "" : posix.dirname(layout.nameOf(lister)).replace(/^\.$/, "");
      return { guide, folder, depth, title: titleOf(layout, guide), page: layout.homeOf(guide) as string };
    });
    for (const namesakes of groupBy(links, ({ folder, title }) => `${folder}\n${title}`).values())
      if (namesakes.length > 1)
        for (const link of namesakes)
          link.title += ` (${layout.nameOf(link.guide).slice(link.folder.length).replace(/^\//, "")})`;
    this.links = links;
    this.positions = new Map(this.links.map(({ page }, index) => [page, index]));

    for (const link of links.filter(({ page }) => page !== layout.index && !page.startsWith("packages/"))) {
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
  foldersAround(guide: SourceFile): PageLink[] {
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
