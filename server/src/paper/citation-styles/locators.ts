// Reads the place in a work that follows its key, as in `[@key, pp. 3-5, and more]`, in English or the paper's language.
import { textNode, trimmedNodes, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { remembered } from "../../text/collections";
import type { Cite } from "./engine";
import type { CitationStyle } from "./style";

const LABELS = new Set(
  "appendix book chapter column equation figure folio issue line note opus page paragraph part section sub-verbo table verse volume".split(
    " ",
  ),
);
/** What authors write, and no locale has. */
const OTHER_WORDS = Object.entries({
  ch: "chapter",
  chap: "chapter",
  sec: "section",
  "§": "section",
  "§§": "section",
  "¶": "paragraph",
  eq: "equation",
  eqs: "equation",
});
const ONE = String.raw`(?:[A-Za-z]?\.?\d(?:[\w.:]*\w)?|[ivxlc]+|[IVXLC]+|[A-Z])(?![\p{L}\d])`;
const PLACES = new RegExp(String.raw`^${ONE}(?:\s*(?:[-–]+|,|&)\s*${ONE})*`, "u");
const labelsByStyle = new WeakMap<CitationStyle, Map<string, string>>();

/** `rest` opens with the comma or the space that sets it off. */
export function locatorIn(suffix: readonly Node[], style: CitationStyle): Pick<Cite, "locator"> & { rest: Node[] } {
  // LaTeX's `\cite[4]{key}` gives its comma and its page as two nodes.
  const count = [...suffix, undefined].findIndex((node) => node?.kind !== "text");
  const [head, ...tail] = trimmedNodes([textNode(wordsOf(suffix.slice(0, count))), ...suffix.slice(count)]).filter(
    (node) => node.kind !== "text" || node.text !== "",
  );
  if (!head) return { rest: [] };
  const text = head.kind === "text" ? head.text.replace(/\s+/g, " ") : "";
  // In braces, all of it is the place. Empty ones say that there is none.
  const [, braced, place = braced, after = ""] = /^,? ?(?:\{([^{}]*)\}|(.*))(.*)$/s.exec(text) ?? [];
  const [opening = "", word = ""] = /^(\p{L}+(?:\. ?| )|[§¶]+ ?)?/u.exec(place) ?? [];
  const label = labelsOf(style).get(normal(word));
  const value = label ? place.slice(opening.length) : place;
  const written = braced === undefined ? (label || /^\d/.test(value) ? PLACES.exec(value)?.[0] : undefined) : value;
  if (written && style.showsLocators) {
    const rest = braced === undefined ? value.slice(written.length) : after;
    return {
      locator: [label ?? "page", written.replace(/ ?[-–]+ ?/g, "–")],
      rest: rest ? [textNode(rest), ...tail] : tail,
    };
  }
  if (head.kind !== "text") return { rest: [textNode(" "), head, ...tail] };
  // A style that has no place for it would lose it, so it follows as it is. A bare number could be another work's.
  const page = written && !label ? (/[-–,]/.test(written) ? "pp. " : "p. ") : "";
  const words = written ? `, ${page}${place.replace(/(?<=\d)-(?=\d)/g, "–")}${after}` : braced === "" ? after : text;
  return { rest: [textNode(/^[,.:;)!?’ ]|^$/.test(words) ? words : ` ${words}`), ...tail] };
}

const normal = (word: string): string => word.toLowerCase().replace(/[. ]+$/, "");

function labelsOf(style: CitationStyle): Map<string, string> {
  return remembered(labelsByStyle, style, () => {
    const terms = style.terms.filter((term) => LABELS.has(term["@name"])).reverse();
    const words = terms.flatMap((term) =>
      [term.$text, term.single, term.multiple]
        .filter(Boolean)
        .map((word): [string, string] => [normal(word), term["@name"]]),
    );
    return new Map([...words, ...OTHER_WORDS]);
  });
}
