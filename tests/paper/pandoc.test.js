import { expect, test } from "vitest";
import { textsOf } from "../support/html";
import { htmlOf, markdownOf } from "../support/memory";
import { asMarkdown, findings, found } from "../support/paper";
import { asDocs } from "../support/text";

test.each([
  ["H~2~O and m^2^, ~~a~~, ~5 to ~6, x^*y*^", "//sub | //sup | //s", ["2", "2", "a", "y"]],
  ["[x]{.smallcaps} [*y*]{.underline} [z]{.other}", "//span[@class='small-caps'] | //u", ["x", "y"]],
  ["[a](https://a.example){target=_blank} `b`{.c} d\\ e", "//p", ["a b d\u00a0e"]],
  [
    "Term *one*\n\n:   First.\n\n    More.\n: Second\n\nTwo\n~ Third",
    "//dt | //dd",
    ["Term one", "First. More.", "Second", "Two", "Third"],
  ],
  [
    "(b) one\n(c) two\n    on\n\n    (i) deep\n\nAfter",
    "//ol/@* | //li[not(ol)] | //body/p",
    ["2", "a", "in-parentheses lower-alpha", "one", "i", "in-parentheses lower-roman", "deep", "After"],
  ],
  ["1. one\n   a. sub\n   b. next\n2. two", "//ol/li/ol[@type='a']/li", ["sub", "next"]],
  ["(a) one\n    i. sub\n    ii. next", "//ol/li/ol[@type='i']/li", ["sub", "next"]],
  [
    "![A](//x/Figure 1 b.png){width=9%} [c d](not a link)",
    "//img/@src | //img/@style | //a",
    ["//x/Figure%201%20b.png", "width:9%"],
  ],
  ["---\ntitle: 'One\ntwo'\nabstract: \"\n\nThree\n\n\"\n---", "//h1 | //div/p[2]", ["One two", "Three"]],
  ["One\n<!-- two -->\nthree", "//p", ["One three"]],
  ["iv. four\nv. five", "//ol/@start | //li", ["4", "four", "five"]],
  ["B. Russell wrote.\n\np. 5 is next.", "//p", ["B. Russell wrote.", "p. 5 is next."]],
  ["| One\n|   two", "//p", ["One \u00a0\u00a0two"]],
  ["| One\n|\n|   *two\n  more*\n| a |", "//p/text() | //p/em", ["One", "", "", "two more", "a |"]],
  [
    "## H\\\n\none\\\n\n- two\\\n- in C:\\\n\n\\",
    "//h2/@id | //h2/text() | //p | //li",
    ["h", "H", "one", "two", "in C:\\"],
  ],
  ["![No figure](//x/a.png)\\ ", "//figure | //p/img/@alt | //p/text()", ["No figure"]],
  [
    "# C {#c}\n\nAnn^[x y](#c)^ Bo^1,[z](#c)^ Cy^[note]",
    "//sup/a[@href='#c'] | //li/text()[1] | //li/p/text()[1]",
    ["x y", "z", "note"],
  ],
  ["{{< pagebreak >}}\n\nIn {{< latex >}}, {{{< var a >}}}", "//p", ["In LaTeX, {{< var a >}}"]],
  [
    '<div align="center">\n![Shown](//x/a.png)\n</div>\n\n<p>*A* $x$</p>',
    "//figcaption | //p",
    ["Figure 1: Shown", "A $x$"],
  ],
  ["$$a$$ and\n$$\nb\n$$ {#eq-b}\n$$\n- c\n$$\nend", "//p", ["$a$ and $b$(1) $- c$ end"]],
  [
    "Let $$\na\n+ b\n$$\nor $$ c\n= $$ and $d\n- e$, $f \\text{ if $g$ }$",
    "//p",
    ["Let $a + b$ or $c =$ and $d - e$, $f \\text{ if $g$ }$"],
  ],
  ["- costs $5\n- or US$ 3", "//li", ["costs $5", "or US$ 3"]],
])("%j reads as in Pandoc", (markdown, path, texts) => {
  expect(found(markdown, path)).toEqual(texts);
  expect(findings(markdown)).toEqual([]);
});

const rowsOf = (markdown) => found(markdown, "//tr").map((_, row) => found(markdown, `(//tr)[${row + 1}]/*`));

test.each([
  [
    "a pipe table with bars in maths and code",
    "| $|a|$ | `b|c` |\n|---+---|\n| $\\|d\\|$ | e \\| f |",
    [
      ["$|a|$", "b|c"],
      ["$\\|d\\|$", "e | f"],
    ],
  ],
  [
    "a simple table",
    "  Right   Left\n-------   ------\n     12   *a* b\n      -   漢字",
    [
      ["Right", "Left"],
      ["12", "a b"],
      ["-", "漢字"],
    ],
  ],
  [
    "a simple table without a header",
    "--- ---\na   b\nc   d\n--- ---",
    [
      ["a", "b"],
      ["c", "d"],
    ],
  ],
  [
    "a multiline table",
    "-------------\nOne    Two\n       more\n------ ------\na      b\n       c\n\nd      e\n-------------",
    [
      ["One", "Two more"],
      ["a", "b c"],
      ["d", "e"],
    ],
  ],
  [
    "a grid table",
    "+---+------+\n| A | B    |\n+===+======+\n| 1 | - x  |\n|   | - y  |\n+---+------+\n| both     |\n+----------+",
    [["A", "B"], ["1", "x y"], ["both"]],
  ],
])("%s is read, with its caption", (_, table, rows) => {
  const markdown = `Text.\n\n${table}\n\n: Caption {#tbl-a}\n\nSee @tbl-a.`;
  expect(rowsOf(markdown)).toEqual(rows);
  expect(found(markdown, "//figcaption | //body/p")).toEqual(["Text.", "Table 1: Caption", "See Table 1."]);
  expect(findings(markdown)).toEqual([]);
});

test("tables keep their alignment and spans", () => {
  expect(found("    R  L      C\n-----  ---  -----\n    1  2      3", "//th/@style")).toEqual([
    "text-align:right",
    "text-align:left",
    "text-align:center",
  ]);
  const grid = "+---+---+\n| a | b |\n+   +---+\n|   | c |\n+---+---+\n| d     |\n+-------+";
  expect(found(grid, "//td[@rowspan=2] | //td[@colspan=2]")).toEqual(["a", "d"]);
});

test("a mistake inside a cell, an item or a div is marked on its own text", () => {
  const markdown =
    "::: {.proof}\n(a) One\n\n    +---+---------+\n    | a | x [Gone] |\n    +---+---------+\n:::".replace(
      "x [Gone] ",
      "x [Gone]",
    );
  expect(findings(markdown)).toEqual(["broken-link: Gone"]);
});

const THEOREMS = `
  ::: {#thm-a}
  ## Main *result*

  It holds.
  :::

  ::: {#lem-b name="Small"}
  $$x$$
  :::

  ::: {.proof}
  By @lem-b and @thm-a.
  :::

  ::: {#thm-c}
  Too.
  :::
`;

test("theorems and their kin are numbered by kind, and their titles are no sections", () => {
  expect(found(THEOREMS, "//div[starts-with(@class, 'theorem')]")).toEqual([
    "Theorem 1 (Main result). It holds.",
    "Lemma 1 (Small). $x$",
    "Proof. By Lemma 1 and Theorem 1. □",
    "Theorem 2. Too.",
  ]);
  expect(found(THEOREMS, "//h2 | //h3")).toEqual([]);
  expect(asMarkdown(THEOREMS)).toContain('<a id="thm-a"></a>\n\n**Theorem 1** (Main *result*). It holds.');
  expect(findings(THEOREMS)).toEqual([]);
});

test("callouts come from Quarto's divs, and in any docs from GitHub's alerts", () => {
  const markdown = '::: {.callout-warning title="Mind"}\nThis.\n\n::: callout-tip\nInner.\n:::\n:::';
  expect(found(markdown, "//div[@role='note']/p")).toEqual(["Mind", "This.", "Tip", "Inner."]);
  expect(asMarkdown(markdown)).toBe("> [!WARNING]\n> **Mind**\n>\n> This.\n>\n> > [!TIP]\n> > Inner.");
  const alert = asDocs("> [!NOTE]\n> Read *this*.");
  expect(textsOf(htmlOf(alert), "//div[@class='callout callout-note']/p")).toEqual(["Note", "Read this."]);
  expect(markdownOf(alert)).toContain("> [!NOTE]\n> Read *this*.");
});

test.each([
  [
    "::: {#fig-all layout-ncol=2}\n![Left](//x/a.png){#fig-l}\n\n![Right](//x/b.png)\n\nBoth.\n:::\n\n@fig-l of @fig-all",
  ],
  ['<div id="fig:all">\n![Left](//x/a.png){#fig:l} ![Right](//x/b.png)\n\nBoth.\n</div>\n\n@fig:l of @Fig:all'],
])("the parts of a figure are lettered in %j", (markdown) => {
  expect(found(markdown, "//figcaption | //body/p")).toEqual([
    "(a) Left",
    "(b) Right",
    "Figure 1: Both.",
    "Figure 1a of Figure 1",
  ]);
  expect(findings(markdown)).toEqual([]);
});

test("a div may caption one picture or table", () => {
  const markdown = "::: {#fig-a}\n![](//x/a.png)\n\nPicture.\n:::\n\n::: {#tbl-a}\n| a |\n|---|\n| 1 |\n\nData.\n:::";
  expect(found(markdown, "//figcaption | //img/@alt")).toEqual(["Picture.", "Figure 1: Picture.", "Table 1: Data."]);
});

test.each([
  ["# A\n\n# B {.appendix #sec-b}\n\n## C\n\n# D {.appendix}\n\n@sec-b", ["1 A", "A B", "A.1 C", "B D", "Appendix A"]],
  ["# A\n\n\\appendix\n\n# B\n\n## C {#sec-c}\n\n@sec-c", ["1 A", "A B", "A.1 C", "Section A.1"]],
  ["---\nnumber-sections: false\n---\n# A {#sec-a}\n\n@sec-a", ["A", "“A”"]],
])("the sections of %j are numbered as in Quarto", (markdown, texts) => {
  expect(found(markdown, "//h2 | //h3 | //p")).toEqual(texts);
});

test("`toc` and `toc-depth` decide the contents", () => {
  const entries = (matter) =>
    textsOf(htmlOf({ "p.dpaper": asDocs(`---\n${matter}\n---\n# A\n## B\n# C {.unlisted}`) }), "//nav//a");
  expect(entries("title: T")).toEqual(["1 A", "1.1 B"]);
  expect(entries("toc: false")).toEqual([]);
  expect(entries("toc: true\ntoc-depth: 1")).toEqual(["1 A"]);
});

test("the contents in Markdown show a heading's maths and references as the heading does", () => {
  expect(asMarkdown("# On $x$ {#sec-a}\n\n# After @sec-a")).toContain(
    "- [1 On $x$](#sec-a)\n- [2 After Section 1](#after-sec-a)",
  );
});

test("the references go where `#refs` stands", () => {
  const markdown = "---\nbibliography: r.bib\n---\n[@a]\n\n# Sources\n\n::: {#refs}\n:::\n\n# Later";
  const others = { "r.bib": "@misc{a, title={Work}}" };
  expect(found(markdown, "//h2 | //ol[@class='references']", others)).toEqual([
    "1 Sources",
    expect.stringContaining("Work"),
    "2 Later",
  ]);
});

test("problems in a later table with bars in its maths are marked where they stand", () => {
  const table = "| $|a|$ | b |\n|---|---|\n| $|c|$ | \\odd | extra |";
  const marked = ["unsupported: \\odd", "unsupported: extra |"];
  expect(findings(`Text.\n\n${table}\n\n> ${table.replaceAll("\n", "\n> ")}`)).toEqual([...marked, ...marked]);
});

test("another language's cell is a listing without its options, and keeps its caption", () => {
  const markdown = '```{python}\n#| label: fig-p\n#| fig-cap: "A *plot*"\n#| echo: false\nplot()\n```\n\n@fig-p';
  expect(found(markdown, "//pre | //figcaption | //body/p")).toEqual(["plot()", "Figure 1: A plot", "Figure 1"]);
  expect(findings(markdown)).toEqual(["info unsupported: {python}"]);
});

test.each(["{r}\n#| echo: false", "{r setup, include=FALSE}"])(
  "a cell that hides its code shows nothing: %j",
  (opening) => {
    const markdown = `\`\`\`${opening}\nlibrary(x)\n\`\`\``;
    expect(found(markdown, "//pre | //body/p")).toEqual([]);
    expect(findings(markdown)).toEqual([expect.stringMatching(/^info unsupported: \{r/)]);
  },
);

test("a cell with no code of its own draws no empty box, and names the file that holds it", () => {
  const markdown = "```{r}\n#| file: scripts/fit.R\n```\n\n```{r}\n#| label: setup\n```";
  expect(found(markdown, "//pre | //body/p")).toEqual(["[The code is in scripts/fit.R]"]);
  expect(findings(markdown)).toEqual(["info unsupported: scripts/fit.R"]);
});

test.each([
  ["beside code", "```{r}\n#| file: fit.R\nx <- 1\n```"],
  ["with a listing's caption", "```{r}\n#| file: fit.R\n#| lst-cap: The fit\n```"],
  ["on the fence", '```{r, file="fit.R"}\n```'],
])("a cell's file is named and reported %s", (_, markdown) => {
  expect(found(markdown, "//body/p")).toEqual(["[The code is in fit.R]"]);
  expect(findings(markdown)).toEqual(["info unsupported: fit.R"]);
});

test.each([
  '{r fig-p, fig.cap="A *plot*, of $x_{1}$"}',
  "{r, fig.dim = rev(c(4, 3)), label='fig-p', fig.cap = \"A *plot*, of $x_{1}$\" }",
  '{r fig-p, fig.cap="Replaced"}\n#| fig-cap: A *plot*, of $x_{1}$',
])("a cell takes options from its fence: %s", (opening) => {
  const markdown = `\`\`\`${opening}\nplot()\n\`\`\`\n\n@fig-p`;
  expect(found(markdown, "//pre | //figcaption/em | //body/p")).toEqual(["plot()", "plot", "Figure 1"]);
  expect(found(markdown, "//figcaption")).toEqual(["Figure 1: A plot, of $x_{1}$"]);
});

test("a label in a cell's caption takes the place of the cell's name", () => {
  const markdown = '```{r fit, fig.cap="\\\\label{fit}A plot"}\nplot()\n```\n\nFigure \\ref{fit}';
  expect(found(markdown, "//figcaption | //body/p")).toEqual(["Figure 1: A plot", "Figure 1"]);
  expect(findings(markdown)).toEqual([expect.stringMatching(/^info unsupported: \{r fit/)]);
});

test.each([
  '{r fig-p, fig.cap="See @fig-gone."}',
  String.raw`{r fig-p, fig.cap="\"A\" \\emph{b} 😀 @fig-gone."}`,
  "{r}\n#| fig-cap: 'It''s @fig-gone'",
  "{r}\n#| fig-cap: |\n#|   One line,\n#|\n#|   then @fig-gone and more",
  '{r}\n#| fig-cap: "One \\\\emph{line},\n#|     then @fig-gone"',
])("a mistake in a cell's caption is marked on its own text: %s", (opening) => {
  expect(findings(`\`\`\`${opening}\nplot()\n\`\`\``)).toContain("unknown-reference: @fig-gone");
});

test("a cell's subcaptions are parts that can be referred to", () => {
  const markdown = "```{r}\n#| label: fig-p\n#| fig-subcap:\n#|   - 'One'\n#|   - Two\nplot()\n```\n\n@fig-p-2";
  expect(found(markdown, "//figcaption | //body/p")).toEqual(["(a) One", "(b) Two", "Figure 1", "Figure 1b"]);
});

test("a fence without a language hides no line unless it looks like DPL", () => {
  const markdown = "```\n# install\npip install x\n```\n\n```\n# let a = 1;\nemit a;\n```";
  expect(found(markdown, "//pre")).toEqual(["# install pip install x", "emit a;"]);
  expect(findings(markdown)).toEqual([]);
  const log = "```\n# 1 | change: 0.2\nDone after 1 step;\nall is well.\n```\n\n```\n# step(1);\nstep(2);\n```";
  expect(found(log, "//pre")).toEqual(["# 1 | change: 0.2 Done after 1 step; all is well.", "step(2);"]);
});

test("a heading's text in brackets links to it", () => {
  const markdown =
    "[Results], [see][results], [statement of  need][] and [it][Odd, long one] [no such thing]\n\n" +
    "# Statement of need\n\n# Results\n\n# Odd, long one {#sec-odd}";
  expect(found(markdown, "//p/a/@href")).toEqual(["#results", "#results", "#statement-of-need", "#sec-odd"]);
  expect(found(markdown, "//body/p")).toEqual(["Results, see, statement of need and it [no such thing]"]);
  expect(asMarkdown(markdown)).toMatch(/\[Results\]\(#\S*results\).*\[it\]\(#sec-odd\)/);
  expect(findings(markdown)).toEqual([]);
});

test("an item comes before a heading of its name", () => {
  const page = htmlOf({ "p.dpaper": `${asDocs("# Point\n\nSee [Point].")}\nshape Point { x: i32; }` });
  expect(textsOf(page, "//p/a/@href")).toEqual(["#shape.Point"]);
});

test("a diagram's cell says that it shows as code", () => {
  expect(findings("```{mermaid}\ngraph LR; A-->B\n```")).toEqual([expect.stringContaining("{mermaid}")]);
});

test("a pipe table's rule may have more columns than its header", () => {
  expect(rowsOf("| a | b |\n|---|--:|---|\n| 1 | 2 |")).toEqual([
    ["a", "b"],
    ["1", "2"],
  ]);
});

test("raw matter goes only to its format", () => {
  const markdown = "```{=latex}\n\\secret\n```\n\n```{=html}\n<b>Web</b>\n```\n\nA`\\b`{=latex}`<br>`{=html}c";
  expect(found(markdown, "//body")).toEqual(["Web A c"]);
  expect(asMarkdown(markdown)).toBe("<b>Web</b>\n\nA<br>c");
  expect(findings(markdown)).toEqual([]);
});

test.each([
  ["::: {.odd}\nKept.\n:::", "unsupported: {.odd}"],
  ["::: {.proof}\nKept.", "unsupported: ::: {.proof}"],
  ["Kept.\n\n:::", "unsupported: :::"],
  ["Kept. {{< video a.mp4 >}}", "unsupported: {{< video a.mp4 >}}"],
  ["Kept. ![a](//x/a.png){width = 5%}", "unsupported: {width = 5%}"],
  ["Kept. `r mean(x)`", "unsupported: `r mean(x)`"],
  ["| a |\n|---|\n| Kept. | lost |", "unsupported: lost |"],
  ["+---+\n| Kept. |\n+---+", "unsupported: +---+"],
  ["Kept. *![a](//x/a.png){#fig-a}*", "unsupported: ![a](//x/a.png){#fig-a}"],
  [
    'Kept.\n\n::: {.content-visible when-format="pdf"}\nPrint.\n:::',
    'info unsupported: {.content-visible when-format="pdf"}',
  ],
])("%j is reported", (markdown, finding) => {
  expect(findings(markdown)).toEqual([finding]);
  expect(found(markdown, "//body")[0]).toContain("Kept.");
});

test("reference docs stay CommonMark", () => {
  const markdown = "H~2~O [x]{.smallcaps}\n\n(a) one\n\n::: {.proof}\n:::";
  expect(textsOf(htmlOf(asDocs(markdown)), "//body/p")).toEqual([
    "H~2~O [x]{.smallcaps}",
    "(a) one",
    "::: {.proof} :::",
  ]);
});

test.each([
  ["H~2~O, [a]{.smallcaps}, *b*", "H<sub>2</sub>O, a, *b*"],
  ["(a) one\n(b) two", "- (a) one\n- (b) two"],
  ["Term\n: Meaning", "**Term**\n\n> Meaning"],
  [
    "a  b\n-- --\n$|x|$ 2".replace("a  b\n-- --", "a     b\n----- --"),
    "| a | b |\n| :-- | :-- |\n| $\\vert{}x\\vert{}$ | 2 |",
  ],
  ["So\n$$x$$\nholds, \\emph{1.} \\# a_b \\* <c>", "So\n\n$$x$$\n\nholds, *1.* # a_b \\* &lt;c>"],
])("%j becomes GitHub's Markdown", (markdown, expected) => {
  expect(asMarkdown(markdown)).toBe(expected);
});

const TARGETS = "![A](//x/a.png){#fig:a}\n\n![B](//x/b.png){#fig-b}\n\n$$x$$ {#eq-x}\n\n::: {#thm-t}\nT.\n:::\n\n";

test.each([
  ["See Figure @fig:a", "See Figure 1"],
  ["See Fig.~@fig:a and figure\n[@fig-b]", "See Fig.\u00a01 and figure 2"],
  ["**Figures** @fig:a and @fig-b, and @thm-t", "Figures 1 and 2, and Theorem 1"],
  ["By equation (@eq-x), Thm. @thm-t and Figure \\autoref{fig:a}", "By equation (1), Thm. 1 and Figure 1"],
  ["We drew a figure. @fig:a shows it", "We drew a figure. Figure 1 shows it"],
  ["The table @fig:a", "The table Figure 1"],
])("a reference does not repeat the word before it: %j", (markdown, text) => {
  expect(found(TARGETS + markdown, "//body/p[last()]")).toEqual([text]);
});

test.each([
  "% A *Long*\n  Title\n% Ann^[x](https://a.example)^; Bo\n  Cy\n% May 2020",
  "---\nTitle: A *Long* Title\nAuthors:\n- Name: Ann^[x](https://a.example)^\n- Bo\n- Cy\nDATE: May 2020\n---",
])("%j is a title block", (opening) => {
  const markdown = `${opening}\n\nText.`;
  expect(found(markdown, "//h1 | //h1/em | //sup/a | //body/p")).toEqual(["A Long Title", "Long", "x", "Text."]);
  expect(found(markdown, "//header")[0]).toMatch(/Title.*Annx.*Bo.*Cy.*May 2020$/);
  expect(findings(markdown)).toEqual([]);
});

test("`Bibliography:` is read, unless `bibliography:` is there too", () => {
  const others = { "a.bib": "@book{k, title={Found}, year=2020}" };
  expect(findings("---\nBibliography: a.bib\n---\n[@k]", others)).toEqual([]);
  expect(findings("---\nBibliography: b.bib\nbibliography: a.bib\n---\n[@k]", others)).toEqual([
    "invalid-front-matter: Bibliography",
  ]);
});

test.each([
  ["See {numref}`a` and {cite:p}`b`, not `{x}` `y`.", ["{numref}", "{cite:p}"]],
  ["(intro)=\n# Intro", ["(intro)="]],
  ["```{math}\n# a\n```", ["{math}"]],
  ["```{figure} a.png\n:name: a\n```", ["{figure} a.png"]],
  ["```{theorem, name='T'}\nAll.\n```", ["{theorem, name='T'}"]],
  ["(ref:a) A caption.\n\nTable (\\#tab:b), `(ref:c)`", ["(ref:a)", "(\\#tab:b)"]],
  ["```{python}\nprint(1)\n```\n\n```{r, eval=FALSE}\n1\n```", ["{python}"]],
])("what another dialect would make of %j is reported", (markdown, marked) => {
  expect(findings(markdown)).toEqual(marked.map((text) => `info unsupported: ${text}`));
});
