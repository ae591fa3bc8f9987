import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compiledInNotice } from "../../scripts/compiled-in.mjs";
import { isAllowed } from "../../scripts/notices.mjs";
import { repository } from "../support/disk";

const shipped = (name) => readFileSync(join(repository, "dist", name));
const noticeOf = (start) =>
  shipped("THIRD-PARTY-NOTICES.txt")
    .toString()
    .split(`\n${"-".repeat(80)}\n`)
    .find((notice) => notice.startsWith(start));

test.each([
  ["KaTeX's fonts (OFL-1.1)", /Khan Academy.*Reserved Font Name KaTeX_Main.*SIL OPEN FONT LICENSE/s],
  ["MathJax's fonts (OFL-1.1)", /MathJax, Inc.*SIL OPEN FONT LICENSE/s],
  ["avif.wasm", /Joe Drago.*Alliance for Open Media\. All rights.*Patent License/s],
  ["typst.wasm", /Creative Commons BY-SA 3\.0/],
  ["typst.wasm", /From tiny-skia .*\n\nCopyright \(c\) 2011 Google/],
])("the notice of %s holds its terms", (start, terms) => {
  expect(noticeOf(start)).toMatch(terms);
});

test("every crate that Typst's binary names is listed", () => {
  const binary = shipped("assets/pdf/typst.wasm").toString("latin1");
  const named = [...binary.matchAll(/registry\/src\/[^/]+\/([\w-]+?)-(\d[^/]*)\//g)];
  const crates = new Set(named.map(([, name, version]) => `\n${name} ${version} (`));
  const notice = noticeOf("typst.wasm");
  expect(crates.size).toBeGreaterThan(100);
  expect([...crates].filter((crate) => !notice.includes(crate))).toEqual([]);
});

test("a WASM file that is new or has changed stops the build", () => {
  for (const name of ["avif.wasm", "new.wasm"])
    expect(() => compiledInNotice(name, Buffer.from("other bytes"))).toThrow(/missing or stale/);
});

test("of two licences one may be chosen, unless both apply", () => {
  const expressions = ["GPL-3.0 OR MIT", "(MIT OR Apache-2.0) AND Unicode-3.0", "MIT AND GPL-3.0", ""];
  expect(expressions.map(isAllowed)).toEqual([true, true, false, false]);
});
