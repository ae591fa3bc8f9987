import { expect, test } from "vitest";
import { objectionTo } from "../../scripts/layers.mjs";

test.each(["node:fs", "fs", "node:fs/promises", "node:os", "node:child_process", "node:worker_threads"])(
  "only io and cli may import %s",
  (specifier) => {
    const folders = ["io", "cli", "export", "lsp", "resolve"];
    expect(folders.filter((folder) => !objectionTo(`server/src/${folder}/a.ts`, specifier))).toEqual(["io", "cli"]);
  },
);
