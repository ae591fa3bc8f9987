// Follows the manual's recipes for journals, as they are printed.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, PIXEL, repository } from "../support/disk";
import { compile } from "../support/latex";
import { asDocs } from "../support/text";

const MANUAL = readFileSync(join(repository, "docs/latex.md"), "utf8");
const blocksIn = (language) =>
  [...MANUAL.matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, of, text]) => (of === language ? text : []));
const RECIPES = blocksIn("latex").map((text) => [/\{(.*?)\}/.exec(text)[1], text]);

const row = (cells) => `| ${cells.join(" | ")} |`;
const tableOf = (count, cells) => [cells, cells.map(() => "-"), ...Array(count).fill(cells)].map(row).join("\n");
const PROSE = "Some words that take up a good part of a line, and then go on for a while.";
const WIDE = `
# Wide things

${tableOf(3, Array(9).fill("1,060,000"))}

: Wide numbers. {#tbl-numbers}

${tableOf(2, ["Name", PROSE, PROSE])}

: Wide prose. {#tbl-prose}

${tableOf(2, ["Name", PROSE, PROSE])}

${tableOf(50, ["Long", "2,147,483,648", PROSE.slice(0, 50)])}

: Many rows. {#tbl-long}

![A wide picture.](a.png){#fig-wide width=15cm height=3cm}

::: {#fig-pair layout-ncol=2}
![Left.](a.png){#fig-left width=10cm height=3cm}

![Right.](a.png){#fig-right width=10cm height=3cm}

A pair.
:::

::: {#thm-sum}
$$ ${Array(20).fill("a_i^2").join(" + ")} $$ {#eq-sum}
:::

The end of it all.`;

function example(more = "") {
  const folder = folderWith({ "a.png": PIXEL });
  cpSync(join(repository, "examples/paper"), folder.root, { recursive: true });
  folder.write("paper.dpaper", `${folder.read("square-root.dpaper")}${more}`);
  return folder;
}

test("the manual has a recipe for each of these classes", () => {
  expect(RECIPES.map(([name]) => name)).toEqual(["IEEEtran", "acmart", "revtex4-2", "elsarticle", "amsart"]);
});

test.each(RECIPES)("the example compiles inside %s, in outline fonts, and what is wide fits", (_, recipe) => {
  const folder = example(asDocs(WIDE));
  folder.run("--latex", "paper.dpaper", "out");
  folder.write("out/main.tex", recipe);
  folder.write("paper.dpaper", folder.read("paper.dpaper").replace("= 62;", "= 60;"));
  expect(folder.run("--latex", "paper.dpaper", "out")).toMatchObject({ status: 0, stderr: "" });

  const { text, log, fonts } = compile(folder);
  const shown = text.replace(/-\n|\s/g, "").toLowerCase();
  const expected = [
    "exactsquareroots",
    "thedustdoccontributors",
    "ittakes35divisions",
    "integersquareroot,",
    "theendofitall",
  ];
  for (const words of [...expected, "fowler", "1984"]) expect(shown).toContain(words);
  expect(shown.match(/2,147,483,648/g).length).toBeGreaterThan(50);
  expect(log).not.toMatch(/(?:Reference|Citation) .* undefined|Missing character|Float too large|float is stuck/);
  expect(log.match(/Overfull \\hbox \(\d\d+\..*/g)).toBeNull();
  expect(fonts).not.toContain("Type 3");
});

test.each([["article", undefined], ...RECIPES])(
  "a copy for review compiles inside %s, with numbered lines and no author",
  (_, recipe) => {
    const folder = example(asDocs(`\n${tableOf(1, [PROSE, PROSE])}`));
    folder.run("--latex", "--review", "paper.dpaper", "out");
    if (recipe) folder.write("out/main.tex", recipe);
    const { text } = compile(folder, "main", true);
    expect(text).toMatch(/^[^\f]*Exact Square Roots/);
    expect(text).not.toMatch(/dustdoc/i);
    for (const number of [41, 42, 43]) expect(text).toMatch(new RegExp(`(?:^|\\s)${number}\\s`));
  },
);

test("latexdiff marks what a revision changed, computed numbers included", () => {
  const folder = example();
  const submitted = folder.read("paper.dpaper") + asDocs(WIDE);
  folder.write("submitted.dpaper", submitted);
  const revised = submitted
    .replace("= 62;", "= 60;")
    .replace("Nothing here is new", "Little here is novel")
    .replace("1,060,000", "7");
  folder.write("paper.dpaper", `${revised}\n//! More.\n`);
  const dustdoc = `dustdoc() { "${process.execPath}" "${join(repository, "dist/dustdoc.js")}" "$@"; }`;
  const script = `${dustdoc}\n${blocksIn("sh").at(-1)}`;
  const { status, stdout } = spawnSync("bash", ["-ec", script], { cwd: folder.root, encoding: "utf8", input: "" });
  expect([status, /^! .*(?:\n.*){0,8}/m.exec(stdout)?.[0]]).toEqual([0, undefined]);
  const marked = folder
    .read("new/diff.tex")
    .match(/(?<=\\DIF(?:del|add)(?:FL)?\{)[^{}]*/g)
    .map((words) => words.trim());
  expect(marked).toEqual(expect.arrayContaining(["36", "35", "Little here is novel", "7"]));
  const { stdout: text } = spawnSync("pdftotext", [folder.path("new/diff.pdf"), "-"], { encoding: "utf8" });
  for (const words of ["Nothing", "Little", "Literate programming", "Many rows"]) expect(text).toContain(words);
});
