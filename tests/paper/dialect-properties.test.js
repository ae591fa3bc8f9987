import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { childrenOf } from "../../server/src/markdown/tree-helpers";
import { parseFile } from "../../server/src/model/file";
import { weaveHtml } from "../../server/src/weave/weave";
import { select } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf, project } from "../support/memory";

const check = (...args) =>
  fc.assert(fc.property(...args), { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });

/** Each `W` becomes a word of its own. */
const INLINES = [
  ...[
    "W",
    "W W",
    "*W*",
    "**W**",
    "`W`",
    "~W~",
    "^W^",
    "^[W]",
    "[W]{.smallcaps}",
    "[W](//x/)",
    "<b>W</b>",
    "$x$",
    "$$y$$",
  ],
  ...[
    "\\emph{W}",
    "\\texttt{W}",
    "{\\bf W}",
    "\\footnote{W}",
    "\\odd{W}",
    "\\label{l}",
    "\\ref{l}",
    "@fig-a",
    "\\m{W}",
    "\\\\",
  ],
  ...["*", "_", "|", "$", "$$", "{", "}", "[", "]", "\\", "&", "#", "<", "~", "^", "!", "1.", "-", ":", "\\emph{"],
];
const BLOCKS = [
  ...[
    "# W",
    "## W {.appendix}",
    "- W",
    "(a) W",
    "i. W",
    "> W",
    "> [!NOTE]\n> W",
    ": W",
    "W\n: W",
    "| W",
    "    W",
    "---",
    "```",
    "Listing: W",
  ],
  ...[
    "::: {#thm-a}",
    "::: {.callout-tip}",
    "::: {#fig-a}",
    "::: odd",
    ":::",
    ":::",
    "![W](//x/a.png)",
    "<div>",
    "</div>",
    "<details>",
    "</details>",
  ],
  ...["| W | W |\n|---|---|\n| W | W |", "W       W\n------- ------\nW       W", "+-------+\n| W |\n+-------+"],
  ...[
    "\\begin{quote}",
    "\\end{quote}",
    "\\begin{itemize}\\item W",
    "\\end{itemize}",
    "\\newcommand{\\m}[1]{\\textbf{#1}}",
  ],
  ...[
    "\\begin{table}\\caption{W}\\begin{tabular}{ll}W & W\\\\\\hline W\\end{tabular}\\end{table}",
    "\\begin{align}a\\\\b\\end{align}",
  ],
];
const piece = fc.oneof(
  fc.tuple(fc.constantFrom("", " ", " ", "\n"), fc.constantFrom(...INLINES)),
  fc.tuple(fc.constantFrom("\n", "\n\n", "\n\n", "\n\n  "), fc.constantFrom(...BLOCKS)),
);
const markdown = fc.array(piece, { maxLength: 14, size: "max" }).map((pieces) => {
  let count = 100;
  return `Start${pieces.flat().join("")}`.replaceAll("W", () => `w${count++}z`);
});

const asPaper = (text) => ({ "p.dpaper": `${text.replace(/^/gm, "//! ")}\n` });
const wordsIn = (text) => [...new Set(text.match(/w\d{3}z/g))].sort();
const shownWords = (html) =>
  wordsIn(
    select(html, "//body//text() | //@alt")
      .map((node) => node.nodeValue)
      .join(" "),
  );

test("every word of a paper shows, or else something is reported, and Markdown output shows the same", () => {
  const reader = new MarkdownIt({ html: true });
  check(markdown, (text) => {
    const paper = asPaper(text);
    const shown = shownWords(htmlOf(paper));
    if (diagnosticsOf(paper).length === 0) expect(shown).toEqual(wordsIn(text));
    // The reader knows no footnotes, and would take one for a link's definition.
    const exported = markdownOf(paper).replace(/^([>\s-]*)\[\^/gm, "$1\\[^");
    expect(shownWords(reader.render(exported))).toEqual(expect.arrayContaining(shown));
  });
});

test("every node lies inside its block, and each word of text at its own place", () => {
  check(markdown, (text) => {
    for (const doc of project(asPaper(text)).file.allDocs) {
      for (const { start, end, body } of doc.blocks) {
        const visit = (node) => {
          expect(0 <= node.start && node.start <= node.end && node.end <= end - start, node.kind).toBe(true);
          if (node.kind === "text")
            expect(wordsIn(doc.text.slice(start + node.start, start + node.end))).toEqual(
              expect.arrayContaining(wordsIn(node.text)),
            );
          for (const child of childrenOf(node)) visit(child);
        };
        for (const node of [...body.nodes, ...body.marks]) visit(node);
      }
    }
  });
});

test("a comment reads the same by sections as whole", () => {
  check(markdown, (text) => {
    // A blank line with a tab on it starts no section.
    const [cut, whole] = [text, text.replaceAll("\n\n#", "\n\t\n#")].map((variant) =>
      htmlOf(asPaper(variant)).replace(/\s+/g, " "),
    );
    expect(cut).toBe(whole);
  });
});

test("a preview after an edit is the preview of the new text", () => {
  const addresses = { place: (_file, id) => `#${id}`, builtin: () => undefined, file: () => undefined };
  const preview = ({ workspace }, file) =>
    weaveHtml({ workspace, addresses, isPreview: true }, file).blocks.map(({ html, source }) => ({ html, source }));
  check(markdown, markdown, markdown, (first, middle, last) => {
    const opened = project(asPaper(`${first}\n\n# Kept\n\n${last}`));
    preview(opened, opened.file);
    const fresh = project(asPaper(`${middle}\n\n# Kept\n\n${last}`));
    const edited = parseFile(opened.file.path, fresh.file.text, opened.file);
    opened.workspace.set(edited);
    expect(preview(opened, edited)).toEqual(preview(fresh, fresh.file));
  });
});
