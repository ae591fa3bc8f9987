// `dustdoc --diff <old> [<path>]`.
import { diffMarkdown, diffOf } from "../export/diff/diff";
import { entriesBefore, entriesOf } from "../export/diff/versions";
import type { CommandOf } from "./arguments";
import { harmlessLines, type Shell } from "./shell";

export async function runDiff(shell: Shell, { old, path, format }: CommandOf<"diff">): Promise<number> {
  const project = await shell.openCode([path]);
  // The items of a file that could not be read would be listed as added or removed.
  const before = project.failures.length > 0 ? [] : await entriesBefore(project, path, old);
  if (shell.reportFailures(project)) return 1;
  const diff = diffOf(before, entriesOf(project));
  if (format === "json") shell.printJson(diff);
  else shell.print(harmlessLines(diffMarkdown(diff)));
  return 0;
}
