// A formula as HTML, with its number.
import type { Mark, MathMark } from "../../markdown/types";
import { typesetFormula } from "../../paper/formula";
import { escapeHtml } from "../../text/strings";
import type { Setting } from "../setting";

export function mathHtml(setting: Setting, mark: MathMark, idOf: (mark: Mark) => string): string {
  const formula = setting.formula(mark);
  const result = typesetFormula(formula);
  const html = result.html ?? asTyped(mark, setting.weaving.isPreview ? result.error : undefined);
  if (!mark.display) return html;
  const [id = "", ...otherIds] = mark.equations.map(idOf).filter(Boolean);
  const others = otherIds.map((other) => `<span${other}></span>`).join("");
  const number =
    formula.number === undefined ? "" : `<span class="equation-number">${escapeHtml(formula.number)}</span>`;
  return `<span class="equation"${id}><span class="formula" tabindex="0">${others}${html}</span>${number}</span>`;
}

function asTyped({ tex, display }: MathMark, explanation: string | undefined): string {
  const dollars = display ? "$$" : "$";
  const code = `<code>${escapeHtml(dollars + tex + dollars)}</code>`;
  return explanation === undefined
    ? code
    : `<span class="mistake">${code}</span> <span class="explanation">${escapeHtml(explanation)}</span>`;
}
