import { expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { PIXEL } from "../support/disk";
import { serverOn } from "../support/server";

function previewOn(server, name) {
  let revision;
  return async (text) => {
    if (text !== undefined) server.type(name, text);
    const patch = await server.request("dustdoc/preview", { uri: server.uriOf(name), view: "view", revision });
    revision = patch.revision;
    return patch;
  };
}

test("an edit sends only the blocks that it changed, with every block's lines", async () => {
  const preview = previewOn(await serverOn(), "p.dpaper");
  const first = await preview("//! One $x$.\n//!\n//! Two.\nK f {\n}\n//! Three.");
  expect(first).toMatchObject({ isFresh: true, kind: "paper", lines: [0, 0, 2, 2, 3, 4, 5, 5] });
  const second = await preview("//! One $x$.\n//!\n//! Two,\n//! longer.\nK f {\n}\n//! Three.");
  expect(Object.values(second.html)).toEqual(["<p>Two,\nlonger.</p>\n"]);
  expect(second.keys.toSpliced(1, 1)).toEqual(first.keys.toSpliced(1, 1));
  expect(second.lines).toEqual([0, 0, 2, 3, 4, 5, 6, 6]);
});

test("an image is sent once, and again when its file changes", async () => {
  const server = await serverOn({ "i.png": PIXEL });
  const preview = previewOn(server, "a.ds");
  expect(Object.values((await preview("//! ![a](i.png)")).images)).toEqual([
    `data:image/png;base64,${PIXEL.toString("base64")}`,
  ]);
  expect((await preview("//! ![a](i.png) more")).images).toEqual({});
  server.folder.write("i.png", Buffer.concat([PIXEL, PIXEL]));
  expect(Object.keys((await preview()).images)).toHaveLength(1);
});

test("mistakes show in place", async () => {
  const { html } = await previewOn(
    await serverOn(),
    "p.dpaper",
  )("//! Before $\\nope$ [Gone] @gone ![x](gone.png) after.\nK f { let = ;");
  expect(Object.values(html).join("")).toMatch(
    /Before.*Undefined control sequence.*mistake">\[Gone\].*mistake">@gone.*Cannot show gone.png.*after[\s\S]*let/,
  );
});

test("an export counts the problems of what it exported", async () => {
  const server = await serverOn({
    "a.ds": "/// [one] [two]\nK f { }",
    "b.ds": "/// [three]\nK g { }",
    "c.ds": "K h { }",
  });
  const exported = (name) =>
    server.request("dustdoc/export", { uri: server.uriOf(name), format: "json", output: server.uriOf("out.json") });
  expect(await exported("a.ds")).toEqual({ failures: [], problems: 2 });
  expect(await exported(".")).toEqual({ failures: [], problems: 3 });
  expect(await exported("c.ds")).toEqual({ failures: [] });
});

test("an export from the editor has the unsaved text, and is the command line's", async () => {
  const server = await serverOn({ "a.ds": "K old { }", "b.ds": "/// [fresh]\nK g { }" }, { onDisk: true });
  const { folder, uriOf } = server;
  const text = "/// Links to [g].\nK fresh { }";
  server.type("a.ds", text);
  await server.request("dustdoc/export", { uri: uriOf("a.ds"), format: "html", output: uriOf("a.html") });
  await server.request("dustdoc/export", {
    uri: uriOf("."),
    format: "html",
    output: uriOf("site"),
    workDoneToken: "t",
  });
  await expect(
    server.request("dustdoc/export", { uri: uriOf("a.ds"), format: "html", output: uriOf("b.ds") }),
  ).rejects.toThrow(/DPL source, which an export never replaces. Choose another name$/);
  expect(
    server.notifications.filter(({ params }) => params.token === "t").map(({ params }) => params.value.kind),
  ).toContain("report");

  folder.write("a.ds", text);
  expect(folder.read("a.html")).toBe(folder.run("--html", "a.ds").stdout);
  folder.run("--html", ".", "again");
  expect(folder.read("site/.dustdoc-files")).toBe(folder.read("again/.dustdoc-files"));
});

test("a workspace export can be cancelled", async () => {
  const server = await serverOn(
    Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`f${index}.ds`, "K f { }"])),
  );
  const source = new CancellationTokenSource();
  const exporting = server.request(
    "dustdoc/export",
    { uri: server.uriOf("."), format: "html", output: server.uriOf("site"), workDoneToken: "t" },
    source.token,
  );
  await server.until(() => server.notifications.some(({ params }) => params.token === "t"));
  source.cancel();
  await expect(exporting).rejects.toThrow("cancelled");
  expect(server.folder.list()).not.toContain("site/index.html");
});
