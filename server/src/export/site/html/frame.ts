// The frame around every page of a site: its top bar, breadcrumbs, version, source links, sidebar and way on.
import type { SourceFile } from "../../../model/types";
import type { Package } from "../../../resolve/workspace";
import { escapeHtml } from "../../../text/strings";
import { fillTemplate } from "../../template";
import type { PageLink } from "../guide-order";
import { hrefFrom } from "../layout";
import type { Site } from "../types";

export interface Page {
  page: string;
  title: string;
  kind: "reference" | "paper" | "source" | "listing" | "guide";
  language?: string;
  body: string;
  sidebar: string;
  /** The pages between the index and this one. */
  trail: PageLink[];
  /** The file that it was made from, and its package where that is not the file's or the site's own. */
  file?: SourceFile | undefined;
  owner?: Package;
  /** Links that stand beside the breadcrumbs. */
  action?: string;
}

export function framed(site: Site, content: Page, needsMath: boolean): string {
  const { layout } = site;
  const { page, title, kind, language = "en", body, sidebar, trail, action = "" } = content;
  const href = hrefFrom(page);
  const isIndex = page === layout.index;
  const steps = isIndex ? [] : [{ title: "Index", page: layout.index }, ...trail];
  const crumbs = steps.map((step) => `<li><a href="${href(step.page)}">${escapeHtml(step.title)}</a></li>`).join("");
  const { previous, next } = site.order.neighboursOf(page);
  const turn = (relation: string, label: string, link: PageLink | undefined): string =>
    link ? `<a rel="${relation}" href="${href(link.page)}"><span>${label}</span> ${escapeHtml(link.title)}</a>\n` : "";
  const turns = turn("prev", "Previous", previous) + turn("next", "Next", next);
  return fillTemplate(site.project.world.assets, "site.html", {
    language,
    title: escapeHtml(isIndex ? title : `${title} · ${layout.title}`),
    siteTitle: escapeHtml(layout.title),
    root: href(""),
    mathStyles: needsMath ? `<link rel="stylesheet" href="${href("assets/math.css")}">` : "",
    breadcrumbs: `${crumbs}<li aria-current="page">${escapeHtml(isIndex ? "Index" : kind === "source" ? "Source" : title)}</li>`,
    action: versionHtml(site, content) + action + repositoryLinks(site, content),
    kind,
    sidebar,
    body,
    turns: turns && `<nav class="turns" aria-label="Previous and next">\n${turns}</nav>`,
  });
}

function versionHtml({ layout }: Site, { file, owner }: Page): string {
  const { name, version } = layout.versionedPackage(owner ?? (file ? layout.workspace.packageOf(file) : layout.top));
  return version ? `<span class="version">${escapeHtml(`${name} ${version}`)}</span> ` : "";
}

function repositoryLinks({ repositories, layout }: Site, { file, owner }: Page): string {
  const found = repositories.addressesOf(file?.path ?? `${(owner ?? layout.top).root}/`);
  if (!found) return "";
  const view = ` <a href="${escapeHtml(found.view)}">View ${found.hostName ? `on ${found.hostName}` : "in the repository"}</a>`;
  return file && found.edit ? `${view} <a href="${escapeHtml(found.edit)}">Edit</a>` : view;
}
