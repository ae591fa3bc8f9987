import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { command, folderWith, PIXEL } from "../support/disk";

const oneLine = (words) => ({ status: 1, stderr: expect.stringMatching(new RegExp(`^dustdoc: .*${words}.*\\n$`)) });

/** Runs the command with `fs.renameSync` refusing its first calls, as on Windows while a reader holds the target. */
function withBusyTarget(refusals) {
  const folder = folderWith({
    "a.ds": "K f { }",
    "out.md": "old",
    "hook.cjs": `
      const fs = require("node:fs"), { renameSync } = fs;
      let left = ${refusals};
      fs.renameSync = (...paths) => {
        if (left-- > 0) throw Object.assign(new Error("busy"), { code: "EPERM" });
        renameSync(...paths);
      };`,
  });
  return { folder, run: folder.runWith({ NODE_OPTIONS: "--require ./hook.cjs" }, "a.ds", "out.md") };
}

test("an output that a reader holds for a moment is still replaced", () => {
  const { folder, run } = withBusyTarget(3);
  expect([run.status, folder.read("out.md")]).toEqual([0, expect.stringContaining("proc `f`")]);
});

test("one that stays held is left as it was, with no draft beside it", () => {
  const { folder, run } = withBusyTarget(Number.POSITIVE_INFINITY);
  expect(run).toMatchObject(oneLine("out.md: another program has it open"));
  expect([folder.read("out.md"), folder.list()]).toEqual(["old", ["a.ds", "hook.cjs", "out.md"]]);
});

test("a page that its images would make too large names the image", () => {
  const folder = folderWith({
    "a.ds": "//! ![A plot](big.png)\n//!\n".repeat(13),
    "big.png": Buffer.concat([PIXEL], 32 * 2 ** 20),
  });
  expect(folder.run("--html", "a.ds", "out.html")).toMatchObject(oneLine("cannot embed big.png"));
  expect(folder.list()).not.toContain("out.html");
});

test("with too little address space for WebAssembly, the command says so, unless this Node can do with less", () => {
  const cwd = folderWith({ "a.ds": "K f { }" }).root;
  const capped = (...args) =>
    spawnSync("sh", ["-c", 'ulimit -v 8000000; exec "$0" "$@"', process.execPath, ...args], { cwd, encoding: "utf8" });
  const needsMore = capped("--eval", "new WebAssembly.Memory({ initial: 1 })").status !== 0;
  expect(capped(command, "a.ds")).toMatchObject(needsMore ? oneLine("ulimit -v") : { status: 0 });
});
