// The pages of a site that belong to one file, and the frame around every page.
import { readAsset } from "../../io/read";
import type { SourceFile } from "../../model/file";
import type { Item } from "../../model/types";
import { itemId } from "../../resolve/ids";
import { groupBy } from "../../text/collections";
import { detached } from "../../text/reuse";
import { compareText, escapeHtml } from "../../text/strings";
import { fragment } from "../../weave/addresses";
import { builtinsHtml } from "../../weave/builtins";
import { sourceHtml } from "../../weave/html/code";
import { contentsListHtml } from "../../weave/html/paper";
import { depthOf, shownItems } from "../../weave/reference-layout";
import { weaveHtml } from "../../weave/weave";
import { documentStyles, fillTemplate, hasMath, mathStyles } from "../template";
import { type Site, titleOf, weavingOn } from "./contents";
import { hrefFrom, type PackagePages } from "./layout";
import { indexPage, linkHtml, type Page, packagePage, sidebarList } from "./listings";
import { notFoundPage } from "./not-found";
import { SearchIndex } from "./search-index";

const MAX_SIBLINGS = 60;
const MAX_RELATED_SHOWN = 8;

export class HtmlSite {
  private readonly search: SearchIndex;
  /** The markup before each line of source, which every file shares. */
  private readonly lineOpenings: string[] = [];
  private usesMath = false;

  constructor(private readonly site: Site) {
    this.search = new SearchIndex(site.layout);
  }

  file(file: SourceFile): void {
    this.write(this.documentPage(file));
    this.write(this.sourcePage(file));
    this.search.addFile(file);
  }

  /** Called last, when it is known what the other pages link to and need. */
  finish(): void {
    const { site } = this;
    const { layout, builtins } = site;
    for (const home of layout.packages) this.write(packagePage(site, home));
    this.write(indexPage(site));
    if (builtins.size > 0) {
      const body = `<h1>Built-ins</h1>\n<p>What the language provides, as far as these docs refer to it.</p>\n${builtinsHtml(weavingOn(site, layout.builtins), builtins, 2)}`;
      this.write({
        page: layout.builtins,
        title: "Built-ins",
        kind: "reference",
        body,
        sidebar: this.packageList(layout.builtins),
        trail: [],
      });
      this.search.addBuiltins(builtins);
    }
    site.write("404.html", notFoundPage(layout.title));
    site.write("assets/site.css", documentStyles("site.css", "search.css"));
    site.write("assets/site.js", readAsset("site.js"));
    site.write("assets/search-index.js", this.search.script());
    if (this.usesMath) site.write("assets/math.css", mathStyles());
  }

  private documentPage(file: SourceFile): Page {
    const { layout } = this.site;
    const page = layout.homeOf(file) as string;
    const weaving = weavingOn(this.site, page);
    const source = hrefFrom(page)(layout.sourceOf(file));
    const woven = weaveHtml(weaving, file, {
      inHeading: (item) => ` <a class="source-link" href="${source}#L${file.lines.lineAt(item.start) + 1}">source</a>`,
      afterDocs: (item) => this.relationsHtml(page, item),
    });
    const home = layout.packageOf(file);
    const outline = file.isPaper
      ? contentsListHtml(weaving, file)
      : outlineHtml(file, (item) => fragment(itemId(item)));
    const blocks = woven.blocks.map((block) => block.html).join("");
    return {
      page,
      title: titleOf(layout, file),
      kind: woven.kind,
      language: woven.language,
      body: /<h1[ >]/.test(blocks) ? blocks : `<h1>${escapeHtml(woven.title)}</h1>\n${blocks}`,
      sidebar: (outline && `<h2>On this page</h2>\n${outline}`) + this.siblingList(page, home, file),
      trail: [home],
      action: `<a href="${source}">Source</a>`,
    };
  }

  private sourcePage(file: SourceFile): Page {
    const { layout } = this.site;
    const page = layout.sourceOf(file);
    const lines = sourceHtml(weavingOn(this.site, page), file, [
      { start: 0, end: file.text.replace(/\n$/, "").length },
    ]).split("\n");
    let code = "";
    lines.forEach((line, index) => {
      this.lineOpenings[index] ??= detached(
        `<span id="L${index + 1}"><a href="#L${index + 1}" tabindex="-1">${index + 1}</a>`,
      );
      code += `${this.lineOpenings[index]}${line}\n</span>`;
    });
    const home = layout.packageOf(file);
    const name = layout.nameOf(file);
    const outline = outlineHtml(file, (item) => `#L${file.lines.lineAt(item.start) + 1}`);
    return {
      page,
      title: `Source of ${name}`,
      kind: "source",
      body: `<h1>Source of <code>${escapeHtml(name)}</code></h1>\n<pre class="numbered" tabindex="0"><code class="language-dpl">${code}</code></pre>\n`,
      sidebar: outline && `<h2>In this file</h2>\n${outline}`,
      trail: [home, { title: titleOf(layout, file), page: layout.homeOf(file) as string }],
    };
  }

  private relationsHtml(page: string, item: Item): string {
    let html = "";
    for (const { title, related } of this.site.relations.of(item)) {
      const links = related
        .map((other) =>
          linkHtml(
            this.site,
            page,
            other,
            "declaration" in other && other.parent === item.parent ? other.name : undefined,
          ),
        )
        .join(", ");
      const list =
        related.length > MAX_RELATED_SHOWN
          ? `<details><summary>${related.length} places</summary>${links}</details>`
          : links;
      html += `<dt>${title}</dt><dd>${list}</dd>\n`;
    }
    return html && `<dl class="relations">\n${html}</dl>\n`;
  }

  private siblingList(page: string, home: PackagePages, current: SourceFile): string {
    const { layout } = this.site;
    if (home.files.length > MAX_SIBLINGS) return this.packageList(page);
    const namesakes = groupBy(home.files, (file) => file.name);
    const shortTitle = (file: SourceFile): string =>
      namesakes.get(file.name)?.length === 1 ? file.name : layout.nameInPackage(file).replace(/^src\//, "");
    const entries = home.files.map((file) => ({
      title: file.isPaper ? titleOf(layout, file) : shortTitle(file),
      page: layout.homeOf(file) as string,
      isCurrent: file === current,
    }));
    entries.sort((a, b) => compareText(a.title.toLowerCase(), b.title.toLowerCase()));
    return sidebarList(page, "Files", entries) + this.packageList(page);
  }

  private packageList(page: string): string {
    return sidebarList(page, "Packages", this.site.layout.packages.slice(0, MAX_SIBLINGS));
  }

  private write({ page, title, kind, language = "en", body, sidebar, trail, action = "" }: Page): void {
    const { layout } = this.site;
    const href = hrefFrom(page);
    const needsMath = kind !== "source" && hasMath(body);
    this.usesMath ||= needsMath;
    const isIndex = page === layout.index;
    const steps = isIndex ? [] : [{ title: "Index", page: layout.index }, ...trail];
    const crumbs = steps.map((step) => `<li><a href="${href(step.page)}">${escapeHtml(step.title)}</a></li>`).join("");
    const html = fillTemplate("site.html", {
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
    this.site.write(page, html);
  }
}

function outlineHtml(file: SourceFile, hrefOf: (item: Item) => string): string {
  let html = "";
  for (const item of shownItems(file)) {
    if (item.kind === "field" || item.kind === "variant") continue;
    const label = item.kind === "impl" || item.kind === "extern" ? `${item.kind} ` : "";
    html += `<li class="depth-${Math.min(3, depthOf(item) + 1)}"><a class="kind-${item.kind}" href="${hrefOf(item)}">${label}${escapeHtml(item.name)}</a></li>\n`;
  }
  return html && `<ul class="outline">\n${html}</ul>\n`;
}
