import { describe, expect, test } from "vitest";
import { toggleComment } from "../../server/src/writing/comment";
import { toggleBold, toggleItalic, toggleMath } from "../../server/src/writing/emphasis";
import { indent, movesText, outdent } from "../../server/src/writing/indent";
import { insertCodeBlock, toggleProse } from "../../server/src/writing/prose-code";
import { changed, editingOf, run } from "../support/writing";

describe("Tab", () => {
  test.each([
    [
      "an item, with what is in it",
      "//! - a\n//! - b‸\n//!   - c\n//! - d",
      "//! - a\n//!   - b\n//!     - c\n//! - d",
    ],
    ["a numbered item", "//! 1. a\n//! 2. ‸b\n//! 3. c", "//! 1. a\n//!    1. b\n//! 2. c"],
    ["an item into a list of another style", "//! 1. a\n//!    - b\n//! 2. ‸c", "//! 1. a\n//!    - b\n//!    - c"],
    ["selected items", "//! - a\n//! - «b\n//! - c»", "//! - a\n//!   - b\n//!   - c"],
    ["an item in a quote", "//! > - a\n//! > - b‸", "//! > - a\n//! >   - b"],
    ["selected lines", "//! «a\n//!\n//! b»", "//!     a\n//!\n//!     b"],
    ["YAML by two", "//! ---\n//! a:\n//! ‸b: c", "//! ---\n//! a:\n//!   b: c"],
  ])("indents %s, and Shift+Tab takes it back", (_, before, after) => {
    const editing = editingOf(before);
    expect(run(indent, before)).toBe(after);
    expect(changed(after, outdent({ ...editing, source: editingOf(after).source }))).toBe(editing.text);
  });

  test("before a marker is left to the editor, unless that is in a paper", () => {
    expect(movesText(editingOf("‸/// a", false))).toBe(false);
    expect(movesText(editingOf("/// ‸a", false))).toBe(true);
    expect(movesText(editingOf("‸//! a", true))).toBe(true);
  });

  test("leaves a list's first item, and elsewhere types spaces", () => {
    expect(run(indent, "//! - a‸")).toBe("//! - a");
    expect(run(indent, "//! a‸b")).toBe("//! a   b");
    expect(run(outdent, "    /// a‸")).toBe("    /// a");
  });
});

test.each([
  ["prose", "//! Text‸", "//! <!-- Text -->"],
  ["paragraphs", "/// «a\n///\n///   b»", "/// <!-- a -->\n///\n/// <!--   b -->"],
  ["prose with a comment in it", "//! a <!-- b --> c --\\>‸", "//! <!-- a <!-- b --\\> c --\\\\> -->"],
  ["front matter", "//! ---\n//! date: now‸", "//! ---\n//! # date: now"],
  ["the abstract", "//! ---\n//! abstract: |\n//!   a‸", "//! ---\n//! abstract: |\n//!   <!-- a -->"],
  ["an example", "/// ```\n/// f();‸", "/// ```\n/// // f();"],
  ["a formula", "//! $$\n//! x‸", "//! $$\n//! % x"],
  ["an item with its docs", "«  /// a\n  K f { }»", "  // /// a\n  // K f { }"],
  ["docs beside a plain comment", "«//! a\n// b»", "// //! a\n// // b"],
  ["two cursors on a line", "//! a‸ b‸", "//! <!-- a b -->"],
])("%s is commented out, and comes back", (_, before, after) => {
  const editing = editingOf(before);
  expect(run(toggleComment, before)).toBe(after);
  expect(changed(after, toggleComment({ ...editing, source: editingOf(after).source }))).toBe(editing.text);
});

test.each([
  ["«One\n\n  two»", "//! One\n//!\n//!   two", true],
  ["forge F {\n    What it is.‸\n}", "forge F {\n    /// What it is.\n}", false],
  ["K f { }\n‸", "K f { }\n//! ", true],
])("%j turns into prose, and back", (before, after, isPaper) => {
  const editing = editingOf(before, isPaper);
  expect(run(toggleProse, before, isPaper)).toBe(after);
  expect(changed(after, toggleProse({ ...editing, source: editingOf(after).source }))).toBe(editing.text);
});

test.each([
  ["between paragraphs", "//! a‸\n//! b\n//!\n//! c", "//! a\n//! b\n\n‸\n\n//! c", true],
  ["on a blank line", "//! a\n//!\n//! ‸", "//! a\n\n‸\n\n//! ", true],
  ["after a fence", "//! ```\n//! a‸\n//!\n//! ```\n//!\n//! b", "//! ```\n//! a\n//!\n//! ```\n\n‸\n\n//! b", true],
  ["as an example in reference docs", "/// a‸\nK f { }", "/// a\n///\n/// ```\n/// ‸\n/// ```\nK f { }", false],
])("a code block starts %s", (_, before, after, isPaper) => {
  expect(run(insertCodeBlock, before, isPaper)).toBe(after);
});

test.each([
  [toggleBold, "//! a «b c» d", "//! a **«b c»** d"],
  [toggleBold, "//! a **«b»** d", "//! a «b» d"],
  [toggleBold, "//! a «**b**» d", "//! a «b» d"],
  [toggleBold, "//! a« b »d", "//! a **«b»** d"],
  [toggleBold, "//! wö‸rd", "//! **wö‸rd**"],
  [toggleBold, "//! **two ‸words**", "//! two ‸words"],
  [toggleBold, "//! a ‸", "//! a **‸**"],
  [toggleBold, "//! a **‸**", "//! a ‸"],
  [toggleBold, "//! **done‸**", "//! **done**‸"],
  [toggleBold, "//! a‸ b‸", "//! **a‸** **b‸**"],
  [toggleBold, "//! «**a** and **b**»", "//! **«a and b»**"],
  [toggleBold, "«//! # a\n//! b\n//! c\n//! - d»", "//! # **«a»**\n//! **«b\n//! c»**\n//! - **«d»**"],
  [toggleBold, "let ‸x;", "let x;"],
  [toggleItalic, "//! **«b»**", "//! ***«b»***"],
  [toggleItalic, "//! ***«b»***", "//! **«b»**"],
  [toggleMath, "//! *a*, $x^2‸$", "//! *a*, $x^2$‸"],
  [toggleMath, "//! «x^2»", "//! $«x^2»$"],
  [toggleMath, "//! $x ‸+ y$", "//! x ‸+ y"],
])("%o on %j gives %j", (toggle, before, after) => {
  expect(run(toggle, before)).toBe(after);
});
