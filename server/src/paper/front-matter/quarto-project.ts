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
export type QuartoProject = { matter: SourceFile; error?: undefined } | { matter?: undefined; error: string };

const projects = revisionCache<string, QuartoProject | undefined>();
const lastRead = new WeakMap<Workspace, Map<string, SourceFile>>();

export function quartoProjectOf(workspace: Workspace, file: SourceFile): QuartoProject | undefined {
  return projects(workspace.revision, file.path, () => readProject(workspace, file.path, pathFrom(file, PROJECT_FILE)));
}

/** A folder's `_quarto.yml`, for the book that it describes. */
export function quartoProjectIn(workspace: Workspace, folder: string): SourceFile | undefined {
  const owner = `${folder}/`;
  return projects(workspace.revision, owner, () => readProject(workspace, owner, owner + PROJECT_FILE))?.matter;
}

/** The paper that a file's citations count towards: itself, unless it is a part or a project's `matter`. */
export function paperOf(workspace: Workspace, file: SourceFile): SourceFile {
  const suffix = `#${PROJECT_FILE}`;
  return (file.path.endsWith(suffix) && workspace.get(file.path.slice(0, -suffix.length))) || mainOf(file);
}

/** Each `owner` has its own reading, since the citations in it count towards that paper. */
function readProject(workspace: Workspace, owner: string, path: string | undefined): QuartoProject | undefined {
  if (!path || !workspace.host.exists(path)) return undefined;
  try {
    const yaml = workspace.host.readText(path).replace(/^---[ \t]*\r?\n/, "");
    const text = ["---", ...yaml.trimEnd().split(/\r\n?|\n/), "---"].map((line) => `//! ${line}\n`).join("");
    const files = remembered(lastRead, workspace, () => new Map<string, SourceFile>());
    const last = files.get(owner);
    const matter = last?.text === text ? last : parseFile(`${owner}#${PROJECT_FILE}`, text);
    files.set(owner, matter);
    const { unread, problems } = matter.head.frontMatter;
    return unread ? { error: problems[problems.length - 1].message } : { matter };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
