// Plots a cell, and reads the drawing back as a reader would: its labels, and its data by the axes' numbers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { create } from "fontkitten";
import { repository } from "./disk";
import { htmlOf } from "./memory";
import { paperOf } from "./paper";

export const cell = (code, ...options) =>
  `\`\`\`{dpl}\n${["echo: false", ...options].map((one) => `#| ${one}\n`).join("")}${code}\n\`\`\`\n\n`;

export const figure = (code, ...options) => cell(code, "label: fig-a", ...options);

/** A shape named `name`, and one `emit` for each row. A field is `name`, or `name: docs`. */
export function rows(name, fields, values) {
  const names = fields.map((field) => field.split(":")[0]);
  const declared = fields.map((field, index) => {
    const docs = field.includes(":") ? `\n///${field.slice(field.indexOf(":") + 1)}\n` : "";
    return `${docs}${names[index]}: ${typeof values[0][index] === "string" ? "String" : "f64"};`;
  });
  const literal = (value) => (typeof value === "string" ? JSON.stringify(value) : value.toExponential());
  const emits = values.map(
    (row) => `emit ${name} { ${row.map((one, at) => `${names[at]}: ${literal(one)}`).join(", ")} };`,
  );
  return `shape ${name} { ${declared.join(" ")} }\n${emits.join("\n")}\n`;
}

const font = create(readFileSync(join(repository, "dist/assets/pdf/fonts/cmu-serif-500-roman.ttf")));
const emsOf = (text) =>
  [...text].reduce((sum, character) => sum + font.glyphForCodePoint(character.codePointAt(0)).advanceWidth, 0) /
  font.unitsPerEm;
const decoded = (text) =>
  text.replace(/&(lt|gt|quot|amp|#39);/g, (_, name) => ({ lt: "<", gt: ">", quot: '"', amp: "&", "#39": "'" })[name]);
const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];

/** Each line of text, with the corners of the box that the real font gives it. */
function labelsIn(svg) {
  return svg
    .split('<g class="label"')
    .slice(1)
    .map((label) => {
      const tag = label.slice(0, label.indexOf(">"));
      const size = Number(attribute(tag, "font-size") ?? 13);
      const [turn, x0, y0] = (/rotate\((.*)\)/.exec(tag)?.[1] ?? "0 0 0").split(" ").map(Number);
      const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
      const lines = [...label.matchAll(/<text([^>]*)>(.*?)<\/text>/g)].map(([, attributes, inside]) => {
        const [x, y] = ["x", "y"].map((name) => Number(attribute(attributes, name)));
        const text = decoded(inside.replace(/<tspan dy="-[^>]*>/g, "^").replace(/<.*?>/g, ""));
        const [base, script = ""] = text.split("^");
        const width = (emsOf(base) + 0.75 * emsOf(script)) * size;
        const left = x - { end: 1, middle: 0.5, undefined: 0 }[attribute(attributes, "text-anchor")] * width;
        const [top, bottom] = [y - 0.7 * size, y + 0.2 * size];
        const corners = [
          [left, top],
          [left + width, top],
          [left + width, bottom],
          [left, bottom],
        ];
        return {
          text,
          x,
          y,
          corners: corners.map(([a, b]) => [
            x0 + (a - x0) * cos - (b - y0) * sin,
            y0 + (a - x0) * sin + (b - y0) * cos,
          ]),
        };
      });
      return {
        text: lines.map(({ text }) => text).join(" "),
        lines,
        turn: -turn || 0,
        size,
        formulas: label.split('class="formula"').length - 1,
      };
    });
}

function overlap(one, other) {
  const apart = (box) =>
    [0, 1].some((side) => {
      const along = (corners) =>
        corners.map(([x, y]) => x * (box[side + 1][0] - box[side][0]) + y * (box[side + 1][1] - box[side][1]));
      return (
        Math.max(...along(one)) <= Math.min(...along(other)) || Math.max(...along(other)) <= Math.min(...along(one))
      );
    });
  return !apart(one) && !apart(other);
}

export function readPlot(svg) {
  const [width, height] = ["width", "height"].map((name) => Number(attribute(svg, name)));
  const clip = /<clipPath.*?>(.*?)<\/clipPath>/.exec(svg)[1];
  const [left, top, wide, high] = ["x", "y", "width", "height"].map((name) => Number(attribute(clip, name)));
  const labels = labelsIn(svg);
  const lines = labels.flatMap((label) => label.lines);
  const numbers = lines
    .map((line) => ({ ...line, value: Number(line.text.replace("−", "-")) }))
    .filter(({ value }) => !Number.isNaN(value));
  const scale = (ticks, place) => (at) => {
    const [a, b] = [ticks[0], ticks.at(-1)];
    if (!a) return undefined;
    return Math.round((a.value + ((at - place(a)) / (place(b) - place(a))) * (b.value - a.value)) * 10) / 10 + 0;
  };
  const xOf = scale(
    numbers.filter(({ y }) => y > top + high + 10),
    ({ x }) => x,
  );
  // A number's baseline is a little below its tick.
  const yOf = scale(
    numbers.filter(({ x }) => x < left),
    ({ y }) => y - 3.6,
  );
  const pointsIn = (text) =>
    [...text.matchAll(/[ML(](-?[\d.]+)[ ,](-?[\d.]+)/g)].map(([, x, y]) => [xOf(Number(x)), yOf(Number(y))]);
  const inFrame = svg.slice(svg.indexOf("<g clip-path"), svg.lastIndexOf('<g class="label" transform="rotate(-90'));
  const all = (pattern) => [...inFrame.matchAll(pattern)].map((match) => match[1]);
  return {
    ...{ svg, width, height, labels },
    words: labels.map(({ text }) => text),
    overlapping: () =>
      lines.flatMap((one, index) =>
        lines
          .slice(index + 1)
          .filter((other) => overlap(one.corners, other.corners))
          .map((other) => [one.text, other.text]),
      ),
    outside: () =>
      lines
        .filter(({ corners }) => corners.some(([x, y]) => x < -1 || y < -1 || x > width + 1 || y > height + 1))
        .map(({ text }) => text),
    // These are in the data's units, to one decimal, and need linear axes.
    xRange: () => [xOf(left), xOf(left + wide)],
    yRange: () => [yOf(top + high), yOf(top)],
    lines: () => all(/<path d="([^"]*)" fill="none" stroke="#\w{6}" stroke-width="1.5"/g).map(pointsIn),
    markers: () =>
      all(/<g class="markers"(.*?)<\/g>/g).map((group) => pointsIn(group.match(/translate\(.*?\)/g)?.join("") ?? "")),
    bands: () => all(/class="band" d="([^"]*)"/g).map(pointsIn),
    errorBars: () => all(/class="errors" d="([^"]*)"/g).map((path) => path.match(/M[^ML]*L[^M]*/g).map(pointsIn)),
    /** Each as its left, right and top. */
    bars: () =>
      all(/<g class="bars"(.*?)<\/g>/g).map((group) =>
        group.match(/<rect.*?>/g).map((bar) => {
          const [x, y, across] = ["x", "y", "width"].map((name) => Number(attribute(bar, name)));
          return [xOf(x), xOf(x + across), yOf(y)];
        }),
      ),
  };
}

export function plotsIn(markdown) {
  const html = htmlOf(paperOf(markdown));
  const drawings = [...html.matchAll(/class="drawing" role="img" aria-label="([^"]*)">(.*?<\/svg>)<\/span>/gs)];
  if (drawings.length === 0) throw new Error(`Nothing is plotted: ${html}`);
  return drawings.map(([, alt, svg]) => ({ ...readPlot(svg), alt: decoded(alt) }));
}

export const plotted = (code, ...options) => plotsIn(figure(code, ...options))[0];
