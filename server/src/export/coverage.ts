// How much of a project is documented.
import { displayPath } from "../io/paths";
import type { Project } from "../io/project";
import { marksIn } from "../model/mapped-doc";
import { isDocumented } from "../model/skeleton";
import type { Item } from "../model/types";
import { fallbackOf } from "../resolve/fallback";
import { declarationsOf } from "../resolve/target";
import { isTestItem } from "../resolve/test-code";

export interface Counts {
  items: number;
  documented: number;
  /** Items that have only fallback docs. */
  fallbacks: number;
  /** Items whose docs hold a DPL example. */
  examples: number;
  /** Of items that are documented. 100 when there are no items. */
  percent: number;
}

export interface Coverage {
  files: ({ file: string } & Counts)[];
  total: Counts;
  /** The items that are not documented. Lines and columns are 1-based. */
  missing: { file: string; line: number; column: number; kind: Item["kind"]; path: string }[];
}

export interface CoverageOptions {
  /** Leaves test code out, and counts fallback docs as docs. */
  isApi?: boolean;
  /** Counts only these items. */
  only?: ReadonlySet<Item | undefined> | undefined;
}

export function coverageOf({ workspace, files }: Project, { isApi, only }: CoverageOptions = {}): Coverage {
  const counts = (item: Item): boolean =>
    !item.hidden &&
    item.kind !== "impl" &&
    item.kind !== "extern" &&
    only?.has(item) !== false &&
    !(isApi && isTestItem(workspace, item));
  const judge = (item: Item): Judged => {
    // A forge that is reopened needs its docs only once.
    const hasDocs = declarationsOf(workspace, item).some(isDocumented);
    const hasFallback = !hasDocs && fallbackOf(workspace, item) !== undefined;
    const hasExample = marksIn(item.docs).some(({ mark }) => mark.kind === "code" && mark.info.isDpl);
    return { item, isCovered: hasDocs || (hasFallback && isApi === true), hasFallback, hasExample };
  };
  const rows = files
    .filter((file) => !file.syntax.refusal)
    .map((file) => ({ file: displayPath(file.path), items: file.items.filter(counts).map(judge) }))
    .filter(({ items }) => items.length > 0 || !(isApi || only));
  return {
    files: rows.map(({ file, items }) => ({ file, ...countsOf(items) })),
    total: countsOf(rows.flatMap(({ items }) => items)),
    missing: rows.flatMap(({ file, items }) =>
      items.flatMap(({ item, isCovered }) => {
        const { line, character } = item.file.lines.positionAt(item.nameSpan.start);
        return isCovered ? [] : { file, line: line + 1, column: character + 1, kind: item.kind, path: item.path };
      }),
    ),
  };
}

interface Judged {
  item: Item;
  isCovered: boolean;
  hasFallback: boolean;
  hasExample: boolean;
}

function countsOf(items: Judged[]): Counts {
  const documented = items.filter(({ isCovered }) => isCovered).length;
  return {
    items: items.length,
    documented,
    fallbacks: items.filter(({ hasFallback }) => hasFallback).length,
    examples: items.filter(({ hasExample }) => hasExample).length,
    percent: items.length === 0 ? 100 : (documented * 100) / items.length,
  };
}
