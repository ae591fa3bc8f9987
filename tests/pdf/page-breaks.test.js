// Each case is set many times, a line further down its page each time, so that it meets the page's foot in every way.
import { expect, test } from "vitest";
import { printed } from "../support/pdf";

const range = (from, to, step = 1) => Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
const lines = (count) => "Filler.\n\n".repeat(count);
const prose = (sentences) => "Some words of an ordinary paragraph go on here. ".repeat(sentences);
const drawing = (height) =>
  `data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="${height}mm"/>`)}`;
/** A blank picture is set faster than the lines whose place it takes. */
const downThePage = (count) => (count < 32 ? lines(count) : `![](${drawing(139)})\n\n${lines(count - 30)}`);
const table = (id) => `| a |\n|-|\n| b |\n\n: Table${id}. {#tbl-${id}}\n\n`;
const figure = (id, height = 40) => `![Figure${id}.](${drawing(height)}){#fig-${id}}\n\n`;
const listing = (id, count) => `~~~text\nFirst${id}.\n${"code\n".repeat(count)}Last${id}.\n~~~\n\n`;

/** Gives, for each distance down the page, a function that finds where a word of that case stands. */
async function swept(distances, caseOf) {
  const cases = distances.map((distance) => downThePage(distance) + caseOf(distance));
  const pdf = await printed(`---\ntoc: false\n---\n${cases.join("\n\n\\newpage\n\n")}`);
  return distances.map((distance) => (word) => {
    const { page, y } = pdf.find(`${word}${distance}.`);
    return { distance, page, y, order: page * 1000 - y };
  });
}

test.each([
  ["before", (id) => `${figure(id)}${table(id)}Text.\n\n${listing(id, 25)}`],
  ["before a long one", (id) => `${figure(id)}${table(id)}Text.\n\n${listing(id, 70)}`],
  ["after", (id) => `${listing(id, 25)}Text.\n\n${figure(id)}${table(id)}${lines(5)}`],
  ["under a heading", (id) => `# Head\n\nText.\n\n${figure(id)}${table(id)}Text.\n\n${listing(id, 40)}`],
])("floats %s never stand inside a listing", async (_, caseOf) => {
  const cases = await swept(range(4, 46, 6), caseOf);
  expect(cases.some((at) => at("First").page < at("Last").page)).toBe(true);
  const inside = (at) =>
    [at("Figure"), at("Table")].filter(({ order }) => at("First").order < order && order < at("Last").order);
  expect(cases.flatMap(inside)).toEqual([]);
});

test("a float never stands before its section's heading, and floats keep their order", async () => {
  const caseOf = (id) => `# Head${id}.\n\nText.\n\n${table(id)}Text.\n\n${figure(id)}${lines(40)}`;
  for (const at of await swept(range(0, 45, 9), caseOf)) {
    expect(at("Head").order).toBeLessThan(at("Table").order);
    expect(at("Table").order).toBeLessThan(at("Figure").order);
  }
});

test.each(["Text.", "As this shows:", "# Head"])(
  "text fills the page before a tall figure that follows '%s'",
  async (lead) => {
    const [at] = await swept([15], (id) => `${lead}\n\n${figure(id, 180)}${lines(25)}After${id}.\n\n${lines(40)}`);
    expect([at("After").page, at("Figure").page]).toEqual([1, 2]);
  },
);

test.each([
  ["in its first line", (id, note) => `Call${id}.^[Note${id}. ${note}] ${prose(9)}`],
  ["near its end", (id, note) => `${prose(9)} Call${id}.^[Note${id}. ${note}] ${prose(2)}`],
  ["in a heading", (id, note) => `## Call${id}.^[Note${id}. ${note.slice(0, 400)}]\n\n${prose(9)}`],
])("a footnote %s starts on the page of its call", async (_, caseOf) => {
  for (const note of ["", prose(8), prose(40)]) {
    const cases = await swept(range(note.length > 999 ? 40 : 36, 48), (id) => caseOf(id, note));
    expect(
      cases.filter((at) => at("Note").page !== at("Call").page).map((at) => [note.length, at("Note").distance]),
    ).toEqual([]);
  }
});

test("a heading stays with a first line that has a footnote", async () => {
  const caseOf = (id) => `## Head${id}.\n\nCall${id}.^[Note${id}. ${prose(4)}] ${prose(9)}`;
  for (const at of await swept(range(36, 48), caseOf))
    expect([at("Head").page, at("Note").page]).toEqual([at("Call").page, at("Call").page]);
});

test("a figure that is all of its section stays under its heading", async () => {
  const [at] = await swept([15], (id) => `# Head${id}.\n\n${figure(id, 180)}# Next${id}.\n\n${lines(9)}`);
  expect(at("Head").page).toBe(at("Figure").page);
  expect(at("Figure").order).toBeLessThan(at("Next").order);
});

test.each([3, 6])("a list of %i stays with the line that leads into it, and leaves no item alone", async (count) => {
  const caseOf = (id) =>
    `Lead${id}.:\n\n${range(1, count)
      .map((item) => `- Item${item}of${id}.\n`)
      .join("")}`;
  for (const at of await swept(range(40, 49), caseOf)) {
    const [lead, ...items] = ["Lead", ...range(1, count).map((item) => `Item${item}of`)].map((word) => at(word).page);
    expect([items[0], items[1], items.at(-2)]).toEqual([lead, lead, items.at(-1)]);
  }
});

test("a closing line does not stand alone on its page", async () => {
  const pdf = await printed(`${lines(47)}The last sentence.\n\n---\n\nCopyright.`);
  expect([pdf.find("The last").page, pdf.find("Copyright").page]).toEqual([2, 2]);
});

test("a formula stays with the line that leads into it", async () => {
  for (const at of await swept(range(46, 49), (id) => `Lead${id}. It is\n\n$$ \\text{Sum${id}.} $$`))
    expect(at("Lead").page).toBe(at("Sum").page);
});

test("a table on the page where the references start stands above them", async () => {
  const text =
    "---\nbibliography: r.bib\n---\n# Results\n\nAs [@a] says.\n\n| n |\n|---|\n| 1 |\n\n: Counts. {#tbl-a}\n\nThe end.";
  const pdf = await printed(text, { "r.bib": "@book{a, title={A work}, year=2000}" });
  expect(pdf.find("Counts.").y).toBeLessThan(pdf.find("Results").y);
  expect(pdf.find("Counts.").y).toBeGreaterThan(pdf.find("References").y);
});
