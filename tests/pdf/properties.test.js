import fc from "fast-check";
import { expect, test } from "vitest";
import { textsOf } from "../support/html";
import { htmlOf } from "../support/memory";
import { oversizedDocument } from "../support/oversized";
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

const ABOVE_PAGE_NUMBER = 75;

const wordsIn = (text) => new Set(text.match(/w\d+q|#(?:panic|read)/g));

/** The words of a document's HTML that do not stand on its PDF's paper. */
async function lostWords(sources) {
  const { pages } = await pdfOf(sources);
  const onPaper = pages.flatMap(({ runs, width, height }) =>
    runs.filter(({ left, right, y }) => left > 0 && right < width && y > ABOVE_PAGE_NUMBER && y < height),
  );
  const text = onPaper.map((run) => run.text).join("");
  const shown = wordsIn(text.replace(/[-\u00ad↪\s]/g, ""));
  return [...wordsIn(textsOf(htmlOf(sources), "//text()").join(" "))].filter((word) => !shown.has(word));
}

const holds = (documents, runs) =>
  fc.assert(
    fc.asyncProperty(documents, async (sources) => {
      expect(await lostWords(sources)).toEqual([]);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? runs), endOnFailure: true },
  );

test("any document is typeset, and shows every word that its page does", { timeout: 0 }, () =>
  holds(randomDocument(TYPST, MATHS), 12),
);

test("what is taller or wider than a page loses no word, wherever it stands", { timeout: 0 }, () =>
  holds(oversizedDocument, 2),
);
