import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { diagnosticsOf, htmlOf } from "../support/memory";
import { paperOf } from "../support/paper";
import { cell, figure, plotsIn, plotted, rows } from "../support/plot";

const table = (text) =>
  text.split(",").map((row) =>
    row
      .trim()
      .split(" ")
      .map((one) => (Number.isNaN(Number(one)) ? one : Number(one))),
  );
const shape = (name, fields, text) => rows(name, fields.split(" "), table(text));
const MODEL = `/// Theory\n${rows("Model", ["t: Time", "p: Height"], table("0 0, 2 4, 4 2"))}`;
const DATA = shape("Data", "t p sd", "1 2 0.5, 3 3 1");

describe("layers", () => {
  test("have their own x values, share the axes' titles, and are named by their shapes", () => {
    const plot = plotted(MODEL + DATA, "plot: [line, scatter]", "error: sd");
    expect(plot.lines()).toEqual([table("0 0, 2 4, 4 2")]);
    expect(plot.markers()).toEqual([table("1 2, 3 3")]);
    expect(plot.errorBars()).toEqual([[table("1 1.5, 1 2.5"), table("3 2, 3 4")]]);
    expect(plot.words.slice(-4)).toEqual(["Time", "Height", "Theory", "Data"]);
    expect(plot.alt).toBe(
      "Line plot and scatter plot against Time, from 0 to 4. The y axis shows Height. " +
        "Theory lies between 0 and 4. Data lies between 2 and 3, with error bars.",
    );
  });

  test("take their kinds from a list in any of its forms", () => {
    const { svg } = plotted(MODEL + DATA, "plot: [line, scatter]");
    for (const list of [["plot: line, Scatter"], ['plot: c("line", "scatter")'], ["plot:", "  - line", "  - scatter"]])
      expect(plotted(MODEL + DATA, ...list).svg).toBe(svg);
  });

  test("put a curve over bars at its own x values", () => {
    const plot = plotted(shape("B", "x y", "1 2, 2 3") + shape("L", "x y", "0.5 1, 1.5 3"), "plot: [bar, line]");
    expect(plot.lines()).toEqual([table("0.5 1, 1.5 3")]);
    expect(plot.bars()[0].map(([left, right, top]) => [Math.round((left + right) / 2), top])).toEqual(
      table("1 2, 2 3"),
    );
  });
});

describe("errors", () => {
  test("are a band on a line, which the axis holds", () => {
    const plot = plotted(DATA, "error: sd");
    expect(plot.bands()).toEqual([table("1 2.5, 3 4, 3 2, 1 1.5")]);
    expect(plot.yRange()[1]).toBeGreaterThanOrEqual(4);
  });

  test("of x are level bars", () => {
    const plot = plotted(shape("P", "x dx y dy", "2 1 5 2"), "plot: scatter", "error: [dx, dy]");
    expect(plot.errorBars()).toEqual([[table("2 3, 2 7")], [table("1 5, 3 5")]]);
  });

  test("that reach below zero run off a logarithmic axis", () => {
    expect(plotted(shape("P", "x y sd", "1 1 2, 2 9 1"), "error: sd", "log: y").svg).not.toMatch(/NaN|Infinity/);
  });
});

describe("groups", () => {
  test("split rows into series, wherever the field stands", () => {
    const plot = plotted(shape("R", "method n cost", "old 1 4, new 1 2, old 2 8, new 3 3"), "group: method");
    expect(plot.lines()).toEqual([table("1 4, 2 8"), table("1 2, 3 3")]);
    expect(plot.words.slice(-4)).toEqual(["n", "cost", "old", "new"]);
  });

  test("of numbers say what they are, and have one entry for all their layers", () => {
    const code = shape("M", "x y k", "1 1 0.5, 2 2 0.5, 1 3 2, 2 4 2") + shape("D", "x y k", "1 1 0.5, 1 3 2");
    expect(plotted(code, "group: k", "plot: [line, scatter]").words.slice(-3)).toEqual(["y", "k = 0.5", "k = 2"]);
  });

  test("have their numbers as in print", () => {
    const plot = plotted(shape("R", "x y h", "1 1 -2, 1 2 1e-8"), "group: h");
    expect(plot.words.slice(-2)).toEqual(["h = −2", "h = 1\xa0×\xa010⁻⁸"]);
  });

  test("of bars share their categories, and a name that recurs in one series keeps its own bar", () => {
    const plot = plotted(shape("R", "name g v", "a x 1, b x 2, b y 3, a x 4"), "group: g");
    expect(plot.words.slice(0, 3)).toEqual(["a", "b", "a"]);
    expect(plot.bars().map((bars) => bars.map((bar) => bar[2]))).toEqual([[1, 2, 4], [3]]);
  });
});

test("a step holds its value until the next x", () => {
  expect(plotted(shape("S", "x y", "0 1, 2 3, 3 2"), "plot: step").lines()).toEqual([table("0 1, 2 1, 2 3, 3 3, 3 2")]);
});

test("a dense line has no markers, and keeps its spikes", () => {
  const code =
    "shape P { x: i64; a: i64; b: i64; } for x in 0..9000 { emit P { x, a: if x == 4321 { 9 } else { 1 }, b: 2 }; }";
  const plot = plotted(code);
  expect(plot.markers()).toEqual([]);
  expect(plot.svg).toMatch(/stroke-dasharray="none".*stroke-dasharray="6 3"/);
  expect(plot.lines()[0].filter(([, y]) => y === 9)).toHaveLength(1);
  expect(plot.lines()[0].length).toBeLessThan(4000);
});

test("lines of noise differ in weight, since dashes would not show", () => {
  const { svg } = plotted("shape P { x: i64; a: i64; b: i64; } for x in 0..400 { emit P { x, a: x % 2, b: x % 3 }; }");
  expect(svg).toMatch(/width="0.6" stroke-dasharray="none".*width="1.6" stroke-dasharray="none"/);
});

describe("a histogram", () => {
  const SAMPLE = "emit [0.0, 0.5, 1.0, 1.5, 1.9, 2.0, 4.0];";

  test("counts as NumPy does, with the last bin closed", () => {
    expect(plotted(SAMPLE, "plot: histogram", "bins: 4").bars()).toEqual([table("0 1 2, 1 2 3, 2 3 1, 3 4 1")]);
    expect(plotted(SAMPLE, "plot: histogram", "bins: 2", "density: true").alt).toContain(
      "highest is 0.357143, from 0 to 2.",
    );
  });

  test("chooses round edges, which lie between whole numbers", () => {
    expect(plotted("emit [0.1, 0.2, 0.3, 0.3, 0.45];", "plot: histogram").alt).toContain(
      "highest is 2, from 0.3 to 0.4.",
    );
    expect(plotted("emit [1, 2, 2, 3];", "plot: histogram").bars()).toEqual([table("0.5 1.5 1, 1.5 2.5 2, 2.5 3.5 1")]);
  });

  test("gives its groups the same bins", () => {
    const plot = plotted(shape("S", "v g", "0 a, 1 a, 3 b, 4 b"), "plot: histogram", "group: g", "bins: 2");
    expect(plot.bars()).toEqual([table("0 2 2"), table("2 4 2")]);
    expect(plot.words.slice(-4)).toEqual(["v", "Count", "a", "b"]);
  });
});

describe("a heat map", () => {
  /** The colour at each of some shares of the width and the height, from the top left. */
  function coloursAt({ svg }, places) {
    const { width, height, data, palette } = decode(Buffer.from(/base64,([^"]*)/.exec(svg)[1], "base64"));
    const name = ([red, , blue, alpha]) =>
      alpha === 0 ? "clear" : ({ 68: "least", 253: "greatest" }[red] ?? (blue > 130 ? "middle" : "other"));
    return table(places).map(([x, y]) => name(palette[data[Math.floor(y * height) * width + Math.floor(x * width)]]));
  }

  test("has y upwards, a titled colour bar, and nothing where a cell is missing", () => {
    const plot = plotted(shape("C", "x y heat", "0 0 10, 1 0 20, 0 1 30"), "plot: heatmap");
    expect(coloursAt(plot, "0.2 0.8, 0.8 0.8, 0.2 0.2, 0.8 0.2")).toEqual(["least", "middle", "greatest", "clear"]);
    expect(plot.words.slice(-6)).toEqual(["10", "15", "20", "25", "30", "heat"]);
    expect(plot.alt).toContain("heat lies between 10 and 30, and is greatest where x is 0 and y is 1.");
  });

  test("gives uneven cells their own widths, and reads names from the top", () => {
    const plot = plotted(shape("C", "x row v", "0 a 0, 1 a 1, 9 a 2, 0 b 2"), "plot: heatmap");
    expect(coloursAt(plot, "0.05 0.2, 0.1 0.2, 0.39 0.2, 0.43 0.2, 0.05 0.8")).toEqual([
      "least",
      "middle",
      "middle",
      "greatest",
      "greatest",
    ]);
  });
});

describe("limits and sizes", () => {
  test("limits are exact, may be open or reversed, and leave out the markers beyond them", () => {
    const plot = plotted(MODEL, "xlim: [1, 5]", "ylim: c(10, -10)");
    expect([plot.xRange(), plot.yRange(), plot.markers()]).toEqual([[1, 5], [10, -10], [table("2 4, 4 2")]]);
    expect(plotted(MODEL, "ylim: [-2, NA]").yRange()).toEqual([-2, 4.1]);
  });

  test("a size is in inches, or has a unit", () => {
    expect(plotted(MODEL, "fig-width: 4", "fig-height: 5.08cm")).toMatchObject({ width: 384, height: 192 });
  });

  test("panels are laid out for their share of the line, with text of the usual size", () => {
    const panel = (label) => cell(shape(label, "x y", "1 2, 2 3"), `label: fig-${label}`, "fig-cap: Part.");
    const plots = plotsIn(`::: {#fig-all layout-ncol=2}\n\n${panel("A")}${panel("B")}Both.\n:::\n\n${panel("C")}`);
    expect(plots.map(({ width, labels }) => [width, labels[0].size])).toEqual(table("268 13, 268 13, 500 13"));
  });
});

test.each([
  [MODEL, ["plot: [line, bar]"], "lists 2 kinds, one for each shape, but this emits 1 shape: `Model`"],
  [MODEL, ["plot: [line, pie]"], "and not `pie`"],
  [DATA, ["error: ssd"], "No emitted shape has the field `ssd`. Did you mean `sd`?"],
  [DATA, ["group: method"], "There are `t`, `p`, `sd`."],
  [DATA, ["error: t"], "`t` follows none"],
  [DATA, ["error: p"], "cannot show the error of `t`"],
  [shape("P", "x y sd", "1 1 -1"), ["error: sd"], "cannot be negative, but `sd` is"],
  [DATA, ["xlim: 3"], "`xlim` is two different numbers"],
  [DATA, ["xlim: [0, 9]", "log: x"], "positive on a logarithmic axis"],
  [DATA, ["fig-width: 80%"], "from 1 to 30 inches"],
  [DATA, ["plot: histogram", "bins: 0"], "a whole number from 1"],
  [DATA, ["plot: bar", "xlim: [0, 1]"], "has no limits"],
  [MODEL, ["plot: heatmap"], "needs three fields"],
  [shape("C", "x y v", "1 1 1, 1 1 2"), ["plot: heatmap"], "rows 1 and 2 share theirs"],
])("a plot says why it cannot be drawn: %#", (code, options, words) => {
  const paper = paperOf(figure(code, ...options));
  expect(diagnosticsOf(paper)).toMatchObject([{ code: "failed-evaluation", message: expect.stringContaining(words) }]);
  expect(htmlOf(paper)).toContain("This cell failed");
});

test("options that an earlier release ignored do not fail a check", () => {
  for (const option of ["error: true", "fig-width: 80%", "group: none"])
    expect(diagnosticsOf(paperOf(figure(MODEL, option)))).toMatchObject([{ severity: "info" }]);
});
