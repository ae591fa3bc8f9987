import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, PIXEL, repository } from "../support/disk";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>';

test("figures are copied under safe names, an SVG becomes a PDF, and one that cannot be had is reported", () => {
  const folder = folderWith({
    "p.dpaper": "//! ![](<a b.1.jpg>) ![](x/plot.svg) ![](plot.svg) ![](bad.svg) ![Far](https://example.org/c.png)",
    "a b.1.jpg": PIXEL,
    "x/plot.svg": SVG,
    "plot.svg": SVG,
    "bad.svg": "<svg",
  });
  const { status, stderr } = folder.run("--latex", "p.dpaper", "out");
  expect(folder.list("out/figures")).toEqual(["a-b-1.png", "plot-2.pdf", "plot.pdf"]);
  expect(readFileSync(folder.path("out/figures/plot.pdf"), "latin1")).toMatch(/^%PDF/);
  expect(folder.read("out/body.tex").match(/(?<=includegraphics\{)[^}]*/g)).toEqual([
    "figures/a-b-1",
    "figures/plot",
    "figures/plot-2",
  ]);
  expect(stderr).toMatch(/c\.png` is left out[\s\S]*bad\.svg` is left out/);
  expect(status).toBe(0);
});

test("a file that was edited is kept, and the others are brought up to date", () => {
  const folder = folderWith({ "p.dpaper": "//! One." });
  folder.run("--latex", "p.dpaper", "out");
  folder.write("out/main.tex", "Mine.");
  folder.write("p.dpaper", "//! Two.");
  for (const _ of [1, 2])
    expect(folder.run("--latex", "p.dpaper", "out")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("main.tex was edited"),
    });
  expect([folder.read("out/main.tex").trim(), folder.read("out/body.tex")]).toEqual(["Mine.", "Two.\n"]);
});

test("--latex needs one file and a folder to write", () => {
  const folder = folderWith({ "p.dpaper": "//! One." });
  expect(folder.run("--latex", "p.dpaper")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("give an <output>"),
  });
  expect(folder.run("--latex", ".", "out")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("takes one file"),
  });
});

test("the API exports any source, and gives the warnings", async () => {
  const { exportLatex } = createRequire(import.meta.url)(join(repository, "dist/api.js"));
  const folder = folderWith({ "lib.ds": "/// Says 中.\nK main { }" });
  expect(await exportLatex(folder.path("lib.ds"), folder.path("out"))).toEqual([expect.stringContaining("U+4E2D")]);
  expect(folder.read("out/body.tex")).toBe(
    "Says 中.\n\n\\begin{lstlisting}[language=DPL]\nK main { }\n\\end{lstlisting}\n",
  );
});
