// Decides which things get a page, and where each of them lives.

import { posix } from "node:path";
import { titleOf } from "../../compose/plain-text";
import { relativePath } from "../../io/paths";
import type { Project } from "../../io/project";
import { isMarkdown } from "../../model/markdown-file";
import type { Guide, Item, SourceFile } from "../../model/types";
import { itemId } from "../../resolve/ids";
import type { Package, Workspace } from "../../resolve/workspace";
import { groupBy } from "../../text/collections";
import { compareText } from "../../text/strings";
import { fragment } from "../../weave/addresses";
import { safeGuidePaths, safePath } from "./safe-path";

export interface PackagePages {
  package: Package;
  title: string;
  page: string;
  files: SourceFile[];
  readme: SourceFile | undefined;
}

interface Place {
  /** The path from the exported folder. */
  name: string;
  page: string;
  /** Both are missing for a Markdown file. */
  source?: string;
  home?: PackagePages;
}

/** The page of a source whose path from the exported folder is `name`. */
export const pageOf = (file: SourceFile, name: string, extension: "html" | "md"): string =>
  `${file.kind === "paper" ? "papers" : "reference"}/${safePath(name)}.${extension}`;

/** Page names are relative to the top of the site. */
export class Layout {
  readonly workspace: Workspace;
  /** What the manifest at the top says. */
  readonly top: Package;
  readonly title: string;
  readonly index: string;
  readonly builtins: string;
  readonly packages: PackagePages[];
  /** The README that opens the site. */
  readonly readme: SourceFile | undefined;
  /** Those that have a page of their own, which a README that opens another page has not. */
  readonly guides: Guide[];
  private readonly places = new Map<SourceFile, Place>();
  private readonly readmes = new Map<string, SourceFile>();

  constructor({ workspace, files, guides, root }: Project, extension: "html" | "md") {
    this.workspace = workspace;
    this.index = `index.${extension}`;
    this.builtins = `builtins.${extension}`;
    for (const file of [...guides, ...files])
      if (/^readme\.(?:md|markdown)$/i.test(file.name)) this.readmes.set(posix.dirname(file.path), file);
    // Where GitHub looks for one.
    this.readme = ["", "/docs", "/.github"].map((folder) => this.readmes.get(root + folder)).find(Boolean);
    this.top = workspace.host.packageOf(`${root}/_`);
    const title = this.readme && titleOf(workspace, this.readme);
    this.title = this.top.name || (title !== this.readme?.name && title) || "Documentation";

    // A Markdown paper stands among the guides, and in no package.
    const [written, sources] = [true, false].map((wanted) => files.filter((file) => isMarkdown(file) === wanted));
    const groups = [...groupBy(sources, (file) => workspace.packageOf(file))].sort(
      ([a], [b]) => compareText(a.name, b.name) || compareText(a.root, b.root),
    );
    this.packages = groups.map(([owner, members]) => {
      const isInner = owner.root.length > root.length;
      return {
        package: owner,
        title: owner.name || (groups.length > 1 ? "Other files" : "All items"),
        page: `packages${isInner ? `/${safePath(relativePath(root, owner.root))}` : ""}/index.${extension}`,
        files: members,
        readme: isInner ? this.readmes.get(owner.root) : owner.name ? this.readme : undefined,
      };
    });
    for (const home of this.packages) {
      for (const file of home.files) {
        const name = relativePath(root, file.path);
        const stem = safePath(name);
        const page = pageOf(file, name, extension);
        this.places.set(file, { name, page, source: extension === "html" ? `source/${stem}.html` : undefined, home });
      }
    }

    const opened = new Map<SourceFile | undefined, string>([
      ...this.packages.map(({ readme, page }) => [readme, page] as const),
      [this.readme, this.index],
    ]);
    const markdown = [...guides, ...written];
    const names = markdown.map(({ path }) => relativePath(root, path));
    safeGuidePaths(names).forEach((stem, index) => {
      const ending = extension === "html" ? ".html" : /\.qmd$/i.test(stem) ? ".md" : "";
      this.places.set(markdown[index], {
        name: names[index],
        page: opened.get(markdown[index]) ?? `guides/${stem}${ending}`,
      });
    });
    this.guides = guides.filter((guide) => !opened.has(guide));
  }

  /** The one rule: each file has a page, and each item that is not hidden lives on its file's page. */
  homeOf(subject: SourceFile | Item): string | undefined {
    if (!("declaration" in subject)) return this.places.get(subject)?.page;
    const page = subject.hidden ? undefined : this.homeOf(subject.file);
    return page && page + fragment(itemId(subject));
  }

  /** Whether it is a README that the index or a package's page shows. */
  opensAnotherPage(file: SourceFile): boolean {
    return file === this.readme || this.packages.some(({ readme }) => readme === file);
  }

  /** What a link to a folder leads to: its README, or else its package. */
  homeOfFolder(path: string): string | undefined {
    const readme = this.readmes.get(path);
    return readme ? this.homeOf(readme) : this.packages.find((home) => home.package.root === path)?.page;
  }

  sourceOf(file: SourceFile): string | undefined {
    return this.places.get(file)?.source;
  }

  /** The file's path from the exported folder. */
  nameOf(file: SourceFile): string {
    return this.places.get(file)?.name ?? file.name;
  }

  /** A source's path from its package, unless the exported folder is nearer. */
  nameInPackage(file: SourceFile): string {
    const name = this.nameOf(file);
    const inPackage = file.path.slice(this.packageOf(file).package.root.length + 1);
    return inPackage.length < name.length ? inPackage : name;
  }

  /** A source, after its package if there are several. */
  placeOf(file: SourceFile): string {
    if (isMarkdown(file)) return this.nameOf(file);
    const { name } = this.packageOf(file).package;
    return name && this.packages.length > 1 ? `${name} › ${this.nameInPackage(file)}` : this.nameInPackage(file);
  }

  /** A member of a workspace may leave its version to the manifest at the top. */
  versionedPackage(owner: Package): Package {
    return owner.version ? owner : this.top;
  }

  packageOf(file: SourceFile): PackagePages {
    return this.places.get(file)?.home as PackagePages;
  }
}

/** How one page reaches another, under any base path. */
export function hrefFrom(page: string): (to: string) => string {
  let up = "";
  for (let slash = page.indexOf("/"); slash >= 0; slash = page.indexOf("/", slash + 1)) up += "../";
  const here = `${page}#`;
  return (to) => (to.startsWith(here) ? to.slice(page.length) : up + to);
}
