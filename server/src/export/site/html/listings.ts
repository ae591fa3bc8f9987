// The site's index and its package pages.
import type { Item, SourceFile } from "../../../model/types";
import type { Package } from "../../../resolve/workspace";
import { escapeHtml, plural, withCommas } from "../../../text/strings";
import { regimeBadge } from "../../../weave/html/badges";
import { bindDiagramHtml } from "../../../weave/html/bind-diagram";
import {
  descriptionBeside,
  fileOfNamesake,
  filesOf,
  highlightsOf,
  type KindList,
  kindsOf,
  leavesClassical,
} from "../contents";
import { GUIDES_ID } from "../guide-order";
import type { PackagePages } from "../layout";
import { yieldedId } from "../page-addresses";
import { repositoryOf } from "../repository";
import type { Site } from "../types";
import type { Page } from "./frame";
import { guideHtml } from "./guide";
import { foldedHtml, type Row, Rows, rowsHtml } from "./rows";
import { depthClass, guideOutline, linksSection, type Sidebar } from "./sidebar";

const REFERENCE_ID = "dustdoc.reference";
/** Past these, a package's binds are drawn only on their files' pages, and its constants start folded. */
const MAX_BINDS_DRAWN = 12;
const MAX_CONSTANTS_SHOWN = 40;

export function indexPage(site: Site, sidebar: Sidebar): Page {
  const { layout, builtins } = site;
  const { index: page, top, readme, packages } = layout;
  const rows = new Rows(site, page);
  const sections = packages.map((home) => {
    const isTop = home.package === top;
    const heading = `<h2><a href="${home.page}">${escapeHtml(home.title)}</a>${versionHtml(home.package)}</h2>\n`;
    return `<section>\n${heading}${isTop ? "" : paragraph(home.package.description)}${filesHtml(rows, home)}</section>\n`;
  });
  const reference = `<div id="${REFERENCE_ID}" class="generated">\n${sections.join("") || (site.order.links.length > 0 ? "" : "<p>There are no DPL sources here.</p>\n")}${guidesHtml(rows)}</div>\n`;
  const jumps = [
    ...(readme && packages.length > 0 ? [`<a href="#${REFERENCE_ID}">Reference</a>`] : []),
    ...(site.order.runs.length > 0 ? [`<a href="#${GUIDES_ID}">Guides</a>`] : []),
  ];
  const language = builtins.size > 0 ? [{ title: "Built-ins", page: layout.builtins }] : [];
  return {
    page,
    title: layout.title,
    kind: "listing",
    body: openingHtml(rows, layout.title, top, readme) + reference,
    sidebar:
      sidebar.packages(page) +
      sidebar.guides(page, readme && guideOutline(rows.weaving, readme)) +
      (packages.length === 1 ? sidebar.files(page, packages[0]) : "") +
      linksSection(page, "Language", language),
    trail: [],
    action: jumps.join(" "),
    file: readme,
    owner: top,
  };
}

export function packagePage(site: Site, sidebar: Sidebar, home: PackagePages): Page {
  const { page, title, readme } = home;
  const rows = new Rows(site, page);
  const kinds = kindsOf(site.layout, home);
  const sections = kinds.map((list) => `<h2 id="${list.kind}">${list.title}</h2>\n${kindHtml(rows, list)}`);
  const outline = [{ kind: "files", title: "Files" }, ...kinds].map(({ kind, title }) => ({
    title,
    page: `${page}#${kind}`,
  }));
  const opening = openingHtml(rows, title, home.package, readme).replace(
    / id="(\w+)"/g,
    (_, id) => ` id="${yieldedId(id)}"`,
  );
  return {
    page,
    title,
    kind: "listing",
    body: `${opening}<div class="generated">\n<h2 id="files">Files</h2>\n${filesHtml(rows, home)}${sections.join("")}</div>\n`,
    sidebar:
      linksSection(page, "On this page", outline) +
      sidebar.files(page, home) +
      sidebar.guides(page) +
      sidebar.packages(page),
    trail: [],
    file: readme,
    owner: home.package,
  };
}

/** A title, what the manifest says, and the README. One that opens another page shows only its first section here. */
function openingHtml(rows: Rows, name: string, owner: Package, readme: SourceFile | undefined): string {
  const isHome = readme && rows.site.layout.homeOf(readme) === rows.page;
  const { title, opening, rest } = readme ? guideHtml(rows.weaving, readme) : { title: "", opening: "", rest: "" };
  const more = readme && rest && `<p>${rows.link(readme, "Read the whole README")}</p>\n`;
  const heading = (isHome && title) || `<h1>${escapeHtml(name)}</h1>\n`;
  const description = paragraph(descriptionBeside(owner, readme));
  return heading + factsHtml(owner) + description + opening + (isHome ? rest : (more ?? ""));
}

function factsHtml({ version, license, repository }: Package): string {
  const { label, href } = repositoryOf(repository ?? "");
  const facts = [
    ["Version", escapeHtml(version ?? "")],
    ["Licence", escapeHtml(license ?? "")],
    ["Repository", href ? `<a href="${escapeHtml(href)}">${escapeHtml(label)}</a>` : escapeHtml(label)],
  ].flatMap(([term, value]) => (value ? `<div><dt>${term}</dt><dd>${value}</dd></div>\n` : []));
  return facts.length === 0 ? "" : `<dl class="facts">\n${facts.join("")}</dl>\n`;
}

const versionHtml = ({ version }: Package): string =>
  version ? ` <span class="version">${escapeHtml(version)}</span>` : "";

const paragraph = (text = ""): string => text && `<p>${escapeHtml(text)}</p>\n`;

function filesHtml(rows: Rows, home: PackagePages): string {
  const { api, tests } = filesOf(rows.site.layout, home);
  const [listed, tested] = [api, tests].map((files) => rowsHtml(files.map((file) => fileRow(rows, file))));
  return listed + foldedHtml(plural(tests.length, "test file"), tested);
}

function fileRow(rows: Rows, file: SourceFile): Row {
  if (file.kind === "paper") return rows.row(file, undefined, ' <span class="badge">paper</span>');
  const { term, summary } = rows.row(file, rows.site.layout.nameInPackage(file));
  const { items, more } = highlightsOf(file);
  const links = items.map((item) => rows.link(item)).join(" ") + (more > 0 ? ` +${withCommas(more)}` : "");
  return { term: term + (links && ` <span class="highlights">${links}</span>`), summary };
}

function kindHtml(rows: Rows, { kind, count, items, inTests }: KindList): string {
  const showsRegimes = leavesClassical([...items, ...inTests]);
  const listOf = (listed: Item[]): string =>
    rowsHtml(
      listed.map((item, index) => {
        const { term, summary } = rows.row(item, undefined, showsRegimes ? regimeBadge(item) : "");
        const file = fileOfNamesake(rows.site.layout, listed, index);
        return { term: term + (file && ` <span class="origin">in ${escapeHtml(file)}</span>`), summary };
      }),
    );
  let html = listOf(items);
  if (count > items.length) html = `<p>There are ${withCommas(count)}, too many to list. Search, or open a file.</p>\n`;
  else if (kind === "const" && count > MAX_CONSTANTS_SHOWN) html = foldedHtml(plural(count, "constant"), html);
  else if (kind === "bind" && count <= MAX_BINDS_DRAWN) html += bindDiagramHtml(rows.weaving, items);
  return html + foldedHtml(`${withCommas(inTests.length)} in tests`, listOf(inTests));
}

function guidesHtml(rows: Rows): string {
  const folders = rows.site.order.runs.map(({ folder, id, links: guides }, index) => {
    const links = guides.map(({ guide, title, depth }) => `<li${depthClass(depth)}>${rows.link(guide, title)}</li>\n`);
    const heading =
      folder || index > 0 ? `<h3 id="${escapeHtml(id)}">${escapeHtml(folder || "Top folder")}</h3>\n` : "";
    return `${heading}<ul class="guide-list">\n${links.join("")}</ul>\n`;
  });
  return folders.length === 0 ? "" : `<section>\n<h2 id="${GUIDES_ID}">Guides</h2>\n${folders.join("")}</section>\n`;
}
