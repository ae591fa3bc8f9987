// Reads each paper that has `{{< include >}}` lines together with the files that they name.
import { posix } from "node:path";
import { cacheOf } from "../model/base-file";
import { parseFile } from "../model/file";
import { MARKDOWN_EXTENSION } from "../model/markdown-file";
import { readPaper } from "../model/paper";
import type { Inclusion, Paper, SourceFile } from "../model/types";
import { MAX_SOURCE_BYTES } from "../text/limits";
import { closestTo } from "../text/similar";
import { applyEdits, type Edit } from "../text/span";
import { compareText, messageOf } from "../text/strings";
import { pathFrom } from "./links";
import type { Workspace } from "./workspace";

/** Parts that each include the next twice would otherwise fill the memory. */
const MAX_PARTS = 1000;

/** Puts each such file into the workspace as it reads in its paper. Call it after any file has changed. */
export function joinParts(workspace: Workspace): void {
  const before = workspace.filesOfParts();
  const taken = new Map<string, SourceFile>();
  const hasHead = (file: SourceFile): number => Number(file.head.frontMatter.root.entries.length > 0);
  const including = before.filter((file) => file.mayInclude && (!file.part?.number || isPaperAlone(file)));
  for (const file of including.sort((a, b) => hasHead(b) - hasHead(a) || compareText(a.path, b.path))) {
    if (taken.has(file.path)) continue;
    const [main, ...parts] = wholeOf(workspace, file).files;
    taken.set(main.path, main);
    // The first paper to include a file has it, and a paper that another includes is a part from then on.
    for (const part of parts) if (!taken.get(part.path)?.part?.number) taken.set(part.path, part);
  }
  for (const file of before)
    if (file.part && !taken.has(file.path)) workspace.set(parseFile(file.path, file.text, file));
  for (const file of taken.values()) if (workspace.get(file.path) !== file) workspace.set(file);
}

/** Runs `check` on the workspace as some edits would leave it, and then puts every file back. */
export function withEdits(workspace: Workspace, edits: ReadonlyMap<SourceFile, Edit[]>, check: () => void): void {
  const originals = [...edits.keys(), ...workspace.filesOfParts()];
  try {
    for (const [file, inFile] of edits) workspace.set(parseFile(file.path, applyEdits(file.text, inFile), file));
    joinParts(workspace);
    check();
  } finally {
    for (const file of originals) workspace.set(file);
  }
}

const isPaperAlone = ({ path, text }: SourceFile): boolean =>
  /\.dpaper$/i.test(path) || parseFile(path, text).kind === "paper";

function wholeOf(workspace: Workspace, file: SourceFile): Paper {
  const known = file.part?.number === 0 ? file.paper : undefined;
  const isCurrent = ({ at, path, part, problem, wasFound }: Inclusion): boolean => {
    const found = lookUp(workspace, at.doc.file, file, at.mark.path.text);
    // A file that was found and still left out, as in a circle, stays out while the other files stay the same.
    return (
      found.path === path && (part ? found.text === part.text : found.problem === (wasFound ? undefined : problem))
    );
  };
  if (known?.inclusions.every(isCurrent)) return known;

  const whole = (): Paper => paper;
  const main = parseFile(file.path, file.text, file, undefined, { number: 0, whole });
  const seen = new Set<string>();
  let [count, size] = [0, main.text.length];
  const paper = readPaper(main, {
    cacheOf,
    include(at, within) {
      const written = at.mark.path.text;
      const { path, text, problem } = lookUp(workspace, at.doc.file, main, written);
      if (path === undefined || text === undefined) return { at, path, problem };
      const start = within.findIndex((outer) => outer.path === path);
      const circle = [...within.slice(start), within[start]].map((outer) => outer?.name).join(" → ");
      if (start >= 0)
        return {
          at,
          path,
          wasFound: true,
          problem: `These files include each other in a circle: ${circle}. Remove this include.`,
        };
      if (count === MAX_PARTS || size + text.length > MAX_SOURCE_BYTES)
        return {
          at,
          path,
          wasFound: true,
          problem: `With this part, the paper would pass ${MAX_PARTS} parts or ${MAX_SOURCE_BYTES / 2 ** 20} MB.`,
        };
      size += text.length;
      // A file that is included twice shares nothing with its first reading.
      const previous = seen.has(path) ? undefined : workspace.get(path);
      seen.add(path);
      return { at, path, part: parseFile(path, text, previous, undefined, { number: ++count, whole }) };
    },
  });
  return paper;
}

interface Found {
  path: string | undefined;
  text?: string;
  problem?: string;
}

function lookUp(workspace: Workspace, from: SourceFile, main: SourceFile, written: string): Found {
  const { host } = workspace;
  // Quarto starts a path with a slash at the top of its project.
  const paths = [pathFrom(from, written), pathFrom(main, written.replace(/^\/+/, ""))];
  const path = paths.find((one) => one !== undefined && (workspace.get(one) || host.exists(one))) ?? paths[0];
  if (path === undefined) return { path, problem: `\`${written}\` cannot be found until this file is saved.` };
  if (!workspace.get(path) && !host.exists(path)) {
    const meant = closestTo(posix.basename(path), host.list(posix.dirname(path)), 3);
    const advice = meant ? `Did you mean \`${meant}\`?` : "Paths start at this file's folder, or else at the paper's.";
    return { path, problem: `\`${written}\` is not there. ${advice}` };
  }
  if (!MARKDOWN_EXTENSION.test(path) && !/\.dpaper$/i.test(path))
    return { path, problem: `\`${written}\` cannot be a part. Include a .md, .qmd or .dpaper file.` };
  try {
    const open = host.contains(path) ? workspace.get(path) : undefined;
    return { path, text: open?.text ?? host.readText(path) };
  } catch (error) {
    return { path, problem: `\`${written}\` is not read: ${messageOf(error)}` };
  }
}
