import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { diagnosticsOf, htmlOf, markdownOf } from "../support/memory";

const paper = (text) => ({ "p.dpaper": text.replace(/^/gm, "//! ") });
const raised = (power) => power.replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻");
const spaced = (text) => text.replace(/\xa0|&nbsp;/g, " ").replace(/<sup>(.*?)<\/sup>/g, (_, power) => raised(power));
const inProse = (code) => spaced(/<p>(.*)<\/p>/.exec(htmlOf(paper(`\`{dpl} ${code}\``)))[1]);
const cell = (code, ...options) =>
  paper(["```{dpl}", ...["echo: false", ...options].map((one) => `#| ${one}`), code, "```"].join("\n"));
const column = (values, ...options) => cell(`shape R<T> { x: T; } for x in [${values}] { emit R { x }; }`, ...options);
const cellsOf = (sources) =>
  [...htmlOf(sources).matchAll(/<td[^>]*>(.*?)((?:<\w+ data-padding.*)?)<\/td>/g)].map(([whole, text, padding]) => [
    whole,
    padding.replace(/<(\w+) data-padding="(.*?)"><\/\1>/g, (_, tag, room) => (tag === "sup" ? raised(room) : room)),
    spaced(text),
  ]);
const textsOf = (sources) =>
  cellsOf(sources)
    .map((match) => spaced(match[2]))
    .join(" | ");

test.each([
  ["-3", "−3"],
  ["123456789.0", "1.23457 × 10⁸"],
  ["100001000.0", "100001000"],
  ["999999.7", "1 × 10⁶"],
  ["-4.21e-18", "−4.21 × 10⁻¹⁸"],
  ["[-1.5, 2e-9]", "[−1.5, 2 × 10⁻⁹]"],
  ['format(4.2e-8, ".2E")', "4.20 × 10⁻⁸"],
  ['"from -1.5 ± 0.2 to 1e+03 (-2)."', "from −1.5 ± 0.2 to 1 × 10³ (−2)."],
  ['"2024-01-05, x-1, 3-4, a3e-7, 3e10, -O2, -1st"', "2024-01-05, x-1, 3-4, a3e-7, 3e10, -O2, -1st"],
])("%s reads %s", (code, text) => expect(inProse(code)).toBe(text));

test("Markdown that a cell emits has its numbers set too, but not its code, and lines of text stay", () => {
  expect(spaced(markdownOf(cell('emit "**{-1.5 * PI:.1e}** `-1`";', "output: asis")))).toContain("**−4.7 × 10⁰** `-1`");
  expect(markdownOf(cell("emit -2.5e-7;"))).toContain("```text\n-2.5e-7\n```");
});

test("a power is a superscript, and a column's padding is blank, in every output", () => {
  const { "p.dpaper": text } = column("-2.5e-7, 1e10");
  const folder = folderWith({ "p.dpaper": text });
  expect(spaced(folder.run("p.dpaper").stdout)).toContain("| −2.5 × 10⁻⁷\u2008 |\n| 1.0 × 10¹⁰\u2008 |");
  expect(htmlOf({ "p.dpaper": text })).toMatch(/10<sup>−7<\/sup><sup data-padding="0"><\/sup>/);
  folder.run("--latex", "p.dpaper", "out");
  expect(folder.read("out/body.tex")).toContain("10\\textsuperscript{−7}\\hphantom{\\textsuperscript{0}}");
});

describe("a column", () => {
  test.each([
    ["0.5, 0.25, -1", [], "0.50 | 0.25 | −1.00"],
    ["0.00000461575, 3.17625e-7, 0, 12.5", [], "4.61575 × 10⁻⁶ | 3.17625 × 10⁻⁷ | 0 | 1.25000 × 10¹"],
    ["123.456, 1.23456, 0.5, 9.999", ["digits: 3"], "123 | 1.23 | 0.500 | 10.0"],
    ["123456.0, 1.5", ["digits: 2"], "1.2 × 10⁵ | 1.5 × 10⁰"],
    ["123456, -7", ["digits: 2"], "123456 | −7"],
    ['format(-1e-9, ".1e"), "12.5 ± 0.3"', [], "−1.0 × 10⁻⁹ | 12.5 ± 0.3"],
  ])("of %s with %j reads %s", (values, options, texts) => expect(textsOf(column(values, ...options))).toBe(texts));

  test.each([["123.456, 1.23456, -20, 0.001"], ["1e-12, 25.5, -3e-5, 0"], ['"12.5 ± 0.3", "7 ± 12", "-0.125"']])(
    "of %s is aligned on its decimal point",
    (values) => {
      const after = cellsOf(column(values, "digits: 3")).map(([, padding = "", text]) =>
        [
          ...spaced(text.replace(/^−?\d+/, "") + padding)
            .replace(/\d/g, "0")
            .replace(/[¹²³⁴-⁹]/g, "⁰"),
        ]
          .sort()
          .join(""),
      );
      expect(after.length).toBeGreaterThan(2);
      expect(new Set(after).size).toBe(1);
    },
  );

  const measured = (rows, ...options) =>
    cell(`shape R { m: f64; sd: f64; } for (m, sd) in [${rows}] { emit R { m, sd }; }`, "error: sd", ...options);

  test.each([
    [
      "(12.3456, 0.0996), (-0.004, 1.26), (12345.0, 678.0), (2.5, 0.0)",
      [],
      "12.35 ± 0.10 | 0.0 ± 1.3 | 12350 ± 680 | 2.5 ± 0.0",
    ],
    ["(1.2345e-8, 4.4e-10), (3.0, 0.26)", ["digits: 1"], "(1.23 ± 0.04) × 10⁻⁸ | (3.0 ± 0.3) × 10⁰"],
  ])("with an error joins %s %j", (rows, options, texts) => expect(textsOf(measured(rows, ...options))).toBe(texts));

  test("with an error has nothing to report", () => expect(diagnosticsOf(measured("(1.0, 0.1)"))).toEqual([]));

  test.each([
    [column("1.5", "digits: 0"), "`digits` is a whole number from 1 to 17"],
    [column("1.5", "error: x"), "`x` follows none"],
    [column("1.5", "error: sd"), "No emitted shape has the field `sd`"],
    [measured("(1.0, -1.0)"), "`sd` is -1 in row 1"],
  ])("says what is wrong with its options: %#", (sources, words) => {
    expect(diagnosticsOf(sources)).toMatchObject([{ severity: "info", message: expect.stringContaining(words) }]);
  });
});

test("the manual's numbers read as it says", () => {
  const page = readFileSync(join(repository, "docs/evaluation.md"), "utf8").replaceAll("\r\n", "\n");
  const section = /^## Numbers[\s\S]*?^## /m.exec(page)[0];
  const rows = [...section.matchAll(/^\| `(.*?)` *\| (.*?) *\|/gm)];
  expect(rows).toHaveLength(5);
  for (const [, code, text] of rows) expect(inProse(code)).toBe(text);
  expect(section).toContain(
    `"${textsOf({ "p.dpaper": /````dpl\n([\s\S]*?)````/.exec(section)[1] }).replace(" |", ",")}"`,
  );
});
