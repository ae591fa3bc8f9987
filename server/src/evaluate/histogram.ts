// Cuts samples into bins.
import { d3 } from "../text/libraries";
import type { ChartOptions } from "./chart-options";

const MAX_CHOSEN_BINS = 100;

/** Bins of one width, or of one ratio on a logarithmic axis, for the samples that `xlim` leaves in sight. */
export function binEdges(samples: number[], { bins, xlim, isLogX }: ChartOptions): number[] {
  const [least, most] = d3().extent(samples) as [number, number];
  const [from, to] = [xlim?.[0] ?? least, xlim?.[1] ?? most].sort((a, b) => a - b);
  const isWhole = !isLogX && samples.every(Number.isInteger);
  const along = isLogX ? Math.log10 : Number;
  const back = (place: number): number => (isLogX ? 10 ** place : place);
  const [low, high] = [along(from), along(to)];
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= magnitude * 1e-12 + 1e-300) {
    const half = Math.max(0.5, magnitude * 1e-9);
    return [back(low - half), back(high + half)];
  }
  if (bins !== undefined) {
    const inner = Array.from({ length: bins - 1 }, (_, index) => back(low + (index + 1) * ((high - low) / bins)));
    return [from, ...inner, to];
  }

  const seen = samples.filter((sample) => sample >= from && sample <= to).map((sample) => along(sample));
  const round = d3().tickStep(low, high, binCount(seen, high - low));
  // Whole numbers lie inside their bins, so that each bin holds as many of them.
  const [step, offset] = isWhole ? [Math.max(1, round), -0.5] : [round, 0];
  const first = Math.floor(low / step);
  const last = isWhole ? Math.floor(high / step) + 1 : Math.ceil(high / step);
  // 3 × 0.1 must be the 0.3 that an author writes.
  const edge = (index: number): number => back(Number((index * step).toPrecision(15)) + offset);
  const edges = Array.from({ length: last - first + 1 }, (_, index) => edge(first + index));
  return edges.with(0, Math.min(edges[0], from)).with(-1, Math.max(edge(last), to));
}

/** The greater of Sturges's count and that of Freedman and Diaconis. */
function binCount(samples: number[], range: number): number {
  const spread = (d3().quantile(samples, 0.75) ?? 0) - (d3().quantile(samples, 0.25) ?? 0);
  const bySpread = spread > 0 ? (range * Math.cbrt(samples.length)) / (2 * spread) : 0;
  return Math.min(MAX_CHOSEN_BINS, Math.max(1, Math.log2(samples.length) + 1, bySpread));
}

/** A bin holds its left edge, and the last one its right edge too. A density is of all samples, also those in no bin. */
export function binHeights(samples: number[], edges: number[], isDensity: boolean): number[] {
  const { bisectRight } = d3();
  const counts = edges.slice(1).map(() => 0);
  for (const sample of samples)
    if (sample >= edges[0] && sample <= edges[counts.length])
      counts[bisectRight(edges, sample, 0, counts.length) - 1]++;
  return isDensity ? counts.map((count, bin) => count / samples.length / (edges[bin + 1] - edges[bin])) : counts;
}
