// Reads the options of a cell that say how to plot its rows.
import type { CellMark } from "../markdown/types";
import { ChartProblem, type Limits, type PlotKind } from "./chart-types";

export interface ChartOptions {
  kinds: PlotKind[];
  errors: string[];
  group: string | undefined;
  isLogX: boolean;
  isLogY: boolean;
  xlim: Limits | undefined;
  ylim: Limits | undefined;
  width: number | undefined;
  height: number | undefined;
  bins: number | undefined;
  isDensity: boolean;
  /** Whether emitted strings are. */
  isMarkdown: boolean;
  alt: string | undefined;
}

/** Past this, the arithmetic of an axis would itself overflow. */
export const LARGEST = 1e300;
const MAX_BINS = 1000;
const PIXELS: Record<string, number> = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, px: 1 };
const [LEAST_INCHES, MOST_INCHES] = [1, 30];
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const NO_LIMIT = /^(?:NA|null|~|auto)$/i;

/** A list as YAML writes it, on one line or several, or as R does. One value is a list too. */
export function listIn({ options }: CellMark, name: string): string[] {
  const option = options.get(name);
  if (!option) return [];
  if (option.items.length > 0) return option.items.map(({ text }) => text);
  const { text } = option.value;
  const items = (/^(?:\[|c\()(.*)[\])]$/.exec(text)?.[1] ?? text).match(/(?:"[^"]*"|[^,])+/g) ?? [];
  return items.map((item) => item.trim().replace(/^(["'])(.*)\1$/, "$2")).filter(Boolean);
}

/** Throws a `ChartProblem`. */
export function chartOptionsOf(cell: CellMark): ChartOptions {
  const text = (name: string): string | undefined => cell.options.get(name)?.value.text;
  const wrong = (name: string, right: string): ChartProblem =>
    new ChartProblem(`\`${name}\` is ${right}, and not \`${text(name)}\`.`, name);

  const limits = (name: string, isLog: boolean): Limits | undefined => {
    if (text(name) === undefined) return undefined;
    const ends = listIn(cell, name).map((end) =>
      NO_LIMIT.test(end) ? undefined : NUMBER.test(end) ? Number(end) : Number.NaN,
    );
    const given = ends.filter((end) => end !== undefined);
    const areAlike = Math.abs(given[1] - given[0]) <= Math.abs(given[0]) * 1e-12 + 1 / LARGEST;
    if (ends.length !== 2 || !given.every((end) => Math.abs(end) <= LARGEST) || areAlike)
      throw wrong(name, "two different numbers, such as `[0, 10]`");
    if (isLog && given.some((end) => end < 1 / LARGEST)) throw wrong(name, "positive on a logarithmic axis");
    return ends as Limits;
  };
  const size = (name: string): number | undefined => {
    if (text(name) === undefined) return undefined;
    const [, number, unit = "in"] = /^([\d.]+) *(in|cm|mm|pt|px)?$/.exec(text(name) ?? "") ?? [];
    const pixels = Number(number) * PIXELS[unit];
    if (pixels >= LEAST_INCHES * PIXELS.in && pixels <= MOST_INCHES * PIXELS.in) return Math.round(pixels);
    throw wrong(name, `from ${LEAST_INCHES} to ${MOST_INCHES} inches, written as \`4.5\` or \`8cm\``);
  };
  const bins = text("bins") === undefined ? undefined : Number(text("bins"));
  if (bins !== undefined && !(Number.isInteger(bins) && bins >= 1 && bins <= MAX_BINS))
    throw wrong("bins", `a whole number from 1 to ${MAX_BINS}`);

  const [isLogX, isLogY] = ["x", "y"].map((axis) => text("log")?.toLowerCase().includes(axis) ?? false);
  return {
    kinds: listIn(cell, "plot").map((kind) => kind.toLowerCase() as PlotKind),
    errors: isQuartoError(cell) ? [] : listIn(cell, "error"),
    group: text("group"),
    isLogX,
    isLogY,
    xlim: limits("xlim", isLogX),
    ylim: limits("ylim", isLogY),
    width: size("fig-width"),
    height: size("fig-height"),
    bins,
    isDensity: text("density")?.toLowerCase() === "true",
    isMarkdown: text("output")?.toLowerCase() === "asis",
    alt: text("fig-alt"),
  };
}

/** Quarto's own `error: true` says to go on after a failure, as we always do. */
export const isQuartoError = ({ options }: CellMark): boolean =>
  /^(?:true|false)$/i.test(options.get("error")?.value.text ?? "");
