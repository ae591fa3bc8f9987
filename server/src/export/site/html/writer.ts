// Writes the pages of a site.
import type { Guide, SourceFile } from "../../../model/types";
import { escapeHtml } from "../../../text/strings";
import { contentsListHtml } from "../../../weave/html/document";
import { builtinsHtml } from "../../../weave/linked-builtins";
import type { Entry } from "../../../weave/reference-layout";
import { weaveHtml } from "../../../weave/weave";
import { documentStyles, hasMath, mathStyles } from "../../template";
import { titleOf } from "../contents";
import { weavingOn } from "../page-addresses";
import { SearchIndex } from "../search-index";
import type { Site } from "../types";
import { writeWholeText } from "../whole-text";
import { framed, type Page } from "./frame";
import { guideHtml } from "./guide";
import { indexPage, packagePage } from "./listings";
import { notFoundPage } from "./not-found";
import { overviewHtml } from "./overview";
import { guideEntry, mentionEntry, relatedHtml, relationEntries } from "./related";
import { Rows } from "./rows";
import { guideOutline, referenceOutline, Sidebar } from "./sidebar";
import { sourcePage } from "./source";

export class HtmlSite {
  private readonly search: SearchIndex;
  private readonly sidebar: Sidebar;
  private usesMath = false;

  constructor(private readonly site: Site) {
    this.search = new SearchIndex(site);
    this.sidebar = new Sidebar(site.layout, site.order);
  }

  file(file: SourceFile): void {
    if (this.site.layout.opensAnotherPage(file)) this.search.addFile(file, []);
    else this.write(this.documentPage(file));
    if (this.site.layout.sourceOf(file)) this.write(sourcePage(this.site, file));
  }

  guide(guide: Guide): void {
    const { site, sidebar } = this;
    const page = site.layout.homeOf(guide) as string;
    const weaving = weavingOn(site, page);
    const { title, opening, rest } = guideHtml(weaving, guide);
    this.write({
      page,
      title: guide.title,
      kind: "guide",
      body: (title || `<h1>${escapeHtml(guide.title)}</h1>\n`) + opening + rest,
      sidebar: sidebar.guides(page, guideOutline(weaving, guide)) + sidebar.packages(page),
      trail: site.order.foldersAround(guide),
      file: guide,
    });
  }

  /** Called last, when it is known what the other pages link to and need. */
  finish(): void {
    const { site, sidebar } = this;
    const { layout, builtins } = site;
    for (const guide of site.project.guides) this.search.addGuide(guide);
    for (const home of layout.packages) this.write(packagePage(site, sidebar, home));
    this.write(indexPage(site, sidebar));
    if (builtins.size > 0) {
      const page = layout.builtins;
      const body = `<h1>Built-ins</h1>\n<p>What the language provides, as far as these docs refer to it.</p>\n${builtinsHtml(weavingOn(site, page), builtins, 2)}`;
      this.write({ page, title: "Built-ins", kind: "reference", body, sidebar: sidebar.packages(page), trail: [] });
      this.search.addBuiltins(builtins);
    }
    writeWholeText(site);
    const { assets } = site.project.world;
    site.write("404.html", notFoundPage(assets, layout.title));
    site.write(
      "assets/site.css",
      documentStyles(assets, "site.css", "sidebar.css", "reading.css", "listing.css", "search.css"),
    );
    site.write("assets/site.js", assets.text("site.js"));
    site.write("assets/search-index.js", this.search.script());
    if (this.usesMath) site.write("assets/math.css", mathStyles(assets));
  }

  private documentPage(file: SourceFile): Page {
    const { site, sidebar } = this;
    const { layout } = site;
    const page = layout.homeOf(file) as string;
    const rows = new Rows(site, page);
    const sourceAddress = layout.sourceOf(file);
    const source = sourceAddress && rows.href(sourceAddress);
    let outline = "";
    let shown: Entry[] = [];
    const woven = weaveHtml(rows.weaving, file, {
      afterFileDocs: () => relatedHtml(guideEntry(rows, file)),
      overview(entries) {
        shown = entries;
        outline = referenceOutline(entries);
        return overviewHtml(rows, entries);
      },
      inHeading: (item) => ` <a class="source-link" href="${source}#L${file.lines.lineAt(item.start) + 1}">source</a>`,
      afterDocs: (item) => relatedHtml(relationEntries(rows, item) + mentionEntry(rows, [item])),
      inRow: (item) => relatedHtml(relationEntries(rows, item)),
      afterTable: (items) => relatedHtml(mentionEntry(rows, items)),
    });
    const { document } = woven;
    const isAmongGuides = !source || site.order.positionOf(page) !== undefined;
    const contents = contentsListHtml(rows.weaving, document);
    if (contents) outline = `<h2>On this page</h2>\n${contents}`;
    this.search.addFile(file, shown);
    const home = layout.packageOf(file);
    const blocks = woven.blocks.map((block) => block.html).join("");
    return {
      page,
      title: titleOf(layout, file),
      kind: file.kind === "paper" ? "paper" : "reference",
      language: document.settings.language,
      body: /<h1[ >]/.test(blocks) ? blocks : `<h1>${escapeHtml(document.title)}</h1>\n${blocks}`,
      sidebar: isAmongGuides
        ? sidebar.guides(page, contents.replace("<ul>", '<ul class="outline">')) + sidebar.packages(page)
        : outline + sidebar.files(page, home) + sidebar.guides(page) + sidebar.packages(page),
      trail: isAmongGuides ? site.order.foldersAround(file) : [home],
      file,
      action: source ? `<a href="${source}">Source</a>` : "",
    };
  }

  private write(page: Page): void {
    const needsMath = page.kind !== "source" && hasMath(page.body);
    this.usesMath ||= needsMath;
    this.site.write(page.page, framed(this.site, page, needsMath));
  }
}
