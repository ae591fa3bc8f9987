// Writes citations with `natbib`, and cross-references with `\ref`.
import { wordsOf } from "../../markdown/tree-helpers";
import type { CitationMark, Node } from "../../markdown/types";
import { numberOf } from "../../paper/numbering";
import type { CitationItem } from "../citations";
import type { Placement } from "../placement";
import type { LatexBuilder } from "./builder";
import { bracketsEachWork, citationMode } from "./natbib";
import { escapeLatex } from "./syntax";

/** `write` gives the LaTeX of nodes on one line, and `writeHere` of those that may hold a footnote. */
export function citationLatex(
  builder: LatexBuilder,
  placement: Placement,
  mark: CitationMark,
  write: (nodes: Node[]) => string,
  writeHere: (nodes: Node[]) => string,
): string {
  const items = placement.citationItems(mark);
  const keyOf = ({ cited }: CitationItem): string | undefined =>
    cited?.kind === "entry" && cited.number !== undefined ? builder.keys.of(cited.entry.key) : undefined;
  const keys = items.flatMap((item) => keyOf(item) ?? []).join(",");
  const style = placement.styled?.works.style;
  const mode = citationMode(style);
  if (keys && mode === "written") return writeHere(placement.resolved(mark));
  const [first, last] = [items[0], items[items.length - 1]];
  if (first.cited?.kind === "entry" && mark.shows)
    return items.every(keyOf) && items.length === 1
      ? `\\cite${mark.shows}{${keys}}`
      : write(placement.resolved(mark)) + (keys && `\\nocite{${keys}}`);

  const isNarrative = keyOf(first) !== undefined && !mark.bracketed;
  // A number is the same with or without its author.
  const isBare = (item: CitationItem): boolean => mode === "authoryear" && mark.entries[items.indexOf(item)].bare;
  const hasNotes = (item: CitationItem): boolean => item.hasPrefix || item.suffix !== "none";
  const hasInnerNotes = items.some(
    (item) => (item.hasPrefix && item !== first) || (item.suffix !== "none" && items.length > 1),
  );
  // natbib puts a comma before what follows a work, and does not raise it.
  const takesNotes = mode === "super" ? !items.some(hasNotes) : /^(?:,|$)/.test(wordsOf(last.after));
  const isAlike = items.length === 1 || !items.some(isBare);
  const command = (item: CitationItem, some: string, before = item.before, after = item.after): string => {
    const name = isNarrative && item === first ? "citet" : isBare(item) ? "citeyearpar" : "citep";
    const notes = [write(before).trim(), write(after).replace(/^,\s*/, "")];
    return `\\${name}${notes
      .slice(notes[0] ? 0 : notes[1] ? 1 : 2)
      .map(option)
      .join("")}{${some}}`;
  };
  if (items.every(keyOf) && bracketsEachWork(style) && !isNarrative) {
    const order = placement.styledCitation(mark)?.cites.map(({ index }) => items[index]) ?? items;
    const each = (item: CitationItem): string =>
      write(item.before) +
      (item.suffix === "words"
        ? command(item, keyOf(item) ?? "", [], []) + write(item.after)
        : command(item, keyOf(item) ?? "", []));
    return (items.some(hasNotes) ? items : order).map(each).join(", ");
  }
  if (items.every(keyOf) && !hasInnerNotes && takesNotes && isAlike)
    return command(first, keys, first.before, last.after);

  const inner = (item: CitationItem): string => {
    const isYear = mode === "authoryear" && (isBare(item) || (isNarrative && item === first));
    const name = mode === "super" ? "citenum" : isYear ? "citeyear" : "citealp";
    return keyOf(item) ? `\\${name}{${keyOf(item)}}` : crossReference(builder, placement, item, write);
  };
  const inside = items
    .map((item) => write(item.before) + inner(item) + write(item.after))
    .join(items.some(hasNotes) || mode === "authoryear" ? "; " : ", ");
  if (items.every(({ cited }) => cited?.kind === "anchor") || (!mark.bracketed && !first.cited)) return inside;
  if (!keys) return `[${inside}]`;
  const authors = isNarrative ? `\\citeauthor{${keyOf(first)}}${mode === "super" ? "" : "~"}` : "";
  return `${authors}\\${mode === "super" ? "textsuperscript" : "citetext"}{${inside}}`;
}

const option = (latex: string): string =>
  latex.includes("]") ? `[{${latex}}]` : `[${latex.replace(/^(\w+\.) /, "$1~")}]`;

function crossReference(
  builder: LatexBuilder,
  { words }: Placement,
  { cited, link }: CitationItem,
  write: (nodes: Node[]) => string,
): string {
  const anchor = cited?.kind === "anchor" ? cited.anchor : undefined;
  const place = anchor && builder.linkTo(anchor.id);
  const numbered = anchor && numberOf(anchor.at);
  // The "S" of "Table S1" is part of what LaTeX's counter prints.
  const number =
    numbered &&
    (/^(?:Equation|Section|Appendix)$/.test(numbered.name) ? "" : words.titleParts(numbered.name).letters) +
      numbered.number;
  const text = wordsOf([link]);
  if (!place?.isCounted || number === undefined) return write([link]);
  if (text === `(${number})`) return `\\eqref{${place.label}}`;
  if (!text.endsWith(number)) return write([link]);
  return `${escapeLatex(text.slice(0, -number.length)).replace(/ $/, "~")}\\ref{${place.label}}`;
}
