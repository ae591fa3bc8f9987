// The options of a cell that we read.
import { PLOT_KINDS } from "./chart-types";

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
    plot: { docs: "The kind of plot. A list gives one for each emitted shape.", values: PLOT_KINDS, isList: true },
    log: { docs: "The axes that are logarithmic.", values: ["x", "y", "xy"] },
    error: {
      docs: "A field that is the error of the field before it: bars on points, and a band on a line.",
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
