import fc from "fast-check";
import { expect, test } from "vitest";
import { weaveHtml } from "../../server/src/weave/weave";
import { formatted } from "../support/formatting";
import { project } from "../support/memory";

const WORDS = [
  ...["a", "word", "considerably", "incomprehensibilities", "日本語", "it's", '"quoted', 'end"', "--", "..."],
  ...["*one", "two*", "**bold words**", "_", "`code  span`", "`", "$a + b$", "$", "$$", "$5", "`{dpl} 1 + 1`"],
  ...["-", "+", "*", "1.", "2)", "(a)", "#", ">", "|", ":", "~", "===", "---", ":::", "```", "\\", "\\\\", "&amp;"],
  ...["[f]", "[some words](https://example.org)", "[d]", "[d]:", "[^n]", "[^n]:", "^[a note]", "![an image](a.png)"],
  ...["<b>", "</b>", "<div>", "<!--", "-->", "<pre>", "</pre>", "@sec-a", "[see @sec-a, here]", "{#sec-a}", "H~2~O"],
  ...["\\emph{two words}", "\\begin{equation}", "\\end{equation}", "\\newcommand{\\R}{r}", "%", "Table:", "/*"],
];
const LEADS = ["", "", "", "", "  ", "    ", "- ", "  - ", "1. ", "> ", "> - ", "[^n]: ", ": ", "(a) ", "# ", "| "];
const WHOLE_LINES = ["", "", "", "a | b\n-|-:\n1 | $x$", "```", "$$", "::: {.proof}", ":::", "+---+\n| a |\n+---+"];

const word = fc.oneof({ arbitrary: fc.constantFrom(...WORDS.slice(0, 4)), weight: 4 }, fc.constantFrom(...WORDS));
const line = fc.oneof(
  fc.constantFrom(...WHOLE_LINES),
  fc
    .tuple(
      fc.constantFrom(...LEADS),
      fc.array(word, { minLength: 1, maxLength: 16, size: "max" }),
      fc.constantFrom("", "", "", "  "),
    )
    .map(([lead, words, end]) => lead + words.join(" ") + end),
);
const markdown = fc.array(line, { minLength: 2, maxLength: 10 }).map((lines) => lines.join("\n"));
const behind = (margin, text) => text.replace(/^/gm, margin);

const CODE = 'proc K::f( a : i32 )   { emit "one   two"; } // A   remark.';
const LAYOUTS = [
  (first, second) => `${behind("//! ", first)}\n\n${behind("    /// ", second)}`,
  (first, second) => `//! ---\n//! abstract: |\n${behind("//!   ", first)}\n//! ---\n${behind("//! ", second)}`,
  (first, second) => `/*!\n${first}\n*/\n/**\n${behind(" * ", second)}\n */`,
];
const source = fc
  .tuple(fc.constantFrom(...LAYOUTS), markdown, markdown)
  .map(([layout, first, second]) => `${layout(first, second)}\n${CODE}\n`);

/** A browser shows any run of white space as one space, except in `pre`. */
function woven(text, name) {
  const { workspace, file } = project({ [name]: text });
  const addresses = { place: (_, id) => `#${id}`, builtin: () => "#", file: (path) => path, image: (path) => path };
  return weaveHtml({ workspace, addresses }, file)
    .blocks.map(({ html }) => html)
    .join("")
    .replace(/<pre[\s\S]*?<\/pre>|[ \t\n]+/g, (found) => (found[0] === "<" ? found : " "));
}

test("formatting never touches code, never changes the woven result, and has nothing more to do a second time", () => {
  const numRuns = Number(process.env.RUNS ?? 200);
  let changed = 0;
  fc.assert(
    fc.property(source, fc.constantFrom("main.ds", "main.dpaper"), (text, name) => {
      const result = formatted(text, name);
      if (result !== text) changed++;
      expect(result.endsWith(`\n${CODE}\n`)).toBe(true);
      expect(woven(result, name)).toBe(woven(text, name));
      expect(formatted(result, name)).toBe(result);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns },
  );
  expect(changed).toBeGreaterThan(numRuns / 2);
});
