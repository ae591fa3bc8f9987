import { expect, test } from "vitest";
import { afterEnter } from "../../server/src/writing/enter";
import { changed, editingOf, pressEnter, typed } from "../support/writing";

test.each([
  ["text", "//! One‸", "//! One\n//! "],
  ["an indented comment", "    /// - One‸", "    /// - One\n    /// - "],
  ["a block comment", "/**\n * - One‸\n */", "/**\n * - One\n * - \n */"],
  ["a block comment without stars", "/*!\n* One‸\n*/", "/*!\n* One\n* \n*/"],
  ["a nested list", "//! - a\n//!   * b‸", "//! - a\n//!   * b\n//!   * "],
  ["a wrapped item", "//! - a\n//!   b‸", "//! - a\n//!   b\n//!   "],
  ["numbers", "//! 9) a‸", "//! 9) a\n//! 10) "],
  ["letters", "//! (a) a\n//! (b) b‸", "//! (a) a\n//! (b) b\n//! (c) "],
  ["Roman numerals", "//! (i) a‸", "//! (i) a\n//! (ii) "],
  ["a list of ones", "//! 1. a\n//! 1. b‸", "//! 1. a\n//! 1. b\n//! 1. "],
  ["tasks", "//! - [x] a‸", "//! - [x] a\n//! - [ ] "],
  ["a quote", "//! > a‸", "//! > a\n//! > "],
  ["a list in a quote", "//! > 1. a‸", "//! > 1. a\n//! > 2. "],
  ["a quote in a list", "//! - > a‸", "//! - > a\n//!   > "],
  ["a split item", "//! - one ‸two", "//! - one \n//! - two"],
  ["an item's start", "//! - ‸one", "//! - \n//! - one"],
  ["two cursors", "//! 1. a‸\n//! 2. b‸", "//! 1. a\n//! 2. \n//! 3. b\n//! 4. "],
])("Enter continues %s", (_, before, after) => {
  expect(pressEnter(before)).toBe(after);
});

test.each([
  ["a rule", "//! * * *‸", "//! * * *\n//! "],
  ["a year", "//! 2020. Then‸", "//! 2020. Then\n//! "],
  ["emphasis", "//! *a* b‸", "//! *a* b\n//! "],
  ["code", "//! ```\n//!   - x‸", "//! ```\n//!   - x\n//!   "],
  ["a formula", "//! $$ a\n//! + b‸", "//! $$ a\n//! + b\n//! "],
  ["an environment", "//! \\begin{align}\n//! - b‸", "//! \\begin{align}\n//! - b\n//! "],
  ["the program", "let x = a\n    * b‸", "let x = a\n    * b\n"],
  ["a closed comment", "/** - a */‸", "/** - a */\n"],
])("%s is no list", (_, before, after) => {
  expect(pressEnter(before)).toBe(after);
});

test("later items are numbered anew, and what is in them stays in them", () => {
  expect(pressEnter("//! 8. a‸\n//! 9. b\n//!    - c\n//!\n//! Text")).toBe(
    "//! 8. a\n//! 9. \n//! 10. b\n//!     - c\n//!\n//! Text",
  );
});

test("an empty item goes out one level, and then ends its list", () => {
  expect(typed("//! 1. a\nb\n\nText")).toBe("//! 1. a\n//! 2. b\n//!\n//! Text");
  expect(pressEnter("//! 1. a\n//!    - b\n//!    - ‸\n//! 2. c")).toBe("//! 1. a\n//!    - b\n//! 2. \n//! 3. c");
  expect(typed("//! > - a\n\nb\n\nText")).toBe("//! > - a\n//! >\n//! > b\n//!\n//! Text");
});

test("front matter can be typed straight through", () => {
  expect(
    typed("//! ---\ntitle: T\nauthor:\n- name: A\nemail: a\n\nname: B\n\n\nabstract: |\nOne.\n\nTwo.\n---\n\nText"),
  ).toBe(
    [
      "//! ---",
      "//! title: T",
      "//! author:",
      "//!   - name: A",
      "//!     email: a",
      "//!   - name: B",
      "//! abstract: |",
      "//!   One.",
      "//!",
      "//!   Two.",
      "//! ---",
      "//!",
      "//! Text",
    ].join("\n"),
  );
  expect(typed("//! ---\nabstract: |\nOne.\n\n\ndate: now")).toBe(
    "//! ---\n//! abstract: |\n//!   One.\n//!\n//! date: now",
  );
});

test("a brace in an example opens an indented line", () => {
  const { text, source } = editingOf("/// ```\n/// if x {\n/// }");
  expect(changed(text, afterEnter(source, [{ line: 2, carried: "}" }]))).toBe("/// ```\n/// if x {\n///     \n/// }");
});

test("words that were typed before the marker arrived make no difference", () => {
  const { text, source } = editingOf("//! - a\n//! - \n//! Text");
  expect(changed(text, afterEnter(source, [{ line: 2, carried: "" }]))).toBe("//! - a\n//!\n//! Text");
});
