import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { SourceTree } from "../../server/src/io/input/discover";
import { nodeWorld } from "../../server/src/io/node/world";
import { folderWith } from "../support/disk";

function found(folder, root = ".") {
  const findings = [...new SourceTree(nodeWorld.files, folder.path(root)).walk()];
  return findings.flatMap(({ kind, path }) => (kind === "source" ? path.slice(folder.root.length + 1) : []));
}

test.each([
  [
    "a package takes back a folder that the root ignores",
    { ".gitignore": "build/\n*.gen.ds", "p/.gitignore": "!build/" },
    { "build/a.ds": false, "p/build/deep/a.ds": true, "p/build/a.gen.ds": false },
  ],
  [
    "nothing is taken back from inside an ignored folder",
    { ".gitignore": "build/\n!build/a.ds", "build/.gitignore": "!*" },
    { "build/a.ds": false },
  ],
  [
    "the repository's own list counts, and is weaker than .gitignore",
    { ".git/info/exclude": "local*", ".gitignore": "!local-kept.ds" },
    { "local-kept.ds": true, "src/local.ds": false },
  ],
  [
    "a nested repository has only its own rules",
    { ".gitignore": "a.ds", "sub/.git": "gitdir: ../.git/modules/sub\n", ".git/modules/sub/info/exclude": "b.ds" },
    { "a.ds": false, "sub/a.ds": true, "sub/b.ds": false },
  ],
  [
    "a linked worktree shares its repository's list",
    { "w/.git": "gitdir: ../.git/worktrees/w\n", ".git/worktrees/w/commondir": "../..\n", ".git/info/exclude": "b.ds" },
    { "w/a.ds": true, "w/b.ds": false },
  ],
])("%s", (_, rules, isRead) => {
  const names = Object.keys(isRead);
  const folder = folderWith({ ".git/HEAD": "", ...rules, ...Object.fromEntries(names.map((name) => [name, ""])) });
  expect(found(folder)).toEqual(names.filter((name) => isRead[name]));
});

test("a root that is a symbolic link has the rules of the place that it leads to", () => {
  const folder = folderWith({ "r/.git/HEAD": "", "r/.gitignore": "/src/b.ds", "r/src/a.ds": "", "r/src/b.ds": "" });
  symlinkSync(folder.path("r/src"), folder.path("link"));
  expect(found(folder, "link")).toEqual(["link/a.ds"]);
});
