import fc from "fast-check";
import { expect, test } from "vitest";
import { drawFormula } from "../../server/src/vendor/draw-formula";
import { printed } from "../support/pdf";
import { figure, plotsIn, plotted, rows } from "../support/plot";

const bars = (names) =>
  rows(
    "Bar",
    ["name", "value"],
    names.map((name, index) => [name, index + 1]),
  );
const withoutSpaces = (text) => text.replace(/\s/g, "");
const numbered = (count, stem) => Array.from({ length: count }, (_, index) => `${stem} ${index}`);

test.each([
  ["eight short names stand upright", "alpha beta gamma delta epsilon zeta eta theta".split(" "), 0],
  ["six long ones wrap", numbered(6, "Configuration"), 0],
  ["more of them slant", numbered(9, "Configuration"), 45],
  ["fifty stand on end", numbered(50, "State"), 90],
  ["a hundred widen the plot", numbered(100, "State"), 90],
])("every bar has its label: %s", (_, names, turn) => {
  const plot = plotted(bars(names));
  expect(plot.labels.slice(0, names.length)).toMatchObject(names.map((text) => ({ text, turn })));
  expect([plot.overlapping(), plot.outside()]).toEqual([[], []]);
});

const word = fc.stringMatching(/^(?:[a-z]{1,9}|[A-Z][a-z]{2,24}|[MW]{3,9})$/);
const phrase = (maxLength) => fc.array(word, { minLength: 1, maxLength }).map((words) => words.join(" "));
const anyPlot = fc
  .record({
    names: fc.uniqueArray(phrase(5), { minLength: 1, maxLength: 30, size: "max" }),
    titles: fc.array(phrase(9), { minLength: 3, maxLength: 3 }),
    kind: fc.constantFrom("bar", "line", "scatter", "heatmap"),
    scale: fc.constantFrom(1, 1e-7, 123456, -1e12),
    isNumeric: fc.boolean(),
    options: fc.subarray(["fig-width: 2.2", "fig-height: 1.5"]),
  })
  .map(({ names, titles, kind, scale, isNumeric, options }) => {
    const values = names.map((name, index) => [
      isNumeric ? (index + 7) * scale : name,
      kind === "heatmap" ? name : index * scale,
      2 * scale,
    ]);
    const code = rows(
      "Row",
      titles.map((title, index) => `f${index}: ${title}`),
      values,
    );
    const isNamed = !isNumeric || kind === "heatmap";
    return { markdown: figure(code, `plot: ${kind}`, ...options), words: [...titles, ...(isNamed ? names : [])] };
  });
const seed = Number(process.env.SEED ?? 1);

test("a plot loses no word, and no label overlaps another or leaves the drawing", () => {
  const property = fc.property(anyPlot, ({ markdown, words }) => {
    const [plot] = plotsIn(markdown);
    expect(plot.words.map(withoutSpaces)).toEqual(expect.arrayContaining(words.map(withoutSpaces)));
    expect([plot.overlapping(), plot.outside()]).toEqual([[], []]);
  });
  fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? 60) });
});

test("the PDF loses no word of a plot", async () => {
  const plots = fc.sample(anyPlot, { seed, numRuns: 6 });
  const text = withoutSpaces(
    (await printed(plots.map(({ markdown }, index) => markdown.replace("fig-a", `fig-${index}`)).join(""))).text,
  );
  expect(plots.flatMap(({ words }) => words).filter((words) => !text.includes(withoutSpaces(words)))).toEqual([]);
});

const glyphsIn = (svg) => [...svg.matchAll(/<path d="([^"]*)" stroke="none"/g)].map(([, outline]) => outline);
const glyphsOf = (tex) => drawFormula(tex, false).children[0].children.map(({ attributes }) => attributes.d);
const legend = (title) => rows("Row", ["n", `a: ${title}`, "b"], [[1, 2, 3]]);

test.each(["\\binom{n}{2}", "\\sqrt[3]{n}", "2^{2^n}"])("a legend shows %s as the PDF's formulas are drawn", (tex) => {
  const { svg, labels } = plotted(legend(`$${tex}$ pairs`));
  expect(new Set(glyphsIn(svg))).toEqual(new Set(glyphsOf(tex)));
  expect(labels.at(-2)).toMatchObject({ text: "pairs", formulas: 1 });
});

test("a formula takes the paper's macros, and follows a change to them", () => {
  const glyphs = (meaning) =>
    glyphsIn(plotsIn(`\\newcommand{\\rate}{${meaning}}\n\n${figure(legend("$\\rate$"))}`)[0].svg)[0];
  expect([glyphs("\\Gamma"), glyphs("k")]).toEqual([...glyphsOf("\\Gamma"), ...glyphsOf("k")]);
});

test("a category is text, unless the cell's output is Markdown", () => {
  const code = bars(["$n^2$", "<b>*a*</b> & co"]);
  expect(plotted(code).words.slice(0, 2)).toEqual(["$n^2$", "<b>*a*</b> & co"]);
  expect(plotted(code, "output: asis").labels[0]).toMatchObject({ text: "", formulas: 1 });
});

test.each(["\\href{javascript:a()}{x}", "\\TextOrMath{\\mmlToken{mi}[href=a]{x}}{y}", "\\text{<script>}"])(
  "the formula %s brings nothing live into the page",
  (tex) => expect(plotted(legend(`$${tex}$`)).svg).not.toMatch(/href=|<a\b|<script|style=/),
);

test.each([
  [0, 1, "0.0 0.2 0.4 0.6 0.8 1.0"],
  [0, 1e-4, "0 0.2×10^−4 0.4×10^−4 0.6×10^−4 0.8×10^−4 1.0×10^−4"],
  [-2e9, 2e9, "−2×10^9 −1×10^9 0 1×10^9 2×10^9"],
  [0, 50_000, "0 10,000 20,000 30,000 40,000 50,000"],
  [
    10_000.0001,
    10_000.0004,
    "10,000.00010 10,000.00015 10,000.00020 10,000.00025 10,000.00030 10,000.00035 10,000.00040",
  ],
])("the numbers from %d to %d share one notation", (low, high, labels) => {
  const { words } = plotted(
    rows(
      "Row",
      ["x", "y"],
      [
        ["a", 0.5],
        ["b", 1],
      ],
    ),
    "plot: line",
    `ylim: [${low}, ${high}]`,
  );
  expect(words.slice(2, -2).join(" ")).toBe(labels);
});
