// `dustdoc coverage`.

import { type Counts, type Coverage, coverageOf } from "../export/coverage";
import { changedItems, entriesAt, entriesOf } from "../export/diff/versions";
import type { CommandOf } from "./arguments";
import { harmless, type Shell } from "./shell";

export async function runCoverage(shell: Shell, command: CommandOf<"coverage">): Promise<number> {
  const { paths, format, failUnder, since } = command;
  const project = await shell.openCode(paths);
  const isEmpty = project.files.length === 0;
  const only =
    since === undefined || isEmpty
      ? undefined
      : changedItems(await entriesAt(project, paths, since, true), entriesOf(project));
  const { missing, ...coverage } = coverageOf(project, { isApi: command.isApi, only });
  if (format === "json") {
    if (!isEmpty || project.failures.length === 0)
      shell.printJson(command.listsMissing ? { ...coverage, missing } : coverage);
  } else if (only && coverage.total.items === 0)
    shell.print(`No item is new or changed since ${harmless(since ?? "")}.\n`);
  else if (!isEmpty) shell.print((command.listsMissing ? missingLines(missing) : "") + table(coverage));
  const isTooLow = failUnder !== undefined && coverage.total.percent < failUnder;
  if (isTooLow) shell.complain(`${percent(coverage.total)} of items are documented, which is under ${failUnder}%`);
  return shell.reportFailures(project) || isTooLow || (isEmpty && failUnder !== undefined) ? 1 : 0;
}

/** Rounded down, so that 100.0% means every item. */
const percent = (counts: Counts): string => `${(Math.floor(counts.percent * 10 + 1e-9) / 10).toFixed(1)}%`;

function missingLines(missing: Coverage["missing"]): string {
  const lines = missing.map(
    ({ file, line, column, kind, path }) => `${file}:${line}:${column}: ${kind} ${path} has no docs`,
  );
  return lines.length === 0 ? "" : `${lines.map(harmless).join("\n")}\n\n`;
}

function table({ files, total }: Omit<Coverage, "missing">): string {
  const cells = (name: string, counts: Counts): string[] => [
    harmless(name),
    `${counts.documented}`,
    `${counts.items}`,
    percent(counts),
    `${counts.examples}`,
    ...(total.fallbacks > 0 ? [`${counts.fallbacks}`] : []),
  ];
  const header = ["File", "Documented", "Items", "Percent", "Examples", ...(total.fallbacks > 0 ? ["Fallbacks"] : [])];
  const rows = [header, ...files.map((counts) => cells(counts.file, counts)), cells("Total", total)];
  const widths = header.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const lines = rows.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join("  "),
  );
  const rule = widths.map((width) => "-".repeat(width)).join("  ");
  return `${[lines[0], rule, ...lines.slice(1, -1), rule, lines[lines.length - 1]].join("\n")}\n`;
}
