// Blocks that are taller or wider than a page. Each takes a size, and `§` stands for a word that must be shown.
import fc from "fast-check";

const tex = String.raw;
const many = (count, part, separator) => Array(Math.round(count)).fill(part).join(separator);
const prose = (count) => many(Math.ceil(count / 10), `${many(9, "§", " ")} §.`, " ");
const WORD = tex`\text{§}`;
const rows = (count, row = `${WORD} &= x`) => many(count, row, " \\\\\n");
const sum = (count) => many(count, WORD, " + ");
const cells = (count, cell) => `| ${many(count, cell, " | ")} |`;
const table = (columns, count, cell = "§") =>
  [cells(columns, "§"), cells(columns, "-"), many(count, cells(columns, cell), "\n")].join("\n");
const paragraphs = (count) => many(count, prose(10), "\n\n");

/** A size of 1 is about one and a half pages. */
export const OVERSIZED = {
  "numbered rows": (size) => tex`$$\begin{align}${rows(70 * size)}\end{align}$$`,
  "rows with one number": (size) => tex`$$\begin{aligned}${rows(70 * size)}\end{aligned}$$ {#eq-tall}`,
  "lines of a formula": (size) => `$$ ${rows(70 * size, WORD)} $$`,
  "a matrix": (size) => tex`$$ A = \begin{pmatrix}${rows(70 * size)}\end{pmatrix} $$`,
  "a matrix in a line": (size) => tex`§ $\begin{pmatrix}${rows(70 * size)}\end{pmatrix}$ §`,
  "a sum": (size) => `$$ ${sum(25 * size)} $$ {#eq-wide}`,
  "a fraction in a line": (size) => tex`§ $\frac{${sum(25 * size)}}{2}$ §`,
  "wide rows": (size) => tex`$$\begin{align}${rows(2, `${WORD} &= ${sum(25 * size)}`)}\end{align}$$`,
  "a cell": (size) => `| § | § |\n|-|-|\n| § | ${prose(900 * size)} |\n| § | § |`,
  "cells under a caption": (size) => `${table(2, 1, prose(450 * size))}\n\n: § {#tbl-cells}`,
  "a header cell": (size) => `| § | ${prose(900 * size)} |\n|-|-|\n| § | § |`,
  "a cell of lines": (size) => `| § | § |\n|-|-|\n| § | ${many(70 * size, "§", "<br>")} |`,
  "a cell that spans rows": (size) =>
    `<table><tr><td rowspan="2">${prose(900 * size)}</td><td>§</td></tr><tr><td>§</td></tr></table>`,
  "rows of a table": (size) => `${table(2, 70 * size)}\n\n: § {#tbl-rows}`,
  "columns of a table": (size) => table(20 * size, 2),
  "rows and columns": (size) => table(20 * size, 60),
  "a figure's caption": (size) => `![${prose(900 * size)}](gone.png){#fig-caption}`,
  "a table's caption": (size) => `${table(2, 2)}\n\n: ${prose(900 * size)} {#tbl-caption}`,
  "a figure of text": (size) => `::: {#fig-text}\n${paragraphs(70 * size)}\n\n§\n:::`,
  "a figure of many parts": (size) =>
    `::: {#fig-parts layout-ncol=2}\n${many(50 * size, "![§](gone.png){#fig-§}", "\n\n")}\n\n§\n:::`,
  "text side by side": (size) => `::: {layout-ncol=2}\n${prose(600 * size)}\n\n§\n:::`,
  "lines of code": (size) => `~~~text\n${many(90 * size, "§", "\n")}\n~~~`,
  "a line of code": (size) => `~~~text\n${prose(900 * size)}\n~~~`,
  "a word of code": (size) => `~~~text\n${many(40 * size, "§", "")}\n~~~\n\n\`${many(40 * size, "§", "")}\``,
  "a word": (size) => `${many(40 * size, "§", "")} <https://example.org/${many(40 * size, "§", "")}>`,
  "a footnote": (size) => `§^[${prose(1200 * size)}]`,
  "a heading": (size) => `## ${prose(60 * size)}`,
  "a term": (size) => `${prose(40 * size)}\n:   §`,
  "marked text": (size) => `<u>${prose(40 * size)}</u> <mark>*${prose(40 * size)}*</mark>`,
};

/** Gives each `§` a word of its own: `w0q`, `w1q` and so on. */
export function withWords(text) {
  let count = 0;
  return text.replaceAll("§", () => `w${count++}q`);
}

const indented = (margin, block) => block.replaceAll("\n", `\n${margin}`);
const PLACES = [
  (block) => block,
  (block) => `- §\n\n  ${indented("  ", block)}`,
  (block) => `> ${indented("> ", block)}`,
  (block) => `:::: {#thm-§}\n${block}\n::::`,
  (block) => `:::: {.callout-note}\n${block}\n::::`,
];

/** A paper with one block of each kind, each of some size, on its own or inside something else. */
export const oversizedDocument = fc
  .tuple(
    ...Object.values(OVERSIZED).map((blockOf) =>
      fc
        .tuple(fc.constantFrom(0.6, 1, 1.3), fc.oneof(fc.constant(PLACES[0]), fc.constantFrom(...PLACES)))
        .map(([size, placed]) => placed(blockOf(size))),
    ),
  )
  .map((blocks) => ({ "p.dpaper": withWords(blocks.join("\n\n§\n\n")).replace(/^/gm, "//! ") }));
