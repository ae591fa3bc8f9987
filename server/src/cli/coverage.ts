// `dustdoc coverage`.

import { type Counts, type Coverage, coverageOf } from "../export/coverage";
import { noteIfEmpty, withoutRefused } from "../io/project";
import { harmless, type Shell } from "./shell";

export async function runCoverage(
  shell: Shell,
  paths: string[],
  json: boolean,
  failUnder: number | undefined,
): Promise<number> {
  const project = withoutRefused(await shell.open(paths));
  noteIfEmpty(project);
  const isEmpty = project.files.length === 0;
  const coverage = coverageOf(project);
  if (!isEmpty || (json && project.failures.length === 0))
    shell.print(json ? `${JSON.stringify(coverage, null, 2)}\n` : table(coverage));
  const isTooLow = failUnder !== undefined && coverage.total.percent < failUnder;
  if (isTooLow) shell.complain(`${percent(coverage.total)} of items are documented, which is under ${failUnder}%`);
  return shell.reportFailures(project) || isTooLow || (isEmpty && failUnder !== undefined) ? 1 : 0;
}

/** Rounded down, so that 100.0% means every item. */
const percent = (counts: Counts): string => `${(Math.floor(counts.percent * 10 + 1e-9) / 10).toFixed(1)}%`;

function table({ files, total }: Coverage): string {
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
