import { expect, test } from "vitest";
import { diagnosticsOf, htmlOf } from "../support/memory";

const prose = (text) => text.replace(/^/gm, "//! ");
const paper = (text) => prose(`---\ntitle: T\n---\n${text}`);
const nested = (open, inside, close, count) => open.repeat(count) + inside + close.repeat(count);
const formula = (unit, length) => prose(`$${unit.repeat(Math.floor((length - 1) / unit.length)).padEnd(length - 1)}x$`);

test.each([
  ["nested quotes", 50, (count) => prose(`${"> ".repeat(count)}deepest`)],
  ["nested quotes around a table", 50, (count) => prose("| deepest |\n| - |".replace(/^/gm, "> ".repeat(count)))],
  ["nested lists", 25, (count) => prose(`${"- ".repeat(count)}deepest`)],
  ["nested divs", 50, (count) => paper(nested("::: callout-note\n", "deepest\n", ":::\n", count))],
  ["nested HTML", 100, (count) => prose(`a ${nested("<span>", "deepest", "</span>", count)}`)],
  ["nested braces", 200, (count) => `/// deepest\nK f ${nested("{ ", "", "} ", count)}`],
  ["nested brackets in a constant", 997, (count) => `/// deepest\nconst C: i32 = ${nested("(", "1", ")", count)};`],
])("%s are read up to %i deep, and reported past that", (_, limit, source) => {
  expect(diagnosticsOf(source(limit))).toEqual([]);
  expect(htmlOf(source(limit))).toContain("deepest");
  expect(diagnosticsOf(source(limit + 1))[0].message).toContain("nested more than");
});

test.each(["x+", "\\implies ", "x\\dots ", "≠", "\\frac12"])(
  "a formula of %j is typeset up to 20,000 characters",
  (unit) => {
    expect(diagnosticsOf(formula(unit, 20_000))).toEqual([]);
    expect(diagnosticsOf(formula(unit, 20_001))[0].message).toContain("longer than 20000 characters");
  },
);

test("a formula may use the author's macros 10,000 times", () => {
  const uses = (count) =>
    paper(
      `\\newcommand{\\e}{}\n\\newcommand{\\t}{${"\\e".repeat(9)}}\n\n$x${"\\t".repeat(1000)}${"\\e".repeat(count - 10_000)}$`,
    );
  expect(diagnosticsOf(uses(10_000))).toEqual([]);
  expect(diagnosticsOf(uses(10_001)).map(({ code }) => code)).toEqual(["invalid-math"]);
});

test("another language is coloured up to 20,000 characters", () => {
  const block = (length) => htmlOf(prose(`\`\`\`python\n${"pass #".padEnd(length - 1, "x")}\n\`\`\``));
  expect([20_000, 20_001].map((length) => block(length).includes("hljs-keyword"))).toEqual([true, false]);
});
