// Writes citations with `natbib`, and cross-references with `\ref`.
import { wordsOf } from "../../markdown/tree-helpers";
import type { CitationMark, Node } from "../../markdown/types";
import { shortAuthors } from "../../paper/bibliography/style";
import { numberOf } from "../../paper/numbering";
import { type CitationItem, citationNodes } from "../citations";
import type { LatexBuilder } from "./builder";
import { escapeLatex } from "./syntax";

export function citationLatex(
  builder: LatexBuilder,
  mark: CitationMark,
  items: CitationItem[],
  write: (nodes: Node[]) => string,
): string {
  const keyOf = ({ cited }: CitationItem): string | undefined =>
    cited?.kind === "entry" && cited.number !== undefined ? builder.keys.of(cited.entry.key) : undefined;
  const keys = items.flatMap((item) => keyOf(item) ?? []).join(",");
  const [first, last] = [items[0], items[items.length - 1]];
  const work = first.cited?.kind === "entry" ? first.cited.work : undefined;
  if (work && mark.shows) return write(citationNodes(mark, items)) + (keys && `\\nocite{${keys}}`);

  // Not every style can give the authors' names, so they are written out.
  const authors = work && !mark.bracketed ? `${escapeLatex(shortAuthors(work))}~` : "";
  const hasInnerNotes = items.some(
    (item) => (item.hasPrefix && item !== first) || (item.suffix !== "none" && items.length > 1),
  );
  const suffix = wordsOf(last.after);
  if (items.every(keyOf) && !hasInnerNotes && (suffix === "" || suffix.startsWith(","))) {
    const [before, after] = [write(first.before).trim(), write(last.after).replace(/^,\s*/, "")].map(option);
    return authors + (first.hasPrefix ? `\\citep${before}${after}{${keys}}` : `\\cite${suffix && after}{${keys}}`);
  }

  const hasNotes = items.some((item) => item.hasPrefix || item.suffix !== "none");
  const inside = items
    .map(
      (item) =>
        write(item.before) +
        (keyOf(item) ? `\\citealp{${keyOf(item)}}` : crossReference(builder, item, write)) +
        write(item.after),
    )
    .join(hasNotes ? "; " : ", ");
  if (items.every(({ cited }) => cited?.kind === "anchor") || (!mark.bracketed && !first.cited)) return inside;
  return `${authors}[${inside}]`;
}

const option = (latex: string): string =>
  latex.includes("]") ? `[{${latex}}]` : `[${latex.replace(/^(\w+\.) /, "$1~")}]`;

function crossReference(
  builder: LatexBuilder,
  { cited, link }: CitationItem,
  write: (nodes: Node[]) => string,
): string {
  const anchor = cited?.kind === "anchor" ? cited.anchor : undefined;
  const place = anchor && builder.linkTo(anchor.id);
  const number = anchor && numberOf(anchor.at)?.number;
  const text = wordsOf([link]);
  if (!place?.isCounted || number === undefined) return write([link]);
  if (text === `(${number})`) return `\\eqref{${place.label}}`;
  if (!text.endsWith(number)) return write([link]);
  return `${escapeLatex(text.slice(0, -number.length)).replace(/ $/, "~")}\\ref{${place.label}}`;
}
