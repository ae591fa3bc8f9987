import { describe, expect, test } from "vitest";
import { fallbacksOf } from "../support/fallbacks";
import { htmlOf, markdownOf } from "../support/memory";

const AREA = "forge Geo {\n  const MAX_SIDE: u32 = 9;\n  proc K::area(side: u32) -> u32 { }\n}";
const TWINS = { "a/src/one.ds": "forge One { K init { } }", "a/src/two.ds": "forge Two { K init { } K only { } }" };

describe("a guide's section", () => {
  test.each(["area", "area()", "area(side)", "K::area", "Geo::area", "Geo::K::area", "proc K::area(side: u32) -> u32"])(
    "headed `%s` describes the item",
    (heading) => {
      const guide = `## \`${heading}\`\n\nSquares it.\n\n### Errors\n\nNone.\n\n---\n\n## Next\n\nOther.`;
      expect(fallbacksOf({ "main.ds": AREA, "api.md": guide })).toEqual({
        "Geo::area": "Squares it.\n\n### Errors\n\nNone.",
      });
    },
  );

  test.each(["## area", "## The `area`", "## `Q::area`", "## `shape area`", "## `Other::area`", "```\n## `area`\n```"])(
    "headed %j does not",
    (heading) => {
      expect(fallbacksOf({ "main.ds": AREA, "api.md": `${heading}\n\nText.` })).toEqual({});
    },
  );

  test("for a forge leaves out the sections of its items", () => {
    const guide = "## `Geo`\n\nShapes.\n\n### Processes\n\n#### `area`\n\nSquares it.\n\n#### `proc K::gone()`\n\nOld.";
    expect(fallbacksOf({ "main.ds": AREA, "api.md": guide })).toEqual({ Geo: "Shapes.", "Geo::area": "Squares it." });
  });

  test("wins over a comment, which wins over a table row", () => {
    const guide = "| Procedure | Description |\n|-|-|\n| `g` | Row. |\n| `h` | Row. |\n\n## `f`\n\nSection.\n\n## `g`";
    const source = "const N = 1;\n// The comment.\nK f { }\n// The comment.\nK g { }\nK h { }";
    expect(fallbacksOf({ "main.ds": source, "api.md": guide })).toEqual({
      f: "Section.",
      g: "The comment.",
      h: "Row.",
    });
  });

  test("counts for nothing in a changelog, or for an item that has doc comments", () => {
    expect(fallbacksOf({ "main.ds": AREA, "CHANGELOG.md": "## `area`\n\nFixed." })).toEqual({});
    expect(fallbacksOf({ "main.ds": "/// Docs.\nK f { }\nK g { }", "api.md": "## `f`\n\nF.\n\n## `g`\n\nG." })).toEqual(
      { g: "G." },
    );
  });

  test("keeps its links, definitions and footnotes, and says where it came from", () => {
    const sources = {
      "main.ds": AREA,
      "docs/api.md":
        "# API\n\n## `area`\n\nUp to `MAX_SIDE`[^n]: see [more](more.md#top), [this][d] and [up](#api).\n\n## End\n\n[d]: https://example.org\n\n[^n]: A note.",
      "docs/more.md": "",
    };
    const markdown = markdownOf(sources);
    expect(markdown).toContain("[`MAX_SIDE`](#const.Geo.MAX_SIDE)");
    expect(markdown).toContain("[more](docs/more.md#top), [this](https://example.org) and [up](docs/api.md#api)");
    expect(markdown).toContain("(docs/api.md#area)");
    expect(markdown).toMatch(/\[\^[^\]]+\]: A note\./);
    expect(htmlOf(sources)).toContain("A note.");
  });
});

describe("among namesakes", () => {
  const described = (guide, name = "api.md") => Object.keys(fallbacksOf({ ...TWINS, [name]: guide }));

  test.each([
    "Source: `elsewhere/src/two.ds`\n\n## `init`\n\nText.",
    "- **Forge:** `Two`\n\n## `init`\n\nText.",
    "Source: `moved.ds`\nForge: `Two`\n\n## `init`\n\nText.",
    "# Two\n\n## `init`\n\nText.",
    "See [the code](a/src/two.ds).\n\n## `init`\n\nText.",
    "## `init`\n\nText.\n\nDefined in: `two.ds`",
    "Of `one.ds` and `two.ds`.\n\n## two.ds\n\n### `init`\n\nText.",
    "- `one.ds`\n- `two.ds`\n  - `init()`: Text.",
  ])("the file or forge in %j decides", (guide) => {
    expect(described(guide)).toEqual(["a/src/two.ds Two::init"]);
  });

  test("a guide named after the file decides", () => {
    expect(described("## `init`\n\nText.", "docs/one.md")).toEqual(["a/src/one.ds One::init"]);
  });

  test.each(["## `init`\n\nText.", "Of `one.ds` and `two.ds`.\n\n## `init`\n\nText."])(
    "%j gives neither any text",
    (guide) => {
      expect(described(guide)).toEqual([]);
    },
  );

  test.each(["one.ds", "gone.ds", "two.rs"])("a guide about %s never describes an item of another file", (source) => {
    expect(described(`Source: \`${source}\`\n\n## \`only\`\n\nText.`)).toEqual([]);
  });

  test("the regime decides, in a heading or a column", () => {
    const source = "proc K::step() { }\nproc Q::step() { }";
    const table = "| Domain | Procedure | Description |\n|-|-|-|\n| `K` | `step` | Classical. |";
    const html = htmlOf({ "main.ds": source, "api.md": `${table}\n\n## \`Q::step\`\n\nQuantum.` });
    expect(html).toMatch(/id="proc.step"[\s\S]*Classical\.[\s\S]*id="proc.step-Q"[\s\S]*Quantum\./);
  });
});

describe("rows and list entries", () => {
  const described = (guide) => fallbacksOf({ "main.ds": `${AREA}\nK help { }\nshape P { x: i32; }`, "api.md": guide });

  test.each([
    [
      "| Procedure | Parameters | Description |\n|-|-|-|\n| `area` | `side: u32` | Squares `a \\| b`. |",
      "Squares `a | b`.",
    ],
    ["- `area(side)`: Squares\n  it.", "Squares\nit."],
    ["1. **`area()`** - Squares it.", "Squares it."],
    ["- `area()` squares it.", "`area()` squares it."],
  ])("%j describes its item", (guide, text) => {
    expect(described(guide)).toEqual({ "Geo::area": text });
  });

  test("an entry shows without its name or its value", () => {
    const html = htmlOf({ "main.ds": AREA, "api.md": "- `MAX_SIDE` (`9`): The *longest* side.\n- `area()`: Other." });
    expect(html).toMatch(/>The <em>longest<\/em> side\.</);
  });

  test.each([
    "| Name | Type | Value |\n|-|-|-|\n| `MAX_SIDE` | `u32` | nine |",
    "| Command | Description |\n|-|-|\n| `help` | Prints it. |",
    "- `MAX_SIDE` (`u32`): `9`",
    "- `help`: Prints the commands.",
    "- `x`: A coordinate.",
  ])("%j describes nothing", (guide) => {
    expect(described(guide)).toEqual({});
  });

  test("a list in a process's section is about that process, and one in a shape's about its fields", () => {
    expect(Object.keys(described("## `help`\n\n- `area(1)`: for the width"))).toEqual(["help"]);
    expect(described("## `P`\n\n- `x`: Across.")["P::x"]).toBe("Across.");
  });
});
