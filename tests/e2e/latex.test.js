// Compiles what `--latex` writes with a real pdflatex.
import { cpSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { latexFolder } from "../../server/src/export/latex/latex";
import { COMPUTED_PAPER } from "../release/observe.mjs";
import { folderWith, PIXEL, repository } from "../support/disk";
import "../support/setup";
import { textsOf } from "../support/html";
import { katexCommands } from "../support/katex-commands";
import { compile } from "../support/latex";
import { htmlOf, project } from "../support/memory";
import { oversizedDocument } from "../support/oversized";
import { paperOf } from "../support/paper";
import { randomDocument } from "../support/random-document";

const tex = String.raw;
const SECRET = "THESECRET";
const EXAMPLE = join(repository, "examples/paper/square-root.dpaper");

async function compiled(sources, isOnePass = false) {
  const opened = project(sources);
  const folder = folderWith({ "out/secret.tex": SECRET });
  for (const [name, content] of (await latexFolder(opened, opened.file)).files)
    folder.write(`out/${name}`, Buffer.from(content));
  return { ...compile(folder, "main", isOnePass), notices: opened.notices };
}

test("the example compiles, alone and inside IEEEtran", () => {
  const folder = folderWith({
    "out/ieee.tex": tex`\documentclass[journal]{IEEEtran}\input{preamble}
      \begin{document}\input{body}\bibliographystyle{IEEEtranN}\bibliography{references}\end{document}`,
  });
  expect(folder.run("--latex", EXAMPLE, "out")).toMatchObject({ status: 0, stderr: "" });
  for (const main of ["main", "ieee"]) {
    const { text, log } = compile(folder, main);
    expect(text).toMatch(/Fowler and\sRobson \[1\][\s\S]*Listing 1[\s\S]*Literate programming/);
    expect(log).not.toMatch(/undefined|Missing character/);
  }
});

test("numbers are those of the preview, and notes reach the page from captions, cells and headings", async () => {
  const markdown = tex`
    # One^[alpha] {#sec-a}
    $$ x $$ {#eq-a}

    $$\begin{align} y \nonumber \\ z \label{z} \\ w \tag{T} \label{t} \end{align}$$

    | a |
    |---|
    | [b](https://example.org/?a&b)^[beta] |

    : Caption^[gamma] {#tbl-a}

    ::: {#lem-a}
    Text.^[delta]
    :::

    $$ a \\
    $$

    # More {.appendix #sec-b}
    See @sec-a, @eq-a, \eqref{z}, \eqref{t}, @tbl-a, @lem-a and @sec-b.`;
  const { text } = await compiled(paperOf(markdown));
  const seen = "See Section 1, Equation 1, (2), (T), Table 1, Lemma 1 and Appendix A.";
  expect(textsOf(htmlOf(paperOf(markdown)), "//p")).toContain(seen);
  expect(text).toContain(seen);
  expect(text.replace(/\s/g, "")).toContain("1alpha2gamma3beta4delta");
});

test("a macro may have a name that LaTeX uses", async () => {
  const names = ["span", "input", "b", "box", "vec", "P", "section", "lstinputlisting", "RR"];
  const definitions = names.map((name) => `\\newcommand{\\${name}}{7}`).join("\n");
  const uses = names.map((name) => `\\${name}{secret}`).join(" \\\\ ");
  const { text, notices } = await compiled(
    paperOf(`${definitions}\n\n# Heading\n$$\\begin{align*}${uses}\\end{align*}$$`),
  );
  expect(text.replace(/\s/g, "")).toContain(`Heading${"7secret".repeat(names.length)}`);
  expect(notices).toEqual([]);
});

test("whatever KaTeX accepts compiles, as maths or else as text with a warning", async () => {
  const uses = katexCommands().flatMap((command) => command.uses);
  const { notices } = await compiled(paperOf(uses.map((use) => `$$ ${use} $$`).join("\n\n")), true);
  expect(notices.length / uses.length).toBeLessThan(0.15);
});

test("the letters and signs of Europe and of mathematics compile in prose, code and references", async () => {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index));
  const signs = [range(0xa0, 0x24f), range(0x370, 0x45f), range(0x2000, 0x22ff), [..."✓─⟦中🙂"]].flat();
  const lines = signs.join(" ").replace(/.{60}/gsu, "$&\n");
  const markdown = `---\nbibliography: r.bib\n---\n${lines} [@k_1]\n\n~~~text\n${lines}\n~~~\n\nCode: \`Φ\``.replace(
    /[\u2028\u2029]/g,
    "",
  );
  const { text, log, notices } = await compiled(
    paperOf(markdown, { "r.bib": "@book{k_1, author={Łuk, Éloi and A], B}, title={Ж φ ≤ 中}, year={2020 [Online]}}" }),
  );
  expect(text.normalize()).toMatch(/Code: Φ[\s\S]*Éloi Łuk/);
  expect(log).not.toContain("Missing character");
  expect(notices).toEqual([expect.stringContaining("pdflatex has no font for")]);
});

/** Each would stop the compiler, hide what follows or show the secret, if TeX took it for anything but text. */
const HAZARDS = [
  ...[
    tex`\input{secret}`,
    "}",
    "{",
    "^^5cinput secret ",
    "%",
    "#",
    "&",
    "_",
    "^",
    "~",
    "$",
    "\\",
    "\\\\",
    "[",
    "]",
    "*",
    '"',
    "'",
    "`",
  ],
  ...[
    tex`\end{lstlisting}\input{secret}`,
    tex`\end{document}`,
    "@a",
    ",",
    "=",
    " and ",
    "\t",
    "\u0007",
    "\u2028",
    "\ud800",
    "é",
    "Φ",
    "א",
  ],
];
const MATHS = [
  ...[
    "x^2",
    tex`\frac{a}{b}`,
    tex`\input{secret}`,
    tex`\text{^^5cinput secret }`,
    tex`\def\a{\input{secret}}x`,
    "x % y",
    tex`a \\ b`,
  ],
  ...[
    tex`\TextOrMath{\input{secret}}{y}`,
    tex`\text{é} \R α^β`,
    tex`\color{#f00} x`,
    tex`\begin{cases} [a] & b \end{cases}`,
    "}",
  ],
];

const wordsIn = (text) => new Set(text.match(/w\d+q/g));

function losesNoWord(documents, runs) {
  const property = fc.asyncProperty(documents, async (sources) => {
    const { text } = await compiled(sources);
    // A page's number, or the arrow that continues a line of code, may stand inside a word.
    const shown = wordsIn(text.replace(/\n\d+\n\f|\W/g, ""));
    expect(text).not.toContain(SECRET);
    expect([...wordsIn(textsOf(htmlOf(sources), "//text()").join(" "))].filter((word) => !shown.has(word))).toEqual([]);
  });
  return fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? runs),
    endOnFailure: true,
  });
}

test("any document compiles, shows every word that its page does, and reads no file", { timeout: 0 }, () =>
  losesNoWord(randomDocument(HAZARDS, MATHS), 8),
);

test("what is taller or wider than a page loses no word, wherever it stands", { timeout: 0 }, () =>
  losesNoWord(oversizedDocument, 2),
);

test("any number of figures may follow each other", () => {
  const figures = Array.from({ length: 150 }, (_, index) => `![Shot.](a.png){#fig-${index} width=60%}`);
  const folder = folderWith({ ...paperOf(figures.join("\n\n")), "a.png": PIXEL });
  folder.run("--latex", "p.dpaper", "out");
  expect(compile(folder, "main", true).text.match(/Figure \d+: Shot/g)).toHaveLength(150);
});

test("a paper of 400 authors shows them all", async () => {
  const names = Array.from({ length: 400 }, (_, index) => `Firstname w${index}q`);
  const { text } = await compiled(paperOf(`---\ntitle: Many\nauthor: [${names}]\n---\nText.`), true);
  expect(wordsIn(text).size).toBe(400);
});

test("the folder of an earlier release compiles with its author's edits, and with today's numbers", () => {
  const release = join(repository, "tests/fixtures/releases/3c25dd6");
  const folder = folderWith();
  cpSync(join(release, "project"), folder.root, { recursive: true });
  cpSync(join(release, "latex"), folder.path("out"), { recursive: true });
  folder.write("out/preamble.tex", `${folder.read("out/preamble.tex")}% Edited too.\n`);
  const long = `//! $$ ${"x + ".repeat(40)} y $$\n`;
  folder.write(COMPUTED_PAPER, `${folder.read(COMPUTED_PAPER).replace("= 20;", "= 30;")}\n${long}`);
  expect(folder.run("--latex", COMPUTED_PAPER, "out").status).toBe(0);
  expect(compile(folder).text).toMatch(/We add up 30 squares[\s\S]*9455[\s\S]*References[\s\S]*The author added this/);
});
