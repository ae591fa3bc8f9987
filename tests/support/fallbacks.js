// The fallback docs and groups of a workspace in memory.
import { groupsOf } from "../../server/src/model/plain/comments";
import { fallbackOf } from "../../server/src/resolve/fallback";
import { project } from "./memory";

/** The text of every item that has a fallback, by its path. With several files, a key starts with the file's name. */
export function fallbacksOf(sources) {
  const { workspace, files } = project(sources);
  const entries = files.flatMap((file) =>
    file.items.map((item) => [
      (files.length > 1 ? `${file.path.slice(3)} ` : "") + item.path,
      fallbackOf(workspace, item)?.text,
    ]),
  );
  return Object.fromEntries(entries.filter(([, text]) => text !== undefined));
}

export function bannerOf(source, name = "main.ds") {
  const { workspace, file } = project({ [name]: source });
  return fallbackOf(workspace, file)?.text;
}

/** The names of each group's items, by its title. */
export function groupedNames(source) {
  const groups = [...groupsOf(project(source).file).values()];
  return Object.fromEntries(groups.map(({ title, items }) => [title, items.map(({ name }) => name).join(" ")]));
}
