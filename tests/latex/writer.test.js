import { expect, test } from "vitest";
import { latexFolder } from "../../server/src/export/latex/latex";
import { project } from "../support/memory";
import { paperOf } from "../support/paper";
import { dedent } from "../support/text";

const tex = String.raw;

async function exported(markdown, others) {
  const opened = project(paperOf(markdown, others));
  return { ...Object.fromEntries((await latexFolder(opened, opened.file)).files), notices: opened.notices };
}

async function checkBody(markdown, expected, others) {
  expect(await exported(markdown, others)).toMatchObject({ "body.tex": `${dedent(expected).trim()}\n`, notices: [] });
}

test.each([
  [
    "50% of a_b & #1 {x} \\\\input ~ ^",
    tex`50\% of a\_b \& \#1 \{x\} \textbackslash{}input \textasciitilde{} \textasciicircum{}`,
  ],
  [
    "*a* **b** `c--'d'` H~2~O",
    tex`\emph{a} \textbf{b} \texttt{c-{}-\textquotesingle{}d\textquotesingle{}} H\textsubscript{2}O`,
  ],
  [
    "<https://example.org/a%20b#c> [x](https://example.org/{y})",
    tex`\url{https://example.org/a\%20b\#c} \href{https://example.org/\%7By\%7D}{x}`,
  ],
  ["A[^n] b[^n]\n\n[^n]: Note.", tex`A\footnote{Note.} b\protect\footnotemark[1]`],
  ["- \\[a\\]\n- b", "\\begin{itemize}\n\\item {}[a]\n\\item b\n\\end{itemize}"],
  ["`^`{=latex}`^5cinput`{=latex}", "^{}^5cinput"],
  ["(a) x\n(b) y", "\\begin{enumerate}\n\\item[(a)] x\n\\item[(b)] y\n\\end{enumerate}"],
])("%j is written as a person would", (markdown, expected) => checkBody(markdown, expected));

test("LaTeX numbers the headings that it would number as we do, and a label is written when it is needed", () =>
  checkBody(
    "# 1. One {#sec-a}\n# Two\n# 7. Seven {#sec-b}\n# Plain {-}\n# More {.appendix}\n@sec-a, @sec-b, [two](#two)",
    tex`
      \section{One}\label{sec-a}

      \section{Two}\label{two}

      \section*{7. Seven}\phantomsection\label{sec-b}

      \section*{Plain}

      \appendix
      \section{More}

      Section~\ref{sec-a}, \hyperref[sec-b]{Section 7}, \hyperref[two]{two}`,
  ));

test("formulas are as typed, in the environments that number them", () =>
  checkBody(
    tex`
      So

      $$ x\le y $$ {#eq-a}

      and \eqref{b}:
      \begin{align} a &= 1 \nonumber \\ b &= \eqref{eq-a} \label{b} \end{align}`,
    tex`
      So
      \begin{equation}
      x\le y \label{eq-a}
      \end{equation}
      and \eqref{b}:
      \begin{align}
      a &= 1 \nonumber \\
      b &= \eqref{eq-a} \label{b}
      \end{align}`,
  ));

test("a macro is defined in the preamble, unless LaTeX has its name", async () => {
  const files = await exported(tex`\newcommand{\RR}{\R^2} \newcommand{\span}[1]{[#1]} $\RR \span{x}$`);
  expect(files["body.tex"]).toBe("$\\RR [x]$\n");
  expect(files["preamble.tex"]).toContain(tex`\newcommand{\RR}{\R^2}`);
  expect(files["preamble.tex"]).toContain(tex`\newcommand{\R}{\mathbb{R}}`);
});

test.each([
  tex`$\input{x}$`,
  tex`$\TextOrMath{\input{x}}{y}$`,
  tex`\newcommand{\mine}{\input{x}} $\mine$`,
  "`\\input{x}`{=latex}",
])("%s reads no file, and is reported", async (markdown) => {
  const { notices, ...files } = await exported(markdown);
  expect(Object.values(files).join("").replace(/^%.*/gm, "")).not.toContain("\\input{x}");
  expect(notices).toEqual([expect.stringMatching(/p\.dpaper:1: .*(?:written as text|commented out)/)]);
});

test("raw LaTeX that only sets type is passed on, and raw HTML is not", () =>
  checkBody(
    "```{=latex}\n\\vspace{1em}\\textbf{Only here.}\n```\n\n```{=html}\n<b>No.</b>\n```",
    tex`\vspace{1em}\textbf{Only here.}`,
  ));

test("code that would end its own environment goes into a file", async () => {
  expect(await exported("~~~text\n\\end{lstlisting}\n~~~")).toMatchObject({
    "body.tex": "\\lstinputlisting{listings/1.txt}\n",
    "listings/1.txt": "\\end{lstlisting}\n",
  });
});

test("theorems are environments, and only the packages in use are loaded", async () => {
  const files = await exported("::: {#lem-a}\n## Small\nTrue.\n:::\n\n::: {.proof}\nClear.\n:::");
  expect(files["body.tex"]).toBe(
    "\\begin{lemma}[Small]\\label{lem-a}\nTrue.\n\\end{lemma}\n\n\\begin{proof}\nClear.\n\\end{proof}\n",
  );
  expect(files["preamble.tex"]).toContain(tex`\newtheorem{lemma}{Lemma}`);
  expect(files["preamble.tex"]).not.toMatch(/listings|natbib|subcaption/);
});

test("a long table continues under its header", async () => {
  const files = await exported(`| a | b |\n|-|-:|\n${"| x | 1 |\n".repeat(60)}\n: Long {#tbl-a}`);
  expect(files["body.tex"]).toMatch(
    /^\\begin\{longtable\}\{lr\}\n\\caption\{Long\}\\label\{tbl-a\}.*\\endfirsthead.*a & b.*\\endhead/s,
  );
});

const BIBTEX = tex`
  @thesis{a, author={G{\"o}del, Kurt}, title={On $x$ \& DPL \input{x}}, type={mathesis}, institution={U}, date={2020-03}}
  @online{b&c, author={{The Group}}, title={B}, url={https://example.org/a%20b}, version={2}}
  @book{listed, title={L}}
  @book{uncited, title={U}}`;

test("citations are natbib's, and the cited works are BibTeX that any style reads", async () => {
  const markdown = "[@a; @b&c] [@a, p. 3] [see @a] @a [@a, p. 1; @b&c]\n\n# Literature Cited\n\n# After";
  const files = await exported(`---\nbibliography: r.bib\nnocite: "@listed"\n---\n${markdown}`, { "r.bib": BIBTEX });
  expect(files["body.tex"].trim()).toBe(
    tex`\citep{a,b-c} \citep[p.~3]{a} \citep[see][]{a} \citet{a} \citetext{\citealp{a}, p. 1; \citealp{b-c}}`,
  );
  expect(files["closing.tex"]).toMatch(
    /^\\nocite\{listed\}\s+.*Literature Cited.*\\bibliography\{references\}\s+\\input\{appendix\}/s,
  );
  expect(files["references.bib"].trim()).toBe(
    dedent(tex`
      @mastersthesis{a,
        author = {G{\"{o}}del, Kurt},
        title = {{On $x$ \& DPL \textbackslash{}input\textbraceleft{}x\textbraceright{}}},
        type = {{Master's thesis}},
        school = {U},
        year = {2020},
        month = mar,
      }

      @misc{b-c,
        author = {{The Group}},
        title = {{B}},
        url = {https://example.org/a%20b},
        note = {version 2},
      }

      @book{listed,
        title = {{L}},
      }`).trim(),
  );
});

test("a long list of authors is cut in BibTeX as it is on the page", async () => {
  const authors = Array.from({ length: 300 }, (_, index) => `Name${index}, A.`).join(" and ");
  const files = await exported("---\nbibliography: r.bib\n---\n[@k]", { "r.bib": `@misc{k, author={${authors}}}` });
  expect(files["references.bib"]).toMatch(/Name6, A\. and others\}/);
});

test.each([
  ["apa", tex`A~\citep{a}, \citet[p.~3]{a},~\citeyearpar{a}.`, "authoryear,open={(},close={)},citesep={;},aysep={,}"],
  ["nature", tex`A\citep{a}, \citeauthor{a}\textsuperscript{\citenum{a}, p. 3},\citep{a}.`, "super,open={},close={}"],
  ["chicago-notes", tex`A,\footnote{Kurt Gödel,`, "authoryear"],
])("with the style %s, natbib is set up for it and the list is written out", async (style, body, options) => {
  const files = await exported(`---\nbibliography: r.bib\ncsl: ${style}\n---\nA [@a], @a [p. 3], [-@a].`, {
    "r.bib": BIBTEX,
  });
  expect(files["body.tex"]).toContain(body);
  expect(files["preamble.tex"]).toContain(tex`\setcitestyle{` + options);
  expect(files["closing.tex"]).toContain(tex`\bibitem[{{Gödel}(2020)}]{a}`);
});
