import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { asDocs } from "../support/text";

async function afterMoving(files, moves) {
  const server = await serverOn(files);
  const renames = Object.entries(moves).map(([from, to]) => ({ oldUri: server.uriOf(from), newUri: server.uriOf(to) }));
  const edit = await server.request("workspace/willRenameFiles", { files: renames });
  return edit ? server.edited(edit) : {};
}

test("each way of writing a path follows its file, in the spelling that its place needs", async () => {
  const paper = (inline, bare = inline) =>
    asDocs(
      [
        `![A plot.](${inline} "Title"){#fig-a} [it](./${inline}#top) ![b](<${bare}>) ![c][ref] ![ref] \`figures/a.svg\``,
        `<img src="${bare}"> \\includegraphics[width=2cm]{${bare}} [other](figures/a.svg.txt)`,
        `[ref]: ${inline}`,
      ].join("\n\n"),
    );
  expect(
    await afterMoving(
      { "p.dpaper": paper("figures/a.svg"), "figures/a.svg": "" },
      { "figures/a.svg": "art/my é (1).svg" },
    ),
  ).toEqual({
    "p.dpaper": paper("art/my%20é%20%281%29.svg", "art/my é (1).svg"),
  });
});

test("a folder takes along all that is in it, and paths inside it stay as they are", async () => {
  const files = {
    "README.md": "[Guide](docs/guide.md#use), [all](docs/) and [top](/docs/guide.md). Not [this](docs2/a.md).\r\n",
    "docs/guide.md": "![](img/a.png) [Source](../src/lib.ds) [Home](/README.md) `lib.ds`",
    "docs/img/a.png": "",
    "src/lib.ds": "/// See [the guide](../docs/guide.md).\nK f { }",
  };
  expect(await afterMoving(files, { docs: "site/manual" })).toEqual({
    "README.md":
      "[Guide](site/manual/guide.md#use), [all](site/manual/) and [top](/site/manual/guide.md). Not [this](docs2/a.md).\r\n",
    "docs/guide.md": "![](img/a.png) [Source](../../src/lib.ds) [Home](/README.md) `lib.ds`",
    "src/lib.ds": "/// See [the guide](../site/manual/guide.md).\nK f { }",
  });
});

test("a paper that moves keeps its bibliographies, images and links, but for those that move with it", async () => {
  const paper = (up) =>
    asDocs(
      `---\nbibliography: [${up}a.bib, "${up}b.bib"]\nabstract: See [it](${up}LICENSE).\n---\n![](p.svg) [f](f) [w](https://example.org/a)`,
    );
  const files = { "p.dpaper": `${paper("")}K f { }`, "a.bib": "", "b.bib": "", "p.svg": "", LICENSE: "", f: "" };
  expect(await afterMoving(files, { "p.dpaper": "draft/p.dpaper", "p.svg": "draft/p.svg" })).toEqual({
    "p.dpaper": `${paper("../")}K f { }`,
  });
});

test("a bibliography's new name is quoted if YAML needs it, and a move that nothing links to changes nothing", async () => {
  const files = { "p.dpaper": asDocs("---\nbibliography: a.bib\n---"), "a.bib": "", "notes.txt": "" };
  expect(await afterMoving(files, { "a.bib": "refs, new.bib" })).toEqual({
    "p.dpaper": asDocs('---\nbibliography: "refs, new.bib"\n---'),
  });
  expect(await afterMoving(files, { "notes.txt": "old/notes.txt" })).toEqual({});
});

test("a path in a guide's code span follows its file, and keeps its form", async () => {
  const guide = (path, name) => `Source: \`${path}\`, \`${name}\`, \`../${path}\`; not \`old/a.ds\`.`;
  const files = { "docs/a.md": guide("src/a.ds", "a.ds"), "src/a.ds": "" };
  expect(await afterMoving(files, { "src/a.ds": "lib/b.ds" })).toEqual({ "docs/a.md": guide("lib/b.ds", "b.ds") });
  expect(await afterMoving(files, { src: "lib" })).toEqual({ "docs/a.md": guide("lib/a.ds", "a.ds") });
});

test("an image that is shown without its extension follows, and gains one only where it would not be found", async () => {
  const paper = (path) => asDocs(`![d](${path}) \\includegraphics{${path}}`);
  const files = { "p.dpaper": paper("a"), "a.png": "", "art/a.svg": "" };
  expect(await afterMoving(files, { "a.png": "figures/a.png" })).toEqual({ "p.dpaper": paper("figures/a") });
  expect(await afterMoving(files, { "a.png": "b.png" })).toEqual({ "p.dpaper": paper("b") });
  expect(await afterMoving(files, { "a.png": "art/a.png" })).toEqual({ "p.dpaper": paper("art/a.png") });
  expect(await afterMoving(files, { "a.png": "a.gif" })).toEqual({ "p.dpaper": paper("a.gif") });
});

test("a cell's data file is followed, from a part too", async () => {
  const cell = (path) => `\`\`\`{dpl}\n#| data: ${path}\nemit 1;\n\`\`\`\n`;
  const files = {
    "p.dpaper": asDocs(`${cell("a.csv")}\n{{< include parts/one.md >}}`),
    "parts/one.md": `${cell('"a.csv"')}\n${cell("../a.csv")}`,
    "a.csv": "x\n1",
  };
  expect(await afterMoving(files, { "a.csv": "data/b.csv" })).toEqual({
    "p.dpaper": files["p.dpaper"].replace("a.csv", "data/b.csv"),
    "parts/one.md": files["parts/one.md"].replaceAll("a.csv", "data/b.csv"),
  });
});
