// The lists in a site's sidebar.
import type { Guide, Item, SourceFile } from "../../../model/types";
import { itemId } from "../../../resolve/ids";
import { keyOf, outlineOf } from "../../../resolve/outline";
import { groupBy } from "../../../text/collections";
import { compareText, escapeHtml } from "../../../text/strings";
import { fragment, type Weaving } from "../../../weave/addresses";
import { headingLabelHtml } from "../../../weave/html/doc";
import { depthOf, type Entry } from "../../../weave/reference-layout";
import { filesOf, guideFolders, titleOf } from "../contents";
import { hrefFrom, type Layout, type PackagePages } from "../layout";

interface Link {
  title: string;
  page: string;
}

/** Every page repeats these lists, so past this length they give way to a link. */
const MAX_LINKS = 60;
const MAX_GUIDES = 150;
/** With no more guides than this, no folder starts closed. */
const FEW_GUIDES = 12;

export const GUIDES_ID = "dustdoc.guides";

const section = (heading: string, content: string): string => content && `<h2>${heading}</h2>\n${content}`;

function listHtml(page: string, links: Link[]): string {
  const href = hrefFrom(page);
  const lines = links.map(
    (link) =>
      `<li><a href="${href(link.page)}"${link.page === page ? ' aria-current="page"' : ""}>${escapeHtml(link.title)}</a></li>\n`,
  );
  return lines.length === 0 ? "" : `<ul>\n${lines.join("")}</ul>\n`;
}

const folded = (title: string, list: string, isOpen: boolean): string =>
  list && `<details${isOpen ? " open" : ""}><summary>${escapeHtml(title)}</summary>\n${list}</details>\n`;

export const linksSection = (page: string, heading: string, links: Link[]): string =>
  section(heading, listHtml(page, links));

export class Sidebar {
  private readonly folders: { folder: string; links: Link[] }[];

  constructor(private readonly layout: Layout) {
    this.folders = guideFolders(layout).map(({ folder, guides }) => ({
      folder,
      links: guides.map(({ guide, title }) => ({ title, page: layout.homeOf(guide) as string })),
    }));
  }

  packages(page: string): string {
    const { packages, index } = this.layout;
    return linksSection(page, "Packages", page === index ? packages : packages.slice(0, MAX_LINKS));
  }

  files(page: string, home: PackagePages): string {
    const { layout } = this;
    if (home.files.length > MAX_LINKS) return "";
    const namesakes = groupBy(home.files, (file) => file.name);
    const shortTitle = (file: SourceFile): string =>
      namesakes.get(file.name)?.length === 1 ? file.name : layout.nameInPackage(file).replace(/^src\//, "");
    const linksTo = (files: SourceFile[]): Link[] =>
      files
        .map((file) => ({
          title: file.isPaper ? titleOf(layout, file) : shortTitle(file),
          page: layout.homeOf(file) as string,
        }))
        .sort((a, b) => compareText(a.title.toLowerCase(), b.title.toLowerCase()));
    const { api, tests } = filesOf(layout, home);
    const isOpen = api.length === 0 || tests.some((file) => layout.homeOf(file) === page);
    return section("Files", listHtml(page, linksTo(api)) + folded("Tests", listHtml(page, linksTo(tests)), isOpen));
  }

  guides(page: string): string {
    const { guides, index } = this.layout;
    if (guides.length > MAX_GUIDES)
      return linksSection(page, "Guides", [{ title: "All guides", page: `${index}#${GUIDES_ID}` }]);
    const lists = this.folders.map(({ folder, links }) => {
      const isOpen = guides.length <= FEW_GUIDES || links.some((link) => link.page === page);
      return folder === "" ? listHtml(page, links) : folded(folder, listHtml(page, links), isOpen);
    });
    return section("Guides", lists.join(""));
  }
}

export function itemLine(item: Item, href: string): string {
  if (item.kind === "field" || item.kind === "variant") return "";
  const label = item.kind === "impl" || item.kind === "extern" ? `${item.kind} ` : "";
  return outlineLine(depthOf(item) + 1, `kind-${item.kind}`, href, label + escapeHtml(item.name));
}

const outlineLine = (depth: number, className: string, href: string, html: string): string =>
  `<li class="depth-${Math.min(3, depth)}"><a${className && ` class="${className}"`} href="${href}">${html}</a></li>\n`;

export function outlineSection(heading: string, lines: string[]): string {
  const html = lines.join("");
  return section(heading, html && `<ul class="outline">\n${html}</ul>\n`);
}

/** A table of constants is one line, and none if a divider stands for it. */
export function referenceOutline(entries: Entry[]): string {
  const lines = entries.map((entry, index) => {
    if (entry.kind === "item") return itemLine(entry.item, fragment(itemId(entry.item)));
    if (entry.kind === "divider")
      return outlineLine(depthOf(entry.items[0]) + 1, "group", fragment(entry.id), escapeHtml(entry.title));
    const [{ item }] = entry.rows;
    const isHeaded = entries[index - 1]?.kind === "divider";
    return isHeaded ? "" : outlineLine(depthOf(item) + 1, "group", fragment(itemId(item)), "Constants");
  });
  return outlineSection("On this page", lines);
}

/** The two levels of headings below the title. */
export function guideOutline(weaving: Weaving, guide: Guide): string {
  const { anchorAt, sections } = outlineOf(guide, undefined);
  const headings = [...anchorAt.values()].flatMap(({ at, id }) => {
    const depth = sections.get(keyOf(at))?.depth;
    return depth === undefined ? [] : { at, id, depth };
  });
  const below = headings.filter(({ depth }) => depth === headings[0].depth).length === 1 ? headings.slice(1) : headings;
  const top = below.reduce((least, { depth }) => Math.min(least, depth), 6);
  const lines = below
    .filter(({ depth }) => depth <= top + 1)
    .map(({ at, id, depth }) =>
      outlineLine(depth - top + 1, "", fragment(id), headingLabelHtml(weaving, at) || "Untitled"),
    );
  return outlineSection("On this page", lines);
}
