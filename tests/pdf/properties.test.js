import fc from "fast-check";
import { expect, test } from "vitest";
import { textsOf } from "../support/html";
import { htmlOf } from "../support/memory";
import { pdfOf } from "../support/pdf";
import { randomDocument } from "../support/random-document";

/** Each would stop the compiler or vanish, if Typst took it for anything but text. */
const TYPST = [
  ...['#panic("x")', '#read("/main.typ")', '")#panic()#("', "]#panic()[", '\\"', "\\", "\\u{0}", "#", "]", "[", '"'],
  ...["<a>", "@a", "//", "/*", "$", "`", "= ", "/ a: ", "~", "\t", "\u0007", "\u2028", "\ud800", "é", "א"],
];
const MATHS = [
  "x^2",
  "\\frac{a}{b}",
  '\\text{#panic("x")}',
  '\\text{"]é}',
  "\\color{red}{x}",
  "\\nope",
  "",
  "\\boxed{y}",
];

const wordsIn = (text) => new Set(text.match(/w\d+q|#(?:panic|read)/g));

test("any document is typeset, and shows every word that its page does", { timeout: 0 }, async () => {
  const property = fc.asyncProperty(randomDocument(TYPST, MATHS), async (sources) => {
    const { pages } = await pdfOf(sources);
    const onPaper = pages.flatMap(({ runs, width }) => runs.filter(({ left, y }) => left > 0 && left < width && y > 0));
    const shown = wordsIn(
      onPaper
        .map((run) => run.text)
        .join("")
        .replace(/[-\u00ad]/g, ""),
    );
    const onPage = wordsIn(textsOf(htmlOf(sources), "//text()").join(" "));
    expect([...onPage].filter((word) => !shown.has(word))).toEqual([]);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 12),
    endOnFailure: true,
  });
});
