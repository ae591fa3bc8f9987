import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { asDocs } from "../support/text";

const FILES = {
  "refs.bib": String.raw`
    @book{k84, author = {Alpha, A. and Erd\H{o}s, B.}, title = {The {Art} of Roots}, year = 1984}
    @book{alpha, author = {M{\"u}ller, C.}, title = {Iteration}, year = 2001}`.trim(),
  "my refs/more.bib": "",
  "plot.svg": "",
};
const HEAD = "---\nbibliography: refs.bib\n---\n# One {#sec-one}\n\n$\\newcommand{\\norm}[1]{\\lVert #1 \\rVert}$\n\n";

async function completer() {
  const server = await serverOn(FILES);
  const items = async (markdown, triggerCharacter) => {
    const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
    return (await server.at("completion", asDocs(markdown), { context }, "paper.dpaper"))?.items ?? [];
  };
  return { items, labels: async (...args) => (await items(...args)).map(({ label }) => label) };
}

test("a formula, closed or not, is offered the file's macros and then KaTeX's commands", async () => {
  const { items, labels } = await completer();
  for (const formula of ["$\\‸$", "So $x + \\al‸", "$$\na\n\\fr‸\n$$"]) {
    const offered = await labels(HEAD + formula);
    expect(offered[0]).toBe("\\norm");
    expect(offered).toEqual(expect.arrayContaining(["\\alpha", "\\frac", "\\R", "\\label"]));
    expect(offered).not.toContain("\\href");
  }
  const all = await items(`${HEAD}$\\‸$`, "\\");
  const written = (label) => all.find((item) => item.label === label).textEdit.newText;
  expect(["\\frac", "\\norm", "\\alpha", "\\left"].map(written)).toEqual([
    "\\\\frac{$1}{$2}",
    "\\\\norm{$1}",
    "\\alpha",
    "\\left",
  ]);
  expect(all.find(({ label }) => label === "\\alpha").detail).toBe("α");
  expect(all[0].documentation.value).toContain("\\lVert #1 \\rVert");
});

test("the arguments of commands complete", async () => {
  const { labels } = await completer();
  expect(await labels(`${HEAD}$$\\begin{‸}$$`, "{")).toContain("pmatrix");
  expect((await labels(`${HEAD}$$\\begin{cases} \\begin{matrix} \\end{matrix} \\end{‸}$$`))[0]).toBe("cases");
  expect(await labels(`${HEAD}See \\autoref{‸}`, "{")).toEqual(["sec-one"]);
  expect(await labels(`${HEAD}See \\citep[p. 2]{alpha, k‸`)).toEqual(["k84"]);
  expect(await labels(`${HEAD}\\includegraphics{‸}`)).toEqual(["my refs/", "plot.svg"]);
});

test("no list opens where Enter is likely next", async () => {
  const { labels } = await completer();
  for (const text of ["$$a \\\\‸\n$$", "A break\\‸", "$\\frac{‸}$", "# Two {‸", "`$\\‸`"])
    expect(await labels(HEAD + text, text[text.indexOf("‸") - 1]), text).toEqual([]);
  expect(await labels("---\ntitle: T\nauthor:‸\n---", ":")).toEqual([]);
});

test("a work is found by its key, an author or a word of its title, and a whole key comes first", async () => {
  const { items, labels } = await completer();
  const works = async (typed) => (await labels(`${HEAD}[@${typed}‸]`)).filter((label) => label !== "sec-one");
  expect(await works("erdos")).toEqual(["k84"]);
  expect(await works("Mül")).toEqual(["alpha"]);
  expect(await works("art")).toEqual(["k84"]);
  expect(await works("alpha")).toEqual(["alpha", "k84"]);
  expect((await items(`${HEAD}[@roo‸]`)).at(-1)).toMatchObject({
    filterText: "roo k84",
    labelDetails: { description: expect.stringContaining("The Art of Roots") },
    textEdit: { newText: "k84" },
  });
});

test("the front matter is offered the keys of its level, and paths and values", async () => {
  const { labels } = await completer();
  const inMatter = (yaml) => labels(`---\n${yaml}\n---\n`);
  const top = await inMatter("title: T\n‸\ndate: 2026");
  expect(top).toEqual(expect.arrayContaining(["abstract", "bibliography"]));
  expect(top.filter((key) => key === "title" || key === "date")).toEqual([]);
  expect(await labels("---\nti‸")).toContain("title");
  expect(await inMatter("author:\n  - name: A\n    or‸")).toContain("orcid");
  expect(await inMatter("author:\n- name: A\n  affiliations:\n    - dep‸")).toContain("department");
  expect(await inMatter("papersize: ‸")).toEqual(["a4", "letter"]);
  expect(await inMatter("bibliography: ‸")).toEqual(["my refs/", "refs.bib"]);
  expect(await inMatter("bibliography:\n  - my refs/‸")).toEqual(["more.bib"]);
  for (const yaml of ["abstract: |\n  ti‸", "keywords:\n  - ti‸", "title: ti‸", "title: T\n---\nti‸"])
    expect(await inMatter(yaml), yaml).toEqual([]);
  expect(await inMatter("bibliography: refs.bib\nabstract: |\n  As in @k‸")).toEqual(["k84"]);
});

test("each key that is offered is one that the front matter reads", async () => {
  const server = await serverOn(FILES);
  const { items } = await server.at("completion", asDocs("---\n‸\n---"), {}, "paper.dpaper");
  server.type("paper.dpaper", asDocs(`---\n${items.map(({ label }) => `${label}:`).join("\n")}\n---`));
  await server.squiggles("paper.dpaper", []);
});

test("in a Markdown paper, a list closes when a choice is typed in full, so Enter stays a new line", async () => {
  const server = await serverOn(FILES, { initializationOptions: { isVsCode: true } });
  const listAfter = (typed, triggerKind) =>
    server.at("completion", `${HEAD}See ${typed}‸`, { context: { triggerKind } }, "paper.qmd");
  for (const whole of ["@sec-one", "@k84", "$\\alpha"]) {
    expect(await listAfter(whole.slice(0, -1), 3), whole).toMatchObject({ isIncomplete: true });
    expect(await listAfter(whole, 3), whole).toBeNull();
    expect(await listAfter(whole, 1), whole).not.toBeNull();
  }
});
