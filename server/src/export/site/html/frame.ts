// The frame around every page of a site: its head, top bar, breadcrumbs and sidebar.
import { escapeHtml } from "../../../text/strings";
import { fillTemplate } from "../../template";
import { hrefFrom, type Layout } from "../layout";

export interface Page {
  page: string;
  title: string;
  kind: "reference" | "paper" | "source" | "listing" | "guide";
  language?: string;
  body: string;
  sidebar: string;
  /** The pages between the index and this one. */
  trail: { title: string; page: string }[];
  /** A link that stands beside the breadcrumbs. */
  action?: string;
}

export function framed(layout: Layout, content: Page, needsMath: boolean): string {
  const { page, title, kind, language = "en", body, sidebar, trail, action = "" } = content;
  const href = hrefFrom(page);
  const isIndex = page === layout.index;
  const steps = isIndex ? [] : [{ title: "Index", page: layout.index }, ...trail];
  const crumbs = steps.map((step) => `<li><a href="${href(step.page)}">${escapeHtml(step.title)}</a></li>`).join("");
  return fillTemplate("site.html", {
    language,
    title: escapeHtml(isIndex ? title : `${title} · ${layout.title}`),
    siteTitle: escapeHtml(layout.title),
    root: href(""),
    mathStyles: needsMath ? `<link rel="stylesheet" href="${href("assets/math.css")}">` : "",
    breadcrumbs: `${crumbs}<li aria-current="page">${escapeHtml(isIndex ? "Index" : kind === "source" ? "Source" : title)}</li>`,
    action,
    kind,
    sidebar,
    body,
  });
}
