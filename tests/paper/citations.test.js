import { expect, test } from "vitest";
import { textsOf } from "../support/html";
import { diagnosticsOf, htmlOf, markdownOf } from "../support/memory";
import { asDocs } from "../support/text";

const BIBTEX = String.raw`
% Written as Zotero and Google Scholar write them. The works are made up.
@string{jt = "Journal of Tests"}

@article{zotero_style_2020,
	title = {On {DPL} \& the \textit{{Phase}} regime},
	volume = {3},
	url = {https://example.org/a_b},
	doi = {10.1000/x_y},
	abstract = {Mail me@example.org; 50\% {off}.},
	number = {2},
	journal = jt,
	author = {Müller, Anna-Lena and van der Berg, Piet},
	month = feb,
	year = {2020},
	file = {Snapshot:/storage/AB12/a.html:text/html},
	pages = {10--20},
}

@article{broken, title = {never closed,
@inproceedings{scholar2019style,
  title={Does it halt?},
  author={G{\"o}del, Kurt and Erd{\H{o}}s, P{\'a}l and others},
  booktitle={Proceedings of Examples},
  pages={7},
  year={2019},
  organization={Example Society}
}
@book{book, title="A Book", author={{The Test Group}}, publisher={Press}, address={Town}, edition={2}, year=1999}
@misc{uncited, title={Never cited}}
`;

const paper = (markdown) => ({
  "p.dpaper": asDocs(`---\nbibliography: refs.bib\n---\n${markdown}`),
  "refs.bib": BIBTEX,
});

test("citations are numbered in order of first use", () => {
  const files = paper(
    "A [@book], b [see @scholar2019style; @book, p. 3], c [@book; @zotero_style_2020]. @zotero_style_2020 and @scholar2019style agree.",
  );
  expect(textsOf(htmlOf(files), "/html/body/p")).toEqual([
    "A [1], b [see 2; 1, p. 3], c [1, 3]. Müller and van der Berg [3] and Gödel et al. [2] agree.",
  ]);
  expect(textsOf(htmlOf(files), "//ol[@class='references']/li")).toEqual([
    "[1] The Test Group, A Book, 2nd ed., Town: Press, 1999.",
    "[2] K. Gödel, P. Erdős et al., “Does it halt?” in Proceedings of Examples, Example Society, p. 7, 2019.",
    "[3] A.-L. Müller and P. van der Berg, “On DPL & the Phase regime,” Journal of Tests, vol. 3, no. 2, pp. 10–20, 2020. doi: 10.1000/x_y",
  ]);
  expect(diagnosticsOf(files)).toEqual([]);
});

test("the list stands under the author's own References heading", () => {
  expect(markdownOf(paper("[@book]\n\n# References\n\n# Appendix"))).toMatch(
    /## References\n\n<a id="ref.book"><\/a>\\\[1\\\] The Test Group, \*A Book\*[\s\S]*Appendix\n$/,
  );
});

test("addresses, URLs, code and escapes are not citations", () => {
  expect(
    diagnosticsOf(paper("Mail a@book.org, [x.y@book], <https://example.org/@me>, `@str`, \\@me or $a@b$.")),
  ).toEqual([]);
});

test("a broken entry costs only itself, and says so when it is cited", () => {
  expect(diagnosticsOf(paper("[@broken; @book]"))).toMatchObject([
    { code: "unknown-citation", text: "@broken", message: expect.stringContaining("cannot be read") },
  ]);
});

const FIVE = [..."abcde"].map((key) => `@misc{${key}, author={${key.toUpperCase()}}, year=2020}`).join("\n");
const afterFive = (markdown, more = "") => ({
  ...paper(`[@a] [@b] [@c] [@d] [@e]\n\n${markdown}`),
  "refs.bib": FIVE + more,
});

test.each([
  ["[@c; @a]", "[1, 3]"],
  ["[@d; @b; @a; @c]", "[1–4]"],
  ["[@e; @a; @b; @a; @d]", "[1, 2, 4, 5]"],
  ["[@a; @c; @d; @e]", "[1, 3–5]"],
  ["[see @c; @a]", "[see 1, 3]"],
  ["[@d; @c; @a, p. 2; @b]", "[1, p. 2; 2–4]"],
  ["[@c; but see @a, chap. 2]", "[3; but see 1, chap. 2]"],
  ["[@c; @a, and works in it]", "[3; 1, and works in it]"],
  ["[@a p. 3] [@a, 33] [@a, 33-35] [@a{ii, A}]", "[1, p. 3] [1, p. 33] [1, pp. 33–35] [1, ii, A]"],
  ["[@a.] [@a: 33] [@a and more] [@a,] [@a;]", "[1.] [1: 33] [1 and more] [1] [1]"],
  ["[@b, @a] [@b @a] [@b, p. 1, @a] [e.g.,@a]", "[1, 2] [1, 2] [1; 2, p. 1] [e.g., 1]"],
  ["[AMR; @a] [`x;@y`, @a] [-@a]", "[AMR; 1] [x;@y, 1] [1]"],
  ["@a [p. 3], @b [p. 3; @c], @a [@b].", "A [1, p. 3], B [2, p. 3; 3], A [1] [2]."],
  ["@a, @b. @c: (@d) @e's", "A [1], B [2]. C [3]: (D [4]) E [5]’s"],
])("%s reads %s", (markdown, expected) => {
  expect(textsOf(htmlOf(afterFive(markdown)), "/html/body/p")[1]).toBe(expected);
  expect(diagnosticsOf(afterFive(markdown))).toEqual([]);
});

test("a range of numbers stays on one line, and a citation with words may break", () => {
  const html = htmlOf(afterFive("[@a; @c; @d; @e] [@a; @b] [see @a; @b; @c]"));
  expect(textsOf(html, "//span[@class='unbroken']")).toEqual(["[1, 3–5]"]);
});

test("the words around a key are Markdown, and each number is a link", () => {
  const files = afterFive("[*see* @a, on $x$ and a_b]\n\n![As in [**the** @nope].](https://example.org/a.png)");
  expect(markdownOf(files)).toContain("\\[*see* [1](#ref.a), on $x$ and a_b\\]");
  expect(diagnosticsOf(files)).toMatchObject([{ code: "unknown-citation", text: "@nope" }]);
});

test("a key may be one of ADS, a URL, or in braces", () => {
  const keys = ["2019A&A...623A..72K", "https://doi.org/10.1/x", "{a'b}"];
  const entries = keys.map((key) => `@misc{${key.replace(/[{}]/g, "")}, title={T}}`).join("\n");
  const html = htmlOf(afterFive(`[${keys.map((key) => `@${key}`).join("; ")}]`, entries));
  expect(textsOf(html, "/html/body/p")[1]).toBe("[6–8]");
});

test.each([
  ['"@d, @b"', ["ref.b", "ref.d"]],
  ["|\n  @*", ["ref.b", "ref.a", "ref.c", "ref.d", "ref.e"]],
])("nocite: %s lists works after those that are cited", (nocite, ids) => {
  const files = { "p.dpaper": asDocs(`---\nbibliography: r.bib\nnocite: ${nocite}\n---\n[@b]`), "r.bib": FIVE };
  expect(textsOf(htmlOf(files), "//ol[@class='references']/li/@id")).toEqual(ids);
});
