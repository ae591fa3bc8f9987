import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { applyTextEdits, withCursor } from "../support/text";

const FILES = {
  "lib.ds":
    "forge Geo {\n/// A position.\n/// # Units\nshape Point { x: i32; y: i32; }\nproc K::init() { }\nproc Q::spin() { }\n}\nforge Other { proc K::init() { } }\n/// #[doc(hidden)]\nK Private { }",
  "figures/my plot.svg": "",
  "figures/data.csv": "",
};

const source = (docs) => `/// ${docs}\nproc K::subject(count: i32) { }`;

test("what is offered depends on what is being written", async () => {
  const server = await serverOn(FILES);
  const labels = async (docs) => (await server.at("completion", source(docs)))?.items.map(({ label }) => label);
  expect((await labels("[‸")).slice(0, 3)).toEqual(["count", "subject", "Geo"]);
  expect(await labels("[`‸`]")).toEqual(expect.arrayContaining(["Point", "i32", "shape@"]));
  expect(await labels("[‸")).not.toContain("Private");
  expect(await labels("[Geo::‸]")).toEqual(["Point", "init", "spin"]);
  expect(await labels("[text](Geo::Point::‸)")).toEqual(["x", "y"]);
  expect(await labels("[Q::‸")).toEqual(["spin"]);
  expect(await labels("[shape@Po‸")).toEqual(["Point"]);
  expect(await labels("[Point#‸]")).toEqual(["units"]);
  expect(await labels("[p]: Geo::Poi‸")).toEqual(["Point"]);
  expect(await labels("[data](figures/‸)")).toEqual(["data.csv", "my plot.svg"]);
  expect(await labels("![plot](figures/‸)")).toEqual(["my plot.svg"]);
  expect(await labels("```‸")).toEqual(expect.arrayContaining(["dpl", "no_run", "text"]));
  for (const docs of ["plain ‸", "[done] ‸", "`a[‸", "\\[‸", "```text\n/// v[‸\n/// ```", "```\n/// ```‸"])
    expect(await labels(docs), docs).toBeUndefined();
});

test("typing a fence opens no list, so Enter starts a new line", async () => {
  const server = await serverOn(FILES);
  const context = { triggerKind: 2, triggerCharacter: "`" };
  expect(await server.at("completion", source("```‸"), { context })).toBeNull();
  expect((await server.at("completion", source("[`‸"), { context })).items).not.toEqual([]);
});

test("a choice has its docs, and is written so that it resolves", async () => {
  const server = await serverOn(FILES);
  const choose = async (docs, detail) => {
    const { items } = await server.at("completion", source(docs));
    const item = items.find((candidate) => (candidate.detail ?? candidate.label) === detail);
    return {
      docs: item.documentation?.value,
      line: applyTextEdits(withCursor(source(docs)).text, [item.textEdit]).split("\n")[0],
    };
  };
  expect(await choose("🙂 [`Po‸nt`]", "shape Geo::Point")).toEqual({
    docs: expect.stringContaining("A position."),
    line: "/// 🙂 [`Point`]",
  });
  expect((await choose("[in‸]", "proc Other::init")).line).toBe("/// [Other::init]");
  expect((await choose("![](figures/m‸)", "my plot.svg")).line).toBe("/// ![](figures/my%20plot.svg)");
});
