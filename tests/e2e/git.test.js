import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SourceTree } from "../../server/src/io/input/discover";
import { nodeWorld } from "../../server/src/io/node/world";
import { folderWith } from "../support/disk";

const FOLDERS = ["", "a/", "b/", "a/a/", "a/b/", "b/a/", "a/b/a/", "a/c d/"];
const SOURCES = FOLDERS.flatMap((folder) => ["x.ds", "y.ds", "X[1].ds"].map((name) => folder + name));

const segment = fc.constantFrom("a", "b", "c d", "*", "**", "?", "[ab]", "x.ds", "*.ds", "[!x].ds", "X\\[1\\].ds");
const rule = fc
  .tuple(
    fc.constantFrom("", "!"),
    fc.constantFrom("", "", "/"),
    fc.array(segment, { minLength: 1, maxLength: 3 }),
    fc.constantFrom("", "", "/", " "),
  )
  .map(([negation, anchor, segments, end]) => negation + anchor + segments.join("/") + end);
const RULE_FILES = [".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"];

test("under any ignore rules, the sources are those that `git ls-files` gives", () => {
  const folder = folderWith(Object.fromEntries(SOURCES.map((name) => [name, ""])));
  const git = (...args) =>
    execFileSync("git", ["-c", "core.excludesFile=", ...args], { cwd: folder.root, encoding: "utf8" });
  git("init", "--quiet");
  fc.assert(
    fc.property(fc.tuple(...RULE_FILES.map(() => fc.array(rule, { maxLength: 3 }))), (rules) => {
      for (const [index, name] of RULE_FILES.entries()) folder.write(name, Buffer.from(rules[index].join("\n")));
      const listed = git("ls-files", "-z", "--others", "--exclude-standard", "*.ds").split("\0").filter(Boolean);
      const found = [...new SourceTree(nodeWorld.files, folder.root).walk()].flatMap(({ kind, path }) =>
        kind === "source" ? path.slice(folder.root.length + 1) : [],
      );
      expect(found.sort()).toEqual(listed.sort());
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) },
  );
});
