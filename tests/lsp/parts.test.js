import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const PAPER = {
  "p.qmd":
    "---\ntitle: Whole\nbibliography: r.bib\n---\n# One {#sec-one}\n\n```{dpl}\nlet n = 2;\n```\n\n{{< include parts/a.md >}}\n",
  "parts/a.md": "# Two\n\nAfter @sec-one, `{dpl} n * 21`.\n\n![](pic.svg)\n",
  "pic.svg": "<svg/>",
  "r.bib": "@book{knuth, author={Knuth, D.}, title={Literate}, year=1984}",
};

const previewOf = (server, name) => server.request("dustdoc/preview", { uri: server.uriOf(name), view: name });
const shown = ({ keys, html }) => keys.map((key) => html[key]).join("");

test("the preview of a part shows the whole, and says which file each block is from", async () => {
  const server = await serverOn(PAPER);
  server.type("parts/a.md");
  const patch = await previewOf(server, "parts/a.md");
  expect(shown(patch)).toMatch(/Whole.*Section 1<.*, 42/s);
  expect(patch.parts.uris).toEqual(["p.qmd", "parts/a.md"].map(server.uriOf));
  const index = patch.keys.findIndex((key) => patch.html[key].includes("After"));
  expect([patch.parts.files[index], patch.parts.lines[2 * index], patch.lines[2 * index]]).toEqual([1, 2, 2]);
  expect([patch.parts.files[0], patch.parts.lines[0], patch.lines[0]]).toEqual([0, 0, -1]);
});

test("typing in either file reaches the other's preview and squiggles", async () => {
  const server = await serverOn(PAPER);
  server.type("parts/a.md");
  server.type("p.qmd", PAPER["p.qmd"].replace("n = 2", "n = 3").replace("#sec-one", "#sec-1"));
  expect(shown(await previewOf(server, "parts/a.md"))).toContain("63");
  await server.squiggles("parts/a.md", ["unknown-reference @sec-one"]);
  server.type("parts/a.md", "Typed here.");
  expect(shown(await previewOf(server, "p.qmd"))).toContain("Typed here.");
});

test("a file is a guide again once nothing includes it, and a part once it is there", async () => {
  const server = await serverOn(PAPER);
  server.type("p.qmd", "{{< include new.md >}}");
  await server.squiggles("p.qmd", ["missing-file new.md"]);
  expect((await previewOf(server, "parts/a.md")).kind).toBe("guide");
  server.folder.write("new.md", "Now there.");
  server.type("new.md");
  await server.squiggles("p.qmd", []);
  expect((await previewOf(server, "new.md")).kind).toBe("paper");
});

test("a guide becomes a paper as its front matter is typed", async () => {
  const server = await serverOn({ "a.md": "See @fig-x." });
  server.type("a.md", "---\nabstract: Short.\n---\nSee @fig-x.");
  await server.squiggles("a.md", ["unknown-reference @fig-x"]);
  server.type("a.md", "See @fig-x.");
  await server.squiggles("a.md", []);
});

test("hover, completion and definition in a part know the whole paper", async () => {
  const server = await serverOn(PAPER);
  const labels = async (text, name) => (await server.at("completion", text, {}, name)).items.map(({ label }) => label);
  expect((await server.at("hover", "By @kn‸uth.", {}, "parts/a.md")).contents.value).toContain("Literate");
  expect(await labels("See @‸", "parts/a.md")).toEqual(expect.arrayContaining(["sec-one", "knuth"]));
  expect(await labels("`{dpl} 1 + ‸`", "parts/a.md")).toContain("n");
  expect((await server.at("definition", "@sec-‸one", {}, "parts/a.md")).map(server.describe)).toEqual([
    "p.qmd:5 sec-one",
  ]);
  expect(await server.at("definition", "{{< include par‸ts/a.md >}}", {}, "p.qmd")).toMatchObject([
    { uri: server.uriOf("parts/a.md") },
  ]);
  expect(await labels("{{< include parts/‸", "p.qmd")).toEqual(["a.md"]);
});

test.each([
  ["a label", "@sec-one", "@sec-‸one", "sec-first", (text) => text.replace("sec-one", "sec-first")],
  ["a cell's variable", "n * 21", "‸n * 21", "count", (text) => text.replace(/\bn(?= [=*])/, "count")],
])("rename follows %s across parts", async (_, from, marked, newName, renamed) => {
  const server = await serverOn(PAPER);
  const edit = await server.at("rename", PAPER["parts/a.md"].replace(from, marked), { newName }, "parts/a.md");
  expect(server.edited(edit)).toEqual({ "p.qmd": renamed(PAPER["p.qmd"]), "parts/a.md": renamed(PAPER["parts/a.md"]) });
  expect(shown(await previewOf(server, "parts/a.md"))).toContain("42");
});

test("rename leaves a plain heading in Markdown to the editor", async () => {
  const server = await serverOn(PAPER);
  expect(await server.at("prepareRename", "# Tw‸o", {}, "parts/a.md")).toBeNull();
});

test("an include follows its part when it moves, and a part's image follows from the folder that it was found in", async () => {
  const server = await serverOn(PAPER);
  const moved = async (from, to) =>
    server.edited(
      await server.request("workspace/willRenameFiles", {
        files: [{ oldUri: server.uriOf(from), newUri: server.uriOf(to) }],
      }),
    );
  expect(await moved("parts/a.md", "ch 1/b.md")).toEqual({
    "p.qmd": PAPER["p.qmd"].replace("parts/a.md", '"ch 1/b.md"'),
  });
  expect(await moved("pic.svg", "img/pic.svg")).toEqual({
    "parts/a.md": PAPER["parts/a.md"].replace("pic", "img/pic"),
  });
});

test("exporting a part exports the whole paper, with unsaved text", async () => {
  const server = await serverOn(PAPER);
  server.type("parts/a.md", "Unsaved `{dpl} n`. @fig-gone");
  const result = await server.request("dustdoc/export", {
    uri: server.uriOf("parts/a.md"),
    format: "markdown",
    output: server.uriOf("out.md"),
  });
  expect(result.problems).toBe(1);
  expect(server.folder.read("out.md")).toMatch(/^# Whole.*Unsaved 2\./s);
});

test("a cell's variable is renamed from a part, in every file of the paper", async () => {
  const server = await serverOn(PAPER);
  const marked = PAPER["parts/a.md"].replace("} n *", "} ‸n *");
  expect(server.edited(await server.at("rename", marked, { newName: "runs" }, "parts/a.md"))).toEqual({
    "p.qmd": PAPER["p.qmd"].replace("let n", "let runs"),
    "parts/a.md": PAPER["parts/a.md"].replace("} n *", "} runs *"),
  });
});
