import fc from "fast-check";
import { expect, test } from "vitest";
import { toggleComment } from "../../server/src/writing/comment";
import { toggleBold, toggleItalic, toggleMath } from "../../server/src/writing/emphasis";
import { afterEnter } from "../../server/src/writing/enter";
import { indent, outdent } from "../../server/src/writing/indent";
import { pastePictures, pasteText } from "../../server/src/writing/paste";
import { insertCodeBlock, toggleProse } from "../../server/src/writing/prose-code";
import { applyTextEdits } from "../support/text";
import { editingOf } from "../support/writing";

const MARGINS = ["//! ", "//! ", "//! ", "//!", "  /// ", "", "/** ", " * "];
const TEXTS = [
  "",
  "",
  "Aa Bb",
  "- Cc",
  "  - Dd",
  "1. Ee",
  "2. ",
  "- ",
  "> Ff",
  "> ",
  "---",
  "Gg: |",
  "  Hh",
  "```",
  "{",
  "}",
  "**Ii** $J$",
  "*/",
];
const lines = fc.array(fc.tuple(fc.constantFrom(...MARGINS), fc.constantFrom(...TEXTS)), {
  minLength: 1,
  maxLength: 8,
});

const COMMANDS = {
  indent,
  outdent,
  toggleComment,
  toggleProse,
  insertCodeBlock,
  toggleBold,
  toggleItalic,
  toggleMath,
  enter: ({ source, selections }) =>
    afterEnter(
      source,
      [...new Set(selections.map(({ start }) => start.line))].map((line) => ({ line, carried: "" })),
    ),
  paste: ({ source, selections: [{ start }] }) => [pasteText(source, { start, end: start }, "x\ny") ?? []].flat(),
  picture: ({ source, selections: [{ start }] }) => [pastePictures(source, { start, end: start }, []) ?? []].flat(),
};

const compare = (a, b) => a.line - b.line || a.character - b.character;
const capitals = (text) => text.replace(/[^A-Z]/g, "");

/** An editor refuses changes that overlap, or that lie outside the text. */
test.each(Object.entries(COMMANDS))("%s gives changes that an editor takes, and loses no word", (name, command) => {
  const property = fc.property(
    lines,
    fc.uniqueArray(fc.nat(200), { minLength: 1, maxLength: 4 }),
    fc.boolean(),
    (parts, picks, selects) => {
      const written = `${parts.map((line) => line.join("")).join("\n")}\n.`;
      const offsets = [...new Set(picks.map((pick) => pick % written.length))].sort((a, b) => a - b);
      const markOf = (index) =>
        !selects || name === "indent" || (index === offsets.length - 1 && index % 2 === 0) ? "‸" : "«»"[index % 2];
      const marked = offsets.reduceRight(
        (text, at, index) => text.slice(0, at) + markOf(index) + text.slice(at),
        written,
      );
      const editing = editingOf(`K\n${marked}`);
      const changes = command(editing).sort(
        (a, b) => compare(a.range.start, b.range.start) || compare(a.range.end, b.range.end),
      );

      changes.forEach(({ range: { start, end } }, index) => {
        expect(compare(changes[index - 1]?.range.end ?? start, start)).toBeLessThanOrEqual(0);
        expect(compare(start, end)).toBeLessThanOrEqual(0);
        expect(end.character).toBeLessThanOrEqual(editing.source(end.line).length);
      });
      const edits = changes.map(({ range, text }) => ({ range, newText: text }));
      expect(capitals(applyTextEdits(editing.text, edits.reverse()))).toBe(capitals(editing.text));
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500) });
});
