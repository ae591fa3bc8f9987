import { renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { pathOfUri } from "../../server/src/lsp/connection/convert";
import { folderWith, PIXEL } from "../support/disk";
import { serverOn } from "../support/server";

const USER = "/// See [Target].\nK f { }";
const WATCHING = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };

test("squiggles follow typing, in this buffer and in another", async () => {
  const server = await serverOn();
  server.type("a.ds", `${USER}\nK g { g(1; }`);
  const published = await server.squiggles("a.ds", ["broken-link Target", "syntax 1"]);
  expect(published.diagnostics.map(({ severity }) => severity)).toEqual([2, 1]);
  server.type("b.ds", "shape Target { }");
  await server.squiggles("a.ds", ["syntax 1"]);
  server.notify("textDocument/didClose", { textDocument: { uri: server.uriOf("b.ds") } });
  server.type("a.ds", USER);
  await server.squiggles("a.ds", ["broken-link Target"]);
});

test("edits that queue up are merged, and the last version is the one reported", async () => {
  const server = await serverOn();
  const uri = server.uriOf("a.ds");
  server.type("a.ds", `/// [x]\r\n${"K f { g(1); }\r\n".repeat(2000)}`);
  await server.until(() => server.lastPublished(uri));
  const at = { line: 0, character: 5 };
  for (let version = 2; version <= 201; version++) {
    server.notify("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range: { start: at, end: at }, text: "y" }],
    });
  }
  await server.until(() => server.lastPublished(uri).version === 201);
  expect(server.lastPublished(uri).diagnostics[0].range.end.character).toBe(206);
  expect(server.notifications.length).toBeLessThan(200);
});

describe.each([
  ["the client watches", WATCHING],
  ["the server watches", {}],
])("when %s the disk", (_, initialization) => {
  test("files that are created, changed, renamed and deleted are noticed", async () => {
    const server = await serverOn({ "a.ds": `/// ![i](i.png)\n${USER}` }, { ...initialization, onDisk: true });
    const { folder } = server;
    const tell = (name, type) =>
      initialization === WATCHING &&
      server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: server.uriOf(name), type }] });
    server.type("a.ds");
    await server.squiggles("a.ds", ["missing-file i.png", "broken-link Target"]);

    folder.write("i.png", PIXEL);
    tell("i.png", 1);
    await server.squiggles("a.ds", ["broken-link Target"]);
    folder.write("lib/b.ds", "shape Target { }");
    tell("lib", 1);
    await server.squiggles("a.ds", []);

    renameSync(folder.path("lib"), folder.path("moved"));
    tell("lib", 3);
    tell("moved", 1);
    const definition = async () =>
      (await server.at("definition", "/// [Tar‸get]\nK f { }", {}, "a.ds"))?.map(({ uri }) => uri);
    await expect.poll(definition, { timeout: 60_000 }).toEqual([server.uriOf("moved/b.ds")]);

    folder.remove("moved");
    tell("moved", 3);
    await server.squiggles("a.ds", ["broken-link Target"]);
    folder.remove("a.ds");
    tell("a.ds", 3);
    await server.squiggles("a.ds", []);
  });
});

test("an untitled buffer sees the workspace, and the workspace does not see it", async () => {
  const server = await serverOn({ "lib.ds": "shape Target { }" });
  server.type("untitled:Untitled-1", "/// [Target] [Mine] [Gone]\nshape Mine { }");
  await server.squiggles("untitled:Untitled-1", ["broken-link Gone"]);
  server.type("a.ds", "/// [Mine]\nK f { }");
  await server.squiggles("a.ds", ["broken-link Mine"]);
});

test("folders can be added to and removed from the workspace", async () => {
  const server = await serverOn({}, { onDisk: true });
  const other = [{ uri: pathToFileURL(folderWith({ "b.ds": "shape Target { }" }).root).href, name: "other" }];
  server.type("a.ds", USER);
  await server.squiggles("a.ds", ["broken-link Target"]);
  server.notify("workspace/didChangeWorkspaceFolders", { event: { added: other, removed: [] } });
  await server.squiggles("a.ds", []);
  server.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: other } });
  await server.squiggles("a.ds", ["broken-link Target"]);
});

test("a file outside every folder resolves against its neighbours", async () => {
  const server = await serverOn({}, { onDisk: true });
  const uri = pathToFileURL(folderWith({ "a.ds": "", "b.ds": "shape Target { }" }).path("a.ds")).href;
  server.type(uri, "/// [Target] [Gone]\nK f { }");
  await server.squiggles(uri, ["broken-link Gone"]);
});

test("a large workspace shows progress, and no false squiggle while it is indexed", async () => {
  const server = await serverOn(
    {},
    { onDisk: true, capabilities: { ...WATCHING.capabilities, window: { workDoneProgress: true } } },
  );
  const files = Object.fromEntries(
    Array.from({ length: 1500 }, (_, index) => [`f${index}.ds`, `K p${index} { g(1); }\n`.repeat(10)]),
  );
  const added = [
    { uri: pathToFileURL(folderWith({ ...files, "z.ds": "/// Far.\nshape Target { }" }).root).href, name: "large" },
  ];
  server.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed: [] } });
  expect((await server.at("hover", "/// [Tar‸get]\nK f { }")).contents.value).toContain("Far.");
  await server.squiggles("main.ds", []);
  await server.until(() => server.notifications.some(({ params }) => params.value?.kind === "end"));
  expect(server.notifications.flatMap(({ params }) => params.diagnostics ?? [])).toEqual([]);
});

test("every spelling of a path is one document", async () => {
  const spellings = ["file:///C:/Work/a%20b.ds", "file:///c%3A/Work/a%20b.ds", "file:///c:/Work%5Ca%20b.ds"];
  expect(spellings.map((uri) => pathOfUri(uri, "win32"))).toEqual(Array(3).fill("c:/Work/a b.ds"));
  expect(pathOfUri("file://Server/share/a.ds", "win32")).toBe("//server/share/a.ds");

  const server = await serverOn();
  server.type(spellings[0], "K f { }");
  server.notify("textDocument/didChange", {
    textDocument: { uri: spellings[1], version: 2 },
    contentChanges: [{ text: "/// New.\nK f { }" }],
  });
  const hover = await server.request("textDocument/hover", {
    textDocument: { uri: spellings[1] },
    position: { line: 1, character: 2 },
  });
  expect(hover.contents.value).toContain("New.");
});

test("a request that fails, or a file that is not DPL, leaves the server serving", async () => {
  const server = await serverOn({ "binary.ds": PIXEL, "page.dust": "<ul>{#items}<li>{name}</li>{/items}</ul>" });
  await expect(server.request("textDocument/hover", {})).rejects.toThrow();
  server.notify("textDocument/didChange", { textDocument: null });
  server.type("page.dust");
  await server.squiggles("page.dust", ["syntax "]);
  expect(await server.at("hover", "K ‸f { }")).not.toBeNull();
});
