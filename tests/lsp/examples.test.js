// The example projects, as an editor works on them.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../support/disk";
import { serverOn } from "../support/server";

const root = join(repository, "examples");
const EXAMPLES = Object.fromEntries(
  readdirSync(root, { recursive: true, withFileTypes: true })
    // The second paper is slow to compute.
    .filter((entry) => entry.isFile() && !entry.parentPath.includes("qubit"))
    .map(({ parentPath, name }) => [
      relative(root, join(parentPath, name)).replaceAll("\\", "/"),
      readFileSync(join(parentPath, name)),
    ]),
);
const PAPER = "paper/square-root.dpaper";
const SOURCE = String(EXAMPLES[PAPER]);

/** The preview's HTML, once all its values are computed. */
async function previewOf(server, text) {
  server.type(PAPER, text);
  for (;;) {
    const { html } = await server.request("dustdoc/preview", { uri: server.uriOf(PAPER), view: "view" });
    const page = Object.values(html).join("");
    if (!page.includes('class="computing"')) return page;
  }
}

test("changing a constant changes the abstract, the table and the plot, with no save", async () => {
  const server = await serverOn(EXAMPLES);
  const resultsIn = (page) => ({
    divisions: /takes\s(\d+) divisions/.exec(page.replace(/<[^>]*>/g, ""))[1],
    lastRow: /<tr>(?:(?!<tr>)[\s\S])*<\/tbody>/.exec(page)[0].match(/(?<=>)\d+(?=<\/td>)/g),
    paths: /id="fig-divisions"[\s\S]*?<\/figure>/.exec(page)[0].match(/<path/g).length,
  });
  const before = resultsIn(await previewOf(server, SOURCE));
  expect(before).toMatchObject({ divisions: "36", lastRow: ["2147483648", "36", "6"] });
  expect(resultsIn(await previewOf(server, SOURCE.replace("BITS: i64 = 62", "BITS: i64 = 40")))).toEqual({
    divisions: "24",
    lastRow: ["1048576", "24", "5"],
    // Each of the two series loses the sizes from 42 to 62.
    paths: before.paths - 2 * 11,
  });
  expect(server.folder.read(PAPER)).toBe(SOURCE);
});

test("an endless loop ends in a failure where the numbers were, and taking it out brings them back", async () => {
  const server = await serverOn();
  // Reaching the limit is slow, so this paper has one job that loops, where the example has several.
  const paper = (first) =>
    `//! \`\`\`{dpl}\n//! #| label: fig-a\n//! ${first}\n//! let most = 36;\n//! emit Point { x: 1, y: most };\n//! \`\`\`\n//!\n//! It takes \`{dpl} most\`.\nshape Point { x: i64; y: i64; }`;
  const page = await previewOf(server, paper("loop { }"));
  expect(page.replace(/<[^>]*>/g, "")).toContain("[failed: most]");
  expect(/id="fig-a"[\s\S]*?<\/figure>/.exec(page)[0]).toContain("limit of 500,000,000 steps");
  expect((await previewOf(server, paper(""))).replace(/<[^>]*>/g, "")).toContain("It takes 36.");
});

test("previews are refreshed when the bibliography changes", async () => {
  const server = await serverOn(EXAMPLES, { initializationOptions: { isVsCode: true } });
  await previewOf(server, SOURCE);
  const notices = () => server.notifications.filter(({ method }) => method === "dustdoc/previewsStale").length;
  const [name, earlier] = ["paper/references.bib", notices()];
  server.folder.write(name, server.folder.read(name).replace("Literate programming", "A changed title"));
  server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf(name), type: 2 }] });
  await server.until(() => notices() > earlier);
  expect(await previewOf(server, SOURCE)).toContain("A changed title");
});

test("a footnote and a cited work are found by their ids in the preview", async () => {
  const server = await serverOn(EXAMPLES);
  const page = await previewOf(server, SOURCE);
  const sourceOf = async (id) => {
    const location = await server.request("dustdoc/previewSource", { uri: server.uriOf(PAPER), id });
    return location && server.describe(location);
  };
  const firstIn = (list) => new RegExp(`class="${list}"[^>]*>\\s*<li id="([^"]+)"`).exec(page)[1];
  expect(await sourceOf(firstIn("footnotes"))).toMatch(/^paper\/square-root.dpaper:\d+ (?:\[\^|\^\[)/);
  expect(await sourceOf(firstIn("references"))).toMatch(/^paper\/references.bib:\d+ \S/);
  expect(await sourceOf("gone")).toBeNull();
});

test("rename reaches other files", async () => {
  const server = await serverOn(EXAMPLES);
  const edit = await server.at("rename", "proc K::scratch() { squ‸are(2); }", { newName: "squared" }, "scratch.ds");
  expect(server.edited(edit)).toMatchObject({
    "scratch.ds": "proc K::scratch() { squared(2); }",
    "library/src/geometry.ds": expect.stringContaining("return squared(a.x - b.x) + squared(a.y - b.y);"),
  });
});

test("the paper is exported as tangled code, and as LaTeX with its plot", async () => {
  const server = await serverOn(EXAMPLES, { onDisk: true });
  for (const [format, output] of Object.entries({ tangle: "root.ds", latex: "latex" }))
    await server.request("dustdoc/export", { uri: server.uriOf(PAPER), format, output: server.uriOf(output) });
  expect(server.folder.read("root.ds")).toContain("forge Root");
  expect(server.folder.list("latex")).toEqual(expect.arrayContaining(["main.tex", "figures/plot.pdf"]));
});

test("a guide's text becomes doc comments in one action, and its stale heading is mended in one", async () => {
  const server = await serverOn({
    "grid.ds": "",
    "api.md":
      "# The grid\n\n## `proc K::area(side: u32) -> u32`\n\n- Counts the cells\n- Each side is at most `MAX_SIDE`\n",
  });
  const source = `
    // File: grid.ds
    // Description:
    //   Cells on a grid.

    forge Grid {
        const MAX_SIDE: u32 = 64; // The longest side

        proc K::ar‸ea(width: u32, height: u32) -> u32 { }
    }`;
  const textAfter = async (title, marked, name, diagnostics = []) => {
    const actions = await server.at("codeAction", marked, { context: { diagnostics } }, name);
    return server.edited(actions.find((action) => action.title.startsWith(title)).edit)[name];
  };
  expect(await textAfter("Turn all 3", source, "grid.ds")).toMatch(
    /\/\/! Cells on a grid\.[\s\S]*\/\/\/ The longest side[\s\S]*\/\/\/ - Each side is at most \[`MAX_SIDE`\]/,
  );
  expect(
    await textAfter("Change to proc", server.folder.read("api.md").replace("side:", "si‸de:"), "api.md"),
  ).toContain("## `proc K::area(width: u32, height: u32) -> u32`");
});
