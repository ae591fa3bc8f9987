// The options of a cell that we read.
import type { CellMark } from "../markdown/types";
import { PLOT_KINDS } from "./chart-types";
import { MAX_STEPS, MAX_STEPS_FACTOR } from "./run/run-limits";

export interface KnownOption {
  /** In Markdown. */
  docs: string;
  /** Its values, where those are few. */
  values?: readonly string[];
  /** It may give several values. */
  isList?: boolean;
  /** Earlier releases ignored it, so a mistake in it must not fail a `check` that passed. */
  isRecent?: boolean;
}

const BOOLEAN = ["true", "false"];

export const CELL_OPTIONS: ReadonlyMap<string, KnownOption> = new Map(
  Object.entries({
    label: { docs: "`tbl-…` numbers a table, and `fig-…` a plot." },
    echo: { docs: "`false` hides the code.", values: [...BOOLEAN, "fenced"] },
    eval: { docs: "`false` keeps the cell from running.", values: BOOLEAN },
    include: { docs: "`false` hides both the code and its output.", values: BOOLEAN },
    output: {
      docs: "`false` hides the output, and `asis` reads its strings as Markdown.",
      values: [...BOOLEAN, "asis"],
    },
    "tbl-cap": { docs: "The table's caption." },
    "fig-cap": { docs: "The figure's caption." },
    "fig-alt": { docs: "Alt text. Without it, the axes and the range of each series are described." },
    "lst-label": { docs: "`lst-…` numbers the code." },
    "lst-cap": { docs: "The code's caption." },
    data: { docs: "A CSV or TSV file. The cell gets `data`, an array of shapes named by its header.", isRecent: true },
    digits: { docs: "How many significant digits a table shows.", isRecent: true },
    steps: { docs: `Raises the cell's limit on steps so many times, up to ${MAX_STEPS_FACTOR}.`, isRecent: true },
    plot: { docs: "The kind of plot. A list gives one for each emitted shape.", values: PLOT_KINDS, isList: true },
    log: { docs: "The axes that are logarithmic.", values: ["x", "y", "xy"] },
    error: {
      docs: "A field that is the error of the field before it: bars on points, a band on a line, and ± in a table.",
      isList: true,
      isRecent: true,
    },
    group: { docs: "A field that splits the rows into series.", isRecent: true },
    bins: { docs: "How many bins a histogram has.", isRecent: true },
    density: { docs: "`true` gives a histogram the area 1.", values: BOOLEAN, isRecent: true },
    xlim: { docs: "The ends of the x axis, such as `[0, 10]`. `NA` leaves one to the data.", isRecent: true },
    ylim: { docs: "The ends of the y axis, such as `[0, 1]`. `NA` leaves one to the data.", isRecent: true },
    "fig-width": { docs: "The plot's width in inches, or with a unit, such as `8cm`.", isRecent: true },
    "fig-height": { docs: "The plot's height in inches, or with a unit, such as `5cm`.", isRecent: true },
  }),
);

/** The limit that a cell asks for, as a factor or as a number of steps. Nothing if it asks for none that it can have. */
export function stepsOf({ options }: CellMark): number | undefined {
  const given = Number(options.get("steps")?.value.text.replace(/[_,]/g, ""));
  const steps = Math.round(given <= MAX_STEPS_FACTOR ? given * MAX_STEPS : given);
  return steps >= MAX_STEPS && steps <= MAX_STEPS * MAX_STEPS_FACTOR ? steps : undefined;
}
