import { expect, test } from "vitest";
import { checkDiagnostics, itemsOf, markdownOf } from "../support/memory";

const docsOf = (source) => Object.fromEntries(itemsOf(source).map(({ path, docs }) => [path, docs]));

test.each([
  ["const A: u8 = 1; /// Warm.\nconst B: u8 = 2;", { A: "Warm.", B: "" }],
  ["const A = 1 /// Warm.\nconst B = 2 /** Cold. */\n", { A: "Warm.", B: "Cold." }],
  ["const A = 1; /// Warm.\r\n/// Cold.\r\nconst B = 2;", { A: "Warm.", B: "Cold." }],
  ["const A = 1; /// Warm,\n             /// very.\n/// Cold.\nconst B = 2;", { A: "Warm,\nvery.", B: "Cold." }],
  ["/// Red.\nconst A = 1; /// Warm.\nconst B = 2;", { A: "Red.\n\nWarm.", B: "" }],
  ["shape P {\n  x: i32, /// Right.\n  y: i32 /// Up.\n}", { P: "", "P::x": "Right.", "P::y": "Up." }],
  ["enum E {\n  A, /// One.\n  B = 2, /// Two.\n}", { E: "", "E::A": "One.", "E::B": "Two." }],
  ["shape P { x: i32; } /// A point.\nK f { } /// Runs.", { P: "A point.", "P::x": "", f: "Runs." }],
  ["shape P { x: i32, /** Up. */ y: i32 }", { P: "", "P::x": "", "P::y": "Up." }],
  ["forge F { /// Runs.\n  K f { }\n}", { F: "", "F::f": "Runs." }],
])("a doc comment after code on its line documents that code: %j", (source, docs) => {
  expect(docsOf(source)).toEqual(docs);
  checkDiagnostics(source);
});

test("a trailing comment on a parameter or a statement is a note on it", () => {
  const markdown = markdownOf(`
    proc K::f(
        a: i32, /// The first.
        b: i32, /// The second.
    ) {
        let c = a; /// A copy.
        emit b;
    }
  `);
  expect(markdown).toMatch(/a: i32\S*\s+(?:```\s+)?The first\.[\s\S]*b: i32\S*\s+(?:```\s+)?The second\./);
  expect(markdown).toContain("```dpl\nlet c = a;\n```\n\nA copy.");
});

test("in a paper, a trailing comment does not run into the next item's docs", () => {
  const source = "const A = 1; /// Warm.\n/// Cold.\nconst B = 2;";
  expect(docsOf({ "a.dpaper": source })).toEqual({ A: "Warm.", B: "Cold." });
});
