import { describe, expect, test } from "vitest";
import { checkDiagnostics, diagnosticsOf, fixed } from "../support/memory";

const CODES = { "codes.ds": "const OK = 0;\nconst ERR_BUSY = 1;\nconst ERR_FULL = 2;\nconst MAX_SIZE = 64;" };
const documented = (docs, code) => `${docs.replace(/^/gm, "/// ").replace(/ $/gm, "")}\n${code}`;
const found = (sources) => diagnosticsOf(sources).map(({ severity, code, text }) => `${severity} ${code} ${text}`);

describe("a list of parameters", () => {
  const source = (entries, parameters) => documented(`# Parameters\n\n${entries}`, `K f(${parameters}) { }`);

  test("gains one that was added, in its own style", () => {
    const stale = source("* **size**: How many of a kind.", "size: i32, a: i32");
    expect(found(stale)).toEqual(["info stale-docs # Parameters"]);
    expect(fixed(stale)).toBe(source("* **size**: How many of a kind.\n* **a**:", "size: i32, a: i32"));
  });

  test("follows one that was renamed, and loses one that is gone", () => {
    expect(fixed(source("- `old`: One.", "size: i32"))).toBe(source("- `size`: One.", "size: i32"));
    expect(fixed(source("- `a`: One,\n  or two.\n- `b`: Two.", "b: i32"))).toBe(source("- `b`: Two.", "b: i32"));
  });

  test.each([
    ["- `x`, `y`: The place.", "x: i32, y: i32"],
    ["- None.", ""],
    ["Those of `g`.", "x: i32"],
    ["- `x`: One.", "x: i32,\n/// Two.\ny: i32"],
    ["| Name | Use |\n|-|-|\n| x | One |", "x: i32"],
  ])("is in order as %j", (entries, parameters) => expect(found(source(entries, parameters))).toEqual([]));
});

describe("a list of results", () => {
  const BODY = "K f(n: i32) { if n > MAX_SIZE { return ERR_FULL; } return OK; }";
  const sources = (docs, code = BODY) => ({ "main.ds": documented(docs, code), ...CODES });

  test("that names what is never returned is offered what is", () => {
    const stale = sources("# Returns\n\n- [`OK`]: Done.\n- [`ERR_BUSY`]: Not done.");
    expect(diagnosticsOf(stale)).toMatchObject([
      { message: "`f` never returns `ERR_BUSY`. It returns `OK`, `ERR_FULL`." },
    ]);
    expect(fixed(stale)).toContain("- [`ERR_FULL`]: Not done.");
    expect(found(sources("# Returns\n\n`OK`, or `ERR_GONE` if it is busy."))).toEqual(["info stale-docs ERR_GONE"]);
    expect(found(sources("Returns `7` when it is full."))).toEqual(["info stale-docs 7"]);
  });

  test("gains a constant that it lacks", () => {
    expect(fixed(sources("# Returns\n\n- `OK`: Done."))).toContain("/// - `OK`: Done.\n/// - `ERR_FULL`:\n");
  });

  test.each([
    "# Returns\n\n`ERR_FULL` if `n` is above `MAX_SIZE`, otherwise `OK`.",
    "# Returns\n\n`OK` for a size between `1` and `8`, or `MAX_SIZE`.",
    "# Returns\n\n- `0`: Done.\n- `2`: Full.",
    "# Returns\n\n- `OK`: Done.\n- Any other code is a failure.",
    "It waits while `g` returns `ERR_BUSY`.",
  ])("is in order as %j", (docs) => expect(found(sources(docs))).toEqual([]));

  test("is not doubted where the code may return anything", () => {
    expect(found(sources("# Returns\n\n- `ERR_BUSY`: Busy.", "K f(n: i32) { return n; }"))).toEqual([]);
  });
});

describe("under a guide's Source line", () => {
  const CODE = "// gone(): was here\nforge A { const LIMIT: UInt32 = 64; K add(a: i32) { exit(1); } }";
  const guide = (text) => ({ "a.md": `- Source: \`a.ds\`\n\n## Items\n\n${text}\n`, "a.ds": CODE });
  const table = (rows) => `| Procedure | Parameters |\n|---|---|\n${rows}`;
  const constants = (row) => `| Name | Type | Value |\n|---|---|---|\n${row}`;

  test.each([
    [table("| `gone` | `(none)` |\n| `add` | `a: i32` |"), table("| `add` | `a: i32` |")],
    [table("| `adds` | `a: i32` |"), table("| `add` | `a: i32` |")],
    [table("| `add` | `(none)` |"), table("| `add` | `a: i32` |")],
    [constants("| `LIMIT` | `UInt32` | `32` |"), constants("| `LIMIT` | `UInt32` | `64` |")],
    [constants("| `LIMIT` | `UInt8` | 64 |"), constants("| `LIMIT` | `UInt32` | 64 |")],
    ["- `LIMIT` (`UInt32`): `32`", "- `LIMIT` (`UInt32`): `64`"],
    ["| Name | Use |\n|---|---|\n| `gone` | Goes. |", "| Name | Use |\n|---|---|"],
    ["- `LIMIT = 32`", "- `LIMIT = 64`"],
    ["- `add()`: Adds.\n- `gone()`: Goes.", "- `add()`: Adds."],
    ["- `OLD` (`UInt32`): `1`\n- Some words.", "- Some words."],
  ])("%j is mended", (stale, mended) => {
    expect(diagnosticsOf(guide(stale))).toMatchObject([{ code: "stale-docs", severity: "info" }]);
    expect(fixed(guide(stale))).toBe(guide(mended)["a.md"]);
    expect(found(guide(mended))).toEqual([]);
  });

  test.each([
    constants("| `LIMIT` | `u32` | `0x40` |"),
    "- `add(...)`\n- `exit(...)`",
    "- `help`: A command.\n- `quit`: Another.",
    "- `LIMIT`: `32` is half of it",
  ])("%j is in order", (text) => expect(found(guide(text))).toEqual([]));
});

test("an example's undeclared name is marked once, and the nearest offered", () => {
  checkDiagnostics(`
    /// \`\`\`
    /// # K helper { }
    /// let n = twise(sqrt(4.0)) + twise(2);
    //          ^^^^^ unknown-name: Did you mean \`twice\`?
    /// helper(); assert!(n > 0);
    /// \`\`\`
    ///
    /// \`\`\`ignore
    /// anything();
    /// \`\`\`
    K twice(n: i32) { }
  `);
  expect(fixed("/// ```\n/// A::twise(1);\n/// ```\nforge A { K twice(n: i32) { } }")).toContain("A::twice(1)");
});
