import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/disk";

/** As many numbered pieces as fit in the largest source that is read. */
function largest(piece) {
  let text = "";
  for (let index = 0; text.length < 8 * 2 ** 20 - 200; index++) text += piece(index);
  return Buffer.from(text);
}

test.each([
  ["short processes", 512, "a.ds", (n) => `K p${n} { emit "x"; }\n`],
  [
    "documented processes",
    512,
    "a.ds",
    (n) => `/// Adds [p${n}].\nproc K::p${n}(a: i32) -> i32 { return a + ${n}; }\n`,
  ],
  ["formulas", 1024, "a.dpaper", (n) => `//! Text with $x_{${n}}^2 + \\frac{a}{b}$ in it.\n//!\n`],
])("8 MB of %s is checked and woven in a heap of %i MB", (_, megabytes, name, piece) => {
  const folder = folderWith({ [name]: largest(piece) });
  const run = folder.runWith({ NODE_OPTIONS: `--max-old-space-size=${megabytes}` }, "--html", name, "out.html");
  expect({ status: run.status, stderr: run.stderr }).toEqual({ status: 0, stderr: "" });
  expect(statSync(folder.path("out.html")).size).toBeGreaterThan(50_000_000);
});
