import { expect, test } from "vitest";
import { folderWith } from "../support/disk";
import { serverOn } from "../support/server";

const manifest = (name, dependencies = {}, more = "") =>
  `[package]\nname = "${name}"\n${more}\n[dependencies]\n${Object.entries(dependencies)
    .map(([key, path]) => `${key} = { path = "${path}" }\n`)
    .join("")}`;

const LIBRARIES = {
  "../math_kit/State.toml": manifest("math_kit", { base: "../base", app: "../w" }),
  "../math_kit/a.ds": "/// Doubles.\nK twice(n: i32) { return n * 2; }\nK spawn(a: i32) { }\nK back { home(); }",
  "../math_kit/a_test.ds": "K helper { }",
  "../math_kit/docs/a.md": "## `spawn`\n\nStarts a task.",
  "../base/Dust.toml": manifest("base"),
  "../base/a.ds": "/// [Nothing]\nconst ONE = 1;\nK twice(n: i32) { }",
};
const APP = { "State.toml": manifest("app", { math_kit: "../math-kit" }), ...LIBRARIES };
const hoverText = async (server, marked) => (await server.at("hover", marked))?.contents.value;
const warnings = (server) =>
  server.notifications.filter(({ method }) => method === "window/showMessage").map(({ params }) => params.message);

test("a name is sought in the package, its dependencies, theirs, the workspace and the built-ins", async () => {
  const server = await serverOn({ ...APP, "other/State.toml": manifest("other"), "other/a.ds": "K twice(n: i32) { }" });
  expect(await hoverText(server, "K f { tw‸ice(1); }")).toMatch(/^\*proc\* `twice` · math\\?_kit.*Doubles\./s);
  expect(await hoverText(server, "K f { sp‸awn(1); }")).toContain("Starts a task.");
  expect(await hoverText(server, "K f { base::tw‸ice(1); }")).toContain("· base");
  expect(await hoverText(server, "K f { hel‸per(); }")).toBeUndefined();
  expect(await hoverText(server, "K twice { }\nK f { tw‸ice(); }")).toContain("· app");
  expect((await server.at("definition", "/// [O‸NE]\nK f { }"))[0].uri).toBe(server.uriOf("../base/a.ds"));
  expect(JSON.stringify(await server.at("completion", "K f { spa‸ }"))).toContain("Starts a task.");
  expect(JSON.stringify(await server.at("completion", "K f { math_kit::‸ }"))).toContain("Doubles.");
  expect(await server.request("workspace/symbol", { query: "ONE" })).toEqual([]);
});

test("a test's stub does not hide the dependency's item that it stands in for", async () => {
  const server = await serverOn({ ...APP, "tests/stub.ds": "K twice(n: i32) { }" });
  expect(await hoverText(server, "K f { tw‸ice(1); }")).toContain("Doubles.");
});

test("a dependency is not checked or renamed, even while one of its files is open", async () => {
  const server = await serverOn(APP);
  server.type("../base/a.ds");
  await server.squiggles("../base/a.ds", []);
  await expect(server.at("rename", "K f { emit O‸NE; }", { newName: "z" })).rejects.toThrow(
    "`ONE` is declared in the dependency base, and rename never edits a dependency",
  );
  expect(server.edited(await server.at("rename", "K ho‸me { }", { newName: "z" }))).toEqual({ "main.ds": "K z { }" });
  expect(warnings(server)).toEqual(["Rename never edits a dependency, so it left 1 use: a.ds:4."]);
});

test("a missing dependency is marked on its line, makes a built-in uncertain, and is found once it is there", async () => {
  const server = await serverOn({ "State.toml": manifest("app", { kit: "../kit" }), "a.ds": "K a { }" });
  const published = () => server.lastPublished(server.uriOf("State.toml"))?.diagnostics;
  await server.until(published);
  expect(published()).toMatchObject([{ code: "missing-dependency", severity: 3, range: { start: { line: 4 } } }]);
  expect(await hoverText(server, "K f { sp‸awn(1); }")).toMatch(/^\*Not certain: it may be declared in `kit`/);
  expect(await hoverText(server, "K f { ex‸it(1); }")).toMatch(/^\*Not found. It may be declared in `kit`/);
  expect(await hoverText(server, "K f(n: i‸32) { }")).not.toContain("kit");

  server.folder.write("../kit/State.toml", manifest("kit"));
  server.folder.write("../kit/a.ds", "/// Leaves.\nK exit(n: i32) { }");
  server.type("a.ds");
  await server.until(() => published().length === 0);
  expect(await hoverText(server, "K f { ex‸it(1); }")).toContain("Leaves.");
});

test("a dependency that git ignores in the workspace is read, as a dependency", async () => {
  const server = await serverOn({
    "State.toml": manifest("app", { kit: "vendor/kit" }),
    ".gitignore": "vendor/",
    "vendor/kit/State.toml": manifest("kit"),
    "vendor/kit/a.ds": "K exit { }",
  });
  await expect(server.at("rename", "K f { ex‸it(); }", { newName: "z" })).rejects.toThrow("dependency kit");
});

test("a manifest that cannot be read gets one message", async () => {
  const server = await serverOn({ ...APP, "../base/Dust.toml": "[package\n" });
  server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf("State.toml"), type: 2 }] });
  await server.request("workspace/symbol", { query: "" });
  expect(warnings(server)).toEqual([expect.stringMatching(/Dust\.toml:1: .*its dependencies are not read\.$/)]);
  expect(await hoverText(server, "K f { emit O‸NE; }")).toContain("· base");
});

test("while the workspace is being read, a hover is right or absent", async () => {
  const packages = Array.from({ length: 60 }, (_, index) => [
    [`p${index}/State.toml`, manifest(`p${index}`)],
    [`p${index}/lib.ds`, "forge Lib { K init { } }"],
  ]);
  const server = await serverOn({ "a.ds": "" });
  for (const [name, text] of packages.flat()) server.folder.write(name, text);
  server.type("p0/lib.ds");
  server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf("p0/State.toml"), type: 1 }] });
  const hover = await server.at("hover", "K f { in‸it(); }", {}, "p9/main.ds");
  expect(hover.contents.value).toMatch(/^\*proc\* `Lib::init` · p9/);
  // Facts come only once every file has been read, so this hover was answered before.
  expect(hover.contents.value).not.toContain("Called by");
});

const inFolder = (files) =>
  folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [`w/${name}`.replace("w/../", ""), text])));

test("the command resolves, computes and links through dependencies, and exports none of them", async () => {
  const folder = inFolder({
    ...APP,
    "State.toml": manifest("app", { math_kit: "../math-kit", gone: "../gone" }),
    "../math_kit/State.toml": manifest("math_kit", { base: "../base" }, 'documentation = "https://kit.example/docs/"'),
    "../base/Dust.toml": manifest("base", {}, 'repository = "https://github.com/us/base.git"'),
    "main.ds":
      "/// [twice] of [ONE] is `{dpl} twice(ONE)`.\n///\n/// ```\n/// constrain twice(2) == 4;\n/// ```\nK f { }\nbind K::f -> K::twice contract { }",
  });
  for (const path of ["w", "w/main.ds"])
    expect(JSON.parse((await folder.run("check", "--format", "json", path)).stdout)).toMatchObject([
      { file: "w/State.toml", line: 6, column: 1, severity: "info", code: "missing-dependency" },
    ]);
  expect((await folder.run("test", "w")).stdout).toContain("1 passed");
  await folder.run("--html", "w", "site");
  const page = folder.read("site/reference/main.ds.html");
  expect(page).toContain('href="https://kit.example/docs/reference/a.ds.html#proc.twice"');
  expect(page).toContain('href="https://github.com/us/base/blob/HEAD/a.ds#L2"');
  expect(page).toContain("</a> is 2.");
  expect(folder.list("site/reference")).toEqual(["main.ds.html"]);
});

test("namesakes in two dependencies are told apart by their packages", async () => {
  const folder = inFolder({
    ...APP,
    "State.toml": manifest("app", { math_kit: "../math_kit", base: "../base" }),
    "main.ds": "/// [twice]\nK f { }",
  });
  expect((await folder.run("check", "w")).stdout).toContain(
    "proc `twice` in base › a.ds or proc `twice` in math_kit › a.ds. Write `base::twice` or `math_kit::twice`.",
  );
});
