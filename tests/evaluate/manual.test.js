import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as limits from "../../server/src/evaluate/run/run-limits";
import { folderWith, repository } from "../support/disk";
import { diagnosticsOf, htmlOf } from "../support/memory";

const read = (path) => readFileSync(join(repository, path), "utf8").replaceAll("\r\n", "\n");
const blocksIn = (page, language) =>
  [...page.matchAll(new RegExp(`^(\`{3,})${language}\n([\\s\\S]*?)^\\1$`, "gm"))].map((match) => match[2]);
const wordsOf = (html) => html.replace(/<[^>]*>/g, "").replace(/\s+/g, " ");

test("the walk-through gives what it says at each step", () => {
  const page = read("docs/first-paper.md");
  let source = "";
  let quotes = 0;
  for (const step of page.split(/^## /m).slice(1)) {
    source += blocksIn(step, "dpl").join("");
    const [, before, after] = /Change `(.*?)` to `(.*?)`/.exec(step) ?? [];
    if (before) source = source.replace(before, after);
    const words = wordsOf(htmlOf({ "collatz.dpaper": source }));
    expect(words.includes("[failed")).toBe(step.includes("marked as failed"));
    for (const [, quote] of step.matchAll(/^> (.*)/gm)) expect(words, `quote ${++quotes}`).toContain(quote);
  }
  expect(quotes).toBe(3);

  const folder = folderWith({ "collatz.dpaper": source });
  for (const command of blocksIn(page, "sh")[0].trim().split("\n")) {
    const { status, stderr } = folder.run(...command.split(" ").slice(1));
    expect([command, status, stderr]).toEqual([command, 0, expect.not.stringContaining("warning[")]);
  }
  expect(folder.read("collatz.pdf")).toMatch(/^%PDF/);
  expect(folder.read("collatz.html")).toMatch(
    /<td[^>]*>27<\/td>\s*<td[^>]*>111<[\s\S]*Scatter plot against start, from 1 to 270/,
  );
});

test("the manual's examples run, and its limits are the real ones", () => {
  const page = read("docs/evaluation.md");
  const [values, cells] = blocksIn(page, "dpl");
  expect(htmlOf(values)).toContain("holds 512 entries");
  expect(htmlOf({ "p.dpaper": cells })).toContain(">1024<");
  expect([...diagnosticsOf(values), ...diagnosticsOf({ "p.dpaper": cells })]).toEqual([]);
  const stated = page
    .slice(page.indexOf("## Limits"))
    .replace("Four", "4")
    .match(/\d[\d,]*\d|\d/g);
  expect(stated.toSorted()).toEqual(
    Object.values(limits)
      .map((limit) => limit.toLocaleString("en"))
      .sort(),
  );
});

test("every result in the example paper follows its code", () => {
  const source = read("examples/paper/square-root.dpaper");
  const shown = (text) => {
    const html = htmlOf({ "p.dpaper": text });
    const lastRow = /<tr>(?:(?!<tr>)[\s\S])*<\/tbody>/.exec(html)[0];
    return [
      /it takes (\d+) divisions/.exec(wordsOf(html))[1],
      lastRow.match(/(?<=>)\d+(?=<\/td>)/g),
      /<svg.*<\/svg>/.exec(html)[0],
    ];
  };
  const before = shown(source);
  const after = shown(source.replace("BITS: i64 = 62", "BITS: i64 = 40"));
  expect(before.slice(0, 2)).toEqual(["36", ["2147483648", "36", "6"]]);
  expect(after.slice(0, 2)).toEqual(["24", ["1048576", "24", "5"]]);
  expect(after[2]).not.toBe(before[2]);
});

test("the README's first example gives what it says", () => {
  const page = read("README.md");
  expect(wordsOf(htmlOf({ "p.dpaper": blocksIn(page, "dpl")[0] }))).toContain(/^> (.*)/m.exec(page)[1]);
});
