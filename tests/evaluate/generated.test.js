import fc from "fast-check";
import { expect, test } from "vitest";
import { exactly, runCells } from "../support/evaluate";
import { DECLARATIONS, generateProgram } from "../support/plain-interpreter";

test("programs that mix widths, floats and references give what a plain interpreter does, whole or cut into cells", () => {
  const numRuns = Number(process.env.RUNS ?? 120);
  let finished = 0;
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const below = (n) => numbers.next().value % n;
    const { sources, emitted, overflows } = generateProgram(below, 12);
    const cells = [""];
    for (const source of sources) cells.push(below(2) ? source : `${cells.pop()}\n${source}`);
    const whole = runCells([sources.join("\n")], DECLARATIONS, exactly);
    const program = cells.join("\n// ---\n");

    // The evaluator gives a formula as much room as its result has, so it may get further before it overflows.
    const lines = whole.split("\n").slice(0, overflows ? emitted.length : undefined);
    expect(lines, program).toEqual(emitted);
    expect(runCells(cells, DECLARATIONS, exactly), program).toBe(whole);
    if (!overflows) finished++;
  });
  fc.assert(property, { numRuns, seed: Number(process.env.SEED ?? 1), endOnFailure: true });
  expect(finished).toBeGreaterThan(numRuns / 2);
});
