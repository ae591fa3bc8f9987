// The pages of a folder of linked Markdown.
import type { SourceFile } from "../../model/file";
import type { Item } from "../../model/types";
import { codeSpan, escapeMarkdown, plural, withCommas } from "../../text/strings";
import { builtinsMarkdown } from "../../weave/builtins";
import { joinBlocks, summaryMarkdown } from "../../weave/markdown/doc";
import { weaveMarkdown } from "../../weave/weave";
import { highlightsOf, kindsOf, originOf, type Site, summaryDocOf, titleOf, weavingOn } from "./contents";
import { hrefFrom, type PackagePages } from "./layout";
import type { Related } from "./relations";

export class MarkdownSite {
  constructor(private readonly site: Site) {}

  file(file: SourceFile): void {
    const { layout, relations } = this.site;
    const page = layout.homeOf(file) as string;
    const related = (item: Item): string =>
      joinBlocks(
        relations
          .of(item)
          .map(({ title, related }) => `**${title}:** ${related.map((other) => this.link(page, other)).join(", ")}`),
      );
    this.write(page, [
      this.breadcrumbs(page, layout.packageOf(file)),
      weaveMarkdown(weavingOn(this.site, page), file, related),
    ]);
  }

  /** Called last, when it is known which built-ins the other pages link to. */
  finish(): void {
    const { layout, builtins } = this.site;
    for (const home of layout.packages) {
      const kinds = kindsOf(home).flatMap(({ title, count, items }) => [
        `## ${title}`,
        items.map((item, index) => this.entry(home.page, item, originOf(this.site, items, index))).join("\n") ||
          `There are ${withCommas(count)}, too many to list.`,
      ]);
      this.write(home.page, [
        this.breadcrumbs(home.page),
        `# ${escapeMarkdown(home.title)}`,
        escapeMarkdown(home.package.description ?? ""),
        ...kinds,
      ]);
    }
    const packages = layout.packages.flatMap((home) => [
      `## [${escapeMarkdown(home.title)}](${home.page})`,
      escapeMarkdown(home.package.description ?? ""),
      home.files.flatMap((file) => this.fileEntries(file)).join("\n"),
    ]);
    this.write(layout.index, [
      `# ${escapeMarkdown(layout.title)}`,
      ...packages,
      builtins.size > 0 && `## [Built-ins](${layout.builtins})`,
    ]);
    if (builtins.size > 0)
      this.write(layout.builtins, [this.breadcrumbs(layout.builtins), "# Built-ins", builtinsMarkdown(builtins, 2)]);
  }

  private fileEntries(file: SourceFile): string[] {
    const { index } = this.site.layout;
    const { items, more } = highlightsOf(file);
    return [
      this.entry(index, file),
      ...items.map((item) => `  ${this.entry(index, item)}`),
      ...(more > 0 ? [`  - and ${plural(more, "more item")}`] : []),
    ];
  }

  private entry(page: string, subject: Related, origin = ""): string {
    const summary = summaryMarkdown(
      weavingOn(this.site, page),
      "declaration" in subject ? subject.docs[0] : summaryDocOf(subject),
    );
    return `- ${this.link(page, subject)}${origin && ` in ${codeSpan(origin)}`}${summary && `: ${summary}`}`;
  }

  private link(page: string, subject: Related): string {
    const { layout } = this.site;
    const title = titleOf(layout, subject);
    return `[${"isPaper" in subject && subject.isPaper ? escapeMarkdown(title) : codeSpan(title)}](${hrefFrom(page)(layout.homeOf(subject) as string)})`;
  }

  private breadcrumbs(page: string, home?: PackagePages): string {
    const { layout } = this.site;
    const steps = [{ title: layout.title, page: layout.index }, ...(home ? [home] : [])];
    return steps.map((step) => `[${escapeMarkdown(step.title)}](${hrefFrom(page)(step.page)})`).join(" › ");
  }

  private write(page: string, blocks: (string | false)[]): void {
    this.site.write(page, `${joinBlocks(blocks)}\n`);
  }
}
