import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtins } from "../../server/src/resolve/builtins";
import { repository } from "../support/disk";
import { run, runCells } from "../support/evaluate";
import { htmlOf } from "../support/memory";

const check = (cases) => test.each(cases)("%s", (code, printed) => expect(run(code)).toBe(printed));

describe("the library gives", () => {
  check([
    ["let n: u8 = 16; (sqrt(n), n.sqrt(), ln(E), cos(PI))", "(4, 4, 1, -1)"],
    ["(pow(3, 39), pow(10, -2), pow(2.0, 0.5))", "(4052555153018976267, 0.01, 1.41421)"],
    [
      "(round(2.5), round(3.5), round(2.675, 2), round(7.5) / 16, floor(-0.5), abs(-3) / 2)",
      "(2, 4, 2.67, 0.5, -1, 1)",
    ],
    ['(max(1, 0.5) / 2, min([3, 1, 2]), max(1, 2, 3), min("b", "a"))', '(0.5, 1, 3, "a")'],
    [
      "let b: u8 = 200; let s: i8 = -128; (wrapping_add(b, 100), wrapping_sub(s, 1), b.wrapping_mul(b))",
      "(44, 127, 64)",
    ],
    ["const A = 6364136223846793005; let s: u64 = 3; wrapping_mul(s, A)", "645664597830827399"],
    ['let v = [3, 1, 2, 6]; (len(v), v.sum(), mean(v), v.median(), sd(v), len("é😀"))', "(4, 12, 3, 2.5, 2.16025, 2)"],
    ["let v = [200 as u8, 200]; sum(v) / len(v)", "200"],
    ["sum([1e16, 1.0, -1e16])", "1"],
    ["mut let v = [10, 9]; let old = v; push(v, 1); sort(v); (v, old, sort([2, 1]))", "([1, 9, 10], [10, 9], [1, 2])"],
    ["let mean = mean([1, 3]); mean + mean([mean, 4.0])", "5"],
    ["K at(f: fn(f64) -> f64, x: f64) { f(x) } at(sqrt, 9.0)", "3"],
    [
      "K draw(rng: &Random) { rng.uniform() } let rng = Random::new(0); (draw(rng), draw(&rng))",
      "(0.548814, 0.715189)",
    ],
  ]);
});

test.each([
  ["sqrt(-1)", "`sqrt` takes a number that is not negative, but is given -1."],
  ["ln(0.0)", "`ln` takes a positive number, but is given 0."],
  ["acos(1.0000001)", "`acos` takes a number from -1 to 1, but is given 1.0000001."],
  ["exp(1000)", "`exp(1000)` is too large for a float."],
  ["pow(-8.0, 0.5)", "`pow(-8, 0.5)` is not defined."],
  ["pow(10, 19)", "`pow(10, 19)` is outside the range of i64."],
  ["let n = -1; pow(2, n)", "`pow(2, -1)` is not an integer."],
  ['sin("a")', "`sin` takes numbers, not a string."],
  ["atan2(1)", "`atan2` takes 2 arguments, but is given 1."],
  ["mean([])", "`mean` takes at least one number, but is given 0."],
  ["sd([1])", "`sd` takes at least two numbers, but is given 1."],
  ["max([])", "`max` takes at least one value"],
  ["len(3)", "`len` takes an array, not an integer."],
  ["mut let a: [u8; 1] = [1]; a.push(2);", "`push` cannot lengthen an array of 1."],
  ["mut let a: [u8] = []; a.push(256);", "256 is outside the range of u8"],
  ["Random::new(-1)", "`Random::new` takes a seed from 0 to 4294967295"],
  ["Random::new(1).below(0)", "`below` takes a positive `i64`, but is given 0."],
  ["K f(rng: Random) { rng.uniform() } let rng = Random::new(1); f(rng)", "Declare `rng: &Random`."],
  ["const RNG = Random::new(1); RNG.uniform()", "the same number each time"],
  ['format(0.5, "d")', "The format `d` does not fit a float."],
  ['format(1, "99999999d")', "at most 1000"],
])("%s fails, and says why", (code, words) => expect(run(code)).toContain(words));

test("an item of the same name hides a function, a constant or a type", () => {
  const sources = {
    "main.ds": "",
    "a.ds": "forge A { const PI = 3; K sqrt(n: i64) { n } forge Random { K new(n: i64) { n } } }",
  };
  expect(run("(PI, sqrt(9), Random::new(4))", sources)).toBe("(3, 9, 4)");
});

test("a generator and an array go on from cell to cell", () => {
  const cells = [
    "let rng = Random::new(1); mut let v = [];",
    "v.push(rng.normal());",
    "push(v, rng.normal());",
    "sort(v);",
    "v",
  ];
  expect(runCells(cells)).toBe("[-0.611756, 1.62435]");
});

describe("the manual", () => {
  const page = readFileSync(join(repository, "docs/library.md"), "utf8").replaceAll("\r\n", "\n");

  test("lists everything that has a hover, and all of that runs", () => {
    const all = [...builtins().values()].filter(({ isInLibrary }) => isInLibrary);
    expect(all.length).toBeGreaterThan(40);
    for (const { name, kind } of all) {
      expect(page).toMatch(new RegExp(`\`(?:rng\\.|Random::)?${name.replace("Random::", "")}[(\`]`));
      if (kind === "function") expect(run(`${name}()`)).toMatch(/^error: `[\w:]+` takes \d argument/);
    }
  });

  test("gives what it says", () => {
    expect(htmlOf({ "p.dpaper": /^`{3,}dpl\n([\s\S]*?)^`{3,}$/m.exec(page)[1] })).toContain(/^> (.*)/m.exec(page)[1]);
    const rows = [...page.slice(page.indexOf("## Formats")).matchAll(/^\| `(.*?)` *\| `(.*?)` *\| `(.*?)`/gm)];
    expect(rows).toHaveLength(7);
    for (const [, format, value, text] of rows) expect(run(`format(${value}, "${format}")`)).toBe(text);
  });
});
