import { expect, test } from "vitest";
import { textsOf } from "../support/html";
import { diagnosticsOf, fixed, htmlOf } from "../support/memory";
import { asMarkdown, findings, found, paperOf } from "../support/paper";
import { asDocs } from "../support/text";

const tex = String.raw;

test.each([
  [tex`\emph{a} \textit{b} {\em c}`, "//em", ["a", "b", "c"]],
  [tex`\textbf{a \emph{b}} {\bf c}`, "//strong", ["a b", "c"]],
  [tex`\texttt{--a\_b} \verb|*x*|`, "//code", ["--a_b", "*x*"]],
  [tex`\textsc{Dust}`, "//span[@class='small-caps']", ["Dust"]],
  [tex`H\textsubscript{2}O`, "//sub", ["2"]],
  [tex`\url{https://a.example/~b\_c}`, "//a/@href", ["https://a.example/~b_c"]],
  [tex`\href{https://a.example}{a \emph{b}}`, "//a", ["a b"]],
  [tex`A\footnote{With $x$.} b`, "//ol[@class='footnotes']/li", ["With $x$. ↩︎"]],
  [tex`\LaTeX{} and \LaTeX is \"{o}, {\ss} \ldots`, "//p", ["LaTeX and LaTeX is ö, ß …"]],
  ["\\emph{``a''---b~c 5\\%}", "//em", ["“a”—b\u00a0c 5%"]],
  [tex`\noindent A\vspace{2mm} b\hspace*{1em}c \centering\newpage`, "//p", ["A b c"]],
  [tex`\textcolor{red}{a} \resizebox{1cm}{!}{b}`, "//p", ["a b"]],
  [tex`\rotatebox{90}{a} \rotatebox{5}{b}`, "//span[@class='sideways']", ["a"]],
  [
    "\\begin{lstlisting}[language=C, caption={A, b}, label=l]\nint a;\n\\end{lstlisting}",
    "//figure[@id='l']/*",
    ["Listing 1: A, b", "int a;"],
  ],
  [tex`See C:\Users\me and \[x\].`, "//p", [tex`See C:\Users\me and [x].`]],
  [tex`\begin{itemize} \item a \item[b] c \end{itemize}`, "//ul/li", ["a", "b c"]],
  [tex`\begin{enumerate}[label=(\roman*)] \item a \end{enumerate}`, "//ol/@type", ["i"]],
  ["Before \\begin{quote}\nOne.\n\n% hidden\nTwo.\n\\end{quote} after", "//p", ["Before", "One.", "Two.", "after"]],
  ["\\begin{verbatim}\n*a* \\b\n\\end{verbatim}", "//pre", [tex`*a* \b`]],
  ["\\section{A}\\label{s}\n\nSee \\ref{s}.", "//h2[@id='s'] | //p", ["1 A", "See 1."]],
])("%s is read", (markdown, path, texts) => {
  expect(found(markdown, path)).toEqual(texts);
  expect(findings(markdown)).toEqual([]);
});

test("LaTeX's labels and references mix with Quarto's", () => {
  const markdown = tex`
    # Start \label{sec:a}

    ![A plot.\label{fig:p}](//x/a.png){ width=50% }

    Text, and with no blank line
    ![Second.](//x/b.png){#fig-q}

    \begin{equation}\label{eq:e} x \end{equation}

    \autoref{fig:p}, Fig.~\ref{fig-q}, @fig:p, \eqref{eq:e}, \autoref{sec:a}, $y = \eqref{eq:e}$.
  `;
  expect(found(markdown, "//figcaption")).toEqual(["Figure 1: A plot.", "Figure 2: Second."]);
  expect(found(markdown, "//p[last()]")).toEqual([
    tex`Figure 1, Fig.${"\u00a0"}2, Figure 1, (1), Section 1, $y = \text{(1)}$.`,
  ]);
  expect(found(markdown, "//img/@alt")).toEqual(["A plot.", "Second."]);
  expect(findings(markdown)).toEqual([]);
  expect(asMarkdown(markdown)).not.toMatch(/\\(?:label|ref|eqref|autoref|begin)|\{#/);
});

test("`\\cite` and its kin are citations", () => {
  const markdown = "---\nbibliography: r.bib\n---\n\\cite{a, b} \\citep[see][p.~3]{b} \\citet{a}";
  const others = { "r.bib": "@book{a, author={Knuth, D.}, title={A}} @book{b, author={Hoare, C.}, title={B}}" };
  expect(found(markdown, "//span[@class='citation']", others).map((text) => text.replaceAll("\u00a0", " "))).toEqual([
    "[1, 2]",
    "[see 2, p. 3]",
    "Knuth [1]",
  ]);
});

test("a table environment gives a numbered table, with its head, spans and alignment", () => {
  const markdown = tex`
    \newcommand{\yes}{$\checkmark$}

    \begin{table}[htbp]
      \centering
      \begin{tabular}{|l|*{2}{r}|}
        \toprule
        & \multicolumn{2}{c}{Both} \\ \cmidrule(lr){2-3}
        Name & $a \& b$ & \textbf{c} \\
        \midrule
        \multirow{2}{*}{x} & \yes & 1 \\ % a & comment

        & 2 & 3 \\
        \bottomrule
      \end{tabular}
      \caption{Results.}\label{tab:r}
    \end{table}

    In \autoref{tab:r}.
  `;
  expect(found(markdown, "//figure[@id='tab:r']/figcaption")).toEqual(["Table 1: Results."]);
  expect(found(markdown, "//thead//th")).toEqual(["Both", "Name", tex`$a \& b$`, "c"]);
  expect(found(markdown, "//tbody//td")).toEqual(["x", tex`$\checkmark$`, "1", "2", "3"]);
  expect(found(markdown, "//@colspan | //@rowspan | //tbody/tr[2]/td[2]/@style")).toEqual([
    "2",
    "2",
    "text-align:right",
  ]);
  expect(findings(markdown)).toEqual([]);
});

test("a figure environment holds its pictures and lettered parts", () => {
  const markdown = tex`
    \begin{figure}[t]
      \begin{subfigure}{.5\textwidth}\includegraphics[width=.8\linewidth]{//x/a.png}\caption{Left}\label{l}\end{subfigure}\hfill
      \subfloat[Right]{\includegraphics{//x/b.png}}
      \caption{Both}\label{f}
    \end{figure}

    \ref{f}, \ref{l}
  `;
  expect(found(markdown, "//figcaption | //p[last()][not(img)]")).toEqual([
    "(a) Left",
    "(b) Right",
    "Figure 1: Both",
    "1, 1a",
  ]);
  expect(found(markdown, "//img/@style")).toEqual(["width:80%"]);
});

test("theorem environments are numbered with Quarto's, and pseudocode is laid out", () => {
  const markdown = tex`
    \newtheorem{obs}{Observation}

    ::: {#thm-a}
    First.
    :::

    \begin{theorem}[Named]\label{t} Second. \end{theorem}
    \begin{obs} Seen. \end{obs}

    \begin{algorithm}\caption{Search}
    \begin{algorithmic}
      \While{$x$} \State step \Comment{why} \EndWhile
    \end{algorithmic}
    \end{algorithm}
  `;
  expect(found(markdown, "//div/p")).toEqual([
    "Theorem 1. First.",
    "Theorem 2 (Named). Second.",
    "Observation 1. Seen.",
    "Algorithm 1 (Search).",
  ]);
  expect(found(markdown, "//li")).toEqual(["while $x$ do", "step ▷ why", "end while"]);
});

test("all equations share one counter", () => {
  const markdown = tex`
    $$ x $$ {#eq-a}

    $$\begin{align} y \label{b} \\ n \nonumber \\ z \end{align}$$

    \begin{equation*} u \end{equation*}

    \begin{eqnarray}
    v &=& 1 \tag{A}
    \\

    - w &=& 2 \label{c}
    \end{eqnarray}

    @eq-a, \eqref{b}, \eqref{c}
  `;
  expect(found(markdown, "//span[@class='equation']")).toEqual([
    "$x$(1)",
    tex`$\begin{align*} y \tag{2} \\ n \\ z \tag{3} \end{align*}$`,
    "$u$",
    tex`$\begin{align*} v &= 1 \tag{A} \\ - w &= 2 \tag{4} \end{align*}$`,
  ]);
  expect(found(markdown, "//p[last()]")).toEqual(["Equation 1, (2), (4)"]);
  expect(findings(markdown)).toEqual([]);
});

test.each([
  ["prose", "$x_\\RR$\n\n\\newcommand{\\RR}{\\mathbb{R}}"],
  ["a formula", tex`$$\def\RR{\mathbb{R}}$$ $x_\RR$`],
  ["the front matter", "---\nheader-includes: |\n  \\newcommand{\\RR}{\\mathbb{R}}\n---\n$x_\\RR$"],
  ["a hidden div", "::: {.hidden}\n$$\\newcommand\\RR{\\mathbb{R}}$$\n:::\n\n$x_\\RR$"],
  ["raw LaTeX", "```{=latex}\n\\newcommand{\\RR}{\\mathbb{R}}\n```\n\n$x_\\RR$"],
])("a macro defined in %s is known in the whole file", (_, markdown) => {
  expect(found(markdown, "//p")).toEqual([tex`$x_{\mathbb{R}}$`]);
  expect(asMarkdown(markdown)).toBe(tex`$x_{\mathbb{R}}$`);
  expect(findings(markdown)).toEqual([]);
});

test("macros take arguments, work in text, and may be defined again", () => {
  const markdown = tex`
    \newcommand{\tool}[2][the]{#1 \emph{#2}}
    \DeclareMathOperator*{\amin}{arg\,min}
    \newcommand{\n}{1}

    \tool{a}, \tool[one]{b}: $\amin_x \n$ \renewcommand{\n}{2} $\n$
  `;
  expect(found(markdown, "//p")).toEqual([tex`the a, one b: $\operatorname*{arg\,min}_x 1$ $2$`]);
});

test("reference docs know a file's macros, and no other LaTeX", () => {
  const source = `/// $\\RR$ \\emph{a}\nK a { }\n/// $\\newcommand{\\RR}{y}$\nK b { }`;
  expect(textsOf(htmlOf(source), "//annotation")).toEqual(["y"]);
  expect(htmlOf(source)).toContain("\\emph{a}");
  expect(diagnosticsOf(source)).toEqual([]);
});

test.each([
  [tex`A \frob{x}[y] b`, [tex`unsupported: \frob`], tex`A \frob{x}[y] b`],
  [
    tex`\begin{tikzpicture} \draw; \end{tikzpicture}`,
    [tex`unsupported: \begin{tikzpicture}`],
    tex`\begin{tikzpicture} \draw; \end{tikzpicture}`,
  ],
  [tex`\begin{center} open`, [tex`unsupported: \begin{center}`], tex`\begin{center} open`],
  [tex`\newcommand{\a}{\a\a}$\b$\newcommand{\b}{\c\c}\newcommand{\c}{\b\b}`, [tex`invalid-math: \b`], tex`$\b$`],
  [tex`\usepackage{x} a`, [tex`info unsupported: \usepackage`], "a"],
  [tex`\ref{gone}`, ["unknown-reference: gone"], expect.stringContaining("gone")],
])("%s is reported, and none of it is lost", (markdown, expected, text) => {
  expect(findings(markdown)).toEqual(expected);
  expect(found(markdown, "//p | //pre")).toEqual([text]);
});

test("a misspelt command has a fix", () => {
  expect(fixed(paperOf(tex`\textbff{a}`))).toBe(asDocs(tex`\textbf{a}`));
});
