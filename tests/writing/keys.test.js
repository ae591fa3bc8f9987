import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toggleBold } from "../../server/src/writing/emphasis";
import { toggleProse } from "../../server/src/writing/prose-code";
import { keysOf, PlainEditor, SourceEditor } from "../support/keyboard";

describe.each([
  ["at leisure", false],
  ["faster than the extension answers", true],
])("typed %s", (_, isFast) => {
  async function textAfter(marked, keys, options) {
    const editor = new SourceEditor(marked, options);
    for (const key of keysOf(keys)) {
      editor.press(key);
      if (!isFast) await editor.settle();
    }
    return editor.settle();
  }

  test.each([
    ["//! One‸\n//! two", "<Delete>", "//! One‸two"],
    ["//! One\n//! ‸two", "<Backspace>", "//! One‸two"],
    ["//! One\n//! ‸two", "<Backspace><Backspace><Backspace>", "//! O‸two"],
    ["//! One\n//!\n//! ‸two", "<Backspace>", "//! One\n//! ‸two"],
    ["//! One‸", "<Home>A ", "//! A ‸One"],
    ["//!   One‸", "<Home>A", "//!   A‸One"],
    ["//! One\n//! ‸two", "<Left>!", "//! One!‸\n//! two"],
    ["//! One‸\n//! two", "<Right>a", "//! One\n//! a‸two"],
    ["//! One two‸", "<Shift+Home>a", "//! a‸"],
    ["//! One‸\n//! two", "<Shift+Right> ", "//! One ‸two"],
    ["//! One\n‸//! two", "a", "//! One\n//! a‸two"],
    ["//! One\n‸//! two", "\n", "//! One\n//!\n//! ‸two"],
    ["//! One\n//!‸", "two", "//! One\n//! two‸"],
    ["//! One\n‸", "two", "//! One\n//! two‸"],
    ["//! 1. One‸", "\ntwo\n\nText", "//! 1. One\n//! 2. two\n//!\n//! Text‸"],
  ])("in %j, %j acts as in Markdown", async (before, keys, expected) => {
    expect(await textAfter(before, keys)).toBe(expected);
  });

  test.each([
    ["K f { }\n//! ‸One", "<Backspace>", "K f { }‸\n//! One"],
    ["K f { }\n\n//! ‸One", "<Backspace>", "K f { }\n//! ‸One"],
    ["K f { }\n//! ‸", "<Backspace>", "K f { }‸"],
    ["//! One‸\nK f { }", "<Delete>", "//! One‸\nK f { }"],
    ["K f { }‸\n//! One", "<Delete>", "K f { }‸\n//! One"],
    ["//! One\n«//! two\n»K f { }", "<Delete>", "//! One\n‸K f { }"],
    ["«//! »K f { }\n", "<Delete>", "‸K f { }\n"],
    ["K f { }\n‸", "K g", "K f { }\nK g‸"],
  ])("in %j, %j keeps prose and code apart", async (before, keys, expected) => {
    expect(await textAfter(before, keys)).toBe(expected);
  });

  test.each([
    ["‸", "//! One\n//!\n//! two", "//! One\n//!\n//! two‸"],
    ["//! - a‸", "\n//! - b\n//!   c", "//! - a\n//! - b\n//!   c‸"],
    ["//! One\n‸", "//! two", "//! One\n//! two‸"],
    ["//! One‸", "\n\nconst N = 6;\nK", "//! One\n\nconst N = 6;\nK‸"],
    ["//! One‸", "\n/// Counts.\n", "//! One\n/// Counts.\n/// ‸"],
    ["//! One‸", "\nconst correctness; shape matters {", "//! One\n//! const correctness; shape matters {‸"],
    ["//! ```\n//! ‸", "const N = 6;", "//! ```\n//! const N = 6;‸"],
    ["//! a‸", "\n//! b\nforge F {\n  K f {\n    a\n  }\n}", "//! a\n//! b\nforge F {\n  K f {\n    a\n  }\n}‸"],
    ["forge F {\n‸\n}", "}", "forge F {\n}‸"],
    ["forge F {\n    K f {\n    ‸\n}", "}", "forge F {\n    K f {\n    }‸\n}"],
  ])("in %j, %j gives what was typed", async (before, keys, expected) => {
    expect(await textAfter(before, keys)).toBe(expected);
  });

  test.each([
    ["/// One‸\n/// two\nK f { }", "<Delete>", "/// One‸two\nK f { }"],
    ["/**\n * One\n * ‸two\n */", "<Backspace>", "/**\n * One‸two\n */"],
    ["  /// One‸", "\n<Backspace>K f", "  /// One\n  K f‸"],
    ["/// One‸", "<Home>A ", "/// A ‸One"],
    ["\n\n‸/// One", "\n", "\n\n‸/// One"],
    ["‸", "////", "////‸"],
  ])("in the reference docs %j, %j leaves the markers within reach", async (before, keys, expected) => {
    expect(await textAfter(before, keys, { isPaper: false })).toBe(expected);
  });
});

test("Enter writes the marker when the editor has not, and the editor is behind until it is there", async () => {
  const editor = new SourceEditor("//! One‸", { addsMarkers: false });
  for (const key of keysOf("\ntwo\nthree")) editor.press(key);
  expect([editor.text, editor.reconciler.pending]).toEqual(["//! One\ntwo\nthree", expect.any(Promise)]);
  expect(await editor.settle()).toBe("//! One\n//! two\n//! three‸");
});

test("keys that overtake a command go where it leaves the cursor", async () => {
  const editor = new SourceEditor("//! A ‸");
  for (const run of [toggleBold, toggleBold]) {
    editor.reconciler.receive({ kind: "command", run });
    editor.press("b");
  }
  expect(await editor.settle()).toBe("//! A **b**b‸");
});

test("a line that a command opens below the cursor's continues the list", async () => {
  const editor = new SourceEditor("//! - ‸One");
  editor.replace(9, 9, "\n//! ");
  expect(await editor.settle()).toBe("//! - One\n//! - ‸");
});

test("a formatter's line break at the cursor is no Enter, and a save's trimming no Backspace", async () => {
  const formatted = new SourceEditor("//! One ‸two");
  formatted.replace(7, 8, "\n//! ");
  expect(await formatted.settle()).toBe("//! One\n//! ‸two");

  const trimmed = new SourceEditor("//! One\n//! ‸\n//! two");
  trimmed.replace(11, 12, "");
  await trimmed.settle();
  trimmed.reconciler.receive({ kind: "trimmed" });
  expect(await trimmed.settle()).toBe("//! One\n//!‸\n//! two");
});

test("in code, no key is corrected", () => {
  const keys = fc.array(fc.constantFrom(...EDITS, ...MOVES, "Right", "{", "}", ";"), { maxLength: 40, size: "max" });
  const property = fc.property(keys, (pressed) => {
    const editor = new SourceEditor("forge F {\n    K f { ‸ }\n\n}\n", { isPaper: false });
    for (const key of pressed) editor.press(key);
    expect(editor.requests).toEqual([]);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) });
});

test("a last line that was turned into code stays code", async () => {
  const editor = new SourceEditor("//! A\n//! ‸");
  editor.reconciler.receive({ kind: "command", run: toggleProse });
  await editor.settle();
  editor.press("x");
  expect(await editor.settle()).toBe("//! A\nx‸");
});

/** Enter on a line of blanks leaves none of them behind, as it leaves no indentation that an editor supplied. */
class MarkdownEditor extends PlainEditor {
  enter(start, end, before) {
    if (before.trim() !== "") return super.enter(start, end, before);
    const hasWords = /^ *[^ \n]/.test(this.text.slice(end));
    this.replace(start - before.length, end, `\n${hasWords ? before : ""}`);
  }

  paste(text) {
    const [start] = this.selected;
    const indent = /^ */.exec(this.text.slice(0, start).split("\n").at(-1))[0];
    super.paste(text.replace(/\n(?!\n)/g, `\n${indent}`));
  }
}

const EDITS = [
  "a",
  "B",
  " ",
  ".",
  "é",
  "😀",
  "Enter",
  "Enter",
  "Delete",
  "Delete",
  "Backspace",
  "Backspace",
  "Backspace",
];
const MOVES = ["Home", "Home", "End", "Left", "Shift+Home", "Shift+End", "Shift+Left"];
const PASTES = ["word", "one\ntwo", "one\n\ntwo\n", "\nlate", "see\n/// this\nline"];

test("any run of keys and pastes gives in a paper's prose what it gives in a plain buffer", async () => {
  const step = fc.record({
    key: fc.oneof(
      { arbitrary: fc.constantFrom(...EDITS), weight: 6 },
      { arbitrary: fc.constantFrom(...MOVES), weight: 3 },
      { arbitrary: fc.constantFrom(...PASTES).map((text) => ({ text })), weight: 1 },
    ),
    // How many messages get through before the next key.
    ticks: fc.nat(2),
  });
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 40, size: "max" }),
    fc.boolean(),
    async (steps, addsMarkers) => {
      const plain = new MarkdownEditor("One two\n\nthree‸ four\nfive");
      const paper = new SourceEditor("//! One two\n//!\n//! three‸ four\n//! five", { addsMarkers });
      for (const { key, ticks } of steps) {
        // These depend on what the screen shows: there, a key may do nothing, and so never be reported.
        const isAtEdge = paper.active === { Backspace: 0, Delete: paper.text.length }[key];
        const selectsOnlyMarker = paper.anchor !== paper.active && plain.anchor === plain.active;
        if (key.text || MOVES.includes(key) || isAtEdge || selectsOnlyMarker) await paper.settle();
        for (const editor of [plain, paper]) key.text ? editor.paste(key.text) : editor.press(key);
        for (let tick = 0; tick < ticks; tick++) await paper.tick();
      }
      const written = await paper.settle();
      expect(paper.text).toMatch(/^(?:\/\/!(?: .*)?(?:\n|$))+$/);
      expect(written.replace(/^\/\/! ?/gm, "")).toBe(plain.marked);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500) });
});
