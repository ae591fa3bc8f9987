import { expect, test } from "vitest";
import { checkDiagnostics, diagnosticsOf, fixed, htmlOf } from "../support/memory";

test.each([
  ["//! One//! two", "//! One two"],
  ["//! One\n//! //! two", "//! One\n//! two"],
  ["/// One /// two\nK f { }", "/// One two\nK f { }"],
  ["//! One\n//two", "//! One\n//! two"],
])("the stray marker in %j is reported, with a fix", (text, mended) => {
  expect(diagnosticsOf(text)).toMatchObject([{ code: "stray-marker", severity: "info" }]);
  expect(fixed(text)).toBe(mended);
});

test("a marker that is meant is no stray", () => {
  checkDiagnostics(`
    //! Write \`//! a\`, or "//! " before a line.
    //!
    //! \`\`\`
    //! //! Text
    //! \`\`\`
    // A remark.
    /// At <file:///tmp>, with //! in it.
    K f { }
  `);
});

test.each([
  ["//!\n//! const N = 6;\n//!\n//! Text.", "//!\nconst N = 6;\n//!\n//! Text."],
  ["//! forge F {\n//!     const N = 6;\n//!\n//! }\n//! Text.", "forge F {\n    const N = 6;\n\n}\n//! Text."],
  ["//! ```dpl\n//! const N = 6;\n//! ```", "const N = 6;"],
])("a value whose declaration stands in %j is told so, and the fix makes it code", (prose, code) => {
  const paper = (rest) => ({ "p.dpaper": `//! It is \`{dpl} N\`.\n${rest}` });
  expect(diagnosticsOf(paper(prose))).toMatchObject([
    { code: "failed-evaluation", message: expect.stringMatching(/`N` is declared after `\/\/!`, at p.dpaper:3/) },
  ]);
  expect(fixed(paper(prose))).toBe(paper(code)["p.dpaper"]);
  expect(htmlOf(paper(code))).toContain("It is 6.");
});
