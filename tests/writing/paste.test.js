import { expect, test } from "vitest";
import { pastePictures, pasteText, pathFrom } from "../../server/src/writing/paste";
import { changed, editingOf } from "../support/writing";

function after(paste, marked, content) {
  const { text, source, selections } = editingOf(marked);
  const change = paste(source, selections[0], content, true);
  return change && changed(text, [change]);
}

test.each([
  ["paragraphs", "//! ‸", "a\r\nb\r\n\r\nc", "//! a\n//! b\n//!\n//! c"],
  ["text that ends its line", "//! ‸z", "a\n", "//! a\n//! z"],
  ["after a bare marker", "//!‸", "a\nb", "//! a\n//! b"],
  ["into an item", "  /// - ‸", "a\nb", "  /// - a\n  ///   b"],
  ["into the abstract", "//! ---\n//! abstract: |\n//!   ‸", "a\nb", "//! ---\n//! abstract: |\n//!   a\n//!   b"],
  ["before a marker", "‸//! z", "a\nb\n", "//! a\n//! b\n//! z"],
  ["over whole lines", "«//! y\n//! z»", "a\nb", "//! a\n//! b"],
  ["a piece of a paper", "//! ‸", "//! a\n\nK f { }\n\n//! b", "//! a\n\nK f { }\n\n//! b"],
  ["on the empty last line", "//! a\n‸", "b\nc", "//! a\n//! b\n//! c"],
  ["into an empty paper", "‸", "# a\n\nb", "//! # a\n//!\n//! b"],
  ["text with one doc line", "//! ‸", "a\n/// b\nc", "//! a\n//! /// b\n//! c"],
  ["text that starts with a doc line", "//! ‸", "/// a\nb", "//! /// a\n//! b"],
  ["text that ends with a doc line", "//! ‸", "a\n/// b", "//! a\n//! /// b"],
  ["text with a fence", "//! ‸", "```\nK main { }\n```", "//! ```\n//! K main { }\n//! ```"],
  ["code into a cell", "//! ```{dpl}\n//! ‸", "shape S {\n}", "//! ```{dpl}\n//! shape S {\n//! }"],
  ["code on an empty line", "//! a\n//!\n//! ‸", "forge F {\n    f();\n}\n", "//! a\n\nforge F {\n    f();\n}\n"],
  ["documented code", "//! ‸", "/// a\nconst N = 1;", "/// a\nconst N = 1;"],
  ["code after words", "//! a‸", "const N = 1;", "//! a\n\nconst N = 1;"],
  ["code before words", "//! ‸z", "const N = 1;", "const N = 1;\n//! z"],
  ["a paper's lines after code", "K f { }‸", "//! a\n//! b", "K f { }\n\n//! a\n//! b"],
  ["lines that were cut from the middle of one", "//! a ‸", "b\n//! c", "//! a b\n//! c"],
  ["over whole lines before code", "«//! y\n»K f { }", "a\nb\n", "//! a\n//! b\nK f { }"],
  ["into a block comment", "/**\n * ‸\n */", "a */\nb", "/**\n * a *\\/\n * b\n */"],
  ["an address on words", "//! See «this».", "https://example.org/a", "//! See [this](https://example.org/a)."],
  ["an address with brackets", "//! «a»", "https://example.org/(a", "//! [a](<https://example.org/(a>)"],
])("pasting %s keeps the prose", (_, before, pasted, expected) => {
  expect(after(pasteText, before, pasted)).toBe(expected);
});

test.each([
  ["K f { ‸ }", "a\nb"],
  ["//! ‸", "word"],
  ["‸//! z", "//! a\n"],
  ["//! a\n‸", "forge F {\n}"],
  ["//! a\n‸", "//! b\n//! c"],
  ["//! [a](«old»)", "https://example.org"],
  ["//! `«a»`", "https://example.org"],
  ["//! «https://example.com»", "https://example.org"],
  ["//! ---\n//! url: «a»", "https://example.org"],
])("in %j, %j goes in as it is", (before, pasted) => {
  expect(after(pasteText, before, pasted)).toBeUndefined();
});

const FIGURE = "![«Caption»](my%20plot.png){#fig-plot}";

test.each([
  ["//! ‸", `//! ${FIGURE}`],
  ["//! a‸", `//! a\n//!\n//! ${FIGURE}`],
  ["//! a‸b", `//! a\n//!\n//! ${FIGURE}\n//!\n//! b`],
  ["//! a\n//! ‸\n//! b", `//! a\n//! \n//! ${FIGURE}\n//!\n//! b`],
  ["//! - a‸", `//! - a\n//!\n//!   ${FIGURE}`],
  ["K f { }\n‸", `K f { }\n//! ${FIGURE}`],
  ["//! | ‸ |", "//! | ![«Caption»](my%20plot.png) |"],
  ["K f { ‸ }", undefined],
])("an image in %j gets a paragraph of its own where there can be one", (before, expected) => {
  expect(after(pastePictures, before, [{ path: "my plot.png", label: "fig-plot" }])).toBe(expected);
});

test.each([
  ["/c:/Work/paper", "/C:/Work/paper/a.png", "a.png"],
  ["/C:/work/paper", "/c:/Work/Figures/A.png", "../Figures/A.png"],
  ["/c:/", "/C:/a.png", "a.png"],
  ["/work/paper", "/work/Paper/a.png", "../Paper/a.png"],
])("from %s, the image %s is %s", (folder, image, path) => {
  expect(pathFrom(folder, image)).toBe(path);
});
