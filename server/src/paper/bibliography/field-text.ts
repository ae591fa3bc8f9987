// Turns the TeX of one field into nodes, mending first what reference managers and publishers' sites leave in it.
import { textNode } from "../../markdown/nodes";
import { expandMacros, type MacroLookup } from "../../markdown/tex/macros";
import { ACCENTS, accented, texSymbol } from "../../markdown/tex/symbols";
import type { Macro, Node } from "../../markdown/types";
import { COMMANDS } from "./abbreviations";

export interface TexProblem {
  code: "unsupported" | "invalid-math";
  message: string;
}

export function fieldNodes(
  tex: string,
  macros: ReadonlyMap<string, Macro>,
  _report: (problem: TexProblem) => void,
): Node[] {
  const expanded = expandMacros(tex, (name) => macros.get(name) ?? standard(name)) ?? tex;
  const text = expanded
    .replace(/\\([ij])\b ?/g, (_, letter) => letter)
    .replace(/\\([^a-zA-Z]|[a-zA-Z]\b) ?\{?(\p{L})/gu, (all, name, letter) =>
      ACCENTS.has(name) ? accented(name, letter) : all,
    )
    .replace(/\\([a-zA-Z]+ ?|.)|[{}]|---?|~/g, (all, name) =>
      name ? (texSymbol(name.trim()) ?? "") : ({ "--": "–", "---": "—", "~": "\u00a0" }[all] ?? ""),
    );
  return text === "" ? [] : [textNode(text)];
}

const standard: MacroLookup = (name) => {
  const body = COMMANDS.get(name);
  return body === undefined ? undefined : { body, parameterCount: body.split("#").length - 1, fallback: undefined };
};
