import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { command, folderWith, PIXEL } from "../support/disk";
import { deadLinks } from "../support/html";

const filesOf = (folder, source = ".") => JSON.parse(folder.run("--json", source).stdout).files.map(({ path }) => path);

const AWKWARD = Object.fromEntries(
  ["a b.ds", "a-b.ds", "a#b.ds", "a+b.ds", "Φ.ds", "phi.ds", "100%.ds", "index.ds", "con.ds", "_x/a.ds", "Up/A.DS"].map(
    (name, index) => [
      name,
      `//! [next](p${(index + 1) % 11}) ![i](${name.includes("/") ? "../" : ""}i.png)\nforge Same { K init { } K Init { } proc Q::init() { } }\nforge Same { }\n/// [i32][^n]\n/// # Heading\n/// [^n]: Note.\nK p${index} { }`,
    ],
  ),
);

test("awkward names never collide, and no link is dead", () => {
  const folder = folderWith({ ...AWKWARD, "i.png": PIXEL });
  expect(folder.run("--html", ".", "site")).toMatchObject({ status: 0, stderr: "" });
  const pages = folder.list("site").filter((page) => page.endsWith(".html"));
  expect(pages.filter((page) => page.startsWith("reference/"))).toHaveLength(11);
  expect(pages.filter((page) => !/^[a-z0-9~_./-]+$/.test(page))).toEqual([]);
  expect(deadLinks(folder.path("site"), pages)).toEqual([]);
});

test("without --html, a folder gives linked Markdown", () => {
  const folder = folderWith({ ...AWKWARD, "i.png": PIXEL });
  folder.run(".", "docs");
  const pages = folder.list("docs").filter((page) => page.endsWith(".md"));
  const links = pages.flatMap((page) =>
    [...folder.read(`docs/${page}`).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].map(([, file, id]) => ({
      target: file ? posix.join("docs", posix.dirname(page), file) : `docs/${page}`,
      id,
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(
      ({ target, id }) => !existsSync(folder.path(target)) || (id && !folder.read(target).includes(`id="${id}"`)),
    ),
  ).toEqual([]);
});

test(".gitignore is respected, from the top of the repository down, and build folders are skipped", () => {
  const folder = folderWith({
    ".git/HEAD": "",
    ".gitignore": "*.gen.ds\nbuild/\n",
    "src/.gitignore": "!keep.gen.ds\n/local.ds",
    ...Object.fromEntries(
      ["a", "x.gen", "keep.gen", "local", "deep/local", "build/b", "target/t", "node_modules/m/n"].map((name) => [
        `src/${name}.ds`,
        "",
      ]),
    ),
  });
  expect(filesOf(folder, "src")).toEqual(["a.ds", "deep/local.ds", "keep.gen.ds"]);
  expect(filesOf(folder, "src/build")).toEqual(["b.ds"]);
});

test("links that loop, repeat or lead outside add nothing", () => {
  const folder = folderWith({ "src/a.ds": "", "outside.ds": "K secret { }" });
  for (const [target, name] of [
    [".", "loop"],
    ["a.ds", "again.ds"],
    ["../outside.ds", "out.ds"],
  ])
    symlinkSync(target, folder.path(`src/${name}`));
  expect(filesOf(folder, "src")).toEqual(["a.ds"]);
  expect(folder.run("--json", "src").stderr).toContain("src/out.ds is a link to somewhere outside");
});

test("one unreadable file is reported, the rest is exported, and the exit code is 1", () => {
  const folder = folderWith({ "a.ds": "K f { }" });
  symlinkSync("nowhere", folder.path("b.ds"));
  expect(folder.run("--html", ".", "site")).toMatchObject({
    status: 1,
    stderr: "dustdoc: cannot read b.ds: no such file or folder\n",
  });
  expect(folder.list("site/reference")).toEqual(["a.ds.html"]);
});

test("a second export removes our stale files, and nobody else's", () => {
  const folder = folderWith({
    "src/a.ds": "",
    "src/old/b.ds": "",
    "src/c.ds": "",
    "site/CNAME": "mine",
    "precious.txt": "",
  });
  folder.run("--html", "src", "site");
  folder.write("site/reference/notes.html", "mine");
  folder.write("site/reference/c.ds.html", "edited");
  folder.write(
    "site/.dustdoc-files",
    `${folder.read("site/.dustdoc-files")}da39a3ee5e6b4b0d3255bfef95601890afd80709 ../precious.txt\n`,
  );
  folder.remove("src/old");
  folder.remove("src/c.ds");
  expect(folder.run("--html", "src", "site").status).toBe(0);
  expect(folder.list("site/reference")).toEqual(["a.ds.html", "c.ds.html", "notes.html"]);
  expect(["site/CNAME", "precious.txt", "site/reference/old"].map((name) => existsSync(folder.path(name)))).toEqual([
    true,
    true,
    false,
  ]);
});

test("someone else's file is not replaced", () => {
  const folder = folderWith({ "a.ds": "", "docs/index.md": "mine" });
  expect(folder.run(".", "docs")).toMatchObject({ status: 1, stderr: expect.stringContaining("did not write") });
  expect(folder.read("docs/index.md")).toBe("mine");
});

test("a killed export leaves whole pages only, and the next one finishes the job", async () => {
  const folder = folderWith(
    Object.fromEntries(
      Array.from({ length: 150 }, (_, index) => [`src/f${index}.ds`, "/// Docs.\nK f { g(1); }\n".repeat(100)]),
    ),
  );
  const child = spawn(process.execPath, [command, "--html", "src", "site"], { cwd: folder.root });
  await expect.poll(() => existsSync(folder.path("site/source")), { timeout: 60_000, interval: 2 }).toBe(true);
  child.kill("SIGKILL");
  await once(child, "exit");
  for (const page of folder.list("site").filter((name) => name.endsWith(".html")))
    expect(folder.read(`site/${page}`)).toMatch(/<\/html>\n$/);
  expect(folder.run("--html", "src", "site").status).toBe(0);
  expect(folder.list("site")).toHaveLength(309);
});

test("lists tell namesakes apart by their files", () => {
  const folder = folderWith({
    "src/net/mod.ds": "forge Util { }",
    "src/disk/mod.ds": "forge Util { }\nshape Block { }\nimpl Block { }",
    "src/main.ds": "forge App { }",
  });
  folder.run("--html", ".", "site");
  folder.run(".", "docs");
  const textsIn = (page, pattern) => [...folder.read(page).matchAll(pattern)].map(([, text]) => text);
  expect(textsIn("site/packages/index.html", /class="origin">in ([^<]*)/g)).toEqual([
    "src/disk/mod.ds",
    "src/net/mod.ds",
  ]);
  expect(textsIn("docs/packages/index.md", /\) in `([^`]*)`/g)).toEqual(["src/disk/mod.ds", "src/net/mod.ds"]);
  expect(textsIn("site/reference/src/disk/mod.ds.html", /([^>]*)<\/a><\/li>\n/g)).toEqual([
    ...["Util", "Block", "impl Block"],
    ...["disk/mod.ds", "main.ds", "net/mod.ds"],
    "All items",
  ]);
});
