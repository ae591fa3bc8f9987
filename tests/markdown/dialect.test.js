import { expect, test } from "vitest";
import { select, textsOf } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf, pageOf } from "../support/memory";
import { asDocs } from "../support/text";

const docsHtml = (markdown) => htmlOf(asDocs(markdown));
const docsMarkdown = (markdown, rest = "") =>
  markdownOf(asDocs(markdown) + rest)
    .split("\n\n")
    .slice(1)
    .join("\n\n");

test.each([
  ["", "language-dpl"],
  ["no_run", "language-dpl"],
  ["dpl,ignore", "language-dpl"],
  ["compile_fail (on purpose)", "language-dpl"],
  ["{.wide class=boxed}", "language-dpl wide boxed"],
  ["custom,{class=language-c}", "language-c"],
  ["text,ignore", "language-text"],
  ["c++", "language-c++"],
])("the fence line %j gives the classes %j", (line, classes) => {
  const markdown = `\`\`\`${line}\nemit 1;\n\`\`\``;
  expect(textsOf(docsHtml(markdown), "//pre/code/@class")).toEqual([classes]);
  expect(diagnosticsOf(asDocs(markdown))).toEqual([]);
});

test("`# ` hides a line of a DPL example only, and `##` escapes it", () => {
  const markdown = '- ```\n  # let a = 1;\n  #\n  emit "\n  ## kept";\n  ```\n\n```bash\n# a comment\n```';
  expect(select(docsHtml(markdown), "//pre").map((pre) => pre.textContent)).toEqual([
    'emit "\n# kept";\n',
    "# a comment\n",
  ]);
  expect(docsMarkdown(markdown)).toBe('- ```dpl\n  emit "\n  # kept";\n  ```\n\n```bash\n# a comment\n```\n');
});

test("DPL is highlighted from its tree, and other languages by a library", () => {
  const html = docsHtml("```\nlet type = g(1);\n```\n```python\ndef f(): pass\n```");
  expect(textsOf(html, "//span[@class='keyword']")).toEqual(["let"]);
  expect(textsOf(html, "//span[@class='function']")).toEqual(["g"]);
  expect(textsOf(html, "//span[@class='hljs-keyword']")).toEqual(["def", "pass"]);
});

test("tables, task lists and strikethrough", () => {
  const html = docsHtml("| a |\n|--:|\n| ~~b~~ |\n\n- [x] done\n- [ ] open");
  expect(textsOf(html, "//td/s")).toEqual(["b"]);
  expect(select(html, "//li/input").map((box) => box.hasAttribute("checked"))).toEqual([true, false]);
});

test("heading and footnote ids start with their item's, and stay when another item is added", () => {
  const item = (name) => `/// Text[^a].\n///\n/// # Examples\n///\n/// [^a]: Note of ${name}.\nK ${name} { }\n`;
  const ids = (source) => textsOf(htmlOf(source), "//@id");
  expect(ids(item("b"))).toEqual(["proc.b", "proc.b:fn.1.call", "proc.b:examples", "proc.b:fn.1"]);
  expect(ids(item("a") + item("b")).slice(4)).toEqual(ids(item("b")));
  expect(markdownOf(item("a") + item("b"))).toContain("[^proc.b:fn.1]: Note of b.");
});

test.each([
  ["It costs $5, or $10 with tax.", 0],
  ["From $5-$10, and US$3.", 0],
  ["A macro takes $a and `$b`.", 0],
  ["Escaped \\$x$ stays.", 0],
  ["So $x_1 * y_2$ and $a*b$.", 2],
  ["$$\nx\n- y\n=\nz\n$$", 1],
])("%j has %i formulas", (markdown, count) => {
  expect(select(docsHtml(markdown), "//span[@class='katex']")).toHaveLength(count);
});

test("a page has only the fonts that its maths needs", () => {
  const fonts = (markdown) =>
    [...pageOf(asDocs(markdown)).matchAll(/@font-face\{[^}]*?font-family:"?KaTeX_(\w+)/g)].map((match) => match[1]);
  expect(fonts("No maths.")).toEqual([]);
  expect(fonts("$x$")).toEqual(["Main", "Math"]);
  expect(fonts("$\\mathbb{R}$")).toEqual(["AMS", "Main"]);
});

test("what is not allowed HTML shows as typed, in both formats", () => {
  const markdown = "A List<S> and <script>x</script>, but <kbd>Ctrl</kbd>.";
  expect(textsOf(docsHtml(markdown), "//p")).toEqual(["A List<S> and <script>x</script>, but Ctrl."]);
  expect(docsMarkdown(markdown)).toBe("A List&lt;S> and &lt;script>x&lt;/script>, but <kbd>Ctrl</kbd>.\n");
});

test("a link shows without its prefix or anchor, a broken one as typed, and `K[Int]` with its brackets", () => {
  const markdown = "[`shape@S`], [S#top], [text][S], [Gone], [a][Gone], K[Int].";
  expect(textsOf(htmlOf(`${asDocs(markdown)}shape S { }`), "/html/body/p")).toEqual([
    "S, S, text, [Gone], [a][Gone], K[Int].",
  ]);
  expect(docsMarkdown(markdown, "shape S { }")).toContain(
    "[`S`](#shape.S), [S](#shape.S), [text](#shape.S), [Gone], [a][Gone], K\\[[Int](#builtin.Int)\\].",
  );
});

test("a linked built-in's docs come with the page", () => {
  expect(textsOf(docsHtml("[i32#range]"), "//section[@id='builtin.i32']/p")).toContain(
    "From -2147483648 to 2147483647.",
  );
});

test("two items may define one label differently", () => {
  const markdown = markdownOf("/// [x]\n///\n/// [x]: https://a.example\nK a { }\n/// [x]\n///\n/// [x]: b\nK b { }");
  expect(markdown.match(/\[x\].*/g)).toEqual(["[x](https://a.example)", "[x](#proc.b)"]);
});

test("an unclosed fence does not swallow the next item", () => {
  expect(markdownOf("/// ```\n/// g();\nK a { }\nK b { }")).toContain('```dpl\ng();\n```\n\n<a id="proc.b">');
});

test.each(["a.ds", "a.dpaper"])("in %s, a row that starts with spaces stays in its table", (name) => {
  const table = "Right | Left\n-----:|:---\n    1 | one\n    - | none\n   10 | ten\n    code";
  for (const markdown of [table, `- item\n\n${table.replace(/^/gm, "  ")}`, table.replace(/^/gm, "> ")]) {
    const files = { [name]: asDocs(markdown) };
    expect(textsOf(htmlOf(files), "//td")).toEqual(["1", "one", "-", "none", "10", "ten"]);
    expect(textsOf(htmlOf(files), "//pre")).toEqual(["code"]);
    expect(markdownOf(files)).toMatch(/\| +1 \| one/);
  }
});
