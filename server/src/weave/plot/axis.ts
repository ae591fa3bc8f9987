// Chooses an axis's range and its ticks.
import { d3 } from "../../text/libraries";
import { FONT_SIZE, fitted, type Label, widthOf } from "./label";

export interface Tick {
  value: number;
  /** A minor tick has none. */
  label: Label | undefined;
}

export interface Axis {
  ticks: Tick[];
  /** From 0 at the axis's start to 1 at its end. */
  share(value: number): number;
  /** Where bars stand. */
  base: number;
}

function extentOf(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** `count` is about how many labels there is room for. */
export function linearAxis(values: number[], count: number, holdsZero: boolean): Axis {
  let [low, high] = extentOf(holdsZero ? [0, ...values] : values);
  // Zero is shown when it is near, so that heights can be compared by eye.
  if (low > 0 && low < high / 4) low = 0;
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= magnitude * 1e-12 || magnitude < 1e-300) {
    const room = magnitude < 1e-300 ? 1 : magnitude / 2;
    [low, high] = [holdsZero ? low : low - room, high + room];
  }
  const scale = d3().scaleLinear([low, high], [0, 1]).nice(count);
  const all = scale.ticks(count);
  const whole = all.filter(Number.isInteger);
  const ticks = values.every(Number.isInteger) && whole.length > 1 ? whole : all;
  const isExtreme = magnitude >= 1e7 || (magnitude > 0 && magnitude < 1e-3);
  const format = scale.tickFormat(
    count,
    isExtreme ? "~e" : `${magnitude >= 1e4 ? "," : ""}${ticks === whole ? ".0" : ""}f`,
  );
  return { ticks: ticks.map((value) => ({ value, label: numberLabel(format(value)) })), share: scale, base: 0 };
}

export function logAxis(values: number[], count: number, holdsBars: boolean): Axis {
  const base = values.every((value) => Number.isInteger(Math.log2(value))) && new Set(values).size > 2 ? 2 : 10;
  const logOf = base === 2 ? Math.log2 : Math.log10;
  const [low, high] = extentOf(values).map(logOf);
  // The least bar needs some height too.
  const first = holdsBars ? Math.ceil(low) - 1 : Math.floor(low);
  const last = Math.max(first + 1, Math.ceil(high));
  const power = (exponent: number): number => (base === 2 ? 2 ** exponent : Number(`1e${exponent}`));
  const scale = d3().scaleLog([power(first), power(last)], [0, 1]);
  const isShort = first >= (base === 2 ? 0 : -2) && power(last) <= 10_000;
  const labelOf = (exponent: number): Label =>
    isShort ? [{ text: String(power(exponent)) }] : [{ text: String(base) }, { text: signed(exponent), level: 1 }];

  const exponents = d3()
    .scaleLinear([first, last], [0, 1])
    .ticks(Math.min(count + 2, last - first));
  const ticks: Tick[] = exponents.map((exponent) => ({ value: power(exponent), label: labelOf(exponent) }));
  const decades =
    base === 10 && exponents.length === last - first + 1 && exponents.length <= 7 ? exponents.slice(0, -1) : [];
  for (const exponent of decades) {
    for (let digit = 2; digit < 10; digit++) {
      const value = Number(`${digit}e${exponent}`);
      const isNamed = decades.length === 1 && (digit === 2 || digit === 5);
      ticks.push({ value, label: isNamed ? numberLabel(isShort ? String(value) : value.toExponential()) : undefined });
    }
  }
  return { ticks, share: scale, base: power(first) };
}

/** `length` is the axis's own. Labels that do not fit are cut, and if they are many, only some are shown. */
export function categoryAxis(categories: string[], length: number): Axis {
  const labels = categories.map((text): Label => [{ text }]);
  const slot = length / labels.length;
  const wanted = Math.min(extentOf(labels.map(widthOf))[1], 4 * FONT_SIZE) + FONT_SIZE / 2;
  const every = Math.ceil(wanted / slot);
  const ticks = labels.flatMap((label, value) =>
    value % every === 0 ? { value, label: fitted(label, slot * every) } : [],
  );
  return { ticks, share: (value) => (value + 0.5) / labels.length, base: 0 };
}

const signed = (text: string | number): string => String(text).replace("-", "−");

/** `2.5e+7` is set as 2.5×10⁷. */
function numberLabel(text: string): Label {
  const [digits, exponent] = text.split(/e\+?/);
  if (exponent === undefined || digits === "0") return [{ text: signed(digits) }];
  return [{ text: digits === "1" ? "10" : `${signed(digits)}×10` }, { text: signed(exponent), level: 1 }];
}
