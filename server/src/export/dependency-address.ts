// Where a dependency's item can be read on the web.
import { posix } from "node:path";
import { ancestorsOf, relativePath } from "../io/paths";
import type { Project } from "../io/project";
import type { SourceFile } from "../model/types";
import { fragment } from "../weave/addresses";
import { pageOf } from "./site/layout";
import { Repositories } from "./site/repository";

export type DependencyAddress = (file: SourceFile, id: string, offset: number) => string | undefined;

/** On the site that its manifest gives as `documentation`, or else at its line in its `repository`. */
export function dependencyAddresses(project: Project, repositories = new Repositories(project)): DependencyAddress {
  const { workspace } = project;
  return (file, id, offset) => {
    if (!workspace.isDependency(file.path)) return undefined;
    // A site that several packages share was exported from the outermost of them.
    const packages = ancestorsOf(posix.dirname(file.path))
      .filter((folder) => workspace.isDependency(`${folder}/_`))
      .map((folder) => workspace.host.packageOf(`${folder}/_`));
    const site = packages.find(({ documentation }) => /^https?:\/\//i.test(documentation ?? ""))?.documentation;
    const top = packages.findLast(({ documentation }) => documentation === site);
    if (site && top && URL.canParse(site)) {
      const { origin, pathname } = new URL(site);
      const page = pageOf(file, relativePath(top.root, file.path), "html");
      return `${origin}${pathname.replace(/\/(?:index\.html?)?$/, "")}/${page}${fragment(id)}`;
    }
    const view = repositories.addressesOf(file.path)?.view;
    return view && `${view}#L${file.lines.lineAt(offset) + 1}`;
  };
}
