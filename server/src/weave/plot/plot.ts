// Lays a chart out as SVG. It uses no style sheet, so it draws alike in a page, in Typst and as an image.
import type { Chart, Title } from "../../evaluate/chart-types";
import { remembered } from "../../text/collections";
import { type Axis, categoryAxis, type Extent, linearAxis, logAxis } from "./axis";
import { described } from "./description";
import { Frame, LABEL_GAP } from "./frame";
import { ColourBar, cellEdges, heatMapSvg } from "./heat-map";
import { type Expand, FONT_FAMILY, type Label, labelOf, type Read, wordsIn } from "./label";
import { barSpacing, isFilled, Layers } from "./layers";
import { legendOf } from "./legend";
import { FONT_SIZE, TextBlock } from "./text-block";
import { LEAST_PITCH, labelsBelow, labelsBeside, overhangs, type TickLabels, withRoom } from "./tick-labels";

const WIDTH = 500;
/** A line of the PDF, which is the narrowest of our outputs, and the gap between its columns. */
const [TEXT_WIDTH, GUTTER] = [551, 15];
const PANEL_MARGINS = 60;
const LEAST_FRAME = 50;
const GAP = 5;
/** The frame gives up this much so that labels can slant, and need not stand on end. */
const SLANT_ROOM = 45;

/** `columns` is how many panels share the line. Each is laid out for its own width, so its text is not scaled down. */
export function plotOf(chart: Chart, columns: number, expand: Expand): { svg: string; alt: string } {
  const labels = new Map<Title, Label>();
  const read: Read = (title) => remembered(labels, title, () => labelOf(title, expand));
  const room = columns > 1 ? Math.floor((TEXT_WIDTH + GUTTER) / columns - GUTTER) : Infinity;
  const asked = chart.width ?? WIDTH;
  const wanted = Math.min(asked, room);
  const shrunk = chart.height && (chart.width ? Math.round((chart.height * wanted) / asked) : chart.height);
  const id = `plot-${hashOf(JSON.stringify([chart, columns]))}`;
  const layers = new Layers(chart, id);
  const { frame, width, height, bar, texts } = layOut(chart, layers, read, wanted, shrunk, columns > 1);

  const { clipped, whole } = layers.svg(frame);
  const parts = [
    `<defs><clipPath id="${id}"><rect ${frame.box}/></clipPath>${layers.hatchings()}</defs>`,
    chart.heatMap && bar ? heatMapSvg(chart.heatMap, chart.x, chart.y, frame, bar) : frame.gridSvg(),
    `<g clip-path="url(#${id})">${clipped}</g>`,
    frame.axesSvg(bar !== undefined),
    whole,
    texts,
    bar?.svg(frame) ?? "",
  ];
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}"`;
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} fill="currentColor">${parts.join("")}</svg>`,
    alt: chart.alt ?? described(chart, (title) => wordsIn(read(title))),
  };
}

interface Layout {
  frame: Frame;
  width: number;
  height: number;
  bar: ColourBar | undefined;
  /** The axes' titles and the legend, as SVG. */
  texts: string;
}

/** The frame takes what the text around it leaves. If that is too little, the whole grows. */
function layOut(
  chart: Chart,
  layers: Layers,
  read: Read,
  askedWidth: number,
  askedHeight: number | undefined,
  isPanel: boolean,
): Layout {
  const [xAxis, yAxis] = (["x", "y"] as const).map((name) => axisOf(chart, name, read));
  const least = (name: "x" | "y", axis: (count: number) => Axis, pitch: number): number =>
    Math.max(LEAST_FRAME, chart[name].categories ? Math.ceil((axis(0).ticks.length + 0.5) * pitch) : 0);
  const [leastWidth, leastHeight] = [least("x", xAxis, LEAST_PITCH), least("y", yAxis, LEAST_PITCH)];

  const around = (high: number): Layout => {
    const beside = withRoom(high / 45, (count) => labelsBeside(yAxis(count), high, Math.max(askedWidth / 4, 100)));
    const yTitle = new TextBlock(read(chart.y.title), high + 2 * GAP);
    const bar = chart.heatMap && new ColourBar(chart.heatMap, read(chart.heatMap.title), high);
    const before = Math.ceil(1 + yTitle.height + GAP + beside.depth + LABEL_GAP);
    const { left, wide, after, below } = across(xAxis, before, Math.ceil(bar?.width ?? 2) + 1, askedWidth, leastWidth);
    const width = left + wide + after;

    const legend = legendOf(chart, layers, read, left, width);
    const frame = new Frame(left, Math.ceil(legend.height) + 8, wide, high, below, beside);
    const xTitle = new TextBlock(read(chart.x.title), wide + 2 * Math.min(left, after));
    const titleTop = frame.bottom + LABEL_GAP + below.depth + GAP / 2;
    const texts =
      xTitle.svg(left + wide / 2, titleTop, 0.5, 0) +
      yTitle.svg(1 + left - before, frame.top + high / 2, 0.5, 0, 90) +
      legend.svg;
    return { frame, width, height: Math.ceil(titleTop + xTitle.height) + 1, bar, texts };
  };

  const usual = Math.round(Math.min(260, 70 + askedWidth * (chart.heatMap ? 0.38 : 0.32)));
  const own = Math.max(usual, least("y", yAxis, 1.3 * FONT_SIZE));
  // Panels have one height, with a legend or without, so that their axes line up.
  const height = askedHeight ?? (isPanel ? own + PANEL_MARGINS : undefined);
  const lowest = askedHeight ? leastHeight : Math.max(leastHeight, Math.round(0.7 * own));
  let layout = around(own);
  for (let tries = 0; height && layout.height !== height && tries < 3; tries++)
    layout = around(Math.max(lowest, layout.frame.height + height - layout.height));
  return layout;
}

/** Shares the width out. The margins are at least `before` and `beyond`, and hold what the labels reach into them. */
function across(
  axis: (count: number) => Axis,
  before: number,
  beyond: number,
  width: number,
  least: number,
): { left: number; wide: number; after: number; below: TickLabels } {
  let [left, after] = [before, beyond];
  // Making room for the labels may change them, so it takes a few rounds.
  for (let round = 0; ; round++) {
    const wide = Math.max(least, width - left - after);
    const below = withRoom(wide / 62, (count) =>
      labelsBelow(axis(count), wide, round < 2 ? before + SLANT_ROOM : left),
    );
    const [start, end] = overhangs(below, wide);
    if ((start < left && end < after) || round === 4) return { left, wide, after, below };
    if (start >= left) left = Math.ceil(start) + 4;
    if (end >= after) after = Math.ceil(end) + 1;
  }
}

/** Gives the axis with about `count` ticks. */
function axisOf(chart: Chart, name: "x" | "y", read: Read): (count: number) => Axis {
  const { categories, isLog } = chart[name];
  // Names down the side are read from the top, as a table's are.
  const named = categories && categoryAxis(categories.map(read), name === "y");
  if (named) return () => named;
  const extent = extentOf(chart, name);
  const axes = new Map<number, Axis>();
  return (count) => remembered(axes, count, () => (isLog ? logAxis : linearAxis)(extent, count));
}

function extentOf(chart: Chart, name: "x" | "y"): Extent {
  const { series, heatMap } = chart;
  const { limits } = chart[name];
  if (heatMap) return { values: heatMap[name], reach: cellEdges(heatMap[name], chart[name]), limits, holds: "cells" };
  const half = barSpacing(chart) / 2;
  const reach = series.flatMap((one) => {
    const errors = one[`${name}Error`];
    const spread = (row: number): number => (name === "x" && one.kind === "bar" ? half : (errors?.[row] ?? 0));
    const isWide = errors !== undefined || (name === "x" && one.kind === "bar");
    return isWide ? one[name].flatMap((value, row) => [value - spread(row), value, value + spread(row)]) : one[name];
  });
  const holds = name === "y" && series.some(isFilled) ? "bars" : "points";
  return { values: series.flatMap((one) => one[name]), reach, limits, holds };
}

function hashOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0;
  return hash.toString(36);
}
