import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { pdfDocument } from "../../server/src/export/pdf/pdf";
import { folderWith, repository } from "../support/disk";
import { diagnosticsOf, htmlOf, project } from "../support/memory";
import { findings, paperOf } from "../support/paper";
import { printed } from "../support/pdf";
import { cell, figure, rows } from "../support/plot";
import { serverOn } from "../support/server";
import { asDocs } from "../support/text";

const points = (name, title = "y") =>
  rows(
    name,
    ["x", `y: ${title}`],
    [
      [1, 2],
      [2, 3],
    ],
  );

test("a folder's Markdown has its plots as files, and drops those that are gone", () => {
  const second = cell(points("B", "Second"), "label: fig-b");
  const folder = folderWith({ "src/p.dpaper": asDocs(figure(points("A", "First")) + second) });
  const shown = () => {
    expect(folder.run("src", "out").status).toBe(0);
    const links = [...folder.read("out/papers/p.dpaper.md").matchAll(/!\[Line plot.*\]\((.*)\)/g)];
    return links.map(([, address]) => />(First|Second)</.exec(folder.read(posix.join("out/papers", address)))[1]);
  };
  expect(shown()).toEqual(["First", "Second"]);
  folder.write("src/p.dpaper", asDocs(second));
  expect(shown()).toEqual(["Second"]);
  expect(folder.list("out/images")).toHaveLength(1);
});

test("a panel's text prints as large as a whole figure's", async () => {
  const panel = (name) => cell(rows(name, [`x: ${name}`, "y"], [[1, 2]]), `label: fig-${name}`, "fig-cap: Part.");
  const pdf = await printed(
    `::: {#fig-all layout-ncol=3}\n\n${["Left", "Middle", "Right"].map(panel).join("")}All.\n:::\n\n${panel("Whole")}`,
  );
  // Text in a drawing is set letter by letter.
  expect(pdf.find("M").size).toBeCloseTo(pdf.find("W").size, 1);
});

test("a heat map of 200 by 200 keeps the PDF under a megabyte, even of noise", async () => {
  const code = `shape C { x: f64; y: f64; v: f64; } mut let v = 1;
for x in 0..200 { for y in 0..200 { v = v * 48271 % 2147483647; emit C { x: x as f64 / 7.0, y: y as f64 / 7.0, v: v as f64 / 7.0 }; } }`;
  const opened = project(paperOf(figure(code, "plot: heatmap")));
  const { length } = await pdfDocument(opened, opened.file);
  // Noise needs a byte a cell, so anything smaller has not drawn it.
  expect(length).toBeGreaterThan(40_000);
  expect(length).toBeLessThan(1_000_000);
});

test("what a plot cannot show as asked is reported", () => {
  const many = 'shape R { name: String; n: i64; } for n in 0..121 { emit R { name: "r{n}", n }; }';
  expect(findings(figure(many))).toEqual(["info unsupported: {dpl}"]);
  expect(findings(figure(points("A", "$\\nosuch$")))).toEqual(["info invalid-math: {dpl}"]);
  expect(findings(`\\newcommand{\\own}{x}\n\n${figure(points("A", "$\\own$"))}`)).toEqual([]);
  expect(findings(figure(points("A"), "bins: 3"))).toEqual(["info unsupported: bins"]);
  expect(findings(cell(points("A"), "group: x"))).toEqual(["info unsupported: group"]);
});

test("a cell's options complete, with their values and the fields that they name", async () => {
  const server = await serverOn({});
  const labels = async (option) => {
    const { items } = await server.at("completion", asDocs(figure(points("A"), option)), {}, "p.dpaper");
    return items.map(({ label }) => label);
  };
  const names = await labels("f‸");
  expect(names).toEqual(expect.arrayContaining(["fig-width", "xlim", "group"]));
  expect(names).not.toContain("label");
  expect(await labels("plot: [line, s‸")).toEqual(["line", "scatter", "bar", "step", "histogram", "heatmap"]);
  expect(await labels("error: ‸")).toEqual(["x", "y"]);
});

test("each example in the manual draws its plots", () => {
  const page = readFileSync(join(repository, "docs/plots.md"), "utf8").replaceAll("\r\n", "\n");
  const papers = [...page.matchAll(/^````dpl\n(.*?)^````$/gms)].map(([, text]) => ({ "p.dpaper": text }));
  expect(papers.flatMap((paper) => diagnosticsOf(paper))).toEqual([]);
  expect(papers.map((paper) => htmlOf(paper).match(/class="drawing"/g).length)).toEqual([1, 1, 2]);
});
