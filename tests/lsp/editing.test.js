import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../support/disk";
import { diagnosticsOf } from "../support/memory";
import { serverOn } from "../support/server";
import { textIn } from "../support/text";

test("code actions fix diagnostics and add docs", async () => {
  const server = await serverOn();
  const apply = async (marked, title) => {
    const actions = await server.at("codeAction", marked, { context: { diagnostics: [] } });
    return server.edited(actions.find((action) => action.title.includes(title)).edit)["main.ds"];
  };
  expect(await apply("/// [Po‸nt]\nshape Point { }", "Change to Point")).toBe("/// [Point]\nshape Point { }");
  expect(
    await apply("forge A {\n  // ======\n  // Adds.\n  //   More.\n  // ======\n  K ‸f { }\n}", "into docs for f"),
  ).toBe("forge A {\n  /// Adds.\n  ///   More.\n  K f { }\n}");
  expect(await apply("forge A {\n  const N = 1; // Co‸unt.\n}", "into docs for N")).toBe(
    "forge A {\n  /// Count.\n  const N = 1;\n}",
  );
  expect(await apply("/*\r\n * Hea‸der.\r\n * Two.\r\n */\r\n\r\nK f { }", "for the file")).toBe(
    "//! Header.\r\n//! Two.\r\n\r\nK f { }",
  );

  const skeleton = await apply("forge A {\n    #[test]\n    proc K::‸f(a: i32) -> i32 { }\n}", "skeleton");
  expect(skeleton).toMatch(
    /^forge A \{\n {4}\/\/\/ What `f`.*\n(?: {4}\/\/\/.*\n)* {4}\/\/\/ - \[`a`\]:\n[\s\S]*# Returns\n {4}#\[test\]/,
  );
  expect(diagnosticsOf(skeleton)).toEqual([]);
});

test("the outline nests items, and in a paper sections", async () => {
  const server = await serverOn();
  const tree = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? { [name]: tree(children) } : name));
  expect(tree(await server.about("documentSymbol", "forge A { shape S { x: i32; } K f { } }"))).toEqual([
    { A: [{ S: ["x"] }, "f"] },
  ]);
  expect(tree(await server.about("documentSymbol", "//! # A\n//! ## B\nK f { }\n//! # C", "p.dpaper"))).toEqual([
    { "1 A": [{ "1.1 B": ["f"] }] },
    "2 C",
  ]);
});

test("workspace symbols match loosely, the best first", async () => {
  const server = await serverOn({ "a.ds": "forge A { K mutex_lock { } K lock { } K other { } }" });
  expect(
    (await server.request("workspace/symbol", { query: "lock" })).map(
      ({ name, containerName }) => `${containerName}::${name}`,
    ),
  ).toEqual(["A::lock", "A::mutex_lock"]);
});

test("braces and comments fold", async () => {
  const ranges = await (await serverOn()).about("foldingRange", '/// a\n/// b\nK f {\n  if x {\n    emit "}";\n  }\n}');
  expect(ranges).toEqual([
    { startLine: 0, endLine: 1, kind: "comment" },
    { startLine: 2, endLine: 5 },
    { startLine: 3, endLine: 4 },
  ]);
});

test("links in docs are clickable, unless they are broken", async () => {
  const server = await serverOn({ "notes.md": "" });
  const text = "/// [f] [Gone] [n](notes.md) [g](gone.md) <https://example.org> [c](command:x)\nK f { }";
  expect((await server.about("documentLink", text)).map(({ range, target }) => [textIn(text, range), target])).toEqual([
    ["f", `${server.uriOf("main.ds")}#L2,3`],
    ["notes.md", server.uriOf("notes.md")],
    ["https://example.org", "https://example.org"],
  ]);
});

test("signature help follows the argument being typed", async () => {
  const server = await serverOn({
    "lib.ds": "forge A {\n/// Adds.\nproc K::add(\n  a: i32,\n  /// The second.\n  b: i32,\n) -> i32 { }\n}",
  });
  const help = async (body) => {
    const result = await server.at("signatureHelp", `K f {\n  ${body}\n}`);
    const signature = result?.signatures[0];
    const parameter = signature?.parameters[result.activeParameter];
    return (
      result && [
        signature.label.slice(...parameter.label),
        signature.documentation.value,
        parameter.documentation?.value,
      ]
    );
  };
  expect(await help("add(‸")).toEqual(["a: i32", "Adds.", undefined]);
  expect(await help('let x = A::K::add(g(1, 2) + ",", [3, ‸')).toEqual(["b: i32", "Adds.", "The second."]);
  expect((await help("write(file, ‸)"))[0]).toBe("buffer: Mem");
  expect(await help("add(1, 2); ‸")).toBeNull();
});

test("semantic tokens colour names by what they resolve to, in links too", async () => {
  const server = await serverOn({}, { clientInfo: { name: "Visual Studio Code" } });
  const { tokenTypes, tokenModifiers } = server.capabilities.semanticTokensProvider.legend;
  const { data } = await server.about("semanticTokens/full", "/// [S] [Gone]\nK f(p: S) { f(p); }\nshape S { }");
  const tokens = Array.from({ length: data.length / 5 }, (_, index) =>
    [tokenTypes[data[index * 5 + 3]], ...tokenModifiers.filter((_, bit) => data[index * 5 + 4] & (1 << bit))].join("."),
  );
  expect(data.slice(0, 3)).toEqual([0, 5, 1]);
  expect(tokens).toEqual([
    "struct.documentation",
    "function.declaration",
    "parameter.declaration",
    "struct",
    "function",
    "parameter",
    "struct.declaration",
  ]);
});

test.each(Object.entries(JSON.parse(readFileSync(join(repository, "server/src/writing/snippets.json"), "utf8"))))(
  "the snippet %s is valid as it is inserted",
  (_, { body }) => {
    const text = [body]
      .flat()
      .join("\n")
      .replace(/\$\{\d\|([^,]*).*?\|\}|\$\{\d:?([^}]*)\}/g, "$1$2")
      .replace(/\$0/g, "")
      .replace(/\$\d/g, "x");
    expect(diagnosticsOf(text)).toEqual([]);
  },
);
