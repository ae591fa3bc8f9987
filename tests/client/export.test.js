import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { FileServer } from "../../client/src/export/file-server";
import { outputPath, withExtension } from "../../client/src/export/output-path";
import { folderWith } from "../support/disk";

test("a path is read as a shell would read it", () => {
  expect(["~/out", "~", " out ", "~out", "a/~"].map((typed) => outputPath("/work", typed))).toEqual([
    join(homedir(), "out"),
    homedir(),
    ...["/work/out", "/work/~out", "/work/a/~"].map((path) => resolve(path)),
  ]);
});

test.each([
  ["paper", "pdf", "paper.pdf"],
  ["paper.", "pdf", "paper.pdf"],
  ["paper.final", "pdf", "paper.final.pdf"],
  ["paper.PDF", "pdf", "paper.PDF"],
  ["a.b/notes-1.2", "html", "a.b/notes-1.2.html"],
  ["notes.htm", "html", "notes.htm"],
])("%s, as %s, is written to %s", (typed, extension, path) => {
  expect(withExtension(typed, extension)).toBe(path);
});

test("a browser is given what was exported, and nothing beside it", async () => {
  const folder = folderWith({
    "a b.pdf": "%PDF",
    "notes.txt": "mine",
    "site/index.html": "",
    "site/x/index.html": "X",
  });
  const server = new FileServer(readFile);
  onTestFinished(() => server.dispose());
  const answerTo = async (address, base) => {
    const response = await fetch(new URL(address, base));
    return response.ok ? `${response.headers.get("content-type")} ${await response.text()}` : response.status;
  };
  const pdf = await server.share(folder.path("a b.pdf"), false);
  const site = await server.share(folder.path("site/index.html"), true);
  expect([await answerTo(pdf), await answerTo("x/?q=1", site)]).toEqual([
    "application/pdf %PDF",
    "text/html; charset=utf-8 X",
  ]);
  for (const [address, base] of [
    ["notes.txt", pdf],
    ["..%2Fnotes.txt", site],
    ["/index.html", site],
    ["%", site],
  ])
    expect(await answerTo(address, base), address).toBe(404);
});
