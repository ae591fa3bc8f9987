import { expect, test } from "vitest";
import { formatted } from "../support/formatting";
import { asDocs, dedent } from "../support/text";

/** Words of nine letters: seven fill a line after `//! `, and leave room for six columns more. */
const words = (count) => Array(count).fill("wordiness").join(" ");

test("prose is filled to 80 columns, behind its own markers", () => {
  expect(
    formatted(`
      //! Short
      //! lines   join.

      forge F {
          /// ${words(7)} ab abc
          proc K::f( )   { }
      }
    `),
  ).toBe(
    dedent(`
      //! Short lines join.

      forge F {
          /// ${words(7)} ab
          /// abc
          proc K::f( )   { }
      }
    `),
  );
  expect(formatted(`/**\n * ${words(8)}\n */\nK f { }`)).toBe(`/**\n * ${words(7)}\n * wordiness\n */\nK f { }`);
});

test.each([
  ["an item", "- ", "  "],
  ["a numbered item in a quote", "> 1. ", ">    "],
  ["a task", "- [x] ", "  "],
  ["a footnote", "[^a]: ", "    "],
  ["the abstract", "---\nabstract: |\n  ", "  "],
])("%s hangs", (_, first, later) => {
  const closing = first.startsWith("---") ? "\n---" : "";
  expect(formatted(asDocs(first + words(8) + closing), "a.dpaper")).toBe(
    asDocs(`${first}${words(7)}\n${later}wordiness${closing}`),
  );
});

test.each(["`a code span`", "$a + b + c$", "[](<a file.md>)"])("%s is never broken", (atom) => {
  expect(formatted(asDocs(`${words(7)} ${atom}`))).toBe(asDocs(`${words(7)}\n${atom}`));
});

test.each([
  "One is short.\nIs two?\n*Three* is [@a].[^n]\nFour.",
  `See e.g. Fig. 1 first.\n${words(9)}.\nEnd.`,
  "One runs over\ntwo lines.\nTwo does not.",
  "Yes. One,\nand two.\nThree.",
  "- An item.\n  Its second sentence.",
])("prose with a sentence a line stays so: %j", (markdown) => {
  expect(formatted(asDocs(markdown), "a.dpaper")).toBe(asDocs(markdown));
});

test("filled prose is filled again, though a sentence ends with a line", () => {
  expect(formatted(asDocs("One. Two\nends.\nThree"))).toBe(asDocs("One. Two ends. Three"));
});

test("a link's words may be broken", () => {
  expect(formatted(asDocs(`${words(7)} [a link](b.md)`))).toBe(asDocs(`${words(7)} [a\nlink](b.md)`));
});

test.each([
  ["a theorem", "::: {#thm-a}\nOne\ntwo.\n:::", "::: {#thm-a}\nOne two.\n:::"],
  ["a definition", "Term\n:   One\n    two.", "Term\n:   One two."],
  ["a lettered item", "(a) One\n    two.", "(a) One two."],
  ["a caption", "| a   |\n| --- |\n\n: One\ntwo. {#tbl-a}", "| a   |\n| --- |\n\n: One two. {#tbl-a}"],
  ["a formula in a cell", "a|b\n-|-\n$|x|$|c", "| a     | b   |\n| ----- | --- |\n| $|x|$ | c   |"],
])("in a paper, %s is formatted", (_, before, after) => {
  expect(formatted(asDocs(before), "a.dpaper")).toBe(asDocs(after));
});

test.each([
  "+-----+-----+\n| One | b   |\n| two |     |\n+-----+-----+",
  "a    b\n---  ---\n1    2",
  "So\n\\begin{align}\na \\\\\nb\n\\end{align}\nholds.",
  "\\newcommand{\\A}{a}\n\\newcommand{\\B}{b}",
  "One \\unknown{a}\ntwo.",
])("in a paper, %j stays as typed", (markdown) => {
  expect(formatted(asDocs(markdown), "a.dpaper")).toBe(asDocs(markdown));
});

test.each(["-", "1.", "#", ">", "+"])("%s never comes to start a line", (word) => {
  expect(formatted(asDocs(`${words(7)} sixsix ${word} more`))).toBe(asDocs(`${words(7)}\nsixsix ${word} more`));
});

test("tables are lined up, wide letters and escapes included", () => {
  expect(formatted(asDocs("a|b|c|d\n:-|-:|:-:|-\n日本語|1|x|`a\\|b`\ne\u0301|1000"))).toBe(
    asDocs(`
      | a      |    b |  c  | d      |
      | :----- | ---: | :-: | ------ |
      | 日本語 |    1 |  x  | \`a\\|b\` |
      | e\u0301      | 1000 |     |        |
    `),
  );
});

test.each([
  ["code", asDocs(`\`\`\`\n${words(9)}\n\`\`\`\n\n    ${words(9)}`)],
  ["a heading", asDocs(`# ${words(9)}`)],
  ["hard breaks", asDocs("one  \ntwo\\\nthree")],
  ["a displayed formula", asDocs("So\n$$ a\n+ b $$\nholds.")],
  ["images on their own lines", asDocs("![a](a.png)\n![b](b.png)")],
  ["a row with a cell too many", asDocs("a|b\n-|-\n1|2|3")],
  ["a drawing", asDocs("+--+\n|a |\n+--+ x")],
  ["a plain comment inside docs", "/// One\n// Note.\n/// two.\nK f { }"],
  ["a doc after code", `const A = 1; /// ${words(9)}`],
  ["a plain comment", `// ${words(9)}`],
  ["the front matter", asDocs(`---\ntitle: ${words(9)}\n---`)],
])("%s stays as typed", (_, source) => {
  expect(formatted(source)).toBe(source);
});

test("a paragraph that would change its meaning stays, and the others are still filled", () => {
  const [tricky, plain] = [`[a]: ${"b".repeat(75)} c`, "One\ntwo."];
  expect(formatted(asDocs(`${tricky}\n\n${plain}`))).toBe(asDocs(`${tricky}\n\nOne two.`));
});
