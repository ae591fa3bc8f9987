// A formula as Typst, with its number.
import type { MathMark } from "../../markdown/types";
import { typesetFormula } from "../../paper/formula";
import type { Placement } from "../placement";
import type { TypstBuilder } from "./builder";
import { inlineCodeTypst } from "./code";
import { call, content, quoted, words } from "./syntax";

/** One that the preview refuses shows as typed. One that is `unnested` stands in no other element. */
export function mathTypst(
  builder: TypstBuilder,
  placement: Placement,
  mark: MathMark,
  anchor: string,
  unnested: boolean,
): string {
  const formula = placement.formula(mark);
  const { number, tagged } = formula;
  if (typesetFormula(formula).html === undefined) {
    const dollars = mark.display ? "$$" : "$";
    const typed = anchor + inlineCodeTypst(dollars + mark.tex + dollars);
    return mark.display ? call("centered", [content(`${typed} ${words(number ?? "")}`)]) : typed;
  }
  const index = builder.formula(number === undefined ? tagged : formula);
  if (!mark.display) return call("formula", [index]);
  return call("displayed", [index], {
    number: number && quoted(number),
    anchor: anchor ? content(anchor) : undefined,
    unnested,
  });
}
