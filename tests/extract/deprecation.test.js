import { expect, test } from "vitest";
import { project } from "../support/memory";

const itemOf = (source) => project(source).file.items[0];

const FORMS = [
  ["#[deprecated]", { since: "", note: "" }],
  ['#[deprecated = "Use g."]', { since: "", note: "Use g." }],
  ['#[deprecated(note = "Say \\"g\\", since = x", since = "0.2")]', { since: "0.2", note: 'Say "g", since = x' }],
];

test.each(FORMS)("%s is read as an attribute", (attribute, expected) => {
  expect(itemOf(`${attribute}\nK f { }`).deprecation).toEqual(expected);
});

test.each(FORMS)("%s is read as a doc line, which is then no part of the docs", (attribute, expected) => {
  const { deprecation, docs, hidden } = itemOf(`/// ${attribute}\n/// Old.\nK f { }`);
  expect([deprecation, docs[0].text, hidden]).toEqual([expected, "Old.", false]);
});

test.each(["#[deprecated_later]", "/// ```\n/// #[deprecated]\n/// ```", "/// Write #[deprecated] to retire it."])(
  "%j deprecates nothing",
  (lead) => expect(itemOf(`${lead}\nK f { }`).deprecation).toBeUndefined(),
);

test.each(["#![deprecated]", "//! #[deprecated]"])("%s deprecates the file", (line) => {
  const { file } = project(`${line}\nK f { }`);
  expect([file.deprecation, file.items[0].deprecation]).toEqual([{ since: "", note: "" }, undefined]);
});
