import { describe, expect, test } from "vitest";
import { folderWith } from "../support/disk";

const under = (top, sources) =>
  Object.entries(typeof sources === "string" ? { "a.ds": sources } : sources).map(([name, text]) => [
    `${top}/${name}`,
    text,
  ]);
const versions = (before, after) => folderWith(Object.fromEntries([...under("old", before), ...under("new", after)]));

/** Each change, as `list path`. */
function changes(before, after) {
  const diff = JSON.parse(versions(before, after).run("--diff", "old", "new", "--format", "json").stdout);
  return Object.entries(diff).flatMap(([list, items]) =>
    items.map(
      ({ path, what, before, after }) => `${what ?? list} ${path}${what === "value" ? ` ${before} → ${after}` : ""}`,
    ),
  );
}

describe("release notes", () => {
  const folder = versions(
    `
      forge Geo {
          const SIDES: i32 = 4;
          /// Measures it.
          K area(w: i32) -> i32 { return w; }
          K old_area { }
          K gone { }
      }
    `,
    `
      forge Geo {
          const SIDES: i32 = 5;
          /// Measures it.
          K area(w: i32, h: i32) -> i32 { return w * h; }
          #[deprecated(since = "2.0", note = "Use area.")]
          K old_area { }
          shape Point { x: i32; y: i32; }
      }
    `,
  );
  const NOTES = [
    "## Removed\n\n- proc `Geo::gone`",
    "## Changed signatures\n\n- proc `Geo::area`\n  ```diff\n  - K area(w: i32) -> i32\n  + K area(w: i32, h: i32) -> i32\n  ```",
    "## Changed values\n\n- const `Geo::SIDES`: from `4` to `5`",
    "## Deprecated\n\n- proc `Geo::old_area`, since 2.0: Use area.",
    "## Added\n\n- shape `Geo::Point`, with `x`, `y`",
  ].join("\n\n");

  test("since a folder also list the docs that their code has left behind", () => {
    expect(folder.run("--diff", "old", "new")).toEqual({
      status: 0,
      stderr: "",
      stdout: `${NOTES}\n\n## Code changed, but not its docs\n\n- proc \`Geo::area\` at \`a.ds:4\`\n`,
    });
  });

  test.each(["--json", "--binary"])("since a model that %s stored list the rest", (flag) => {
    folder.run(flag, "old", "model");
    expect(folder.run("--diff", "model", "new").stdout).toBe(`${NOTES}\n`);
    expect(JSON.parse(folder.run("--diff", "model", "new", "--format=json").stdout).unchangedDocs).toBeNull();
  });

  test("say when nothing has changed", () => {
    expect(folder.run("--diff", "new", "new").stdout).toBe("The API has not changed.\n");
  });
});

test.each([
  ["layout and comments", "/// D.\nK f(a: i32) { g(a); }", "/// D.\nK f(\n  a: i32,\n) {\n  g(a); // Why.\n}"],
  [
    "a move to another file",
    { "a.ds": "forge F { K f { } }" },
    { "b.ds": "forge F { K f { } }", "c.ds": "forge F { }" },
  ],
  ["a value that is written anew", "const N = 16;", "const N = 0x10;"],
  ["test code", "K f { }", { "a.ds": "K f { }\nforge FTests { K t { } }", "tests/t.ds": "K t { }" }],
  ["a hidden item", "K f { }", "K f { }\n#[doc(hidden)]\nK g { }"],
  ["new code with new docs, or with none", "/// One.\nK f { 1 }\nK g { 1 }", "/// Two.\nK f { 2 }\nK g { 2 }"],
])("%s is no change", (_, before, after) => {
  expect(changes(before, after)).toEqual([]);
});

test.each([
  [
    "a constant that follows another",
    "const A = 1;\nconst B = A * 2;",
    "const A = 2;\nconst B = A * 2;",
    ["value A 1 → 2", "value B 2 → 4"],
  ],
  ["a float's last digit", "const A = 1.00000001;", "const A = 1.00000002;", ["value A 1.00000001 → 1.00000002"]],
  ["a blank in a string", 'const S = "a b";', 'const S = "a  b";', ['value S "a b" → "a  b"']],
  ["a constant's type", "const A: u8 = 1;", "const A: u16 = 1;", ["signature A"]],
  ["a regime", "proc K::f() { }", "proc Q::f() { }", ["signature f"]],
  [
    "a field",
    "shape P { x: i32; y: i32; }",
    "shape P { x: i64; z: i32; }",
    ["added P::z", "removed P::y", "signature P::x"],
  ],
  ["the order of variants", "enum E { A, B }", "enum E { B, A }", ["signature E"]],
  ["hiding an item", "K f { }", "#[doc(hidden)]\nK f { }", ["removed f"]],
  [
    "one of two namesakes",
    { "a.ds": "K main(a: u8) { }", "b.ds": "K main { }" },
    { "b.ds": "K main { }" },
    ["removed main"],
  ],
  ["code under a plain comment", "// Adds one.\nK f { 1 }", "// Adds one.\nK f { 2 }", ["unchangedDocs f"]],
])("%s is a change", (_, before, after, expected) => {
  expect(changes(before, after)).toEqual(expected);
});

test("a stored model's test code is left out too", () => {
  const folder = versions({ "a.ds": "K f { }\nforge FTests { K t { } }", "tests/t.ds": "K t { }" }, "K f { }");
  folder.run("--json", "old", "model.json");
  expect(folder.run("--diff", "model.json", "new").stdout).toBe("The API has not changed.\n");
});

test("what cannot be compared gets one clear line, and no list", () => {
  const folder = versions({ "a.ds": "K f { }", "deep.ds": `K g ${"{".repeat(300)}` }, "K f { }");
  folder.write("notes.txt", "Not a model.");
  const failure = (words) => ({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^dustdoc: ${words}.*\\n$`)),
  });
  expect(folder.run("--diff", "old", "new")).toMatchObject(failure("in the old version, cannot read old/deep.ds"));
  expect(folder.run("--diff", "notes.txt", "new")).toMatchObject(failure("cannot read notes.txt: "));
  for (const args of [
    ["--diff", "v1"],
    ["coverage", "--since", "v1"],
  ])
    expect(folder.runWith({ PATH: "" }, ...args, "new")).toMatchObject(
      failure("cannot compare with v1: git is not on PATH"),
    );
});
