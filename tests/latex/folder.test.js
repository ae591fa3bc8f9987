import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, PIXEL, repository } from "../support/disk";
import { readPdf } from "../support/pdf";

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

const paperWith = (runs, more = "") =>
  `//! ---\n//! title: Of ${runs} runs\n//! author: Ann\n//! abstract: We made ${runs} runs.\n//! ---\n//! Text.\n${more}`;

test("main.tex holds nothing from the paper, so an edited one follows it", () => {
  const folder = folderWith({ "p.dpaper": paperWith(20), "other.dpaper": "//! ---\n//! papersize: letter\n//! ---" });
  folder.run("--latex", "p.dpaper", "out");
  folder.run("--latex", "other.dpaper", "other");
  expect(folder.read("out/main.tex")).toBe(folder.read("other/main.tex"));
  const edited = folder.read("out/main.tex").replace("11pt", "12pt");
  folder.write("out/main.tex", edited);
  folder.write("p.dpaper", paperWith(500));
  expect(folder.run("--latex", "p.dpaper", "out")).toMatchObject({ status: 0, stderr: "" });
  expect(folder.read("out/main.tex")).toBe(edited);
  expect(folder.list("out").filter((name) => /\b20 runs/.test(folder.read(`out/${name}`)))).toEqual([]);
  expect(folder.read("out/abstract.tex")).toBe("We made 500 runs.\n");
});

/** Exports a changed paper into the folder that an earlier release wrote, after one more edit of its main.tex. */
function upgraded(edit) {
  const release = join(repository, "tests/fixtures/releases/3c25dd6/latex");
  const folder = folderWith({ "p.dpaper": paperWith(500) });
  cpSync(release, folder.path("out"), { recursive: true });
  const before = edit(folder.read("out/main.tex"));
  folder.write("out/main.tex", before);
  const exported = () => folder.run("--latex", "p.dpaper", "out");
  return { folder, before, exported, ...exported(), after: folder.read("out/main.tex") };
}

test.each([
  ["another style", (main) => main.replace("unsrtnat", "abbrvnat"), "\\bibliographystyle{abbrvnat}"],
  ["a package", (main) => main.replace("\\title", "\\usepackage{lineno}\n$&"), "\\usepackage{lineno}\n"],
  ["Windows' line ends", (main) => main.replaceAll("\n", "\r\n"), "The author added this.\r\n"],
])("an earlier release's main.tex with %s comes to input the paper's text", (_, edit, kept) => {
  const { after, stderr, exported } = upgraded(edit);
  expect(stderr).toContain("main.tex keeps your edits");
  for (const text of [kept, "12pt", "Funding", "\\input{opening}"]) expect(after).toContain(text);
  expect(after).not.toMatch(/squares/i);
  expect(exported().stderr).toBe("");
});

test.each([
  ["abstract", (main) => main.replace("We add up", "We sum")],
  ["authors", (main) => main.replace("The dustdoc authors", "Bo")],
  ["date", (main) => main.replace("\\begin{document}", "\\date{\\today}\n$&")],
])("one in which the author changed the %s stays as it is, and each export says what is out of date", (_, edit) => {
  const { before, after, exported } = upgraded(edit);
  expect(after).toBe(before);
  expect(exported().stderr).toMatch(/holds its own abstract, which may be out of date[\s\S]*holds its own title/);
});

test("an edited main.tex keeps the appendix that it inputs, and is told of one that it lacks", () => {
  const appendix = "//!\n//! # References\n//! # More\n//! [@a]\n";
  const paper = (more) => `//! ---\n//! bibliography: r.bib\n//! ---\n//! [@a]\n${more}`;
  const folder = folderWith({ "p.dpaper": paper(appendix), "r.bib": "@book{a, title={A}}" });
  folder.run("--latex", "p.dpaper", "out");
  folder.write("out/main.tex", "\\input{body}\n% \\input{appendix}\n\\bibliography{references}");
  expect(folder.run("--latex", "p.dpaper", "out").stderr).toContain("does not show the appendix");
  folder.write("out/main.tex", "\\input{body}\\bibliography{references}\\input{appendix}");
  folder.write("p.dpaper", paper(""));
  expect(folder.run("--latex", "p.dpaper", "out").stderr).toBe("");
  expect(folder.read("out/appendix.tex")).toBe("");
});

test.each(["MM", "II"])("a photograph that its camera marked as turned is set upright (%s)", async (order) => {
  const jpeg = readFileSync(join(repository, "tests/fixtures/images/wide.jpg"));
  const withOrientation = (value) => {
    const tiff = {
      MM: `4d4d002a000000080001011200030000000100${value}000000000000`,
      II: `49492a000800000001001201030001000000${value}00000000000000`,
    }[order];
    return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(`ffe10022457869660000${tiff}`, "hex"), jpeg.subarray(2)]);
  };
  const images = { "turned.jpg": withOrientation("06"), "upright.jpg": withOrientation("01") };
  const folder = folderWith({ "p.dpaper": "//! ![](turned.jpg) ![](upright.jpg)", ...images });
  folder.run("--latex", "p.dpaper", "out");
  expect(folder.list("out/figures")).toEqual(["turned.pdf", "upright.jpg"]);
  const [{ width, height }] = (await readPdf(readFileSync(folder.path("out/figures/turned.pdf")))).pages;
  expect(height / width).toBeCloseTo(2);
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
