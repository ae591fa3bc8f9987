import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { nodeThreads } from "../../server/src/io/node/threads";
import { packTrees } from "../../server/src/syntax/tree-sitter";
import { library } from "../bench/workloads.mjs";
import { command, folderWith } from "../support/disk";

// Over a megabyte, which is when the second thread starts.
const FILES = {
  ...Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`unit${index}.ds`, library("ds", index, 130)])),
  "unit2-broken.ds": "/// See [Nothing].\r\nK a { let = ; \r\n/// Kept: Φ.\r\nK b { }\r\n",
  "unit3-binary.ds": "\0\x01\x02".repeat(100),
  "unit4-deep.ds": "{".repeat(300),
  "unit5-empty.ds": "",
};

test("a project gives the same result with the parser's thread as when that thread fails", () => {
  const folder = folderWith(FILES);
  const install = folderWith();
  cpSync(dirname(command), install.root, { recursive: true });
  const exportWith = (script) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [script, "--json", "."], {
      cwd: folder.root,
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    });
    return { status, stdout, stderr };
  };
  const threaded = exportWith(command);
  expect(JSON.parse(threaded.stdout).items).toHaveLength(40 * 131 + 2);
  expect(threaded.stderr).toMatch(/unit2-broken.ds:1:10: warning\[broken-link\][\s\S]*nested more than 200/);

  const failing = `require("node:fs").writeFileSync(${JSON.stringify(install.path("started"))}, "yes"); throw new Error();`;
  writeFileSync(install.path("parser-worker.js"), failing);
  expect(exportWith(install.path("dustdoc.js"))).toEqual(threaded);
  expect(install.read("started")).toBe("yes");
});

test("the thread answers in order, with the trees that this one would make", async () => {
  const batches = [["K a { }", "K b { let = ; }"], [], ["shape Φ { x: i32; }"]];
  const thread = nodeThreads.startParser();
  expect(await Promise.all(batches.map((texts) => thread.parse(texts)))).toEqual(batches.map(packTrees));
  thread.stop();
});
