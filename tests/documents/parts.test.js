import fc from "fast-check";
import { expect, test } from "vitest";
import { compose } from "../../server/src/compose/document";
import { latexFolder } from "../../server/src/export/latex/latex";
import { tangle } from "../../server/src/export/tangle";
import { lint } from "../../server/src/lint/lint";
import { TypstBuilder } from "../../server/src/weave/typst/builder";
import { documentTypst } from "../../server/src/weave/typst/document";
import { folderWith, PIXEL } from "../support/disk";
import { diagnosticsOf, htmlOf, markdownOf, project } from "../support/memory";
import { asDocs } from "../support/text";

const tex = String.raw;

function findingsIn(sources) {
  const { workspace, files } = project(sources);
  return files.flatMap((file) =>
    lint(workspace, file).map(({ code, severity, start, end, message }) => ({
      at: `${file.name} ${severity} ${code}: ${file.text.slice(start, end)}`,
      message,
    })),
  );
}

/** Blocks that reach across a paper. `§` becomes a number that no other block has. */
const BLOCKS = [
  ...["# Section § {#sec-§}", "## Sub §", "# Same", "# More {.appendix}", "# References", "---", "Plain §."],
  ...["See @sec-1, @sec-2, @fig-3, @eq-4, @tbl-5 and [Same].", "As [@b; @a] and @c say.", "[A link][site] to [`f`]."],
  ...[
    "Called[^n] again[^m].",
    "Inline.^[Note § [@c].]",
    "[^n]: First [@b].",
    "[^m]: Second[^n].",
    "[site]: https://example.org/§",
  ],
  ...["![Picture §.](a.png){#fig-§}", "$$ x_§ = \\half $$ {#eq-§}", "| a |\n|---|\n| § |\n\n: Rows. {#tbl-§}"],
  ...[tex`\newcommand{\half}{\frac§2}`, tex`\renewcommand{\half}{§}`, tex`\newtheorem{claim}{Claim}`],
  ...[tex`\begin{claim}It holds, § times.\end{claim}`, "::: {#thm-§}\nSo $\\half$.\n:::"],
  ...["```{dpl}\nlet mut n = §;\n```", "```{dpl}\nn = n + f();\nemit n;\n```", "Now `{dpl} n` and `{dpl} f()`."],
];
const CODE = ["forge F { const C§: i64 = §; }", "proc K::f() -> i64 { return 7; }"];

async function outputsOf(sources) {
  const opened = project(sources);
  const builder = new TypstBuilder(opened.workspace, compose(opened.workspace, opened.file, "print"));
  return {
    html: htmlOf(sources),
    markdown: markdownOf(sources),
    typst: documentTypst(builder).source,
    latex: Object.fromEntries((await latexFolder(opened, opened.file)).files),
    code: tangle(opened.file).replace(/\n+/g, "\n").trim(),
    codes: opened.files.flatMap((file) => lint(opened.workspace, file).map(({ code }) => code)).sort(),
  };
}

test("a paper that is cut into parts at any blocks gives what it gives whole", async () => {
  const piece = fc.record({
    text: fc.oneof(
      { weight: 8, arbitrary: fc.constantFrom(...BLOCKS) },
      { weight: 1, arbitrary: fc.constantFrom(...CODE) },
    ),
    cut: fc.constantFrom("none", "none", "none", "open", "open", "close"),
    kind: fc.constantFrom("md", "qmd", "dpaper"),
  });
  const around = { "r.bib": "@book{a, title={A}}\n@book{b, title={B}}\n@book{c, title={C}}", "a.png": "" };
  const property = fc.asyncProperty(fc.array(piece, { minLength: 2, maxLength: 30, size: "max" }), async (pieces) => {
    const head = "---\ntitle: T\nbibliography: r.bib\n---";
    const whole = { name: "p.dpaper", blocks: [head] };
    const files = [{ name: "p.dpaper", blocks: [head] }];
    const open = [files[0]];
    // A second `f` would be an error whose message names their files.
    const firstF = pieces.findIndex(({ text }) => text === CODE[1]);
    for (const [index, { text, cut, kind }] of pieces.entries()) {
      // Two listings that meet are one, so a sentence stands on each side of code.
      const blocks = (CODE.includes(text) ? ["Before.", { code: text }, "After."] : [text]).map((block) =>
        block.code
          ? { code: block.code.replaceAll("§", index).replace("::f(", index === firstF ? "::f(" : `::f${index}(`) }
          : block.replaceAll("§", index),
      );
      if (cut === "close" && open.length > 1) open.pop();
      if (cut === "open" || (blocks.length > 1 && !open.at(-1).name.endsWith(".dpaper"))) {
        files.push({ name: `part${index}.${blocks.length > 1 ? "dpaper" : kind}`, blocks: [] });
        open.at(-1).blocks.push(`{{< include ${files.at(-1).name} >}}`);
        open.push(files.at(-1));
      }
      for (const file of [whole, open.at(-1)]) file.blocks.push(...blocks);
    }
    const written = ({ name, blocks }) => [
      name,
      name.endsWith(".dpaper")
        ? blocks.map((block) => block.code ?? asDocs(block).trimEnd()).join("\n\n")
        : blocks.join("\n\n"),
    ];
    const [cutUp, one] = [files, [whole]].map((some) => ({ ...Object.fromEntries(some.map(written)), ...around }));
    expect(await outputsOf(cutUp)).toEqual(await outputsOf(one));
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 40) });
});

test("a part's paths start from its own folder, or else from the paper's", () => {
  const markdown = markdownOf({
    "p.qmd": "{{< include 'ch one/a.md' >}}",
    "ch one/a.md": "![](own.png) ![](shared.png)\n\n{{< include b.md >}}\n{{< include c.md >}}",
    "ch one/b.md": "Beside the part.",
    "c.md": "Beside the paper.",
    "ch one/own.png": "",
    "own.png": "",
    "shared.png": "",
  });
  expect(markdown).toBe("![](ch%20one/own.png) ![](shared.png)\n\nBeside the part.\n\nBeside the paper.\n");
});

test("a part's values see the paper's code before a namesake's", () => {
  const sources = {
    "p.dpaper": "//! {{< include a.md >}}\nconst RUNS = 500;",
    "a.md": "We made `{dpl} RUNS` runs.",
    "draft.dpaper": "const RUNS = 20;",
  };
  expect(markdownOf(sources)).toContain("We made 500 runs.");
  expect(findingsIn(sources)).toEqual([]);
});

test("two papers that share a part each number it in their own way", () => {
  const shared = { "a.md": "# Shared\n\n$\\x$" };
  const [first, second] = [tex`\newcommand{\x}{1}`, `# Own\n\n${tex`\newcommand{\x}{2}`}`].map(
    (text) => `---\ntitle: T\ntoc: false\n---\n${text}\n\n{{< include a.md >}}`,
  );
  expect(markdownOf({ "p.qmd": first, "q.qmd": second, ...shared })).toMatch(/## 1 Shared\s+\$`?1/);
  expect(markdownOf({ "q.qmd": second, "p.qmd": first, ...shared })).toMatch(/## 2 Shared\s+\$`?2/);
});

test("a part's problems show in its own file, once", () => {
  const findings = findingsIn({
    "p.dpaper": "//! # One {#sec-a}\n//! {{< include a.dpaper >}}",
    "a.dpaper": "//! ---\n//! title: Alone\n//! ---\n//! # Two {#sec-a}\n//! See @sec-b.",
  });
  expect(findings).toEqual([
    { at: "a.dpaper info unsupported: ---", message: expect.stringContaining("part of p.dpaper") },
    { at: "a.dpaper warning duplicate-label: sec-a", message: expect.stringContaining("line 1 of p.dpaper") },
    { at: "a.dpaper warning unknown-reference: @sec-b", message: expect.any(String) },
  ]);
});

test.each([
  ["gone.md", {}, "p.dpaper error missing-file: gone.md", "is not there"],
  ["intro.md", { "intr.md": "" }, "p.dpaper error missing-file: intro.md", "Did you mean `intr.md`?"],
  ["a.ds", { "a.ds": "" }, "p.dpaper error missing-file: a.ds", "cannot be a part"],
  ["p.dpaper", {}, "p.dpaper error missing-file: p.dpaper", "p.dpaper → p.dpaper"],
  [
    "q.dpaper",
    { "q.dpaper": "//! {{< include p.dpaper >}}" },
    "q.dpaper error missing-file: p.dpaper",
    "p.dpaper → q.dpaper → p.dpaper",
  ],
])("an include of %s that cannot be read says why, and shows as typed", (name, others, at, words) => {
  const sources = { "p.dpaper": `//! {{< include ${name} >}}`, ...others };
  expect(findingsIn(sources)).toEqual([{ at, message: expect.stringContaining(words) }]);
  expect(htmlOf(sources)).toContain("{{&lt; include");
});

test("an include in code is only text, and one inside a div is reported", () => {
  const sources = {
    "p.qmd": "```text\n{{< include a.md >}}\n```\n\n::: {.aside}\n{{< include a.md >}}\n:::",
    "a.md": "Part.",
  };
  expect(markdownOf(sources)).not.toContain("Part.");
  expect(diagnosticsOf(sources)).toMatchObject([
    { code: "unsupported", line: 5, message: expect.stringContaining("line of its own") },
  ]);
});

test("parts that each include the next twice stop at a limit", () => {
  const twice = (index) => [`${index}.qmd`, `{{< include ${index + 1}.qmd >}}\n`.repeat(2)];
  const { file } = project({
    ...Object.fromEntries(Array.from({ length: 20 }, (_, index) => twice(index))),
    "20.qmd": "End.",
  });
  expect(file.paper.files).toHaveLength(1001);
  expect(file.paper.inclusions.at(-1).problem).toContain("1000 parts");
});

test("the command fails for a part that is missing or outside the workspace, and never writes over a part", () => {
  const folder = folderWith({
    "secret.md": "Secret.",
    "paper/p.qmd": "Text.\n\n{{< include ../secret.md >}}",
    "paper/q.qmd": "{{< include parts/a.md >}}",
    "paper/parts/a.md": "![](a.png) @sec-gone",
    "paper/parts/a.png": PIXEL,
  });
  const outside = folder.run("paper/p.qmd");
  expect(outside).toMatchObject({ status: 1, stderr: expect.stringContaining("outside the workspace") });
  expect(outside.stdout).toMatch(/^Text\./);
  expect(outside.stdout).not.toContain("Secret.");
  expect(folder.run("--html", "paper/q.qmd")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("data:image/png"),
    stderr: expect.stringMatching(/^paper\/parts\/a\.md:1:12: info\[unknown-reference\]/),
  });
  expect(folder.run("paper/q.qmd", "paper/parts/a.md").status).toBe(1);
  expect(folder.read("paper/parts/a.md")).toBe("![](a.png) @sec-gone");
});
