// Where a file can be viewed and edited in the repository that its manifest names.
import { posix } from "node:path";
import { ancestorsOf, isInside } from "../../io/paths";
import type { Project } from "../../io/project";
import type { Package } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { encodePath } from "../../text/strings";

/** A manifest's `repository`, as a link if it is on the web. */
export function repositoryOf(written: string): { label: string; href: string | undefined } {
  const address = written
    .replace(/^git\+/, "")
    .replace(/^git@([^:/]+):/, "https://$1/")
    .replace(/^(?:ssh|git):\/\/([^/:]+)(?::\d+)?/, "https://$1");
  const url = /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (!url) return { label: written, href: undefined };
  // This leaves out a name and a token before the host, which must not be published.
  const path = url.pathname.replace(/(?:\.git)?\/?$/, "");
  return { label: url.host + path, href: url.origin + path };
}

interface WebHost {
  name: string;
  view: string;
  edit?: string;
}

/** What stands between a repository's address and a file's path. `HEAD` is the default branch, but cannot be edited. */
const HOSTS: [RegExp, WebHost][] = [
  [/^github\.com$/, { name: "GitHub", view: "blob/HEAD", edit: "edit/BRANCH" }],
  [/gitlab/, { name: "GitLab", view: "-/blob/HEAD", edit: "-/edit/BRANCH" }],
  [/^codeberg\.org$/, { name: "Codeberg", view: "src/branch/BRANCH", edit: "_edit/BRANCH" }],
  [/gitea|forgejo/, { name: "", view: "src/branch/BRANCH", edit: "_edit/BRANCH" }],
  [/^bitbucket\.org$/, { name: "Bitbucket", view: "src/HEAD" }],
  [/^git\.sr\.ht$/, { name: "sourcehut", view: "tree/HEAD/item" }],
];
const OTHER_HOST: WebHost = { name: "", view: "blob/HEAD", edit: "edit/BRANCH" };
/** A package in a larger repository may give the address of its own folder. */
const FOLDER_ADDRESS = /^(https?:\/\/[^/]+\/[^/]+\/.+?)(?:\/-)?\/tree\/([^/]+)(.*)$/;

export interface InRepository {
  /** That of the host, such as "GitHub". It is empty for one that we do not know. */
  hostName: string;
  view: string;
  edit: string | undefined;
}

/** `top` is the folder on disk at which the paths in these addresses start. */
type Checkout = InRepository & { top: string };

export class Repositories {
  private readonly checkouts = new Map<Package, Checkout | undefined>();
  private readonly around = new Map<string, Package[]>();

  constructor(private readonly project: Project) {}

  /** A file in no package that names a repository, such as a licence at its top, is sought in that of `beside`. */
  addressesOf(path: string, beside = path): InRepository | undefined {
    const owner = this.manifestsAround(posix.dirname(`${path}_`))[0] ?? this.manifestsAround(posix.dirname(beside))[0];
    const checkout = owner && remembered(this.checkouts, owner, () => this.checkoutOf(owner));
    if (!checkout || !isInside(path, checkout.top)) return undefined;
    const rest = encodePath(path.slice(checkout.top.length));
    return { hostName: checkout.hostName, view: checkout.view + rest, edit: checkout.edit && checkout.edit + rest };
  }

  /** Those that name a repository, nearest first, up to the top of the clone. */
  private manifestsAround(folder: string): Package[] {
    const { workspace, world } = this.project;
    return remembered(this.around, folder, () => {
      const owner = workspace.host.packageOf(`${folder}/_`);
      const own = owner.root === folder && owner.repository ? [owner] : [];
      const isTop = folder === posix.dirname(folder) || world.files.exists(`${folder}/.git`);
      return isTop ? own : [...own, ...this.manifestsAround(posix.dirname(folder))];
    });
  }

  private checkoutOf(owner: Package): Checkout | undefined {
    const { href } = repositoryOf(owner.repository ?? "");
    if (!href) return undefined;
    const [, address = href, writtenBranch, folder] = FOLDER_ADDRESS.exec(href) ?? [];
    const host = HOSTS.find(([pattern]) => pattern.test(new URL(href).hostname))?.[1] ?? OTHER_HOST;
    const clone = this.cloneOf(owner, posix.basename(address));
    const outermost = this.manifestsAround(owner.root).findLast((other) => other.repository === owner.repository);
    const branch = writtenBranch ?? encodePath(this.branchIn(clone));
    const base = (form: string): string =>
      `${address}/${form.replace(writtenBranch ? /HEAD|BRANCH/ : "BRANCH", () => branch)}${folder ?? ""}`;
    const top = (folder === undefined && clone) || (outermost ?? owner).root;
    return { top, hostName: host.name, view: base(host.view), edit: host.edit && base(host.edit) };
  }

  /** The clone around a package, unless its remotes say that the package was only copied into it. */
  private cloneOf({ root }: Package, name: string): string | undefined {
    const clone = ancestorsOf(root).find((folder) => this.project.world.files.exists(`${folder}/.git`));
    const remotes = this.gitFile(clone, "config").match(/(?<=^\s*url\s*=.*[/:])[^/:\s]+?(?=(?:\.git)?\/?\s*$)/gm) ?? [
      name,
    ];
    return remotes.some((remote) => remote.toLowerCase() === name.toLowerCase()) ? clone : undefined;
  }

  /** The remote's default branch, else the one that is checked out. */
  private branchIn(clone: string | undefined): string {
    const heads = this.gitFile(clone, "refs/remotes/origin/HEAD") + this.gitFile(clone, "HEAD");
    return /^ref: refs\/(?:remotes\/origin|heads)\/(\S+)/m.exec(heads)?.[1] ?? "main";
  }

  private gitFile(clone: string | undefined, name: string): string {
    try {
      return clone ? this.project.world.files.read(`${clone}/.git/${name}`).toString() : "";
    } catch {
      return "";
    }
  }
}
