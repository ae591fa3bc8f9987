import { expect, test } from "vitest";
import { select, textsOf } from "../support/html";
import { checkDiagnostics, diagnosticsOf, htmlOf, markdownOf } from "../support/memory";
import { asDocs } from "../support/text";

const paper = (markdown, code = "") => ({ "p.dpaper": asDocs(markdown) + code });

test("front matter makes any file a paper, and is its title block", () => {
  const source = asDocs(`
    ---
    title: On $x$ and *y*
    subtitle: "A note: short"
    author:
      - name: First Author
        affiliations: [{ ref: lab }, Other Place]
        email: first@example.org
      - name: { given: Second, family: Author }
        affiliation: { ref: lab }
    affiliations:
      - { id: lab, name: The Lab, city: Somewhere }
    date: 2026-01-02
    abstract: >
      Folded
      text.
    keywords: one, two
    ---
  `);
  const html = htmlOf(source);
  expect(textsOf(html, "//h1/em")).toEqual(["y"]);
  expect(textsOf(html, "//header/*[not(self::h1)]")).toEqual([
    ...["A note: short", "First Author1,2 Second Author1", "1The Lab, Somewhere 2Other Place", "first@example.org"],
    ...["2026-01-02", "Abstract Folded text.", "Keywords: one, two"],
  ]);
  expect(markdownOf(source)).toMatch(/^# On \$x\$ and \*y\*\n/);
  expect(diagnosticsOf(source)).toEqual([]);
});

test("prose and full code alternate, names link to their declarations, and hidden items stay out", () => {
  const html = htmlOf({
    "p.dpaper": `
      //! Opening.

      //! Second paragraph.
      forge F {
          /// About a.
          proc K::a() { b(); } // plain

          /// Secret words.
          /// #[doc(hidden)]
          proc K::secret() { }

          proc K::b() { }
      }
      //! Closing.
    `,
  });
  expect(select(html, "/html/body/*").map((node) => node.textContent)).toEqual([
    ...["Opening.", "Second paragraph.", "forge F {", "About a."],
    ...["    proc K::a() { b(); } // plain\n\n    proc K::b() { }\n}", "Closing."],
  ]);
  expect(textsOf(html, "//pre//a/@href")).toEqual(["#proc.F.b"]);
  expect(textsOf(html, "//*[@id='proc.F.b']")).toEqual(["b"]);
});

test.each([
  ["# A\n## B\n## C\n# D {-}\n## E\n# F", ["1 A", "1.1 B", "1.2 C", "D", "E", "2 F"]],
  ["# A\n# 2. By hand\n## Under\n# C", ["1 A", "2. By hand", "2.1 Under", "3 C"]],
  ["# Title\n## Subtitle\n## Abstract\n## 1. One\n### 1.1 Sub", ["Title", "Subtitle", "Abstract", "1. One", "1.1 Sub"]],
  ["## A\n## 2024 in review\n## References", ["1 A", "2 2024 in review", "References"]],
])("the headings of %j are numbered", (markdown, headings) => {
  expect(textsOf(htmlOf(paper(markdown)), "//h1 | //h2 | //h3")).toEqual(headings);
});

const LABELLED = `
  # One {#sec-a}

  See @sec-b, @fig-b, @Tbl-a, @eq-a, [@lst-a; @lst-b] and [-@fig-a].

  ![First](https://example.org/a.png){#fig-a}

  ![Second *one*](https://example.org/b.png){#fig-b width=50%}

  | a |
  |---|
  | 1 |
  : Data {#tbl-a}

  $$ x $$ {#eq-a}

  \`\`\`{#lst-a .python lst-cap="Example"}
  pass
  \`\`\`

  ## Two {#sec-b}

  Listing: The program. {#lst-b}
`;

test("figures, tables, equations, listings and sections are numbered and referred to", () => {
  const files = paper(LABELLED, "K main { }");
  const html = htmlOf(files);
  expect(textsOf(html, "/html/body/p")[0]).toBe(
    "See Section 1.1, Figure 2, Table 1, Equation 1, Listing 1, Listing 2 and 1.",
  );
  expect(textsOf(html, "//figcaption")).toEqual([
    "Figure 1: First",
    "Figure 2: Second one",
    "Table 1: Data",
    "Listing 1: Example",
    "Listing 2: The program.",
  ]);
  expect(textsOf(html, "//figure[@id='lst-b']/pre")).toEqual(["K main { }"]);
  expect(textsOf(html, "//nav//a")).toEqual(["1 One", "1.1 Two"]);
  expect(textsOf(html, "//*[@id='eq-a']/*[@class='equation-number']")).toEqual(["(1)"]);
  expect(diagnosticsOf(files)).toEqual([]);
});

test("Markdown output resolves them all, and leaves none of Pandoc's syntax", () => {
  const markdown = markdownOf(paper(LABELLED, "K main { }"));
  expect(markdown).toContain("See [Section 1.1](#sec-b), [Figure 2](#fig-b), [Table 1](#tbl-a)");
  expect(markdown).toContain("| 1 |\n\n**Table 1:** Data");
  expect(markdown).toContain("**Listing 1:** Example\n\n```python\n");
  expect(markdown).not.toMatch(/\{#|@/);
  for (const [, id] of markdown.matchAll(/\]\(#([^)]+)\)/g)) expect(markdown).toContain(`<a id="${id}">`);
});

test("a paper's comments share footnotes and definitions, and equal blocks are numbered apart", () => {
  const figure = "//! ![Same](https://example.org/a.png)\n";
  const html = htmlOf({
    "p.dpaper": `//! A[^n] [site]^[Inline *note*.]\n//!\n${figure}K a { }\n${figure}//!\n//! [^n]: Late.\n//!\n//! [site]: https://example.org`,
  });
  expect(textsOf(html, "//ol[@class='footnotes']/li")).toEqual(["Late. ↩︎", "Inline note. ↩︎"]);
  expect(textsOf(html, "//a[@href='https://example.org']")).toEqual(["site"]);
  expect(textsOf(html, "//figcaption")).toEqual(["Figure 1: Same", "Figure 2: Same"]);
});

test("each mistake is marked on its text, and the rest is still woven", () => {
  const source = `
    //! ---
    //! titel: Typo
    //  ^^^^^ invalid-front-matter: Did you mean \`title\`?
    //! abstract: |
    //!   With $\\nope$.
    //          ^^^^^ invalid-math: Undefined control sequence
    //! bibliography: gone.bib
    //                ^^^^^^^^ missing-file
    //! ---
    //! # A {#sec-a}
    //! # B {#sec-a}
    //        ^^^^^ duplicate-label: line 7
    //! See @sec-b and [@nobody], or write to me@example.org.
    //      ^^^^^^ unknown-reference: Did you mean \`@sec-a\`?
    //                  ^^^^^^^ unknown-citation
  `;
  checkDiagnostics(source, {}, "p.dpaper");
  expect(textsOf(htmlOf({ "p.dpaper": source }), "//p")).toContain(
    "See @sec-b and [@nobody], or write to me@example.org.",
  );
});

test.each([
  "---\ntitle: A: b: c\nauthor: Kept Name\n---\nBody.",
  "---\ntitle: [open\nauthor: Kept Name\n---\nBody.",
  "---\nauthor: Kept Name\n\nBody.",
])("the broken front matter %j is reported, and nothing is lost", (markdown) => {
  expect(diagnosticsOf(paper(markdown)).map(({ code }) => code)).toEqual(["invalid-front-matter"]);
  expect(htmlOf(paper(markdown))).toMatch(/Kept Name[\s\S]*Body\./);
});

test("in a paper with cells, the docs that title columns stay in their listing", () => {
  const shape = "shape Row {\n    /// Bits $b$\n    b: i64;\n}";
  const listings = (prose) => textsOf(htmlOf({ "p.dpaper": `//! ${prose}\n${shape}` }), "//pre[@class='listing']");
  expect(listings("```{dpl}\n//! emit Row { b: 1 };\n//! ```")).toEqual(["shape Row { /// Bits $b$ b: i64; }"]);
  expect(listings("No cell.")).toEqual(["shape Row {", "b: i64; }"]);
});
