// Typesets TeX as HTML and MathML.
import { katex } from "../text/libraries";
import { MAX_FORMULA_LENGTH } from "../text/limits";
import { messageOf } from "../text/strings";

export interface Tex {
  tex: string;
  display: boolean;
}

export type Typeset =
  { html: string; error?: undefined } | { html?: undefined; error: string; position: number; length: number };

const MAX_HTML_LENGTH = 2_000_000;
const results = new WeakMap<Tex, Typeset>();
/** The paragraph being typed is parsed anew on each keystroke, and its formulas are found here. */
const recent = new Map<string, Typeset>();
const RECENT_COUNT = 500;

export function typeset(formula: Tex): Typeset {
  let result = results.get(formula);
  if (!result) {
    const key = `${formula.display ? "D" : "I"}${formula.tex}`;
    result = recent.get(key) ?? render(formula);
    if (recent.size === RECENT_COUNT) recent.clear();
    recent.set(key, result);
    results.set(formula, result);
  }
  return result;
}

function render({ tex, display }: Tex): Typeset {
  const failure = (error: string, position = 0, length = tex.length): Typeset => ({ error, position, length });
  if (tex.length > MAX_FORMULA_LENGTH) return failure(`the formula is longer than ${MAX_FORMULA_LENGTH} characters`);
  let refused: string | undefined;
  // `\href`, `\includegraphics` and their kind ask here.
  const trust = ({ command }: { command: string }): boolean => {
    refused = command;
    return false;
  };
  try {
    const html = katex().renderToString(tex, {
      displayMode: display,
      strict: "ignore",
      trust,
      maxSize: 100,
      maxExpand: 500,
    });
    if (refused) return failure(`${refused} is not allowed`);
    return html.length > MAX_HTML_LENGTH ? failure("the formula expands too far") : { html };
  } catch (error) {
    const { rawMessage, position, length } = error as { rawMessage?: string; position?: number; length?: number };
    const isPlaced = position !== undefined && length !== undefined && length > 0 && position + length <= tex.length;
    return isPlaced ? failure(rawMessage ?? "", position, length) : failure(rawMessage ?? messageOf(error));
  }
}
