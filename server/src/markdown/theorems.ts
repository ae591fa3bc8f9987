// The theorems and their kin, by the names that Quarto, bookdown and LaTeX give them.
import type { TheoremMark } from "./types";

export type TheoremKind = Pick<TheoremMark, "name" | "style">;

/** A name, its style, and the short forms that start its labels. */
const KINDS: [string, TheoremKind["style"], ...string[]][] = [
  ["Theorem", "statement", "thm"],
  ["Lemma", "statement", "lem"],
  ["Corollary", "statement", "cor"],
  ["Proposition", "statement", "prp", "prop"],
  ["Conjecture", "statement", "cnj"],
  ["Claim", "statement"],
  ["Hypothesis", "definition", "hyp"],
  ["Assumption", "definition"],
  ["Definition", "definition", "def", "defn"],
  ["Example", "definition", "exm"],
  ["Exercise", "definition", "exr"],
  ["Algorithm", "definition", "alg", "algo"],
  ["Remark", "remark", "rem"],
  ["Solution", "remark", "sol"],
  ["Proof", "proof"],
];

const BY_NAME = new Map(
  KINDS.flatMap(([name, style, ...short]) => [name.toLowerCase(), ...short].map((key) => [key, { name, style }])),
);

export const theoremKindNamed = (name: string): TheoremKind | undefined => BY_NAME.get(name.toLowerCase());
