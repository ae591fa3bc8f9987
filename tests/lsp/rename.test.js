import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const OTHER = `/// [A::init], [\`proc@A::K::init()\`], [text][i], [B::init] and init.
///
/// [i]: A::init#notes
forge B {
    proc K::init() { init(); A::init(); emit "A::init()"; } // A::init
    bind K::init -> A::K::init contract { }
}`;
const MAIN = "forge A {\n    proc K::in‸it() { }\n    proc K::go() { init(); let init = 1; emit init; }\n}";

test("references and highlights cover declarations, uses and links, and no namesake", async () => {
  const server = await serverOn({ "other.ds": OTHER });
  const references = async (includeDeclaration) =>
    (await server.at("references", MAIN, { context: { includeDeclaration } })).map(server.describe);
  expect(await references(true)).toEqual(
    ["main.ds:2", "main.ds:3", "other.ds:1", "other.ds:1", "other.ds:3", "other.ds:5", "other.ds:6"].map(
      (place) => `${place} init`,
    ),
  );
  expect(await references(false)).toHaveLength(6);
  expect((await server.at("documentHighlight", MAIN)).map(({ range, kind }) => [range.start.line, kind])).toEqual([
    [1, 3],
    [2, 2],
  ]);
});

test("rename changes those, and leaves namesakes, strings and prose", async () => {
  const server = await serverOn({ "other.ds": OTHER });
  expect(server.edited(await server.at("rename", MAIN, { newName: "start" }))).toEqual({
    "main.ds": "forge A {\n    proc K::start() { }\n    proc K::go() { start(); let init = 1; emit init; }\n}",
    "other.ds": OTHER.replace("[A::init], [`proc@A::K::init", "[A::start], [`proc@A::K::start")
      .replace("A::init#", "A::start#")
      .replace("A::init();", "A::start();")
      .replace("-> A::K::init", "-> A::K::start"),
  });
});

test("forges, fields, parameters and locals are renamed too", async () => {
  const server = await serverOn({ "more.ds": "forge Shared { K g { Shared::h(); } }" });
  const renamed = async (marked) => server.edited(await server.at("rename", marked, { newName: "z" }));
  expect(await renamed("/// [Shared::g]\nforge Sha‸red { K h { } }")).toEqual({
    "main.ds": "/// [z::g]\nforge z { K h { } }",
    "more.ds": "forge z { K g { z::h(); } }",
  });
  expect(await renamed("shape P { ‸x: i32; }\n/// [P::x]\nK f(x: i32, p: P) { emit p.x; P { x }; }")).toEqual({
    "main.ds": "shape P { z: i32; }\n/// [P::z]\nK f(x: i32, p: P) { emit p.z; P { z: x }; }",
  });
  expect(await renamed("shape P { x: i32; }\n/// [`x`]\nK f(‸x: i32) { P { x }; let x = x; }")).toEqual({
    "main.ds": "shape P { x: i32; }\n/// [`z`]\nK f(z: i32) { P { x: z }; let x = z; }",
  });
});

test("rename says why it will not, and changes nothing", async () => {
  const server = await serverOn();
  const cases = [
    ["K ‸f { }", "9lives", "not a valid name"],
    ["K ‸f { }", "return", "reserved"],
    ["forge A { K ‸f { } K g { } }", "g", "collides with the proc `A::g`"],
    ["K ‸f { }\nK h { let g = 1; f(); }", "g", "would no longer mean the same"],
    ["K g { }\nforge A { K ‸f { } K h { g(); } }", "g", "would no longer mean the same"],
    ["K h { let ‸a = 1; let b = 2; emit a; }", "b", "would no longer mean the same"],
    ["forge A { K ‸f { } }\nforge B { K f { } }\nK h { f(); }", "g", "not certain that `f` at main.ds:3"],
    ["shape P { ‸x: i32; }\nK h { emit unknown().x; }", "y", "not certain"],
    ["K ‸f { }\nK h { launch f now; }", "g", "beside a syntax error"],
    ["K h(n: i‸32) { }", "g", "part of the language"],
    ["K h { go‸ne(); }", "g", "not declared"],
  ];
  for (const [marked, newName, reason] of cases)
    await expect(server.at("rename", marked, { newName }), marked).rejects.toThrow(reason);
  expect(await server.at("prepareRename", "/// [`f‸`]\nK f { }")).toMatchObject({ placeholder: "f" });
});

test("a name follows into the holes of strings, and a parameter into the calls that name it", async () => {
  const server = await serverOn({ "use.ds": "K g { f(width: 2); h(width: 3); }\nK h(width: i32) { }" });
  const renamed = async (marked) => server.edited(await server.at("rename", marked, { newName: "z" }));
  expect(await renamed('K k { let ‸n = 1; emit "n {n} {n + 1:.2f} \\{n}"; }')).toEqual({
    "main.ds": 'K k { let z = 1; emit "n {z} {z + 1:.2f} \\{n}"; }',
  });
  expect(await renamed('shape P { ‸x: i32; }\nK k(p: P) { emit "{p.x} {x}"; }')).toEqual({
    "main.ds": 'shape P { z: i32; }\nK k(p: P) { emit "{p.z} {x}"; }',
  });
  expect(await renamed("K f(‸width: i32) { }")).toEqual({
    "main.ds": "K f(z: i32) { }",
    "use.ds": "K g { f(z: 2); h(width: 3); }\nK h(width: i32) { }",
  });
  await expect(renamed('const z = 1;\nK k { let ‸n = 1; emit "{z}"; }')).rejects.toThrow("collides");
});
