// A formula as HTML, with its number.
import type { Mark, MathMark } from "../../markdown/types";
import { type Formula, typesetFormula } from "../../paper/formula";
import { escapeHtml } from "../../text/strings";
import type { Placement } from "../placement";

/** A preview compares each formula with the one before, which costs nothing when it is the same string. */
const displayed = new WeakMap<Formula, { inside: string; ids: string; html: string }>();

export function mathHtml(placement: Placement, mark: MathMark, idOf: (mark: Mark) => string): string {
  const formula = placement.formula(mark);
  const result = typesetFormula(formula);
  const html = result.html ?? asTyped(mark, placement.weaving.isPreview ? result.error : undefined);
  if (!mark.display) return html;
  const ids = mark.equations.map(idOf).filter(Boolean);
  const known = displayed.get(formula);
  if (known?.inside === html && known.ids === ids.join()) return known.html;
  const whole = displayHtml(formula, html, ids);
  displayed.set(formula, { inside: html, ids: ids.join(), html: whole });
  return whole;
}

function displayHtml({ number }: Formula, html: string, [id = "", ...otherIds]: string[]): string {
  const others = otherIds.map((other) => `<span${other}></span>`).join("");
  const shown = number === undefined ? "" : `<span class="equation-number">${escapeHtml(number)}</span>`;
  return `<span class="equation"${id}><span class="formula" tabindex="0">${others}${html}</span>${shown}</span>`;
}

function asTyped({ tex, display }: MathMark, explanation: string | undefined): string {
  const dollars = display ? "$$" : "$";
  const code = `<code>${escapeHtml(dollars + tex + dollars)}</code>`;
  return explanation === undefined
    ? code
    : `<span class="mistake">${code}</span> <span class="explanation">${escapeHtml(explanation)}</span>`;
}
