import { spawn } from "node:child_process";
import { appendFileSync, renameSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { command, folderWith } from "../support/disk";
import { connect } from "../support/protocol.mjs";

const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** A module for `node --require` that runs `code` whenever the command asks the system for a watch on `path`. */
const beforeEachWatch = (code) =>
  folderWith({
    "hook.cjs": `const fs = require("node:fs"), { watch } = fs;\nfs.watch = (path, ...rest) => { ${code}; return watch(path, ...rest); };`,
  }).path("hook.cjs");
const OUT_OF_WATCHES = 'throw Object.assign(new Error("no space"), { code: "ENOSPC" })';

async function watching(folder, args, nodeArguments = []) {
  const child = spawn(process.execPath, [...nodeArguments, command, "--watch", ...args], { cwd: folder.root });
  onTestFinished(() => child.kill());
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const exports = () => log.match(/Watching for changes/g)?.length ?? 0;
  await eventually(exports).toBe(1);
  return { log: () => log, exports };
}

/** Writes a file, and waits until the output shows its text. */
async function expectToBeSeen(folder, name, word, output = "out.json") {
  folder.write(name, `/// ${word}\nK f { }`);
  await eventually(() => folder.read(output)).toContain(word);
}

test("--watch rewrites what changed, and only that", async () => {
  const folder = folderWith({ "a.ds": "/// Old.\nK a { }", "b.ds": "K b { }" });
  const { log } = await watching(folder, [".", "out"]);
  expect(log()).toContain("updated 4 files");
  folder.write("a.ds", "/// New.\nK a { }");
  await eventually(log).toContain("updated 3 files");
  expect(folder.read("out/reference/a.ds.md")).toContain("New.");
  folder.remove("b.ds");
  await eventually(() => folder.list("out/reference")).toEqual(["a.ds.md"]);
});

test("--watch sees a guide that is written, changed or removed", async () => {
  const folder = folderWith({ "a.ds": "K a { }" });
  await watching(folder, [".", "out"]);
  folder.write("docs/tour.md", "# A tour");
  await eventually(() => folder.read("out/index.md")).toContain("[A tour](guides/docs/tour.md)");
  folder.write("docs/tour.md", "# A walk");
  await eventually(() => folder.read("out/guides/docs/tour.md")).toContain("# A walk");
  folder.remove("docs/tour.md");
  await eventually(() => folder.list("out")).not.toContain("guides/docs/tour.md");
});

test("--watch follows a paper's parts, and one that is yet to be written", async () => {
  const folder = folderWith({ "p.qmd": "{{< include parts/a.md >}}", "parts/a.md": "First." });
  await watching(folder, ["p.qmd", "out.html"]);
  folder.write("parts/a.md", "Second.\n\n{{< include deep/b.md >}}");
  await eventually(() => folder.read("out.html")).toContain("Second.");
  folder.write("parts/deep/b.md", "Third.");
  await eventually(() => folder.read("out.html")).toContain("Third.");
});

test.each([
  ["a folder", "real", "link", "link"],
  ["a file", "real/src/a.ds", "link.ds", "link.ds"],
  ["a file's folder", "real/src", "link", "link/a.ds"],
])("edits are seen when %s is given as a symbolic link", async (_, target, link, source) => {
  const folder = folderWith({ "real/src/a.ds": "" });
  symlinkSync(folder.path(target), folder.path(link));
  await watching(folder, ["--json", source, "out.json"]);
  for (const word of ["First", "Second"]) await expectToBeSeen(folder, "real/src/a.ds", word);
});

test("folders that are new, moved or made again are watched", async () => {
  const folder = folderWith({ "src/a.ds": "" });
  await watching(folder, ["--json", "src", "out.json"]);
  await expectToBeSeen(folder, "src/new/deep/b.ds", "First");
  renameSync(folder.path("src/new"), folder.path("src/moved"));
  await eventually(() => folder.read("out.json")).toContain("moved/deep/b.ds");
  await expectToBeSeen(folder, "src/moved/deep/b.ds", "Second");
  folder.remove("src");
  await expectToBeSeen(folder, "src/moved/deep/b.ds", "Third");
  await expectToBeSeen(folder, "src/moved/deep/b.ds", "Fourth");
});

test.each(["src/.gitignore", ".gitignore", ".git/info/exclude"])(
  "a folder that is taken out of %s is read, and then watched",
  async (rules) => {
    const folder = folderWith({ ".git/HEAD": "", [rules]: "gen/", "src/a.ds": "", "src/gen/b.ds": "" });
    await watching(folder, ["--json", "src", "out.json"]);
    expect(folder.read("out.json")).not.toContain("gen/b.ds");
    folder.write(rules, "");
    await eventually(() => folder.read("out.json")).toContain("gen/b.ds");
    await expectToBeSeen(folder, "src/gen/b.ds", "Edited");
  },
);

test("an image is followed from before it exists, even into an ignored folder", async () => {
  const folder = folderWith({ ".gitignore": "build/", "a.ds": "//! ![A plot](build/plots/p.svg)" });
  await watching(folder, ["--html", "a.ds", "out.html"]);
  for (const svg of ["<svg>1</svg>", "<svg>2</svg>"]) {
    folder.write("build/plots/p.svg", svg);
    await eventually(() => folder.read("out.html")).toContain(btoa(svg));
  }
});

test("files that no export reads take no watch, and start no export", async () => {
  const data = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`${index}.csv`, ""]));
  const folder = folderWith({ "a.ds": "//! [The log](watch.log)", "watch.log": "", ...data });
  const hook = beforeEachWatch('fs.writeSync(2, "watch set\\n")');
  const { log, exports } = await watching(folder, ["--json", ".", "out.json"], ["--require", hook]);
  expect(log().match(/watch set/g).length).toBeLessThan(5);

  for (const name of ["watch.log", "7.csv", "new.txt"]) appendFileSync(folder.path(name), "more");
  // Time enough for an export that should not happen.
  await new Promise((resolve) => setTimeout(resolve, 500));
  expect(exports()).toBe(1);
});

test("a watcher that fails says why, and exits with 1", () => {
  const NODE_OPTIONS = `--require ${JSON.stringify(beforeEachWatch(OUT_OF_WATCHES))}`;
  expect(folderWith({ "a.ds": "" }).runWith({ NODE_OPTIONS }, "--watch", ".", "out")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^dustdoc: cannot watch .*limit on file watches.*\n$/),
  });
});

test("the server sees edits under a root that is a symbolic link", async () => {
  const folder = folderWith({ "real/a.ds": "K first { }" });
  symlinkSync(folder.path("real"), folder.path("link"));
  const client = await connect(command, [folder.path("link")]);
  onTestFinished(() => client.stop());
  const names = async () => (await client.request("workspace/symbol", { query: "" })).map(({ name }) => name);
  expect(await names()).toEqual(["first"]);
  folder.write("real/a.ds", "K second { }");
  await eventually(names).toEqual(["second"]);
});

test("the server tells the user when it cannot watch, and goes on answering", async () => {
  const nodeArguments = ["--require", beforeEachWatch(OUT_OF_WATCHES)];
  const client = await connect(command, [folderWith({ "a.ds": "K f { }" }).root], { nodeArguments });
  onTestFinished(() => client.stop());
  await eventually(() => client.notifications.find(({ method }) => method === "window/showMessage")?.params).toEqual({
    type: 2,
    message: expect.stringContaining("limit on file watches"),
  });
  expect(await client.request("workspace/symbol", { query: "" })).toHaveLength(1);
});

test("--watch follows a cell's data file, from before it exists", async () => {
  const folder = folderWith({
    "p.dpaper": "//! ```{dpl}\n//! #| data: in/a.csv\n//! data[0].x\n//! ```",
    "in/b.txt": "",
  });
  await watching(folder, ["p.dpaper", "out.md"]);
  for (const value of ["123", "4567"]) {
    folder.write("in/a.csv", `x\n${value}`);
    await eventually(() => folder.read("out.md")).toContain(value);
  }
});

test("a style's file is watched, is never replaced, and is reported when it cannot be read", async () => {
  const dependent = (
    parent,
  ) => `<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0"><info><title>T</title><id>t</id>
    <link href="http://example.org/${parent}" rel="independent-parent"/></info></style>`;
  const folder = folderWith({
    "p.md": "---\nbibliography: r.bib\ncsl: s.csl\n---\nSo [@k].",
    "r.bib": "@book{k, author={Kay, Don}, title={Art}, year=1984}",
    "s.csl": dependent("nature"),
  });
  expect(folder.run("p.md", "s.csl").status).not.toBe(0);
  const { log } = await watching(folder, ["p.md", "out.md"]);
  expect(folder.read("out.md")).toContain("So<sup>");
  folder.write("s.csl", "<style");
  await eventually(log).toContain("Cannot read the style `s.csl`");
});
