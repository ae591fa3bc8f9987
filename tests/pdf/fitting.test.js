import { expect, test } from "vitest";
import { katexCommands } from "../support/katex-commands";
import { outsideMargins, printed } from "../support/pdf";

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const row = (cells) => `| ${cells.join(" | ")} |\n`;
const tableOf = (head, rows) => row(head) + row(head.map(() => "-")) + rows.map(row).join("");
const sum = (count) => range(count, (index) => `x_{${index}}`).join("+");

test("a long table continues under its header, whose note each page repeats", async () => {
  const rows = range(120, (index) => [`r${index}`, "value"]);
  const { pages, text } = await printed(
    `${tableOf(["[Name]{#name}", "Amount^[In all.]"], rows)}\n: Long. {#tbl-long}\n\n[Up](#name)`,
  );
  expect(pages.length).toBeGreaterThan(2);
  for (const page of pages) expect(page.text).toMatch(/Name Amount[\s\S]*In all/);
  expect(text.match(/r\d+ value/g)).toHaveLength(120);
});

test("a wide table is set smaller on its own, and breaks no number", async () => {
  const numbers = range(16, (index) => `${index + 1},060,000`);
  const pdf = await printed(
    `Before.\n\n${tableOf(
      range(16, (index) => `The head ${index}`),
      [numbers],
    )}\nAfter.`,
  );
  expect(outsideMargins(pdf)).toEqual([]);
  expect(pdf.text).toContain(numbers.join(" "));
  expect(pdf.find("1,060,000").size).toBeLessThan(8);
  expect([pdf.find("Before").size, pdf.find("After").size]).toEqual([11, 11]);
});

test("a table of prose wraps, and keeps its size", async () => {
  const pdf = await printed(tableOf(["Count", "Why"], [["2,147,483,648", "because of many words ".repeat(20)]]));
  expect(outsideMargins(pdf)).toEqual([]);
  expect(pdf.find("2,147,483,648").size).toBeCloseTo(10, 1);
});

test.each([
  ["of one piece", `$$ \\frac{${sum(30)}}{2} $$ {#eq-a}`],
  ["with operators", `$$ ${sum(40)} $$ {#eq-a}`],
  ["of several rows", `$$\\begin{align} a &= ${sum(25)} \\\\ b &= c \\end{align}$$`],
  ["in a list", `- Item\n\n  $$ \\frac{${sum(30)}}{2} $$ {#eq-a}`],
])("a wide formula %s is fitted alone, clear of its number", async (_, formula) => {
  const pdf = await printed(`Before.\n\n${formula}\n\nAfter $\\frac{${sum(40)}}{2}$ and $${sum(40)}$.`);
  expect(outsideMargins(pdf)).toEqual([]);
  const [before, number, after] = ["Before", "(1)", "After"].map(pdf.find);
  const inFormula = pdf.runs.filter(({ y, text }) => y < before.y && y > after.y && !/\(\d\)/.test(text));
  expect(Math.max(...inFormula.map(({ right }) => right))).toBeLessThan(number.left - 5);
  expect([before.size, number.size, after.size]).toEqual([11, 11, 11]);
});

test("a long line of code goes on after a mark, and a long word is cut", async () => {
  const [line, hash] = [range(60, (index) => `word${index}`).join(" "), "0a1b".repeat(60)];
  const pdf = await printed(`\`\`\`text\n${line}\n${hash}\nshort\n\`\`\`\n\n${hash} \`${hash}\`\n\n<pre>${hash}</pre>`);
  expect(outsideMargins(pdf)).toEqual([]);
  expect(pdf.text.replace(/\s*↪\s*/g, " ")).toContain(line);
  expect(pdf.text).toMatch(/\nshort\n/);
  expect(pdf.text.replace(/[\s↪]/g, "").split(hash)).toHaveLength(5);
});

test("what is nested as deep as Markdown allows stays on the page", async () => {
  const list = range(24, (index) => `${"  ".repeat(index)}- level${index}`).join("\n");
  const table = `${"<table><tr><td>".repeat(20)}cell${"</td></tr></table>".repeat(20)}`;
  const pdf = await printed(
    `${"> ".repeat(45)}quoted\n\n${list}\n\n${table}\n\n${"<b><i>".repeat(45)}bold${"</i></b>".repeat(45)}`,
  );
  expect(outsideMargins(pdf)).toEqual([]);
  for (const word of ["quoted", "level23", "cell", "bold"]) expect(pdf.text).toContain(word);
});

test("a formula is text, and the commands and environments that the preview accepts are set", async () => {
  expect((await printed("$\\alpha^2 \\le \\sqrt{n}$")).text.replace(/\s/g, "")).toContain("α2≤√n");
  const uses = katexCommands().flatMap(({ uses }, index) => (index % 5 === 0 || /\\begin/.test(uses[0]) ? uses : []));
  const pdf = await printed(uses.map((tex) => `$$ ${tex} $$`).join("\n\n"));
  expect(pdf.notices.filter((notice) => !notice.includes("no font has"))).toEqual([]);
  expect((await pdf.tags()).filter(({ role }) => role === "Formula").length).toBeGreaterThan(uses.length * 0.95);
});

test("the rows of a tall formula go on to the next page, each beside its own number", async () => {
  const rows = range(60, (index) => `\\text{row${index + 1}.} &= x`).join(" \\\\ ");
  const pdf = await printed(`$$\\begin{align}${rows}\\end{align}$$`);
  for (const number of range(60, (index) => index + 1)) {
    const [text, tag] = [`row${number}.`, `(${number})`].map(pdf.find);
    expect([tag.page, tag.y, text.size]).toEqual([text.page, expect.closeTo(text.y, 1), 11]);
  }
  expect(pdf.find("row60.").page).toBe(2);
});
