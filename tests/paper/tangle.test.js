import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";

const PAPER =
  '//! Prose.\r\n\r\nforge F {\r\n\t/// Docs.\r\n\t#[doc(hidden)]\r\n\tproc K::f(/** a */a: i32) { emit "/// kept"; } // plain\r\n}\r\n\r\n/*! More\r\nprose. */\r\n\r\nK/** x */main { }\r\n';

test("doc comments go, and the code stays as it is, line ends included", () => {
  expect(folderWith({ "p.dpaper": PAPER }).run("tangle", "p.dpaper").stdout).toBe(
    'forge F {\r\n\tproc K::f(a: i32) { emit "/// kept"; } // plain\r\n}\r\n\r\nK main { }\r\n',
  );
});

test("an earlier tangle is replaced, but neither the input nor another source", () => {
  const folder = folderWith({ "p.dpaper": PAPER, "mine.ds": "K main { emit 1; }", "doc.ds": "/// Docs.\nK f { }" });
  expect(folder.run("tangle", "p.dpaper", "out.ds").status).toBe(0);
  folder.write("p.dpaper", `${PAPER}K added { }`);
  expect(folder.run("tangle", "p.dpaper", "out.ds").status).toBe(0);
  expect(folder.read("out.ds")).toContain("added");

  for (const [source, output] of [
    ["p.dpaper", "p.dpaper"],
    ["doc.ds", "./doc.ds"],
    ["p.dpaper", "mine.ds"],
  ]) {
    const before = folder.read(output);
    expect(folder.run("tangle", source, output).status).toBe(1);
    expect(folder.read(output)).toBe(before);
  }
});

test("the examples have no problems, and the paper's hidden items are in its program", () => {
  const folder = folderWith();
  cpSync(join(repository, "examples"), folder.root, { recursive: true });
  expect(folder.run("check")).toMatchObject({ status: 0, stdout: "No problems in 4 files.\n" });
  expect(folder.run("tangle", "paper/square-root.dpaper").stdout).toContain("forge Powers");
  expect(folder.run("paper/square-root.dpaper").stdout).not.toContain("forge Powers");
});
