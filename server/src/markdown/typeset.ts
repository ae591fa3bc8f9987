// Typesets TeX as HTML and MathML.
import { katex } from "../text/libraries";
import { MAX_FORMULA_LENGTH } from "../text/limits";
import { detached } from "../text/reuse";
import { messageOf } from "../text/strings";

export interface Tex {
  tex: string;
  display: boolean;
}

export type Typeset =
  { html: string; error?: undefined } | { html?: undefined; error: string; position: number; length: number };

/** What one character of TeX may become. KaTeX's own commands are macros too, and need less than this. */
const MAX_EXPANSIONS_A_CHARACTER = 30;
const MAX_HTML_A_CHARACTER = 2000;
/** A formula that defines a macro for KaTeX to expand may never end, so it gets few expansions. */
const DEFINES = /\\(?:[gex]?def|(?:future)?let|[a-z]*command)(?![a-zA-Z])/;
const MAX_EXPANSIONS_WITH_DEFINITIONS = 500;

/** Checking and weaving share these. Past this much HTML they are dropped, and a huge paper is typeset twice. */
const MAX_KEPT_LENGTH = 50_000_000;
let results = new WeakMap<Tex, Typeset>();
let keptLength = 0;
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
    keptLength += result.html?.length ?? 0;
    if (keptLength > MAX_KEPT_LENGTH) [results, keptLength] = [new WeakMap(), 0];
    results.set(formula, result);
  }
  return result;
}

function render({ tex, display }: Tex): Typeset {
  const failure = (error: string, position = 0, length = tex.length): Typeset => ({ error, position, length });
  if (tex.length > MAX_FORMULA_LENGTH) return failure(`the formula is longer than ${MAX_FORMULA_LENGTH} characters`);
  const size = Math.max(tex.length, 1000);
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
      maxExpand: DEFINES.test(tex) ? MAX_EXPANSIONS_WITH_DEFINITIONS : size * MAX_EXPANSIONS_A_CHARACTER,
    });
    if (refused) return failure(`${refused} is not allowed`);
    if (html.length > size * MAX_HTML_A_CHARACTER) return failure("the formula expands too far");
    // KaTeX's string is a tree of many small ones, and several times the size of a copy.
    return { html: detached(html) };
  } catch (error) {
    if (error instanceof RangeError) return failure("the formula is nested too deeply");
    const { rawMessage, position, length } = error as { rawMessage?: string; position?: number; length?: number };
    const isPlaced = position !== undefined && length !== undefined && length > 0 && position + length <= tex.length;
    return isPlaced ? failure(rawMessage ?? "", position, length) : failure(rawMessage ?? messageOf(error));
  }
}
