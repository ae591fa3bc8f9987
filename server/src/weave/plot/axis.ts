// Chooses an axis's range and its ticks.
import { type Limits, MAX_LABELLED_CATEGORIES } from "../../evaluate/chart-types";
import { d3 } from "../../text/libraries";
import type { Label } from "./label";

export interface Tick {
  value: number;
  /** A minor tick has none. */
  label: Label | undefined;
}

export interface Axis {
  ticks: Tick[];
  /** Its ticks are categories, so there cannot be fewer. */
  isNamed?: boolean;
  /** From 0 at the axis's start to 1 at its end. */
  share(value: number): number;
}

/** What an axis has to hold. */
export interface Extent {
  values: number[];
  /** With the ends of error bars, and the edges of bars and cells. */
  reach: number[];
  limits: Limits | undefined;
  /** Bars need their foot in sight. A heat map fills its frame, and anything else gets a margin. */
  holds: "bars" | "cells" | "points";
}

/** Of the range, on each side, so that no marker lies on an axis. */
const MARGIN = 0.03;

/** The author's limits where there are any, and else ours. One that lies beyond all the data still leaves a range. */
function limited([low, high]: number[], [from, to]: Limits = [undefined, undefined]): [number, number] {
  const least = (end: number): number => Math.max(Math.abs(end) * 1e-9, 1e-300);
  const span = (end: number): number => Math.max(high - low, least(end));
  if (from !== undefined) return [from, to ?? (high > from + least(from) ? high : from + span(from))];
  return to === undefined ? [low, high] : [low < to - least(to) ? low : to - span(to), to];
}

/** `count` is about how many labels there is room for. */
export function linearAxis({ values, reach, limits, holds }: Extent, count: number): Axis {
  let [low, high] = d3().extent(holds === "bars" ? [0, ...reach] : reach) as [number, number];
  // Zero is shown when it is near, so that heights can be compared by eye.
  if (holds === "points" && low > 0 && low < high / 8) low = 0;
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= size * 1e-12 || size < 1e-300) {
    const room = size < 1e-300 ? 1 : size / 2;
    [low, high] = [holds === "bars" ? low : low - room, high + room];
  }
  if (holds !== "cells") {
    const step = d3().tickStep(low, high, count);
    [low, high] = [-roundedIfNear(-low, step), roundedIfNear(high, step)];
    const margin = (end: number): number => (holds === "bars" && end === 0 ? 0 : (high - low) * MARGIN);
    [low, high] = [low - margin(low), high + margin(high)];
  }
  const [from, to] = limited([low, high], limits);
  const ticks = linearTicks([from, to], count, values.every(Number.isInteger));
  return { ticks, share: (value) => (value - from) / (to - from) };
}

/** An axis ends at the next tick if that costs little room. */
function roundedIfNear(end: number, step: number): number {
  const tick = Math.ceil(end / step) * step;
  return tick - end <= 0.4 * step ? tick : end;
}

function linearTicks(domain: number[], wanted: number, areWhole: boolean): Tick[] {
  const scale = d3().scaleLinear(domain, [0, 1]);
  let count = wanted;
  // One number alone gives no scale.
  while (scale.ticks(count).length < 2 && count < wanted + 5) count++;
  const all = scale.ticks(count);
  const whole = all.filter(Number.isInteger);
  const ticks = areWhole && whole.length > 1 ? whole : all;
  const size = Math.max(...ticks.map(Math.abs));
  // All labels share one power of ten, and one number of decimals.
  const exponent = size >= 1e7 || size < 1e-3 ? Number(size.toExponential().split("e")[1]) : 0;
  const stepExponent = Number((Math.abs(ticks[1] - ticks[0]) || size).toExponential(0).split("e")[1]);
  const decimals = Math.min(20, Math.max(0, exponent - stepExponent));
  const textOf = (value: number): string => {
    const digits = (value / Number(`1e${exponent}`)).toFixed(decimals);
    if (exponent !== 0) return value === 0 ? "0" : `${digits}e${exponent}`;
    return size >= 1e4 ? digits.replace(/(?<!\.\d*)\B(?=(?:\d{3})+(?!\d))/g, ",") : digits;
  };
  return ticks.map((value) => ({ value, label: numberLabel(textOf(value)) }));
}

export function logAxis({ values, reach, limits, holds }: Extent, count: number): Axis {
  const positive = values.filter((value) => value > 0);
  const isBinary = positive.every((value) => Number.isInteger(Math.log2(value))) && new Set(positive).size > 2;
  const base = isBinary && !limits ? 2 : 10;
  const logOf = base === 2 ? Math.log2 : Math.log10;
  let [low = 0, high = 0] = d3().extent(reach, (value) => (value > 0 ? logOf(value) : undefined));
  if (high - low < 1e-9) [low, high] = [low - 0.5, high + 0.5];
  if (holds !== "cells") {
    const near = Math.min(0.4, (high - low) / 4);
    const outwards = (end: number): number => (Math.ceil(end) - end <= near ? Math.ceil(end) : end);
    // The least bar needs some height too.
    [low, high] = [holds === "bars" ? Math.ceil(low - 0.1) - 1 : -outwards(-low), outwards(high)];
    const margin = (high - low) * MARGIN;
    [low, high] = [holds === "bars" ? low : low - margin, high + margin];
  }
  const ends = limited([low, high], limits?.map((end) => (end === undefined ? end : logOf(end))) as Limits);
  // Every tick must still be a float.
  const [from, to] = ends.map((end) => Math.max(logOf(1e-305), Math.min(logOf(1e305), end)));
  return {
    ticks: logTicks(base, Math.min(from, to), Math.max(from, to), count),
    share: (value) => (logOf(Math.max(value, Number.MIN_VALUE)) - from) / (to - from),
  };
}

/** `low` and `high` are exponents. */
function logTicks(base: number, low: number, high: number, count: number): Tick[] {
  const [first, last] = [Math.ceil(low - 1e-9), Math.floor(high + 1e-9)];
  const times = (digit: number, exponent: number): number =>
    base === 2 ? 2 ** exponent : Number(`${digit}e${exponent}`);
  const isShort = first >= (base === 2 ? 0 : -2) && times(1, last) <= 10_000;
  const labelOf = (exponent: number): Label =>
    isShort ? [{ text: String(times(1, exponent)) }] : [{ text: String(base) }, { text: signed(exponent), level: 1 }];

  const scale = d3().scaleLinear([first, last], [0, 1]);
  const exponents = last < first ? [] : last === first ? [first] : scale.ticks(Math.min(count + 2, last - first));
  const ticks: Tick[] = exponents.map((exponent) => ({ value: times(1, exponent), label: labelOf(exponent) }));
  if (base === 2 || last - first > 7) return ticks;
  for (let exponent = first - 1; exponent <= last; exponent++) {
    for (let digit = exponents.includes(exponent) ? 2 : 1; digit < 10; digit++) {
      const value = times(digit, exponent);
      if (Math.log10(value) < low - 1e-9 || Math.log10(value) > high + 1e-9) continue;
      const isNamed = (digit === 2 || digit === 5) && (exponents.length < 2 || (high - low < 1.8 && count > 3));
      ticks.push({ value, label: isNamed ? numberLabel(isShort ? String(value) : value.toExponential()) : undefined });
    }
  }
  return ticks.filter(({ label }) => label).length > 1 ? ticks : linearTicks([10 ** low, 10 ** high], count, false);
}

export function categoryAxis(labels: Label[], isReversed: boolean): Axis {
  const every = labels.length > MAX_LABELLED_CATEGORIES ? Math.ceil(labels.length / 20) : 1;
  const ticks = labels.flatMap((label, value) => (value % every === 0 ? { value, label } : []));
  return {
    ticks,
    isNamed: true,
    share: (value) => (isReversed ? labels.length - value - 0.5 : value + 0.5) / labels.length,
  };
}

const signed = (text: string | number): string => String(text).replace("-", "−");

/** `2.5e+7` is set as 2.5×10⁷. */
function numberLabel(text: string): Label {
  const [digits, exponent] = text.split(/e\+?/);
  if (exponent === undefined) return [{ text: signed(digits) }];
  return [{ text: `${signed(digits)}×10` }, { text: signed(exponent), level: 1 }];
}
