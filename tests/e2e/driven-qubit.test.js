// The example paper's results, against those that NumPy works out.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";

const [paper, data] = ["driven-qubit.dpaper", "rabi.csv"].map((name) => join(repository, "examples/qubit", name));
const script = join(repository, "tests/support/driven-qubit.py");
const python = JSON.parse(execFileSync(process.env.PYTHON ?? "python3", [script, data]));
const exported = folderWith().runWith({}, paper);
const markdown = exported.stdout.replace(/\s+/g, " ");

test("the synthetic data are what their seed gives", () => {
  expect(readFileSync(data, "utf8").replaceAll("\r\n", "\n")).toBe(python.data);
});

test("the fit, the prediction and the simulation read as NumPy's do", () => {
  expect([exported.status, exported.stderr]).toEqual([0, ""]);
  expect(python.phrases.filter((phrase) => !markdown.includes(phrase))).toEqual([]);
});

test("so does each row of the table", () => {
  const rows = exported.stdout.match(/^\| *\d.*/gm).map((row) => row.split("|").slice(1, -1));
  expect(rows.map((row) => row.map((cell) => cell.replace(/\s+/g, " ").trim()))).toEqual(python.table);
});

test("so do the highest bin of the histogram and the peak of the heat map", () => {
  const [, height, edge] = /bins for Simulated, the highest is ([\d.]+), from (\S+)/.exec(markdown);
  const [, peak] = /lies between \S+ and ([\d.]+), and is greatest/.exec(markdown);
  const expected = [...python.highestBin, python.chevronPeak];
  expect([height, edge, peak].map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});
