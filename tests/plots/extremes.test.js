import fc from "fast-check";
import { expect, test } from "vitest";
import { htmlOf } from "../support/memory";
import { paperOf } from "../support/paper";
import { figure, readPlot, rows } from "../support/plot";

const number = fc.oneof(
  fc.integer({ min: 1, max: 9 }),
  fc.constantFrom(0, -1, 0.1, 1 + 1e-13, 1 + 1e-9, 1e15, 1e15 + 1, 1e-300, 1e-200, 1e299, -1e299, 5e-324),
);
const limits = (name) =>
  fc.option(
    fc.tuple(...[0, 1].map(() => fc.oneof(number, fc.constant("NA")))).map((ends) => `${name}: [${ends}]`),
    { freq: 2 },
  );
const anyCell = fc.tuple(
  fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 4 }),
  fc.constantFrom("line", "scatter", "bar", "step", "histogram", "heatmap").map((kind) => `plot: ${kind}`),
  fc.constantFrom(null, null, "log: x", "log: y", "log: xy"),
  fc.constantFrom(null, null, "error: z", "group: z", "bins: 3", "density: true"),
  limits("xlim"),
  limits("ylim"),
);

test("any numbers and limits give a sound drawing, or a reason", () => {
  let drawn = 0;
  const property = fc.property(anyCell, ([values, ...options]) => {
    const html = htmlOf(paperOf(figure(rows("Row", ["x", "y", "z"], values), ...options.filter(Boolean))));
    if (html.includes("This cell failed")) return;
    drawn++;
    const [svg] = /<svg.*<\/svg>/s.exec(html);
    expect(svg.replace(/base64,[^"]*/g, "").match(/.{0,60}(?:NaN|Infinity|undefined)/)?.[0]).toBeUndefined();
    const plot = readPlot(svg);
    expect([plot.overlapping(), plot.outside()]).toEqual([[], []]);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
  expect(drawn).toBeGreaterThan(30);
});
