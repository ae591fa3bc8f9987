// How much of a project is documented.
import { displayPath } from "../io/paths";
import type { Project } from "../io/project";
import { marksIn } from "../model/mapped-doc";
import { isDocumented } from "../model/skeleton";
import type { Item } from "../model/types";
import { fallbackOf } from "../resolve/fallback";
import { declarationsOf } from "../resolve/target";

export interface Counts {
  items: number;
  documented: number;
  /** Items that are not documented, but have fallback docs. */
  fallbacks: number;
  /** Items whose docs hold a DPL example. */
  examples: number;
  /** Of items that are documented. 100 when there are no items. */
  percent: number;
}

export interface Coverage {
  files: ({ file: string } & Counts)[];
  total: Counts;
}

export function coverageOf({ workspace, files }: Project): Coverage {
  const counted = (items: Item[]): Item[] =>
    items.filter((item) => !item.hidden && item.kind !== "impl" && item.kind !== "extern");
  const count = (items: Item[]): Counts => {
    // A forge that is reopened needs its docs only once.
    const bare = items.filter((item) => !declarationsOf(workspace, item).some(isDocumented));
    const documented = items.length - bare.length;
    const examples = items.filter((item) =>
      marksIn(item.docs).some(({ mark }) => mark.kind === "code" && mark.info.isDpl),
    ).length;
    return {
      items: items.length,
      documented,
      fallbacks: bare.filter((item) => fallbackOf(workspace, item)).length,
      examples,
      percent: items.length === 0 ? 100 : (documented * 100) / items.length,
    };
  };
  const sources = files.filter((file) => !file.syntax.refusal);
  return {
    files: sources.map((file) => ({ file: displayPath(file.path), ...count(counted(file.items)) })),
    total: count(sources.flatMap((file) => counted(file.items))),
  };
}
