import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { asDocs, textIn } from "../support/text";

const BIB = "@book{whole, title = {Whole}, year = 1999}\r\n@incollection{part, title = {Part}, crossref = {whole}}\r\n";
const OTHER = asDocs("---\nbibliography: refs.bib\n---\nSee @whole, and [the plot](paper.dpaper#fig-plot).");
const PAPER = String.raw`---
bibliography: refs.bib
nocite: "@whole"
header-includes: \newcommand{\RR}{\mathbb{R}}
---
# Intro

![A plot.](p.svg){#fig-plot}

@Fig-plot, \autoref{fig-plot}, [it](#fig-plot), [up](#intro) and ${"`@fig-plot \\RR`"}.[^why]
As in [@whole; @part] and \citet{part,whole}.[^why]

\begin{equation} x \in \RR \label{eq:in} \end{equation}

So $y = \eqref{eq:in} \RR$, by @eq:in.

::: {#thm-main}
All is well.
:::

See @thm-main.

[^why]: Because.`;

async function paperServer() {
  const server = await serverOn({ "refs.bib": BIB, "other.dpaper": OTHER, "p.svg": "<svg/>" });
  const at = (method, place, params) => {
    expect(PAPER).toContain(place.replace("‸", ""));
    return server.at(method, asDocs(PAPER.replace(place.replace("‸", ""), () => place)), params, "paper.dpaper");
  };
  return { server, at, renamed: async (place, newName) => server.edited(await at("rename", place, { newName })) };
}

test("a label is renamed in every syntax that names it, and in links from other files", async () => {
  const { renamed } = await paperServer();
  const expected = asDocs(PAPER.replace(/(?<!`@f)ig-plot/g, "ig-graph"));
  for (const place of ["{#fig-‸plot}", "‸@Fig-plot", "ref{fig-‸plot}", "(#fig-p‸lot)"])
    expect(await renamed(place, "fig-graph"), place).toEqual({
      "paper.dpaper": expected,
      "other.dpaper": OTHER.replace("fig-plot", "fig-graph"),
    });
  expect(await renamed("eqref{eq:‸in}", "eq:member")).toEqual({
    "paper.dpaper": asDocs(PAPER.replaceAll("eq:in", "eq:member")),
  });
});

test("a citation key is renamed in the bibliography, its cross-references, and each paper that uses it", async () => {
  const { renamed } = await paperServer();
  expect(await renamed("{part,wh‸ole}", "all99")).toEqual({
    "paper.dpaper": asDocs(PAPER.replaceAll("whole", "all99")),
    "other.dpaper": OTHER.replace("whole", "all99"),
    "refs.bib": BIB.replaceAll("whole", "all99"),
  });
});

test("a bibliography's unsaved text counts, and its keys can be renamed from inside it", async () => {
  const { server } = await paperServer();
  const unsaved = `% New.\n${BIB.replaceAll("\r", "")}`;
  const inBib = (method, params) => server.at(method, unsaved.replace("{whole,", "{wh‸ole,"), params, "refs.bib");
  expect(await inBib("prepareRename")).toMatchObject({ placeholder: "whole", range: { start: { line: 1 } } });
  expect((await inBib("references", { context: {} })).map(server.describe)).toEqual([
    "refs.bib:3 whole",
    "other.dpaper:4 whole",
  ]);
  expect(server.edited(await inBib("rename", { newName: "all" }))).toEqual({
    "other.dpaper": OTHER.replace("whole", "all"),
    "refs.bib": unsaved.replaceAll("whole", "all"),
  });

  server.type("a.dpaper", asDocs("---\nbibliography: refs.bib\n---\n[@fresh]"));
  await server.squiggles("a.dpaper", ["unknown-citation @fresh"]);
  server.type("refs.bib", "@book{fresh, title = {Fresh}, year = 2026}");
  await server.squiggles("a.dpaper", []);
  server.notify("textDocument/didClose", { textDocument: { uri: server.uriOf("refs.bib") } });
  await server.squiggles("a.dpaper", ["unknown-citation @fresh"]);
});

test("a key that the paper itself defines, as CSL, is renamed there", async () => {
  const server = await serverOn();
  const paper = (key) => asDocs(`---\nreferences:\n- id: "${key.replace("‸", "")}"\n  title: T\n---\n[@${key}]`);
  expect(server.edited(await server.at("rename", paper("o‸ld"), { newName: "new" }, "a.dpaper"))).toEqual({
    "a.dpaper": paper("new"),
  });
});

test("footnotes and macros are renamed too, but not in code", async () => {
  const { renamed } = await paperServer();
  expect(await renamed("[^w‸hy]: ", "reason")).toEqual({ "paper.dpaper": asDocs(PAPER.replaceAll("^why", "^reason")) });
  expect(await renamed("\\in \\R‸R", "Line")).toEqual({
    "paper.dpaper": asDocs(PAPER.replace(/\\RR(?!`)/g, "\\Line")),
  });
});

test("rename says why it will not", async () => {
  const { at } = await paperServer();
  const cases = [
    ["{#fig-‸plot}", "thm-main", "already used"],
    ["{#fig-‸plot}", "part", "already used"],
    ["{#fig-‸plot}", "two words", "not a valid name"],
    ["@thm-‸main", "main", "Keep the prefix `thm-`"],
    ["[@wh‸ole;", "part", "already used"],
    ["\\in \\R‸R", "alpha", "already used"],
    ["(#in‸tro)", "start", "Give the heading a label"],
  ];
  for (const [place, newName, reason] of cases)
    await expect(at("rename", place, { newName }), newName).rejects.toThrow(reason);
  expect(await at("prepareRename", "‸@whole;")).toMatchObject({ placeholder: "whole" });
});

test("references and highlights find each use", async () => {
  const { server, at } = await paperServer();
  const references = async (place, includeDeclaration) =>
    (await at("references", place, { context: { includeDeclaration } })).map(server.describe);
  const places = ["refs.bib:2", "other.dpaper:4", "paper.dpaper:3", "paper.dpaper:11", "paper.dpaper:11"];
  expect(await references("[@wh‸ole;", true)).toEqual(["refs.bib:1", ...places].map((place) => `${place} whole`));
  expect(await references("[@wh‸ole;", false)).toHaveLength(5);
  expect((await at("documentHighlight", "[^w‸hy]: ")).map(({ kind }) => kind)).toEqual([2, 2, 3]);
});

test("LaTeX's references, theorems and macros have a hover and a definition", async () => {
  const { server, at } = await paperServer();
  const cases = [
    ["ref{fig-‸plot}", "A plot.", "paper.dpaper:8"],
    ["citet{pa‸rt", "Part", "refs.bib:2"],
    ["eqref{eq:‸in}", "\\mathbb{R}", "paper.dpaper:13"],
    ["@thm-‸main", "All is well.", "paper.dpaper:17"],
    ["\\in ‸\\RR", "\\newcommand{\\RR}{\\mathbb{R}}", "paper.dpaper:4"],
  ];
  for (const [place, text, definition] of cases) {
    expect((await at("hover", place)).contents.value, place).toContain(text);
    expect(server.describe((await at("definition", place))[0]), place).toContain(`${definition} `);
  }
});

test("what resolves is coloured", async () => {
  const server = await serverOn({}, { clientInfo: { name: "Visual Studio Code" } });
  const text = asDocs("# A {#sec-a}\n\n@sec-a @gone $\\def\\m{1} \\m$");
  const { data } = await server.about("semanticTokens/full", text, "a.dpaper");
  const { tokenTypes } = server.capabilities.semanticTokensProvider.legend;
  const tokens = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    [line, character] = [line + data[index], (data[index] === 0 ? character : 0) + data[index + 1]];
    const range = { start: { line, character }, end: { line, character: character + data[index + 2] } };
    tokens.push(`${tokenTypes[data[index + 3]]} ${textIn(text, range)}`);
  }
  expect(tokens).toEqual(["label sec-a", "label sec-a", "macro \\m", "macro \\m"]);
});
