// The site's index and its package pages.
import { escapeHtml, plural, withCommas } from "../../text/strings";
import { summaryHtml } from "../../weave/html/doc";
import { regimeBadge } from "../../weave/html/reference";
import { highlightsOf, kindsOf, originOf, type Site, summaryDocOf, titleOf, weavingOn } from "./contents";
import { hrefFrom, type PackagePages } from "./layout";
import type { Related } from "./relations";

export interface Page {
  page: string;
  title: string;
  kind: "reference" | "paper" | "source" | "listing";
  language?: string;
  body: string;
  sidebar: string;
  /** The pages between the index and this one. */
  trail: { title: string; page: string }[];
  /** A link that stands beside the breadcrumbs. */
  action?: string;
}

export function linkHtml({ layout }: Site, page: string, subject: Related, title = titleOf(layout, subject)): string {
  const text = escapeHtml(title);
  const href = hrefFrom(page)(layout.homeOf(subject) as string);
  if ("declaration" in subject) return `<a class="kind-${subject.kind}" href="${href}"><code>${text}</code></a>`;
  return `<a href="${href}">${text}</a>`;
}

export function sidebarList(
  page: string,
  heading: string,
  entries: { title: string; page: string; isCurrent?: boolean }[],
): string {
  const href = hrefFrom(page);
  const links = entries.map(
    (entry) =>
      `<li><a href="${href(entry.page)}"${entry.isCurrent ? ' aria-current="page"' : ""}>${escapeHtml(entry.title)}</a></li>\n`,
  );
  return links.length === 0 ? "" : `<h2>${heading}</h2>\n<ul>\n${links.join("")}</ul>\n`;
}

export function indexPage(site: Site): Page {
  const { layout, builtins } = site;
  const page = layout.index;
  const sections = layout.packages.map((home) => {
    const heading = `<h2><a href="${home.page}">${escapeHtml(home.title)}</a>${versionHtml(home)}</h2>\n`;
    return `<section>\n${heading}${descriptionHtml(home)}${filesHtml(site, page, home)}</section>\n`;
  });
  const body = `<h1>${escapeHtml(layout.title)}</h1>\n${sections.join("") || "<p>There are no DPL sources here.</p>\n"}`;
  const more = builtins.size > 0 ? sidebarList(page, "Language", [{ title: "Built-ins", page: layout.builtins }]) : "";
  return {
    page,
    title: layout.title,
    kind: "listing",
    body,
    sidebar: sidebarList(page, "Packages", layout.packages) + more,
    trail: [],
  };
}

export function packagePage(site: Site, home: PackagePages): Page {
  const { page, title } = home;
  const kinds = kindsOf(home);
  const sections = kinds.map(({ kind, title, count, items }) => {
    const rows = items.map((item, index) => row(site, page, item, "", originOf(site, items, index))).join("");
    const list = rows
      ? `<dl class="summaries">\n${rows}</dl>`
      : `<p>There are ${withCommas(count)}, too many to list. Search, or open a file.</p>`;
    return `<h2 id="${kind}">${title}</h2>\n${list}\n`;
  });
  const files = `<h2 id="files">Files</h2>\n<dl class="summaries">\n${home.files.map((file) => row(site, page, file, "file")).join("")}</dl>\n`;
  const outline = [...kinds, { kind: "files", title: "Files" }].map(({ kind, title }) => ({
    title,
    page: `${page}#${kind}`,
  }));
  return {
    page,
    title,
    kind: "listing",
    body: `<h1>${escapeHtml(title)}${versionHtml(home)}</h1>\n${descriptionHtml(home)}${sections.join("")}${files}`,
    sidebar:
      sidebarList(page, "On this page", outline) +
      sidebarList(
        page,
        "Packages",
        site.layout.packages.map((other) => ({ ...other, isCurrent: other === home })),
      ),
    trail: [],
  };
}

const versionHtml = ({ package: { version } }: PackagePages): string =>
  version ? ` <span class="version">${escapeHtml(version)}</span>` : "";

const descriptionHtml = ({ package: { description } }: PackagePages): string =>
  description ? `<p>${escapeHtml(description)}</p>\n` : "";

function filesHtml(site: Site, page: string, home: PackagePages): string {
  const papersFirst = home.files.toSorted((a, b) => Number(b.isPaper) - Number(a.isPaper));
  const rows = papersFirst.map((file) => {
    const { items, more } = highlightsOf(file);
    const rest =
      more > 0
        ? `<div class="nested"><dt>${linkHtml(site, page, file, `and ${plural(more, "more item")}`)}</dt><dd></dd></div>\n`
        : "";
    return row(site, page, file, "file") + items.map((item) => row(site, page, item, "nested")).join("") + rest;
  });
  return `<dl class="summaries">\n${rows.join("")}</dl>\n`;
}

/** `origin` tells an item from others that have its path. */
function row(site: Site, page: string, subject: Related, className: string, origin = ""): string {
  const isItem = "declaration" in subject;
  const title = isItem || subject.isPaper ? undefined : site.layout.nameInPackage(subject);
  const summary = summaryHtml(weavingOn(site, page), isItem ? subject.docs[0] : summaryDocOf(subject));
  const kind = isItem && className === "nested" ? `<span class="kind">${subject.kind}</span> ` : "";
  const badge = isItem ? regimeBadge(subject) : subject.isPaper ? ' <span class="badge">paper</span>' : "";
  return `<div${className && ` class="${className}"`}><dt>${kind}${linkHtml(site, page, subject, title)}${badge}${origin && ` <span class="origin">in ${escapeHtml(origin)}</span>`}</dt><dd>${summary}</dd></div>\n`;
}
