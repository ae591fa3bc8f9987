// The index and the package pages of a folder of Markdown.
import type { Item, SourceFile } from "../../../model/types";
import type { Package } from "../../../resolve/workspace";
import { codeSpan, escapeMarkdown, plural, withCommas } from "../../../text/strings";
import { markdownAddress } from "../../../weave/markdown/syntax";
import { descriptionBeside, fileOfNamesake, filesOf, highlightsOf, kindsOf } from "../contents";
import type { PackagePages } from "../layout";
import { repositoryOf } from "../repository";
import { guideMarkdown } from "./guide";
import type { Rows } from "./rows";

export function indexBlocks(rows: Rows): (string | false)[] {
  const { layout, builtins } = rows.site;
  const packages = layout.packages.flatMap((home) => {
    const { api, tests } = filesOf(layout, home);
    return [
      `## [${escapeMarkdown(home.title)}](${home.page})`,
      home.package !== layout.top && escapeMarkdown(home.package.description ?? ""),
      api.flatMap((file) => fileRows(rows, file)).join("\n"),
      tests.length > 0 && `### Tests\n\n${tests.map((file) => rows.row(file)).join("\n")}`,
    ];
  });
  const guides = rows.site.order.runs.flatMap(({ folder, links: members }, index) => [
    folder ? `### ${codeSpan(folder)}` : index > 0 && "### Top folder",
    members.map(({ guide, title }) => `- ${rows.link(guide, title)}`).join("\n"),
  ]);
  return [
    ...openingBlocks(rows, layout.title, layout.top, layout.readme),
    ...packages,
    guides.length > 0 && "## Guides",
    ...guides,
    builtins.size > 0 && `## [Built-ins](${layout.builtins})`,
  ];
}

export function packageBlocks(rows: Rows, home: PackagePages): (string | false)[] {
  const { layout } = rows.site;
  const listOf = (items: Item[]): string =>
    items.map((item, index) => rows.row(item, undefined, fileOfNamesake(layout, items, index))).join("\n");
  const kinds = kindsOf(layout, home).flatMap(({ title, count, items, inTests }) => [
    `## ${title}`,
    count > items.length ? `There are ${withCommas(count)}, too many to list.` : listOf(items),
    inTests.length > 0 && `### In tests\n\n${listOf(inTests)}`,
  ]);
  return [...openingBlocks(rows, home.title, home.package, home.readme), ...kinds];
}

/** A title, what the manifest says, and the README. One that opens another page shows only its first section here. */
function openingBlocks(rows: Rows, name: string, owner: Package, readme: SourceFile | undefined): (string | false)[] {
  const isHome = readme && rows.site.layout.homeOf(readme) === rows.page;
  const { title, opening, rest } = readme ? guideMarkdown(rows.weaving, readme) : { title: "", opening: "", rest: "" };
  return [
    (isHome && title) || `# ${escapeMarkdown(name)}`,
    factsOf(owner),
    escapeMarkdown(descriptionBeside(owner, readme)),
    opening,
    isHome ? rest : readme !== undefined && rest && rows.link(readme, "Read the whole README"),
  ];
}

function factsOf({ version, license, repository }: Package): string {
  const { label, href } = repositoryOf(repository ?? "");
  return [
    ["Version", escapeMarkdown(version ?? "")],
    ["Licence", escapeMarkdown(license ?? "")],
    ["Repository", href ? `[${escapeMarkdown(label)}](${markdownAddress(href)})` : escapeMarkdown(label)],
  ]
    .flatMap(([term, value]) => (value ? `**${term}:** ${value}` : []))
    .join(" · ");
}

function fileRows(rows: Rows, file: SourceFile): string[] {
  const { items, more } = highlightsOf(file);
  return [
    rows.row(file),
    ...items.map((item) => `  ${rows.row(item)}`),
    ...(more > 0 ? [`  - and ${plural(more, "more item")}`] : []),
  ];
}
