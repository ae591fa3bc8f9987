// Finds and reads the data file that a cell names.
import { posix } from "node:path";
import type { SourceFile } from "../../model/types";
import { pathNamed } from "../../resolve/links";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { closestTo } from "../../text/similar";
import { excerpt, messageOf } from "../../text/strings";
import type { DataTable } from "../run/job";
import { tableOf } from "./columns";
import { DataProblem } from "./records";

export const DATA_EXTENSION = /\.(?:csv|tsv|tab|txt|dat)$/i;

const readFiles = new WeakMap<Workspace, Map<string, { text: string; read: DataTable | DataProblem }>>();

/** The table, which is the same object until its file changes, or else why there is none. */
export function dataNamed(workspace: Workspace, file: SourceFile, name: string): DataTable | string {
  const { host } = workspace;
  if (!DATA_EXTENSION.test(name)) return `\`data\` names one \`.csv\` or \`.tsv\` file, and not \`${excerpt(name)}\`.`;
  const path = pathNamed(workspace, file, name);
  if (!path) return `Save this file, so that \`${name}\` can be found beside it.`;
  if (!host.exists(path)) {
    const similar = closestTo(
      posix.basename(path),
      host.list(posix.dirname(path)).filter((one) => DATA_EXTENSION.test(one)),
      4,
    );
    const advice = similar
      ? `Did you mean \`${name.replace(/[^/\\]*$/, () => similar)}\`?`
      : "Paths start at this file's folder.";
    return `There is no file \`${name}\`. ${advice}`;
  }
  let text: string;
  try {
    text = host.readText(path);
  } catch (error) {
    return `Cannot read \`${name}\`: ${excerpt(messageOf(error), 200)}`;
  }
  const known = remembered(readFiles, workspace, () => new Map());
  if (known.get(path)?.text !== text) known.delete(path);
  const { read } = remembered(known, path, () => ({ text, read: attempt(text, path) }));
  if (!(read instanceof DataProblem)) return read;
  return `Cannot read \`${name}\`${read.line === undefined ? "" : `, line ${read.line}`}: ${read.message.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase())}`;
}

function attempt(text: string, path: string): DataTable | DataProblem {
  try {
    return tableOf(text, `data ${path}`);
  } catch (error) {
    if (error instanceof DataProblem) return error;
    throw error;
  }
}
