// Decides which things get a page, and where each of them lives.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { relativePath } from "../../io/paths";
import type { Project } from "../../io/project";
import type { SourceFile } from "../../model/file";
import type { Item } from "../../model/types";
import { itemId } from "../../resolve/ids";
import type { Package } from "../../resolve/workspace";
import { groupBy } from "../../text/collections";
import { compareText } from "../../text/strings";
import { fragment } from "../../weave/addresses";

export interface PackagePages {
  package: Package;
  title: string;
  page: string;
  files: SourceFile[];
}

const TEST_PATH = /(?:^|\/)(?:tests?|benches)\/|(?:^|\/)test_[^/]*$|(?:^|[/_.-])tests?\.\w+$/i;

/** Page names are relative to the top of the site, and need no escaping in a URL. */
export class Layout {
  readonly title: string;
  readonly index: string;
  readonly builtins: string;
  readonly packages: PackagePages[];
  private readonly places = new Map<SourceFile, { name: string; stem: string; page: string; home: PackagePages }>();

  constructor({ workspace, files, root }: Project, extension: "html" | "md") {
    this.index = `index.${extension}`;
    this.builtins = `builtins.${extension}`;
    const groups = [...groupBy(files, (file) => workspace.packageOf(file))].sort(
      ([a], [b]) => compareText(a.name, b.name) || compareText(a.root, b.root),
    );
    this.packages = groups.map(([owner, members]) => {
      const folder = owner.root.length > root.length ? `/${safePath(relativePath(root, owner.root))}` : "";
      return {
        package: owner,
        title: owner.name || (groups.length > 1 ? "Other files" : "All items"),
        page: `packages${folder}/index.${extension}`,
        files: members,
      };
    });
    for (const home of this.packages) {
      for (const file of home.files) {
        const name = relativePath(root, file.path);
        const stem = safePath(name);
        this.places.set(file, {
          name,
          stem,
          page: `${file.isPaper ? "papers" : "reference"}/${stem}.${extension}`,
          home,
        });
      }
    }
    this.title = workspace.host.packageOf(`${root}/_`).name || "Documentation";
  }

  /** The one rule: each file has a page, and each item that is not hidden lives on its file's page. */
  homeOf(subject: SourceFile | Item): string | undefined {
    if (!("declaration" in subject)) return this.places.get(subject)?.page;
    const page = subject.hidden ? undefined : this.homeOf(subject.file);
    return page && page + fragment(itemId(subject));
  }

  sourceOf(file: SourceFile): string {
    return `source/${this.places.get(file)?.stem}.html`;
  }

  /** The file's path from the exported folder. */
  nameOf(file: SourceFile): string {
    return this.places.get(file)?.name ?? file.name;
  }

  /** The file's path from its package, unless the exported folder is nearer. */
  nameInPackage(file: SourceFile): string {
    const name = this.nameOf(file);
    const inPackage = file.path.slice(this.packageOf(file).package.root.length + 1);
    return inPackage.length < name.length ? inPackage : name;
  }

  /** The file, after its package if there are several. */
  placeOf(file: SourceFile): string {
    const { name } = this.packageOf(file).package;
    return name && this.packages.length > 1 ? `${name} › ${this.nameInPackage(file)}` : this.nameInPackage(file);
  }

  /** DPL has no mark for tests, so this goes by the names that people give them. */
  isTest(file: SourceFile): boolean {
    return !file.isPaper && TEST_PATH.test(this.nameInPackage(file));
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

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/;

/**
 * A path that is safe on every file system and web host. A name that has to change gets a hash of the original
 * after a `~`, which no unchanged name holds, so names that differ only by case or by odd characters stay apart.
 */
export function safePath(path: string): string {
  const safeName = (name: string): string => {
    const { ext } = posix.parse(name);
    const plain = name
      .toLowerCase()
      .replaceAll("φ", "phi")
      .replace(/[^a-z0-9_.-]+/g, "-")
      .replace(/^[._-]+|\.+$/g, "")
      .slice(0, 80);
    if (plain === name && !WINDOWS_DEVICE.test(plain) && !/^\.(?:html|md)$/.test(ext)) return name;
    const [stem, ...rest] = plain.split(".");
    return [`${stem}~${createHash("sha1").update(name).digest("hex").slice(0, 8)}`, ...rest].join(".");
  };
  return path.split("/").map(safeName).join("/");
}
