// The lists in a site's sidebar.
import type { Item, SourceFile } from "../../../model/types";
import { itemId } from "../../../resolve/ids";
import { keyOf, outlineOf } from "../../../resolve/outline";
import { groupBy, remembered } from "../../../text/collections";
import { compareText, escapeHtml } from "../../../text/strings";
import { fragment, type Weaving } from "../../../weave/addresses";
import { headingLabelHtml } from "../../../weave/html/doc";
import { depthOf, type Entry } from "../../../weave/reference-layout";
import { filesOf, titleOf } from "../contents";
import { GUIDES_ID, type GuideLink, type GuideOrder, type PageLink } from "../guide-order";
import { hrefFrom, type Layout, type PackagePages } from "../layout";

/** Every page repeats these lists, so past this length they give way to a link. */
const MAX_LINKS = 60;
const MAX_GUIDES = 150;
/** With no more guides than this, no folder starts closed. */
const FEW_GUIDES = 12;

const section = (heading: string, content: string): string => content && `<h2>${heading}</h2>\n${content}`;

export const depthClass = (depth = 0): string => (depth > 0 ? ` class="depth-${Math.min(3, depth + 1)}"` : "");

const lineHtml = (page: string, link: PageLink & { depth?: number }, href: string, below = ""): string =>
  `<li${depthClass(link.depth)}><a href="${href}"${link.page === page ? ' aria-current="page"' : ""}>${escapeHtml(link.title)}</a>${below}</li>\n`;

function listHtml(page: string, links: PageLink[]): string {
  const href = hrefFrom(page);
  return links.length === 0
    ? ""
    : `<ul>\n${links.map((link) => lineHtml(page, link, href(link.page))).join("")}</ul>\n`;
}

const folded = (title: string, list: string, isOpen: boolean): string =>
  list && `<details${isOpen ? " open" : ""}><summary>${escapeHtml(title)}</summary>\n${list}</details>\n`;

export const linksSection = (page: string, heading: string, links: PageLink[]): string =>
  section(heading, listHtml(page, links));

export class Sidebar {
  /** The guides that are not packages' READMEs, which stand under "Packages". */
  private readonly listed: GuideLink[];
  /** A list in which no page is marked is the same for all pages at one depth. */
  private readonly unmarked = new Map<string, string>();

  constructor(
    private readonly layout: Layout,
    private readonly order: GuideOrder,
  ) {
    this.listed = order.links.filter(({ page }) => !page.startsWith("packages/"));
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
    const linksTo = (files: SourceFile[]): PageLink[] =>
      files
        .map((file) => ({
          title: file.kind === "paper" ? titleOf(layout, file) : shortTitle(file),
          page: layout.homeOf(file) as string,
        }))
        .sort((a, b) => compareText(a.title.toLowerCase(), b.title.toLowerCase()));
    const { api, tests } = filesOf(layout, home);
    const isOpen = api.length === 0 || tests.some((file) => layout.homeOf(file) === page);
    return section("Files", listHtml(page, linksTo(api)) + folded("Tests", listHtml(page, linksTo(tests)), isOpen));
  }

  /** In reading order, with the page's own `outline` under its line. */
  guides(page: string, outline = ""): string {
    const { listed, layout } = this;
    if (this.order.runs.length === 0) return section("On this page", outline);
    const all = (): string => listHtml(page, [{ title: "All guides", page: `${layout.index}#${GUIDES_ID}` }]);
    const position = this.order.positionOf(page) === undefined ? -1 : listed.findIndex((link) => link.page === page);
    if (listed.length > MAX_GUIDES) {
      const near = position < 0 ? [] : listed.slice(Math.max(0, position - MAX_LINKS / 2), position + MAX_LINKS / 2);
      return section("Guides", all() + this.tree(page, near, 0, outline));
    }
    const whole = (): string => section("Guides", this.tree(page, listed, 0, outline));
    return position < 0 ? remembered(this.unmarked, hrefFrom(page)(""), whole) : whole();
  }

  /** The links lie in one folder, whose path has `depth` names. Each run of them in a folder below it can be folded. */
  private tree(page: string, links: GuideLink[], depth: number, outline: string): string {
    const href = hrefFrom(page);
    const namesOf = (link: GuideLink): string[] => (link.folder === "" ? [] : link.folder.split("/"));
    let html = "";
    for (let first = 0, after = 1; first < links.length; first = after++) {
      const link = links[first];
      const names = namesOf(link);
      if (names.length === depth) {
        html += lineHtml(page, link, href(link.page), link.page === page ? outline : "");
        continue;
      }
      while (after < links.length && namesOf(links[after])[depth] === names[depth]) after++;
      const run = links.slice(first, after);
      let inner = depth + 1;
      while (inner < names.length && run.every((other) => namesOf(other)[inner] === names[inner])) inner++;
      const isOpen =
        this.listed.length <= FEW_GUIDES ||
        run.some((other) => other.page === page) ||
        run.length >= this.listed.length - 1;
      html += `<li>${folded(names.slice(depth, inner).join("/"), this.tree(page, run, inner, outline), isOpen)}</li>\n`;
    }
    return html && `<ul class="guides">\n${html}</ul>\n`;
  }
}

export function itemLine(item: Item, href: string): string {
  if (item.kind === "field" || item.kind === "variant") return "";
  const label = item.kind === "impl" || item.kind === "extern" ? `${item.kind} ` : "";
  return outlineLine(depthOf(item) + 1, `kind-${item.kind}`, href, label + escapeHtml(item.name));
}

const outlineLine = (depth: number, className: string, href: string, html: string): string =>
  `<li class="depth-${Math.min(3, depth)}"><a${className && ` class="${className}"`} href="${href}">${html}</a></li>\n`;

function outlineHtml(lines: string[]): string {
  const html = lines.join("");
  return html && `<ul class="outline">\n${html}</ul>\n`;
}

export const outlineSection = (heading: string, lines: string[]): string => section(heading, outlineHtml(lines));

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
export function guideOutline(weaving: Weaving, guide: SourceFile): string {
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
  return outlineHtml(lines);
}
