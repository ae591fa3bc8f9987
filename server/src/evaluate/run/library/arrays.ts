// The library's functions of arrays.
import { order } from "../arithmetic";
import type { Compiled } from "../compiled";
import { stored } from "../compounds";
import { conform, F64, I64, widerOf } from "../declared-types";
import { boxed } from "../float-arithmetic";
import { arrayOf, elementOf, PLAIN } from "../inference";
import { type Frame, STEPS_FOR } from "../meter";
import { operationAt } from "../operators";
import { owned } from "../references";
import { fail } from "../stop";
import { ARRAY, compound, float, integer, isInteger, shared, type Type, type Value } from "../values";
import { argumentsOf, type Call, firstPlace, itemsFor, type LibraryFunction, numberFor } from "./call";

function len(call: Call): Compiled {
  const { meter } = call.context;
  const site = call.context.siteOf(call.node);
  const [{ run }] = argumentsOf(call);
  return {
    type: PLAIN,
    run(frame) {
      const value = run(frame);
      if (typeof value !== "string") return itemsFor("len", value, site).length;
      meter.spend(value.length, site);
      return [...value].length;
    },
  };
}

function push(call: Call): Compiled {
  const { context, node, given } = call;
  const { meter } = context;
  const site = context.siteOf(node);
  const place = firstPlace(call);
  if (!place) return context.stop(node, "error", "`push` changes an array, so it takes a variable.");
  const element = elementOf(place.type);
  const item = stored(context, given[1], element);
  place.widen(arrayOf(item.type));
  const { run } = context.conformed(item, element, given[1]);
  return {
    run(frame) {
      const value = run(frame);
      const items = itemsFor("push", owned(place.open(frame), place.at, meter, site), site);
      const type = place.found ?? place.type;
      if (type?.kind === "array" && type.length !== undefined)
        fail(site, `\`push\` cannot lengthen an array of ${type.length}. Declare it with no length.`);
      meter.allocate(1, site);
      items.push(conform(value, elementOf(place.found), meter, site));
      return null;
    },
  };
}

const stepsToSort = (length: number): number => Math.ceil(length * Math.log2(length + 1)) * STEPS_FOR.item;

/** A variable is sorted where it stands. Anything else has nowhere to stand, so it is given back. */
function sort(call: Call): Compiled {
  const { context, node } = call;
  const { meter } = context;
  const site = context.siteOf(node);
  const operation = operationAt(context, node, "sort");
  const sorted = (items: Value[]): Value[] => {
    meter.spend(stepsToSort(items.length), site);
    return items.sort((a, b) => order(operation, a, b));
  };
  const place = firstPlace(call);
  if (!place) {
    const [{ run, type }] = argumentsOf(call);
    return { type, run: (frame) => compound(ARRAY, sorted(itemsFor("sort", run(frame), site).map(shared))) };
  }
  return {
    run(frame) {
      sorted(itemsFor("sort", owned(place.open(frame), place.at, meter, site), site));
      return null;
    },
  };
}

/** Neumaier's sum, which carries what each addition rounds off. */
function total(numbers: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (const x of numbers) {
    const next = sum + x;
    lost += Math.abs(sum) >= Math.abs(x) ? sum - next + x : x - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** Gives what reads the one argument's items, and pays for them. */
function itemsOf(call: Call): [(frame: Frame) => Value[], Type | undefined] {
  const { context, node, name } = call;
  const site = context.siteOf(node);
  const [{ run, type }] = argumentsOf(call);
  const read = (frame: Frame): Value[] => {
    const items = itemsFor(name, run(frame), site);
    context.meter.spend(items.length * STEPS_FOR.item, site);
    return items;
  };
  return [read, elementOf(type)];
}

function summarised({ context, node, name }: Call, items: Value[], work: (numbers: Float64Array) => number): number {
  const site = context.siteOf(node);
  const numbers = new Float64Array(items.length);
  for (const [index, item] of items.entries()) numbers[index] = numberFor(name, item, site);
  const result = work(numbers);
  return Number.isFinite(result) ? result : fail(site, `The result of \`${name}\` is too large for a float.`);
}

/** A sum of integers is exact, and has at least 64 bits. */
function sum(call: Call): Compiled {
  const { context, node } = call;
  const [read, element] = itemsOf(call);
  if (element?.kind === "float") return boxed((frame) => summarised(call, read(frame), total), F64);
  const type: Type | undefined =
    element?.kind === "integer" ? { ...widerOf(I64, element), origin: "plain", mayBeFloat: true } : undefined;
  const run = (frame: Frame): Value => {
    const items = read(frame);
    if (!items.every(isInteger)) return float(summarised(call, items, total), false);
    return integer(items.reduce<bigint>((exact, item) => exact + BigInt(item), 0n));
  };
  return context.conformed({ run }, type, node);
}

const statistic = (least: number, work: (numbers: Float64Array) => number): LibraryFunction => ({
  takes: [1],
  compile(call) {
    const { context, node, name } = call;
    const site = context.siteOf(node);
    const [read] = itemsOf(call);
    return boxed((frame) => {
      const items = read(frame);
      if (items.length < least)
        fail(
          site,
          `\`${name}\` takes at least ${least === 1 ? "one number" : "two numbers"}, but is given ${items.length}.`,
        );
      if (work === median) context.meter.spend(stepsToSort(items.length), site);
      return summarised(call, items, work);
    }, F64);
  },
});

const mean = (numbers: Float64Array): number => total(numbers) / numbers.length;

function sd(numbers: Float64Array): number {
  const middle = mean(numbers);
  const deviations = numbers.map((x) => x - middle);
  // The second term takes out the rounding of the mean, so that equal numbers give 0.
  const squares = total(deviations.map((x) => x * x)) - total(deviations) ** 2 / numbers.length;
  return Math.sqrt(Math.max(0, squares) / (numbers.length - 1));
}

function median(numbers: Float64Array): number {
  const half = numbers.sort().length >> 1;
  return numbers.length % 2 === 1 ? numbers[half] : (numbers[half - 1] + numbers[half]) / 2;
}

export const ARRAYS: Record<string, LibraryFunction> = {
  len: { takes: [1], compile: len },
  push: { takes: [2], compile: push },
  sort: { takes: [1], compile: sort },
  sum: { takes: [1], compile: sum },
  mean: statistic(1, mean),
  sd: statistic(2, sd),
  median: statistic(1, median),
};
