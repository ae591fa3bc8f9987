import { expect, test } from "vitest";
import { exportProject } from "../../server/src/export/export";
import { reportsOf } from "../../server/src/export/report";
import { openProject } from "../../server/src/io/project";
import { folderInMemory } from "../support/memory-world";

const PACKAGE = {
  "State.toml": 'name = "p"',
  "errors.ds": "forge Errors { const FULL = 28; }",
  "store.ds": "K store { return FULL; }",
  "caller.ds": "K caller { store(); }",
  "colours.ds": "enum Colour { Red }",
  "unrelated.ds": "K unrelated { }",
};

/** Exports `lone.ds`, and gives the other sources that were parsed and read for it. */
async function exportedAlone(text, { others, ...options } = {}) {
  const folder = folderInMemory({ ...PACKAGE, ...others, "lone.ds": text });
  const read = [];
  const files = { ...folder.world.files, read: (path) => read.push(path) && folder.world.files.read(path) };
  const project = await openProject({ ...folder.world, files }, [folder.path("lone.ds")], options);
  const { revision } = project.workspace;
  const reports = reportsOf(project, project.files[0]).map(({ code }) => code);
  const { content } = await exportProject(project, "markdown");
  // Resolving, computing and writing have loaded nothing.
  expect(project.workspace.revision).toBe(revision);
  const parsed = project.workspace.files().flatMap(({ name }) => (name === "lone.ds" ? [] : name));
  return { content, reports, parsed, read: read.filter((path) => /(?<!lone)\.ds$/.test(path)) };
}

test("a file that names only its own items reads no neighbour", async () => {
  const text = "/// Calls [g].\n/// ```dpl\n/// f(1);\n/// ```\nK f(n: i32) { g(); }\nK g { }";
  expect(await exportedAlone(text)).toMatchObject({ reports: [], read: [] });
});

test.each([
  ["a link", "/// See [store].\nconst A = 1;", ["store.ds"], "See"],
  ["a link to a variant", "/// See [Colour::Red].\nconst A = 1;", ["colours.ds"], "See"],
  ["a value, through its calls", "//! It is `{dpl} store()`.", ["errors.ds", "store.ds"], "It is 28."],
  ["what a process returns", "K f { return store(); }", ["errors.ds", "store.ds"], "`FULL` = `28`"],
])("%s has the neighbours that it needs parsed, and no others", async (_, text, parsed, words) => {
  expect(await exportedAlone(text)).toMatchObject({ reports: [], parsed, content: expect.stringContaining(words) });
});

test("all that an example calls is loaded only to run it", async () => {
  const text = "/// ```dpl\n/// store();\n/// ```\nconst A = 1;";
  expect(await exportedAlone(text)).toMatchObject({ reports: [], parsed: ["store.ds"] });
  expect((await exportedAlone(text, { runsExamples: true })).parsed).toEqual(["errors.ds", "store.ds"]);
});

test("a guide that describes a neighbour's namesake is not taken for the file's", async () => {
  const others = { "store.md": "## `store`\n\nThe neighbour's.\n\n## `own`\n\nIts own.\n" };
  const { content } = await exportedAlone("forge Lone { K store { } K own { } }", { others });
  expect([content.includes("The neighbour's."), content.includes("Its own.")]).toEqual([false, true]);
});
