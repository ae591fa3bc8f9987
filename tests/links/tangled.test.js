import { expect, test } from "vitest";
import { parseFile } from "../../server/src/model/file";
import { checkDiagnostics, project } from "../support/memory";

const CODE = "forge Roots {\n K step { }\n K root { }\n K bound { }\n}\nK main { }\n";
const PAPER = `//! # Roots\n${CODE}`;
const declaring = ({ workspace }, name) => workspace.itemsNamed(name).map(({ file }) => file.name);

test.each([
  ["beside its paper", "roots.ds", CODE],
  ["under any name", "out.ds", CODE],
  ["made some edits ago", "roots.ds", CODE.replace("bound", "limit")],
])("a tangled copy %s does not compete with the paper", (_, name, copy) => {
  checkDiagnostics("/// [step], [Roots::root]\nK user { }", { "roots.dpaper": PAPER, [name]: copy });
  expect(declaring(project({ [name]: copy, "roots.dpaper": PAPER }), "Roots")).toEqual(["roots.dpaper"]);
});

test("the copy of a file that is not a paper is known by its name", () => {
  const opened = project({ "lib.ds": `/// Docs.\n${CODE}`, "lib.tangled.ds": CODE, "lone.tangled.ds": "K lone { }" });
  expect([declaring(opened, "step"), declaring(opened, "lone")]).toEqual([["lib.ds"], ["lone.tangled.ds"]]);
});

test("a library that reopens a paper's forge, or a program with its own main, is no copy", () => {
  const opened = project({
    "roots.dpaper": PAPER,
    "roots.ds": "forge Roots { K step { } K other { } K more { } }",
    "tool.ds": "K main { }",
  });
  expect(declaring(opened, "other")).toEqual(["roots.ds"]);
  expect(declaring(opened, "main")).toEqual(["roots.dpaper", "tool.ds"]);
});

test("a copy counts again once its paper has gone, or it has docs of its own", () => {
  const opened = project({ "roots.dpaper": PAPER, "roots.ds": CODE });
  opened.workspace.set(parseFile("/w/roots.ds", `/// Mine.\n${CODE}`));
  expect(declaring(opened, "step")).toEqual(["roots.dpaper", "roots.ds"]);
  opened.workspace.set(parseFile("/w/roots.ds", CODE));
  expect(declaring(opened, "step")).toEqual(["roots.dpaper"]);
  opened.workspace.delete("/w/roots.dpaper");
  expect(declaring(opened, "step")).toEqual(["roots.ds"]);
});
