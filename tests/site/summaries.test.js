import { expect, test } from "vitest";
import { summaryHtml } from "../../server/src/weave/html/doc";
import { summaryMarkdown } from "../../server/src/weave/markdown/doc";
import { project } from "../support/memory";

test.each([
  ["its first paragraph", "One *thing*.\n\nAnother.", "One <em>thing</em>.", "One *thing*."],
  ["a paragraph after an example", "```text\nx\n```\n\nOne.", "One.", "One."],
  ["nothing, if it opens with a heading", "# Safety\n\nHold the lock.", "", ""],
  ["the points of a list", "- Gives `1`\n- Else fails", "Gives <code>1</code>; Else fails", "Gives `1`; Else fails"],
  [
    "a list, and not its label",
    "Semantics:\n\n- One.\n- Two.\n- Three.\n- Four.",
    "One. Two. Three. …",
    "One. Two. Three. …",
  ],
  ["a sentence that leads to a list", "Gives one of these:\n- a", "Gives one of these:", "Gives one of these:"],
  [
    "lines, as sentences",
    "Locks\\\nFor threads that\\\nwait",
    "Locks. For threads that wait",
    "Locks. For threads that wait",
  ],
  ["the lines before that sentence", "Lock helpers.\\\nIt provides these:\n- a", "Lock helpers.", "Lock helpers."],
])("a doc is summed up by %s", (_, text, html, markdown) => {
  const { workspace, file } = project(`${text.replace(/^/gm, "/// ")}\nK f { }`);
  const [doc] = file.items[0].docs;
  const weaving = { workspace, addresses: {} };
  expect([summaryHtml(weaving, doc), summaryMarkdown(weaving, doc)]).toEqual([html, markdown]);
});
