// The `_quarto.yml` beside a paper, where some journals keep its title, authors and bibliography.
import { parseFile } from "../../model/file";
import { mainOf } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { revisionCache } from "../../resolve/cache";
import { pathFrom } from "../../resolve/links";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { messageOf } from "../../text/strings";

export const PROJECT_FILE = "_quarto.yml";

/** `matter` is the file read as a paper that has only front matter. */
export type Project = { matter: SourceFile; error?: undefined } | { matter?: undefined; error: string };

const projects = revisionCache<string, Project | undefined>();
const lastRead = new WeakMap<Workspace, Map<string, SourceFile>>();

export function projectOf(workspace: Workspace, file: SourceFile): Project | undefined {
  return projects(workspace.revision, file.path, () => readProject(workspace, file));
}

/** The paper that a file's citations count towards: itself, unless it is a part or a project's `matter`. */
export function paperOf(workspace: Workspace, file: SourceFile): SourceFile {
  const suffix = `#${PROJECT_FILE}`;
  return (file.path.endsWith(suffix) && workspace.get(file.path.slice(0, -suffix.length))) || mainOf(file);
}

function readProject(workspace: Workspace, file: SourceFile): Project | undefined {
  const path = pathFrom(file, PROJECT_FILE);
  if (!path || !workspace.host.exists(path)) return undefined;
  try {
    const yaml = workspace.host.readText(path).replace(/^---[ \t]*\r?\n/, "");
    const text = ["---", ...yaml.trimEnd().split(/\r\n?|\n/), "---"].map((line) => `//! ${line}\n`).join("");
    const files = remembered(lastRead, workspace, () => new Map<string, SourceFile>());
    const last = files.get(file.path);
    const matter = last?.text === text ? last : parseFile(`${file.path}#${PROJECT_FILE}`, text);
    files.set(file.path, matter);
    const { unread, problems } = matter.head.frontMatter;
    return unread ? { error: problems[problems.length - 1].message } : { matter };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
