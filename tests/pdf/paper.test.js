import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { pdfOf, printed, readPdf } from "../support/pdf";

const SENTENCE = "The witness is built from the bounds alone, so nothing needs to be measured first. ";
const filler = (paragraphs) => `${SENTENCE.repeat(6)}\n\n`.repeat(paragraphs);
const flat = (bookmarks) => bookmarks.flatMap(({ title, items }) => [title, ...flat(items).map((one) => `  ${one}`)]);

test("the example needs no program, is the same each time, and has what a reader navigates by", async () => {
  const folder = folderWith();
  const [first, second] = ["a.pdf", "b.pdf"].map((name) => {
    const result = folder.runWith({ PATH: "" }, "--pdf", join(repository, "examples/paper/square-root.dpaper"), name);
    expect(result).toMatchObject({ status: 0, stderr: "" });
    return readFileSync(folder.path(name));
  });
  expect(first.equals(second)).toBe(true);

  const pdf = await readPdf(first);
  expect(pdf.pages.map(({ runs }) => runs.at(-1).text)).toEqual(pdf.pages.map((_, index) => String(index + 1)));
  expect((await pdf.document.getMetadata()).info).toMatchObject({
    Title: "Exact Square Roots in a Few Divisions",
    Author: "The dustdoc contributors",
    Keywords: expect.stringContaining("literate programming"),
    Language: "en",
  });
  expect(flat(await pdf.document.getOutline())).toEqual(
    expect.arrayContaining(["1 Introduction", "  3.1 A step never falls below the root", "References"]),
  );
  expect(await pdf.links()).toEqual(
    expect.arrayContaining(["#sec-method", "#eq-root", "#fig-divisions", "#ref.knuth1984", "#proc.Root.descend"]),
  );
  expect(await pdf.links()).toContain("https://doi.org/10.1093/comjnl/27.2.97");
  const tags = await pdf.tags();
  expect(tags.map(({ role }) => role)).toEqual(expect.arrayContaining(["H1", "H2", "P", "Table", "TH", "Caption"]));
  expect(tags).toContainEqual(expect.objectContaining({ role: "Formula", alt: "n \\ge 1" }));
  expect(tags).toContainEqual(expect.objectContaining({ role: "Figure", alt: expect.stringMatching(/^From n/) }));
});

test("a footnote stands at the foot of its call's page, beside its number, and only once", async () => {
  const pdf = await printed(
    `Early[^a].\n\n${filler(12)}Late[^b] again[^a].\n\n[^a]: First note.\n\n[^b]: Second note.\n\n[^c]: Uncalled note.`,
  );
  expect([pdf.find("First note").page, pdf.find("Late").page, pdf.find("Second note").page]).toEqual([1, 2, 2]);
  expect(pdf.find("Second note").y).toBeLessThan(120);
  expect(pdf.text).toMatch(/2 ?Second note/);
  expect(pdf.text.match(/First note|Uncalled note/g)).toHaveLength(2);
  expect(pdf.text).toMatch(/again ?1/);
});

test("a table that does not fit its page floats to the next, and the text goes on", async () => {
  const table = `| Row |\n|-|\n${"| cell |\n".repeat(11)}\n: Floating. {#tbl-f}`;
  const pdf = await printed(`${filler(7)}${table}\n\nAfterwards.\n\n${filler(3)}`);
  expect([pdf.find("Afterwards").page, pdf.find("Floating").page]).toEqual([1, 2]);
});

test("a table that a heading or a colon leads into stays where it is", async () => {
  const table = (name) => `| Row |\n|-|\n| cell |\n\n: ${name}. {#tbl-${name}}\n\n`;
  const { text } = await printed(`# Results\n\n${table("one")}${table("two")}Compare:\n\n${table("three")}End.`);
  expect(text).toMatch(/Results.*one.*two.*Compare.*three.*End/s);
});

test("a long paper has a table of contents with page numbers, and a short one when it asks", async () => {
  const sections = (paragraphs) => `# One\n\n${filler(paragraphs)}# Two[^n]\n\nEnd.\n\n[^n]: A note.`;
  const long = await printed(sections(95));
  expect(long.pages[0].text).toMatch(new RegExp(`Contents\n1 One 1\n2 Two ${long.find("End.").page}\n`));
  expect(long.text.match(/A note/g)).toHaveLength(1);
  expect((await printed(sections(1))).text).not.toContain("Contents");
  expect((await printed(`---\ntoc: true\n---\n# Quiz\n\n# Two`)).text).toMatch(/Contents\n1 Quiz 1\n.*1 Quiz\n/s);
});

test("the paper's size and language are those of its front matter", async () => {
  const text = "Grundstücksverkehrsgenehmigung Rechtsschutzversicherungsgesellschaften ".repeat(8);
  const { pages, document } = await printed(`---\npapersize: letter\nlang: de-CH\n---\n${text}`);
  expect([pages[0].width, pages[0].height]).toEqual([612, 792]);
  expect((await document.getMetadata()).info.Language).toBe("de-CH");
  expect(pages[0].text).toMatch(/(?:Grund|stücks|ver|kehrs|Rechts|schutz)[-\u00ad]?\n/);
});

test("the title block shows affiliations and addresses, and its notes stand at the foot of the page", async () => {
  const pdf = await printed(`
    ---
    title: A title
    author:
      - {name: First Author, affiliation: North Lab, orcid: 0000-0002-1825-0097, corresponding: true}
      - {name: Second Author, affiliation: South Lab, email: second@example.org}
    ---
    Text.
  `);
  expect(pdf.text).toMatch(/First Author ?1,\*[\s\S]*1 ?North Lab\n2 ?South Lab\nsecond@example.org/);
  expect(pdf.find("Corresponding").y).toBeLessThan(120);
  expect(await pdf.links()).toEqual(
    expect.arrayContaining(["https://orcid.org/0000-0002-1825-0097", "mailto:second@example.org"]),
  );
});

test("a reference has its items as bookmarks, links between them, and its constants in a table", async () => {
  const pdf = await pdfOf(`
    //! Start with [Point], not [the guide](guide.md).
    forge Geo {
        /// Least.
        const LOW: u8 = 1;
        const HIGH: u8 = 200;
        /// A place.
        shape Point { x: i32; }
        /// Moves it.
        #[deprecated(since = "0.2", note = "Stay.")]
        proc K::shift(
            /// What moves.
            point: Point,
        ) { }
        /// #[doc(hidden)]
        proc K::secret() { }
    }
  `);
  expect(flat(await pdf.document.getOutline())).toEqual(["Geo", "  Point", "  shift"]);
  expect(new Set(await pdf.links())).toEqual(new Set(["#shape.Geo.Point", "#proc.Geo.shift"]));
  expect(pdf.text).toMatch(/LOW u8 1 Least\.\nHIGH u8 200/);
  expect(pdf.text).toMatch(/Deprecated since 0\.2\. Stay\.\nMoves it\.\npoint: Point\nWhat moves\./);
  expect(pdf.text).not.toContain("secret");
});

test("a title has the size that LaTeX gives it, and a tree of files keeps its lines", async () => {
  const pdf = await printed("---\ntitle: Roots\n---\nsrc/\n├── one.ds\n└── two.ds\n\nA long ⸻ dash.");
  expect(pdf.find("Roots").size).toBeCloseTo(17.3, 1);
  expect(pdf.find("two.ds").y).toBeLessThan(pdf.find("one.ds").y);
  expect([pdf.text.includes("———"), pdf.notices]).toEqual([true, []]);
});
