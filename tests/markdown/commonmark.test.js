import spec from "commonmark-spec";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { DocHtml } from "../../server/src/weave/html/doc";
import { project } from "../support/memory";

/** By example number. docs/markdown.md explains each reason. */
const EXCEPTIONS = {
  "a tag or attribute that is not on the allowlist shows as text or is left out": [
    163, 169, 170, 171, 172, 173, 176, 178, 180, 181, 182, 201, 491, 494, 524, 536, 613, 614, 615, 616, 617, 626, 627,
    628, 629,
  ],
  "an incomplete or unbalanced tag shows as text": [
    21, 31, 148, 150, 151, 155, 156, 157, 158, 165, 174, 175, 184, 187, 344, 476, 477, 623, 630, 631, 642, 643,
  ],
  "a destination that reads as a path is a link to an item": [203, 204],
  "what stands loose in a table row gets a cell": [191],
  "an image always has an alt attribute": [475],
  "only known URL schemes are live": [598, 599, 601],
};

const addresses = { place: () => undefined, builtin: () => undefined, file: (_, { href }) => href, keepsMissing: true };

function render(markdown) {
  // The rule before it keeps the example's own indentation from being common to all lines.
  const { workspace, file } = project(`//! ***\n//!\n${markdown.replace(/\n$/, "").replace(/^/gm, "//! ")}\n`);
  const [doc] = file.docs;
  return doc.blocks
    .slice(1)
    .map((block) => new DocHtml({ workspace, addresses }, doc, 0).block(block))
    .join("");
}

/** The tree without what we add to every document: ids, highlighting, the frame around a table, and the level at which headings start. */
function shapeOf(node, isCode = false) {
  if (node.nodeName === "#text") return isCode ? node.value : node.value.replace(/\s+/g, " ");
  const children = (node.childNodes ?? []).map((child) => shapeOf(child, isCode || node.tagName === "pre")).join("");
  if (!node.tagName || (isCode && node.tagName === "span") || node.attrs[0]?.value === "table") return children;
  const tag = node.tagName.replace(/^h[1-6]$/, "h");
  const attributes = node.attrs
    .filter(({ name, value }) => !(name === "id" && tag === "h") && value !== "language-dpl")
    .map(({ name, value }) => ` ${name}=${JSON.stringify(value)}`);
  return `<${tag}${attributes.sort().join("")}>${children}</${tag}>`;
}

const normalized = (html) =>
  shapeOf(parseFragment(html))
    .replace(/ ?(<\/?(?:p|li|ul|ol|blockquote|pre|h|hr|table|tbody|tr|td)\b[^>]*>) ?/g, "$1")
    .trim();

const withTabs = (text) => text.replaceAll("→", "\t");
const differing = spec.tests.filter(
  ({ markdown, html }) => normalized(render(withTabs(markdown))) !== normalized(withTabs(html)),
);

test("every example in the specification renders as it says, but for our listed exceptions", () => {
  expect(spec.tests).toHaveLength(652);
  expect(differing.map(({ number }) => number)).toEqual(
    Object.values(EXCEPTIONS)
      .flat()
      .sort((a, b) => a - b),
  );
});
