import { describe, expect, test } from "vitest";
import { groupsOf } from "../../server/src/model/plain/comments";
import { bannerOf, fallbacksOf, groupedNames } from "../support/fallbacks";
import { diagnosticsOf, htmlOf, project } from "../support/memory";

const above = (comment) => fallbacksOf(`const FIRST = 0;\n\n${comment}\nK f { }`).f;

describe("a plain comment", () => {
  test("describes the item directly below it, or the one on whose line it ends", () => {
    expect(
      fallbacksOf(`
        forge A {
          // Adds.
          // Twice.
          #[inline]
          proc K::add() { }

          // Stands apart.

          proc K::apart() { // Opens its body.
            // About a statement.
            let x = 1;
          } // End of apart.
          const N = 1; // Counts,
                       // and goes on.
          // Of the point.
          shape P {
            x: i32; /* Across. */
            y: i32; z: i32; // Of either.
          }
        }`),
    ).toEqual({
      "A::add": "Adds.\nTwice.",
      "A::apart": "Opens its body.",
      "A::N": "Counts,\nand goes on.",
      "A::P": "Of the point.",
      "A::P::x": "Across.",
    });
  });

  test("that trails one item is not the next one's", () => {
    expect(fallbacksOf("const A = 1; // One.\nconst B = 2;")).toEqual({ A: "One." });
  });

  test.each(["/// Docs.\nK g { }", "K g {\n/// On a statement.\nlet x = 1;\n}", "forge G {\n//! Inner.\n}"])(
    "still counts in a file that has a doc comment: %j",
    (documented) => {
      const source = `// The banner.\n\n// Plain.\nK f { }\n${documented}`;
      expect([fallbacksOf(source), bannerOf(source)]).toEqual([{ f: "Plain." }, "The banner."]);
    },
  );

  test.each([
    "// ---- Limits ----",
    "// ==========\n// Limits\n// ==========",
    "//////////////\n// Limits\n//////////////",
    "/* ---- Limits ---- */",
    "// Limits\n// ------",
    "// ───────────",
    "// MARK: - Limits",
    "// dustdoc: allow(broken-link)",
    "// proc K::old(a: i32) -> i32 {\n//     return a\n// }",
    "// The old way.\n// const OLD: u32 = 1;",
    "/* K old { emit 1; } */",
    "// let x = f(1);",
    "// old_call(1, 2);",
    "// TODO: make this\n// faster",
    "// Copyright (c) 2026 The authors\n// SPDX-License-Identifier: MIT",
  ])("%j describes nothing", (comment) => {
    expect(above(comment)).toBeUndefined();
  });

  test.each([
    ["// ---- Limits ----\n// Checks them.", "Checks them."],
    ["// K old { }\n// Replaces it.", "Replaces it."],
    ["// Checks.\n// dustdoc: allow(syntax)", "Checks."],
    ["// Checks.\n// TODO: more", "Checks."],
    ["// Checks the licence key;", "Checks the licence key;"],
    ["// Copyright lines are skipped.", "Copyright lines are skipped."],
    ["// return the sum, or let it wrap", "return the sum, or let it wrap"],
    ["// Adds. Example:\n//   let x = f();", "Adds. Example:\n  let x = f();"],
    ["/*\n * Adds.\n *   - one\n */", "Adds.\n  - one"],
  ])("%j says %j", (comment, text) => {
    expect(above(comment)).toBe(text);
  });

  test("keeps its lines and lists, is not Markdown, and is never checked", () => {
    const source = `
      const FIRST = 0;
      // Reads a[i] * b * c, <T> and *p* into [Nowhere] for $1 or $2.
      // # Not a heading, but \`code\` and https://example.org/a_b.
      // Gives:
      //   - __init__
      //     goes on
      //   - two
      //
      //   0   idle
      //   1   busy
      K f { }`;
    const html = htmlOf(source);
    expect(html).toContain("Reads a[i] * b * c, &lt;T&gt; and *p* into [Nowhere] for $1 or $2.<br>");
    expect(html).toContain('# Not a heading, but <code>code</code> and <a href="https://example.org/a_b"');
    expect(html).toMatch(/<p>Gives:<\/p>\s*<ul>\s*<li>__init__<br>\s*goes on<\/li>\s*<li>two<\/li>/);
    expect(html).toMatch(/<pre[^>]*><code[^>]*>0 {3}idle\n1 {3}busy/);
    expect(diagnosticsOf(source)).toEqual([]);
  });
});

describe("groups", () => {
  test("a divider heads the items up to the next one, within their forge", () => {
    const source = `
      forge A {
        // ---- Limits ----
        const MAX = 1;

        const MIN = 0;
        // =======
        // Set-up
        // bit 7 is the flag
        // =======

        // Starts.
        K start { }
        // -------
        K loose { }
      }
      K outside { }`;
    expect(groupedNames(source)).toEqual({ Limits: "MAX MIN", "Set-up": "start" });
    expect([...groupsOf(project(source).file).values()][1].details).toBe("bit 7 is the flag");
    expect(fallbacksOf(source)).toEqual({ "A::start": "Starts." });
  });

  test("a comment over a run of constants heads the run, unless it is about the first", () => {
    const source = `
      forge A {
        // Port registers
        const DATA = 0;
        const STATUS = 1;

        // The maximum size.
        const MAX = 1;
        const MIN = 0;

        // Size of a page in bytes
        const PAGE_SIZE = 1;
        const PAGE_SHIFT = 0;

        // Boot security
        const BOOT_BAD = 1; // It failed.
        const SPLIT_BAD = 2;
      }`;
    expect(groupedNames(source)).toEqual({ "Port registers": "DATA STATUS", "Boot security": "BOOT_BAD SPLIT_BAD" });
    expect(Object.keys(fallbacksOf(source))).toEqual(["A::MAX", "A::PAGE_SIZE", "A::BOOT_BAD"]);
  });

  test("terse labels and plural nouns head processes, and a verb does not", () => {
    const source = `
      forge A {
        // io streams
        K out { }
        K err { }
        // paths
        K exists { }
        K remove { }
        // Adds numbers
        K add { }
        K sub { }
        // Wrappers kept for old callers.
        K plus { }
        K minus { }
      }`;
    expect(Object.values(groupedNames(source))).toEqual(["out err", "exists remove", "plus minus"]);
    expect(fallbacksOf(source)).toEqual({ "A::add": "Adds numbers" });
  });
});

describe("a banner", () => {
  test.each([
    [
      "// File: main.ds - This file is part of the kit\n// Copyright (c) 2026 The authors\n// Description:\n//   Counts.\n//   Provides:\n//     - more",
      "Counts.\nProvides:\n  - more",
    ],
    ["// src/my main.ds\n// Counts.", "Counts."],
    ["// main.ds - Counts.", "Counts."],
    ["// Author: The authors\n// Description: Counts.", "Counts.\n\nAuthor: The authors"],
    ["// ========\n// Counter\n// ========\n// Counts.", "Counter\n\nCounts."],
    [
      "/*\n * Copyright 2026 The authors.\n * Licensed under the terms in\n * the LICENSE file.\n */\n\n// Counts.",
      "Counts.",
    ],
    [
      "// Permission is hereby granted, free of charge, to any\n// person.\n//\n// THE SOFTWARE IS PROVIDED AS IS, WITHOUT\n// WARRANTY. IN NO EVENT SHALL THE\n// AUTHORS BE LIABLE.\n//\n// Counts.",
      "Counts.",
    ],
    ["// Released under the MIT licence.\n// Counts.", "Counts."],
    ["// SPDX-License-Identifier: MIT", undefined],
    ["// ---- Limits ----", undefined],
    ["// K old {\n//   emit 1;\n// }", undefined],
  ])("%j says %j", (banner, text) => {
    expect(bannerOf(`${banner}\n\nK f { }`)).toBe(text);
  });

  test("may be of any length", () => {
    expect(bannerOf(`// Description:\n${"//   A line.\n".repeat(150_000)}\nK f { }`)).toHaveLength(150_000 * 8 - 1);
  });

  test("that touches the first item is still the file's, if it names the file", () => {
    for (const first of ["// File: hex.ds\n// Digits.", "// Kernel: Hex Encoding"]) {
      expect(fallbacksOf({ "hex.ds": `${first}\nK f { }` })).toEqual({});
      expect(bannerOf(`${first}\nK f { }`, "hex.ds")).toBeDefined();
    }
    expect([fallbacksOf("// Adds.\nK f { }"), bannerOf("// Adds.\nK f { }")]).toEqual([{ f: "Adds." }, undefined]);
  });

  test("describes the items that it lists, where nothing else does", () => {
    expect(
      fallbacksOf(`
        // Provides:
        //   - get(), put(): Move a byte
        //   - MAX_SIZE: The limit
        //   - gone(): Not here
        //   - own(): From the list
        //   - note: a plain word

        const MAX_SIZE = 1;
        K get { }
        K put { }
        K note { }
        // Its own.
        K own { }`),
    ).toEqual({ MAX_SIZE: "The limit", get: "Move a byte", put: "Move a byte", own: "Its own." });
  });
});
