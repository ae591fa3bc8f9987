import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { command } from "../support/disk";
import { launch } from "../support/protocol.mjs";
import { serverOn } from "../support/server";

const LIBRARY = {
  "lib.ds": `
    forge Geo {
        shape Point { x: i32; }
        /// Measures a [Point] in **square** units.
        proc K::area(
            /// The *corner*.
            p: Point,
            scale: i32,
        ) -> i32 { return 0; }
    }
  `,
};
const PLAIN = ["plaintext"];
const clientWith = (capabilities) => serverOn(LIBRARY, { capabilities });
const codeOf = (request) =>
  request.then(
    () => "answered",
    ({ code }) => code,
  );

test("a request before initialize, a second initialize and a request after shutdown are refused", async () => {
  const { child, connection } = launch(command);
  onTestFinished(() => connection.dispose());
  connection.listen();
  const initialize = () => connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const symbols = () => connection.sendRequest("workspace/symbol", { query: "" });

  expect(await codeOf(symbols())).toBe(-32002);
  expect(await codeOf(connection.sendRequest("shutdown"))).toBe(-32002);
  const textDocument = { uri: "untitled:Early", languageId: "dpl", version: 1, text: "K early { }" };
  connection.sendNotification("textDocument/didOpen", { textDocument });
  await initialize();
  expect(await codeOf(initialize())).toBe(-32600);
  expect(await symbols()).toEqual([]);
  await connection.sendRequest("shutdown");
  expect(await codeOf(symbols())).toBe(-32600);
  expect(await codeOf(connection.sendRequest("dustdoc/preview", { uri: "untitled:Early", view: "v" }))).toBe(-32600);
  connection.sendNotification("exit");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a client that takes plain text gets no Markdown in hovers, completions or signatures", async () => {
  const server = await clientWith({
    textDocument: {
      hover: { contentFormat: PLAIN },
      completion: { completionItem: { documentationFormat: PLAIN } },
      signatureHelp: { signatureInformation: { documentationFormat: PLAIN } },
    },
  });
  const { contents } = await server.at("hover", "K f { ar‸ea(1); }");
  expect(contents.kind).toBe("plaintext");
  expect(contents.value).toMatch(/^proc Geo::area\n\nproc K::area\(\n[^`*]*Measures a Point in square units\.[^`*[]*$/);
  const { items } = await server.at("completion", "/// [Geo::ar‸]\nK f { }");
  expect(contents.value).toContain(`${items[0].documentation}\n\nFrom the code`);
  const [signature] = (await server.at("signatureHelp", "K f { area(‸ }")).signatures;
  expect(signature.documentation).toBe("Measures a Point in square units.");
  expect(signature.parameters[0].documentation).toBe("The corner.");
});

test("plain text keeps the lines of lists and tables, and maths as typed", async () => {
  const server = await clientWith({ textDocument: { hover: { contentFormat: PLAIN } } });
  const docs = "1. *One* $a_1 \\{b_2\\}$\n   - Two\n\n| A | B |\n|---|---|\n| `x` | y |".replace(/^/gm, "/// ");
  const { contents } = await server.at("hover", `${docs}\nK ‸f { }`);
  expect(contents.value).toContain("\n\n1. One a_1 \\{b_2\\}\n   - Two\n\nA | B\nx | y");
});

test("a client that declares nothing gets flat symbols, parameters as text, and only the first kinds", async () => {
  const server = await clientWith({});
  const symbols = await server.about("documentSymbol", undefined, "lib.ds");
  expect(symbols.map(({ name, containerName, location }) => [name, containerName, location.range.start.line])).toEqual([
    ["Geo", undefined, 0],
    ["Point", "Geo", 1],
    ["x", "Point", 1],
    ["area", "Geo", 2],
  ]);
  const [signature] = (await server.at("signatureHelp", "K f { area(‸ }")).signatures;
  expect(signature.parameters.map(({ label }) => label)).toEqual(["p: Point", "scale: i32"]);
  const { items } = await server.at("completion", "/// [‸]\nconst A: u8 = 1;\nenum E { V }");
  const everywhere = await server.request("workspace/symbol", { query: "" });
  expect(Math.max(...[...symbols, ...everywhere, ...items].map(({ kind }) => kind))).toBeLessThanOrEqual(18);
  expect(server.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
});

test("without code action literals a fix is a command, which has the client apply the edit", async () => {
  const marked = "/// A [Po‸nt].\nK f { }";
  const context = { diagnostics: [] };
  expect(await (await clientWith({})).at("codeAction", marked, { context })).toEqual([]);

  const server = await clientWith({ workspace: { applyEdit: true } });
  const [fix] = await server.at("codeAction", marked, { context });
  expect(server.capabilities.executeCommandProvider.commands).toContain(fix.command);
  await server.request("workspace/executeCommand", fix);
  const { params } = server.notifications.find(({ method }) => method === "workspace/applyEdit");
  expect(server.edited(params.edit)).toEqual({ "main.ds": "/// A [Point].\nK f { }" });
});

test("folding keeps to the client's limit, and keeps the longest ranges", async () => {
  const server = await clientWith({ textDocument: { foldingRange: { rangeLimit: 1 } } });
  const ranges = await server.about("foldingRange", "K a {\n1;\n}\nK b {\n1;\n2;\n}");
  expect(ranges).toEqual([{ startLine: 3, endLine: 5 }]);
});
