import { expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { serverOn } from "../support/server";
import { asDocs } from "../support/text";

const exportOf = (server, ...token) =>
  server.request(
    "dustdoc/export",
    { uri: server.uriOf("p.dpaper"), format: "pdf", output: server.uriOf("p.pdf"), workDoneToken: "t" },
    ...token,
  );

test("the server answers while it typesets, and a cancelled export writes nothing", async () => {
  const formulas = Array.from({ length: 300 }, (_, index) => `Case $x_{${index}}$.`).join("\n\n");
  const server = await serverOn({ "p.dpaper": asDocs(formulas), "p.pdf": "the last export" });
  const source = new CancellationTokenSource();
  const exporting = exportOf(server, source.token);
  await server.until(() => server.notifications.some(({ params }) => /Typesetting/.test(params.value?.message)));
  await server.request("workspace/symbol", { query: "" });
  source.cancel();
  await expect(exporting).rejects.toMatchObject({ code: -32800 });
  expect(server.folder.read("p.pdf")).toBe("the last export");

  expect(await exportOf(server)).toEqual({ failures: [] });
  expect(server.folder.read("p.pdf")).toMatch(/^%PDF/);
});

test("the editor is told what a PDF could not show", async () => {
  const server = await serverOn({ "p.dpaper": asDocs("See ![a](https://example.org/a.png).") });
  expect(await exportOf(server)).toEqual({ failures: [], warnings: [expect.stringContaining("a.png` is left out")] });
});
