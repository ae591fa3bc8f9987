import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { startEvaluator } from "../../server/src/evaluate/evaluator";
import { runJob } from "../../server/src/evaluate/run/run";
import { markdownDocument } from "../../server/src/export/document";
import { parseFile } from "../../server/src/model/file";
import { command, folderWith } from "../support/disk";
import { checkDiagnostics, diagnosticsOf, htmlOf, markdownOf, pageOf, project } from "../support/memory";

const prose = (text) => text.replace(/^/gm, "//! ");
const paper = (text, code = "") => ({ "p.dpaper": `${prose(text)}\n${code}` });
const cell = (code, ...options) =>
  `\`\`\`{dpl}\n${["echo: false", ...options].map((one) => `#| ${one}\n`).join("")}${code}\n\`\`\`\n\n`;
const messagesOf = (sources) => diagnosticsOf(sources).map(({ code, message }) => `${code}: ${message}`);

const ROW = `
/// #[doc(hidden)]
shape Row {
    /// Size $n$.
    n: i64;
    square: i64;
}`;
const ROWS = "for n in 1..4 { emit Row { n, square: n * n }; }";

describe("values", () => {
  test("stand in the title, the abstract, headings and captions", () => {
    const source = paper(
      `---\ntitle: The \`{dpl} N\` ways\nabstract: Twice is \`{dpl} 2 * N\`.\n---\n\n# Part \`{dpl} N + 1\`\n\n${cell(`let k = 3; ${ROWS}`, "label: tbl-a", "tbl-cap: Up to `{dpl} k`.")}`,
      `const N = 7;${ROW}`,
    );
    expect(markdownOf(source)).toMatch(/# The 7 ways[\s\S]*Twice is 14\.[\s\S]*Part 8[\s\S]*Table 1:\*\* Up to 3\./);
    expect(pageOf(source)).toContain("<title>The 7 ways</title>");
  });

  test("in a reference doc resolve from their item, and a string stays text", () => {
    const source = 'forge A { const N = "*<b>*"; /// Is `{dpl} N`.\n K f { } }\nforge B { const N = 2; }';
    expect(htmlOf(source)).toContain("<p>Is *&lt;b&gt;*.</p>");
  });

  test.each([
    ["x = `{dpl} 6 * 7`", "x = 42"],
    ["2^`{dpl} 62` \\le `{dpl} 10`", "2^{62} \\le 10"],
    ["\\sqrt `{dpl} 16`", "\\sqrt {16}"],
    ["`{dpl} 2.5e-9`^2", "(2.5\\times10^{-9})^2"],
    ["`{dpl} -3`^2 = {`{dpl} -3`}^2", "(-3)^2 = {(-3)}^2"],
    ["x = `{dpl} -3` - `{dpl} -2` \\cdot `{dpl} -1`", "x = -3 - (-2) \\cdot (-1)"],
    ["a `{dpl} -3`, 1/`{dpl} 2e-9`, `{dpl} -3`!", "a (-3), 1/(2\\times10^{-9}), (-3)!"],
    ["x_`{dpl} -1`^2 e^{`{dpl} -1`} \\frac{`{dpl} -1`}`{dpl} -2`", "x_{-1}^2 e^{-1} \\frac{-1}{-2}"],
    [
      '`{dpl} format(-4.2e-8, ".1e")`^2 \\approx `{dpl} "1,234 ± 5%"`',
      "(-4.2\\times10^{-8})^2 \\approx 1{,}234\\pm5\\%",
    ],
    ['`{dpl} "a_b%"`', "{\\text{a\\_b\\%}}"],
  ])("in the formula %s give %s", (written, tex) => {
    expect(markdownOf(paper(`$${written}$`))).toContain(`$${tex}$`);
    expect(messagesOf(paper(`$${written}$`))).toEqual([]);
  });
});

describe("cells", () => {
  test("share their variables, declarations and statics with what follows", () => {
    const text = `${cell("mut let n = 1; K twice(x: i64) { 2 * x } tick();")}A \`{dpl} twice(n)\`.\n\n${cell("n += 4; tick();")}B \`{dpl} (n, ticks)\`.`;
    expect(htmlOf(paper(text, "static ticks = 0; K tick { ticks += 1; }"))).toContain("<p>A 2.</p>\n<p>B (5, 2).</p>");
  });

  test.each([
    [[], /emit[\s\S]*```text\n\*a\* 1\n2\n```/],
    [["echo: false"], /^```text\n\*a\* 1\n2\n```\n\nAfter 1/m],
    [["output: asis"], /emit[\s\S]*^\*a\* 1\n2\n\nAfter 1/m],
    [["output: false"], /; 2\n```\n\nAfter 1/],
    [["include: false"], /^[^`]*After 1/],
    [["eval: false"], /; 2\n```\n\nAfter .*failed/],
  ])("follow the options %j", (options, shown) => {
    const lines = [
      "```{dpl}",
      ...options.map((one) => `#| ${one}`),
      'let n = 1; emit "*a* {n}"; 2',
      "```",
      "After `{dpl} n`",
    ];
    expect(markdownOf(paper(lines.join("\n")))).toMatch(shown);
  });

  test.each([
    ["steps: 3", 1_500_000_000],
    ["steps: 2e9", 2_000_000_000],
    ["steps: 10_000_000_000", 10_000_000_000],
  ])("run to the limit that %s asks for", (option, steps) => {
    const opened = project(paper(cell("loop { }", option)));
    // A run of a few steps stands in for the whole, and says which limit it had.
    const run = (job) => {
      expect(job.steps).toBe(steps);
      return runJob({ ...job, steps: 1234 });
    };
    startEvaluator(opened.workspace, { run });
    expect(markdownDocument(opened, opened.file)).toContain("limit of 1,234 steps");
  });

  test.each(["steps: 21", "steps: many", "steps: 0"])("refuse %s, as advice", (option) => {
    expect(diagnosticsOf(paper(cell("1", option)))).toMatchObject([
      { severity: "info", message: /factor from 1 to 20/ },
    ]);
  });

  test("pass their Markdown through the allowlist", () => {
    const html = htmlOf(paper(cell('emit "<script>x</script> [a](javascript:x) <kbd>k</kbd>";', "output: asis")));
    expect(html).toMatch(/&lt;script&gt;.*<kbd>k<\/kbd>/s);
    expect(html).not.toContain('href="javascript');
  });

  test("make a numbered table of shapes, with columns titled by the fields' docs", () => {
    expect(markdownOf(paper(`See @tbl-a.\n\n${cell(ROWS, "label: tbl-a", "tbl-cap: Squares.")}`, ROW))).toMatch(
      /\[Table\s1\]\(#tbl-a\)[\s\S]*\| Size \$n\$ \| square \|\n\| --: \| --: \|\n\| 1 \| 1 \|\n\| 2 \| 4 \|\n\| 3 \| 9 \|/,
    );
  });
});

describe("plots", () => {
  const plot = (code, ...options) =>
    paper(cell(`shape P { x: f64; up: f64; down: f64; } ${code}`, "label: fig-a", ...options));
  const points = (...rows) => rows.map(([x, up, down]) => `emit P { x: ${x}, up: ${up}, down: ${down} };`).join(" ");
  const svgOf = (sources) => /<svg.*<\/svg>/s.exec(htmlOf(sources))[0];
  const wordsOf = (svg) =>
    [...svg.matchAll(/<text.*?<\/text>/g)].map(([text]) =>
      text.replace(/<tspan dy="-[^>]*>/g, "^").replace(/<.*?>/g, ""),
    );

  test("have round ticks, titled axes, a legend and alt text", () => {
    const sources = plot(points([1, 1, 9], [2, 4, 5], [3, 9.5, 0]));
    expect(wordsOf(svgOf(sources)).join(" ")).toBe("1 2 3 0 2 4 6 8 10 x up, down up down");
    expect(htmlOf(sources)).toContain('aria-label="Line plot against x, from 1 to 3. up lies between 1 and 9.5.');
    expect(htmlOf(plot(points([1, 1, 1]), "fig-alt: Flat."))).toContain('aria-label="Flat."');
  });

  test("label a logarithmic axis by powers", () => {
    const svg = svgOf(plot(points([2, 10, 1], [8, 1000, 1], [16, 100000, 1]), "log: xy"));
    expect(wordsOf(svg).join(" ")).toMatch(/^2 4 8 16 10\^0 10\^1 10\^2 10\^3 10\^4 10\^5 x/);
  });

  test.each(["line", "scatter", "bar"])(
    "of kind %s tell series apart without colour, and take the page's ink",
    (kind) => {
      const svg = svgOf(plot(points([1, 2, 2]), `plot: ${kind}`));
      const looks = [...svg.matchAll(/<g class="(?:markers|bars)".*?<\/g>/g)].map(([group]) =>
        group.replace(/#\w{6}\b/g, ""),
      );
      expect(looks[0].replace(/ (?:x|transform)="[^"]*"/g, "")).not.toBe(
        looks[1].replace(/ (?:x|transform)="[^"]*"/g, ""),
      );
      expect(svg).toContain('fill="currentColor"');
      expect(svg).not.toMatch(/var\(|foreignObject|<style/);
    },
  );

  test.each([
    [[[0, 0, 0]], ""],
    [[[5, -3, -3]], "plot: bar"],
    [[[1, 1e-200, 1e200]], "log: xy"],
    [[[1, 1, 1]], "log: y"],
    [
      [
        [1e15, 1, 1],
        [1e15 + 1, "1.0000000000001", 1],
      ],
      "plot: scatter",
    ],
    [[[1, "-1e299", "1e299"]], ""],
  ])("stay inside their frame for the awkward data %j %s", (rows, option) => {
    const svg = svgOf(plot(points(...rows), ...(option ? [option] : [])));
    const places = [...svg.matchAll(/(?:translate\(| [xy]=")(-?[\w.]+)/g)].map((match) => Number(match[1]));
    expect(places.filter((place) => !(place >= 0 && place <= 500))).toEqual([]);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  test("reach Markdown as an image", () => {
    const [, data] = /!\[Line plot.*\]\(data:image\/svg\+xml;base64,(.*)\)/.exec(markdownOf(plot(points([1, 2, 3]))));
    expect(Buffer.from(data, "base64").toString()).toMatch(/^<svg .*xmlns=/);
  });

  test.each([
    [plot(points([1, 0, 1]), "log: y"), "takes only positive numbers, but `up` is 0 in row 1"],
    [
      plot(points([1, 1, 1]), "plot: pie"),
      "`plot` is one of line, scatter, bar, step, histogram, heatmap, and not `pie`",
    ],
    [plot('emit "text";'), "this one emits none"],
    [plot('shape S { x: i64; s: String; } emit S { x: 1, s: "a" };'), 'made of numbers, but `s` is "a" in row 1'],
  ])("say why they cannot be drawn: %#", (sources, words) => {
    expect(messagesOf(sources)).toEqual([expect.stringContaining(words)]);
    expect(htmlOf(sources)).toContain("This cell failed");
  });
});

describe("failures", () => {
  test("are marked on the expression or the cell's line, with the failing line and its callers", () => {
    checkDiagnostics(`
      /// It is \`{dpl} outer(0)\`, \`{dpl} 1 +\` or \`{dpl} later\`.
      //               ^^^^^^^^ failed-evaluation: Division by zero. It stopped in inner (main.ds:14): \`return 1 / n;\`, called from outer (main.ds:12).
      //                                 ^^^ failed-evaluation
      //                                                ^^^^^ failed-evaluation: \`later\` is a cell's variable
      ///
      /// \`\`\`{dpl}
      /// #| fig-capp: Typo.
      //     ^^^^^^^^ unsupported: Did you mean \`fig-cap\`?
      /// let later = 1;
      /// constrain later > 1;
      //            ^^^^^^^^^^ failed-evaluation: does not hold
      /// \`\`\`
      ///
      /// \`{dpl} later\`
      //         ^^^^^ failed-evaluation: \`later\` has no value, because its cell failed.
      ///
      /// Done.
      K outer(n: i64) { inner(n) }
      K inner(n: i64) {
          return 1 / n;
      }
    `);
  });

  test("reach only the code that reads what the cell would have set", () => {
    const text = `${cell("let r = 1 / 0;")}${cell('let r = 2; emit "{r}";')}`;
    expect(markdownOf(paper(text))).toMatch(/Division by zero[\s\S]*```text\n2\n```/);
    expect(messagesOf(paper(text))).toHaveLength(1);
  });

  test("reach what a cell with a syntax error might have set", () => {
    const text = `${cell("mut let n = 1; let m = 2;")}${cell("n = 5;\nlet = ;")}\`{dpl} n\` \`{dpl} m\``;
    expect(markdownOf(paper(text))).toMatch(/`n` has no value, because its cell failed.* 2$/m);
  });

  test("leave a mark in the output, and none of a cell's partial rows", () => {
    const markdown = markdownOf(paper(`\`{dpl} 1 / 0\` $\`{dpl} 1 / 0\`$\n\n${cell(`${ROWS} return 1;`)}`, ROW));
    expect(markdown).toMatch(/failed: `1 \/ 0`.*\\textbf\{\[failed\]\}[\s\S]*This cell failed[\s\S]*It returns 1\./);
    expect(markdown).not.toContain("square");
  });

  test("the command reaches the stated depth of calls, and no further", () => {
    const folder = folderWith(
      paper(
        "`{dpl} depth(10000)` `{dpl} depth(10001)`",
        "K depth(n: i64) { if n == 1 { 1 } else { 1 + depth(n - 1) } }",
      ),
    );
    const { stdout, stderr } = folder.run("p.dpaper");
    expect(stdout).toMatch(/^10000 .*failed/m);
    expect(stderr).toMatch(/failed-evaluation.*deeper than the limit of 10,000.*and 9,998 more calls/);
  });

  test("a file has a limit of its own, so that many endless values still end", () => {
    const opened = project(paper([1, 2, 3, 4, 5, 6].map((n) => `\`{dpl} ${n}\``).join(" ")));
    startEvaluator(opened.workspace, { run: (job) => ({ ...runJob(job), load: 1 }) });
    expect(markdownDocument(opened, opened.file)).toMatch(/^1 2 3 4 .*used up the file's limit.*`5`.*`6`/m);
  });
});

test("an edit runs again only what depends on it", () => {
  const text = `${prose(`${cell("let a = slow(A);")}${cell("let b = B;")}\`{dpl} a + 1\` \`{dpl} b + 1\` \`{dpl} COSTLY\` \`{dpl} COSTLY + B\``)}
    const A = 1;
    const B = 2;
    const COSTLY = slow(9);
    K slow(n: i64) { n }`;
  const opened = project({ "p.dpaper": text });
  let ran = [];
  const run = (job) => {
    const { text: code, name } = job.definitions.get(job.entry);
    ran.push(name === "_" ? code.split("\n")[1] : name);
    return runJob(job);
  };
  startEvaluator(opened.workspace, { run });
  const jobsAfter = (written, replacement) => {
    ran = [];
    const before = opened.workspace.get(opened.file.path);
    const file = parseFile(before.path, before.text.replace(written, replacement), before);
    opened.workspace.set(file);
    markdownDocument(opened, file);
    return ran;
  };
  expect(jobsAfter("", "")).toHaveLength(7);
  expect(jobsAfter(/^/, "//! New prose.\n//!\n")).toEqual([]);
  expect(jobsAfter("const A", "const UNUSED = 0;\nconst A")).toEqual([]);
  expect(jobsAfter("B = 2", "B = 3")).toEqual(["let b = B;", "b + 1", "COSTLY + B"]);
  expect(jobsAfter("{ n }", "{ -n }")).toEqual(["let a = slow(A);", "a + 1", "COSTLY", "COSTLY", "COSTLY + B"]);
});

test("a lone file's values find what its neighbours declare", () => {
  const folder = folderWith({
    ...paper("`{dpl} area(3)`"),
    "a.ds": "K area(n: i64) { n * SIDE }",
    "b.ds": "const SIDE = 5;",
  });
  expect(folder.run("p.dpaper").stdout).toMatch(/^15$/m);
});

describe("a bare name from another paper", () => {
  const draft = { "draft.dpaper": "forge Old { const RUNS = 20; const PI = 3; K twice { 2 * RUNS } }" };

  test.each([
    ["`{dpl} RUNS`", "", ["RUNS"]],
    ["`{dpl} PI` `{dpl} K::twice()`", "", ["PI", "twice"]],
    ["`{dpl} ALL`", "const ALL = runs(); K runs { RUNS }", ["RUNS"]],
    [cell('emit "{RUNS}";'), "", ["RUNS"]],
    ["`{dpl} Old::RUNS` `{dpl} Old::twice()`", "", []],
    ["`{dpl} RUNS`", "const RUNS = 500;", []],
  ])("in %j beside %j is reported for %j", (text, code, names) => {
    expect(messagesOf({ ...paper(text, code), ...draft })).toEqual(
      names.map((name) =>
        expect.stringContaining(`borrowed-name: \`${name}\` is taken from another paper, at draft.dpaper:1`),
      ),
    );
  });

  test("is printed by an export, and does not fail a check", () => {
    const folder = folderWith({ ...paper("`{dpl} RUNS`"), ...draft });
    expect(folder.run("p.dpaper")).toMatchObject({ status: 0, stderr: expect.stringContaining("info[borrowed-name]") });
    expect(folder.run("check", "p.dpaper").status).toBe(0);
  });
});

test("a document that computes nothing loads neither the evaluator nor the readers of data and plots", () => {
  const folder = folderWith({
    ...paper("Only words.", "const N = 1;"),
    "q.dpaper": prose(cell("emit data;", "data: a.csv", "plot: line")),
    "a.csv": "x,y\n1,2",
    "hook.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join()));',
  });
  const loadedFor = (name) =>
    spawnSync(process.execPath, ["--require", folder.path("hook.cjs"), command, folder.path(name)], {
      encoding: "utf8",
    })
      .stderr.match(/evaluation-worker|papaparse|d3(?=\.js)/g)
      ?.sort() ?? [];
  expect(loadedFor("q.dpaper")).toEqual(["d3", "evaluation-worker", "papaparse"]);
  expect(loadedFor("p.dpaper")).toEqual([]);
});
