// Commands of LaTeX and its common packages that KaTeX lacks, each as the nearest maths that it has.
import type { MacroLookup } from "./macro-expansion";

/** A name, how many arguments it takes, and what stands in for it. */
const STAND_INS: [string, number, string][] = [
  ["mbox", 1, "\\text{#1}"],
  ["textsc", 1, "\\text{#1}"],
  ["textsl", 1, "\\textit{#1}"],
  ["textsuperscript", 1, "{}^{\\text{#1}}"],
  ["textsubscript", 1, "{}_{\\text{#1}}"],
  ["ensuremath", 1, "{#1}"],
  ["mathds", 1, "\\mathbb{#1}"],
  ["mathbbm", 1, "\\mathbb{#1}"],
  ["symbf", 1, "\\boldsymbol{#1}"],
  ["mathlarger", 1, "{#1}"],
  ["nicefrac", 2, "{}^{#1}\\!/_{#2}"],
  ["sfrac", 2, "{}^{#1}\\!/_{#2}"],
  ["hdots", 0, "\\ldots"],
  ["upmu", 0, "\\mu"],
  ["lefteqn", 1, "\\mathrlap{#1}"],
  ["intertext", 1, "\\text{#1} \\\\"],
  ["shortintertext", 1, "\\text{#1} \\\\"],
  ["vspace", 1, ""],
  ["label", 1, ""],
  ["xspace", 0, ""],
  ["protect", 0, ""],
  ["qedhere", 0, ""],
  ["hfill", 0, "\\quad"],
  ["displaybreak", 0, ""],
  ["allowdisplaybreaks", 0, ""],
];

const MACROS = new Map(
  STAND_INS.map(([name, parameterCount, body]) => [name, { parameterCount, fallback: undefined, body }]),
);

export const standInFor: MacroLookup = (name) => MACROS.get(name);
