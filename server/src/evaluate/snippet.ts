// Parses code that stands in a document, as the body of a process in a file of its own.
import { parseFile } from "../model/file";
import type { Item, SourceFile } from "../model/types";
import { type Host, Workspace } from "../resolve/workspace";
import { prepareUncut } from "../syntax/parse";
import type { Problem } from "../syntax/types";

export interface Snippet {
  file: SourceFile;
  /** Holds that file alone, so that what the code declares is found first, and is seen by no link. */
  workspace: Workspace;
  /** The process around the code, or the reason why there is none. */
  wrapper: Item | Problem;
}

const BEFORE = "K _ {\n";
/** Where the code starts in its file. */
export const CODE_START = BEFORE.length;

const NO_PACKAGE = { root: "", name: "" };
let count = 0;

export function parseSnippet(host: Host, code: string): Snippet {
  const text = `${BEFORE}${code}\n}`;
  const file = parseFile(`snippet:${++count}`, text, undefined, prepareUncut(text));
  const workspace = new Workspace(Object.create(host, { packageOf: { value: () => NO_PACKAGE } }));
  workspace.set(file);
  const [item] = file.items;
  const closedEarly = { start: (item?.end ?? 1) - 1, end: item?.end ?? 1, message: "This `}` closes nothing." };
  return { file, workspace, wrapper: file.syntax.errors[0] ?? (item?.end === text.length ? item : closedEarly) };
}
