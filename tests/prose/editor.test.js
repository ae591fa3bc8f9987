import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const CODE = "// Shapes and sizes.\n\nforge Geo {\n  proc K::area(side: u32) -> u32 { }\n}\n";
const GUIDE = "# API\n\n## `proc K::area(side: u32) -> u32`\n\nSquares it.\n";
const FILES = { "geo.ds": CODE, "docs/api.md": GUIDE };

test("fallbacks show in hover, completion, signature help and the preview, with where they came from", async () => {
  const server = await serverOn(FILES);
  const origin = `Squares it.\n\n*From [api.md](${server.uriOf("docs/api.md")}#L3,4)*`;
  expect((await server.at("hover", "K f { ar‸ea(1); }")).contents.value).toContain(origin);
  expect((await server.at("hover", "K f { G‸eo::area(1); }")).contents.value).toContain("Shapes and sizes.");
  expect((await server.at("signatureHelp", "K f { area(‸) }")).signatures[0].documentation.value).toBe(origin);
  expect(JSON.stringify(await server.at("completion", "/// [are‸\nK f { }"))).toContain("Squares it.");
  server.type("geo.ds");
  const preview = await server.request("dustdoc/preview", { uri: server.uriOf("geo.ds"), view: "one" });
  expect(JSON.stringify(preview)).toMatch(/Squares it\..*api\.md#L3/);
});

test("a fallback follows its guide: in a buffer, on the disk, and when it is deleted", async () => {
  const server = await serverOn(FILES);
  const hover = async () => (await server.at("hover", "K f { ar‸ea(1); }")).contents.value;
  server.folder.write("docs/api.md", GUIDE.replace("Squares", "Saves"));
  await expect.poll(hover).toContain("Saves it.");
  server.folder.remove("docs");
  await expect.poll(hover).not.toContain("Saves it.");
  server.type("new.md", GUIDE.replace("Squares", "Types"));
  expect(await hover()).toContain("Types it.");
});

test("a guide's names have hover and definition, and its ordinary links are left to the editor", async () => {
  const server = await serverOn(FILES);
  const at = (method, marked) => server.at(method, marked, {}, "README.md");
  expect((await at("hover", "See [`ar‸ea`].")).contents.value).toContain("Geo::area");
  expect((await at("definition", "Call `area(‸3)`.")).map(server.describe)).toEqual(["geo.ds:4 area"]);
  expect((await at("definition", "In `src/ge‸o.ds`."))[0].uri).toBe(server.uriOf("geo.ds"));
  for (const marked of ["[a](docs/a‸pi.md)", "# Top\n[a](#t‸op)", "$x‸^2$"])
    expect([await at("hover", marked), await at("definition", marked)]).toEqual([null, null]);
  for (const method of ["documentSymbol", "foldingRange", "documentLink", "formatting"])
    expect(await server.about(method, "# A\n\n|a|b|\n|-|-|\n[x](geo.ds)", "README.md")).toBeNull();
});

test("in a guide, a list of items opens by itself only where an item is surely meant", async () => {
  const server = await serverOn(FILES);
  const offers = async (marked, triggerCharacter) => {
    const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
    const list = await server.at("completion", marked, { context }, "README.md");
    return list?.items.some(({ label }) => label === "area") ?? false;
  };
  expect([
    await offers("[`‸", "`"),
    await offers("`Geo::‸", ":"),
    await offers("[ar‸"),
    await offers("`ar‸"),
  ]).not.toContain(false);
  expect([
    await offers("- [‸", "["),
    await offers("Run `‸", "`"),
    await offers("[a](docs/‸"),
    await offers("```\n[`‸", "`"),
  ]).not.toContain(true);
});

test("a heading goes stale as the code is edited, and its quick fix mends it", async () => {
  const server = await serverOn(FILES);
  server.type("docs/api.md");
  server.type("geo.ds", CODE.replace("side", "width"));
  await server.squiggles("docs/api.md", ["stale-signature proc K::area(side: u32) -> u32"]);
  const [fix] = await server.at(
    "codeAction",
    GUIDE.replace("side", "si‸de"),
    { context: { diagnostics: [] } },
    "docs/api.md",
  );
  expect(server.edited(fix.edit)["docs/api.md"]).toBe(GUIDE.replace("side", "width"));
});
