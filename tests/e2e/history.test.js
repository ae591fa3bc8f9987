// The commands that read a repository's history, with a real git.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { folderWith, repository } from "../support/disk";

function repositoryWith(files) {
  const folder = folderWith(files);
  const settings = ["user.name=T", "user.email=t@example.org", "protocol.file.allow=always"].flatMap((one) => [
    "-c",
    one,
  ]);
  const git = (...args) => execFileSync("git", [...settings, ...args], { cwd: folder.root, stdio: "pipe" }).toString();
  const commit = (changed = {}) => {
    for (const [name, text] of Object.entries(changed)) folder.write(name, text);
    git("add", "--all");
    git("commit", "--message=Change");
  };
  git("init", "--initial-branch=main");
  commit();
  return { ...folder, git, commit };
}

const missingSince = (folder, ...args) =>
  JSON.parse(folder.run("coverage", "--missing", "--format=json", "--since", ...args).stdout).missing.map(
    ({ path }) => path,
  );

test("--diff compares the work tree with a ref, and leaves the repository as it was", () => {
  const folder = repositoryWith({
    "lib/Φ one.ds": "K start { }\nconst N = 1;",
    "lib/README.md": "## `start`\n\nStarts it.\n",
    "other/b.ds": "K other { }",
  });
  folder.git("tag", "v1");
  folder.commit({ "lib/Φ one.ds": "K start { go(); }\nconst N = 2;", "other/b.ds": "" });
  folder.write("lib/new.ds", "K fresh { }");
  const status = folder.git("status", "--porcelain");
  expect(JSON.parse(folder.run("--diff", "v1", "lib", "--format=json").stdout)).toMatchObject({
    added: [{ path: "fresh", file: "new.ds" }],
    removed: [],
    changed: [{ path: "N", before: "1", after: "2" }],
    unchangedDocs: [{ path: "start" }],
  });
  expect(folder.run("--diff", "v1", "lib/new.ds").stdout).toBe("## Added\n\n- proc `fresh`\n");
  expect(folder.git("status", "--porcelain")).toBe(status);
});

test("--since counts what a branch added or changed, and not what moved or what main has done since", () => {
  const folder = repositoryWith({
    "a.ds": "forge F {\nK same { }\nK moved { }\nK edited { 1 }\n/// Docs.\nK bared { }\n}",
    "b.ds": "K later { 1 }",
  });
  folder.git("branch", "work");
  folder.commit({ "b.ds": "K later { 2 }" });
  folder.git("switch", "work");
  expect(folder.run("coverage", "--since", "main", "--fail-under", "100")).toMatchObject({
    status: 0,
    stdout: "No item is new or changed since main.\n",
  });
  folder.commit({
    "a.ds": "forge F {\n  K same {\n  }\nK edited { 2 }\nK bared { }\n}",
    "c/c.ds": "forge F { K moved { } K fresh { } }",
  });
  expect(missingSince(folder, "main")).toEqual(["F::edited", "F::bared", "F::fresh"]);
  expect(missingSince(folder, "main", "a.ds", "b.ds")).toEqual(["F::edited", "F::bared"]);
});

test("a submodule is read at the commit that the ref records", () => {
  const inner = repositoryWith({ "a.ds": "K inner { }" });
  const folder = repositoryWith({ "b.ds": "K outer { }" });
  folder.git("submodule", "add", inner.root, "sub");
  folder.commit();
  folder.write("sub/a.ds", "K inner { }\nK fresh { }");
  expect(missingSince(folder, "HEAD")).toEqual(["fresh"]);
});

test("an unknown ref, a shallow clone and a folder outside git each get a clear error", () => {
  const folder = repositoryWith({ "a.ds": "K f { }" });
  folder.commit({ "a.ds": "K g { }" });
  expect(folder.run("--diff", "v9")).toEqual({
    status: 1,
    stdout: "",
    stderr: "dustdoc: cannot compare with v9: git knows no such ref\n",
  });
  folder.git("clone", "--depth=1", `file://${folder.root}`, "shallow");
  expect(folder.run("--diff", "HEAD~1", "shallow").stderr).toContain("This clone is shallow");
  expect(folderWith({ "a.ds": "" }).run("--diff", "v1").stderr).toContain(". is not in a git repository");
});

test("the manual's workflow passes old code without docs, and stops new code without them", () => {
  const [, yaml] = /```yaml\n(.*?)```/s.exec(readFileSync(join(repository, "docs/ci.md"), "utf8"));
  const commands = Object.values(parse(yaml).jobs)
    .flatMap(({ steps }) => steps)
    .flatMap(({ run }) => (run?.startsWith("dustdoc ") ? run : []))
    .map((run) => run.replace(/ >>.*/, "").replace('"origin/$GITHUB_BASE_REF"', "main").split(" ").slice(1));
  const folder = repositoryWith({ "a.ds": "K old { }" });
  const failing = () => commands.filter((args) => folder.run(...args).status !== 0).map(([name]) => name);
  folder.write("b.ds", "/// Is new.\nK fresh { }");
  expect(failing()).toEqual([]);
  expect(folder.list("target/doc")).toContain("index.html");
  folder.write("b.ds", "K fresh { }");
  expect(failing()).toEqual(["coverage"]);
});
