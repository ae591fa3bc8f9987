// Reads the dependencies of a command's packages into its workspace, before anything is resolved.
import { isGuide } from "../../model/markdown-file";
import type { Workspace } from "../../resolve/workspace";
import { cannot } from "../errors";
import type { World } from "../world";
import { SourceTree } from "./discover";
import type { DiskHost } from "./host";
import { readMarkdown, readSources, type SourceOptions } from "./sources";

/** A file that cannot be read gets a notice, since nothing in a dependency fails a command. */
export async function loadDependencies(
  world: World,
  host: DiskHost,
  workspace: Workspace,
  { known, unsaved }: SourceOptions,
): Promise<string[]> {
  const notices: string[] = [];
  let trees: SourceTree[] | undefined;
  const isOwn = (folder: string): boolean => {
    trees ??= host.roots.map((root) => new SourceTree(world.files, root));
    return trees.some((tree) => !tree.excludes(folder, true));
  };
  const options = { ...(known && { known }), ...(unsaved && { unsaved }) };
  // A dependency may hold several packages, which have dependencies of their own.
  for (let paths = [...workspace.files(), ...workspace.guides()].map(({ path }) => path); paths.length > 0; ) {
    const roots = paths.flatMap((path) => host.addDependenciesOf(host.packageOf(path), isOwn));
    const findings = roots.flatMap((root) => [...new SourceTree(world.files, root).walk()]);
    const unread = (kind: "source" | "guide"): string[] => [
      ...new Set(
        findings.flatMap((each) =>
          each.kind === kind && host.isDependency(each.path) && !workspace.get(each.path) ? each.path : [],
        ),
      ),
    ];
    paths = unread("source");
    for await (const source of paths.length > 0 ? readSources(world, paths, options) : [])
      if ("error" in source) notices.push(cannot("read", source.path, source.error).message);
      else workspace.set(source.file);
    for (const guide of readMarkdown(world.files, unread("guide"), options, []).filter(isGuide)) workspace.set(guide);
  }
  return notices;
}
