import { expect, test } from "vitest";
import { folderWith } from "../support/disk";

const folder = folderWith({
  "State.toml": 'name = "geo-kit"',
  "geo.ds": `
    forge Geo {
        const OK = 0;
        const TOO_WIDE = 1 << 4;
        /// Measures a **rectangle**, as [Geo::OK] says. \x1b[2J &#27;[2J
        ///
        /// # Examples
        ///
        /// \`\`\`dpl
        /// area(2);
        /// \`\`\`
        proc K::area(w: i32) -> i32 { if w > 9 { return TOO_WIDE; } return OK; }
        K draw { area(1); }
    }
  `,
  "more.ds": `${["A", "B", "C", "D"].map((name) => `forge ${name} { K init { } }`).join("\n")}\nforge GeoTests { K area { } }`,
});
const shown = (...args) => folder.run("--show", ...args);

test("an item is shown with its place, its docs as plain text, and what its code says", () => {
  expect(shown("area")).toEqual({
    status: 0,
    stderr: "",
    stdout: `proc Geo::area · geo-kit
geo.ds:11

    proc K::area(w: i32) -> i32

Measures a rectangle, as Geo::OK says. \uFFFD[2J \uFFFD[2J

Examples

    area(2);

From the code

- Returns: OK = 0, TOO_WIDE = 1 << 4
- Called by: draw
`,
  });
});

test.each(["Geo::area", "K::area", "geo-kit::Geo::area", "geo_kit::area", "proc@area", "area()"])(
  "%s names it too",
  (name) => {
    expect(shown(name).stdout).toMatch(/^proc Geo::area ·/);
  },
);

test("a constant has its value, and a built-in its docs", () => {
  expect(shown("TOO_WIDE").stdout).toContain("Value: 16 (0x10)");
  expect(shown("i32").stdout).toMatch(/^built-in primitive i32\n/);
});

test("one file's callers are said to be only that file's", () => {
  expect(shown("area", "geo.ds").stdout).toContain("Called in this file by: draw");
});

test("many namesakes are listed", () => {
  expect(shown("init").stdout).toMatch(/^4 items have that name.*\n {2}proc A::init {2}more\.ds:1\n/);
  expect(shown("B::init").stdout).toMatch(/^proc B::init/);
});

test.each([
  ["aera", "Geo::area"],
  ["Gio::area", "Geo::area"],
  ["wide", "Geo::TOO_WIDE"],
])("%s is not there, and %s is offered", (name, near) => {
  expect(shown(name)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining(`nothing is named ${name}. Did you mean:\n  ${near}\n`),
  });
});
