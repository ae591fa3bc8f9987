import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../server/src/markdown/parse";
import { readSimpleProse } from "../../server/src/markdown/simple-prose";

const USUAL = [
  "a",
  "Word",
  "x_y",
  "1",
  " ",
  " ",
  " ",
  ". ",
  "\nb",
  "\n\nc",
  " `x`",
  " *so*",
  " **very so**",
  " [A::b]",
  " [`c_`]",
];
const ODD = [..."\n\t\r\0\u00a0\u2028_*`[]()!^:|#-=<>&$~\\{}@'\"é", "://", "```", "{dpl} ", "\n---", "\n1. "];
const docs = fc
  .array(
    fc.oneof({ arbitrary: fc.constantFrom(...USUAL), weight: 5 }, { arbitrary: fc.constantFrom(...ODD), weight: 1 }),
  )
  .map((parts) => parts.join(""));

test("whatever the short cut reads, it reads as the full parser does", () => {
  let read = 0;
  const property = fc.property(fc.constantFrom("", "A"), docs, (opening, rest) => {
    const blocks = readSimpleProse(opening + rest);
    if (blocks) expect(blocks).toEqual(parseMarkdown(opening + rest));
    read += Number(blocks !== undefined);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 5000) });
  expect(read).toBeGreaterThan(1000);
});
