import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const WATCHING = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };

async function projectWith(files) {
  const server = await serverOn(files, WATCHING);
  const codesOf = (name) => server.lastPublished(server.uriOf(name))?.diagnostics.map(({ code }) => code);
  return {
    ...server,
    codesOf,
    lists: (name, codes) => server.until(() => codesOf(name)?.join() === codes),
    close: (name) => server.notify("textDocument/didClose", { textDocument: { uri: server.uriOf(name) } }),
    onDisk(name, text) {
      if (text === undefined) server.folder.remove(name);
      else server.folder.write(name, text);
      const changes = [{ uri: server.uriOf(name), type: text === undefined ? 3 : 2 }];
      server.notify("workspace/didChangeWatchedFiles", { changes });
    },
  };
}

test("closed files are listed, but not those that are right, ignored or not DPL", async () => {
  const project = await projectWith({
    ".gitignore": "build/",
    "build/bad.ds": "K f { ( }",
    "fine.ds": "/// [f]\nK f { }",
    "page.dust": "<p>{name}</p>",
    "syntax.ds": "K g { g(1; }",
    "z.ds": "/// [Gone]\nK h { }",
  });
  await project.lists("z.ds", "broken-link");
  expect(["syntax.ds", "fine.ds", "build/bad.ds", "page.dust"].map(project.codesOf)).toEqual([
    ["syntax"],
    undefined,
    undefined,
    undefined,
  ]);
});

test("an edit in one file breaks and mends links in closed ones, and discarding it undoes that", async () => {
  const project = await projectWith({ "lib.ds": "shape Point { }", "user.ds": "/// [Point]\nK f { }", "z.ds": "(" });
  await project.lists("z.ds", "syntax");
  project.type("lib.ds");
  project.type("lib.ds", "shape Place { }");
  await project.lists("user.ds", "broken-link");
  project.type("lib.ds", "shape Point { }");
  await project.lists("user.ds", "");
  project.type("lib.ds", "");
  await project.lists("user.ds", "broken-link");
  project.close("lib.ds");
  await project.lists("user.ds", "");
});

test("problems follow the disk, and stay listed when their file is closed", async () => {
  const project = await projectWith({ "a.ds": "/// ![](plot.svg)\nK f { }", "b.ds": "K g { g(1; }" });
  await project.lists("a.ds", "missing-file");
  project.onDisk("plot.svg", "<svg/>");
  await project.lists("a.ds", "");

  project.type("b.ds", "/// [Gone]\nK g { }");
  await project.lists("b.ds", "broken-link");
  project.close("b.ds");
  await project.lists("b.ds", "syntax");
  project.onDisk("b.ds", undefined);
  await project.lists("b.ds", "");
});

test("a closed guide is told when its heading no longer matches the code", async () => {
  const project = await projectWith({
    "lib.ds": "proc K::f(a: i32) { }",
    "lib.md": "## `proc K::f(a: i32)`\n\nRuns.",
    "z.ds": "(",
  });
  await project.lists("z.ds", "syntax");
  project.type("lib.ds", "proc K::f(a: i32, b: i32) { }");
  await project.lists("lib.md", "stale-signature");
});

test("a keystroke is answered before the closed files that it affects", async () => {
  const users = Array.from({ length: 50 }, (_, index) => [`user${index}.ds`, `/// [Point]\nK f${index} { }`]);
  const project = await projectWith({ "lib.ds": "shape Point { }", "z.ds": "(", ...Object.fromEntries(users) });
  await project.lists("z.ds", "syntax");
  project.notifications.length = 0;
  project.type("lib.ds", "/// [Gone]\nshape Place { }");
  await project.lists("user9.ds", "broken-link");
  expect(project.notifications.find(({ params }) => params?.diagnostics).params.uri).toBe(project.uriOf("lib.ds"));
});
