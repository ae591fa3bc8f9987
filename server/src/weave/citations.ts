// Citations, cross-references and the list of references, as ordinary nodes that any writer can draw.
import { LOCATOR } from "../markdown/rules/note-rules";
import { hyperlinkNode, styledNode, textNode, trimmedNodes, wordsOf } from "../markdown/tree-helpers";
import type { CitationMark, Node } from "../markdown/types";
import type { SourceFile } from "../model/types";
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { type Ordered, orderedGroups } from "../paper/bibliography/citation-order";
import type { BibEntry } from "../paper/bibliography/library";
import { formatReference, shortAuthors } from "../paper/bibliography/style";
import { joined } from "../paper/bibliography/work";
import { stylingOf } from "../paper/citation-styles/styled-citations";
import { paperOf } from "../paper/front-matter/quarto-project";
import { type Cited, resolveKey } from "../paper/keys";
import { wordsFor } from "../paper/languages/own-words";
import { ENGLISH, LETTERS, type Words } from "../paper/languages/words";
import { anchorName, type Numbers, numberOf } from "../paper/numbering";
import type { Anchor } from "../resolve/outline";
import { anchorAddress, numbersIn, type Weaving, wordsIn } from "./addresses";

type Entry = CitationMark["entries"][number];

/** One key of a citation, and the words around it. */
export interface CitationItem extends Ordered {
  cited: Cited | undefined;
  /** Its number or its name, as a link. */
  link: Node;
  before: Node[];
  /** It opens with the comma or the space that sets it off. */
  after: Node[];
}

export const referenceId = (key: string): string => `ref.${key}`;

/** `offset` is where the citation stands in the source. */
export function citationItems(
  weaving: Weaving,
  within: SourceFile,
  mark: CitationMark,
  offset: number,
): CitationItem[] {
  const file = paperOf(weaving.workspace, within);
  const words = wordsIn(weaving, file);
  return mark.entries.map((entry) => {
    const { key, prefix } = entry;
    const cited = resolveKey(weaving.workspace, file, key.text, mark.refersBy !== undefined);
    const number = cited?.kind === "entry" ? cited.number : undefined;
    let link: Node = styledNode("mistake", [textNode(`@${key.text}`)]);
    if (cited?.kind === "anchor")
      link = linked(
        anchorText(mark, entry, cited.anchor, numbersIn(weaving, cited.anchor.at.doc), words),
        anchorAddress(weaving, cited.anchor),
      );
    else if (cited)
      link = linked(String(number ?? key.text), weaving.addresses.place(file, referenceId(cited.entry.key), offset));
    const before = prefix.length === 0 || /[([]$/.test(wordsOf(prefix)) ? prefix : [...prefix, textNode(" ")];
    return {
      cited,
      number,
      link,
      before,
      hasPrefix: prefix.length > 0,
      ...suffixOf(entry, cited?.kind === "entry", words),
    };
  });
}

export function citationNodes(mark: CitationMark, items: CitationItem[], words = ENGLISH): Node[] {
  const [first, ...rest] = items;
  const work = first.cited?.kind === "entry" ? first.cited.work : undefined;
  if (work && mark.shows)
    return items.flatMap(({ cited, link }, index) => [
      textNode(index > 0 ? "; " : ""),
      cited?.kind === "entry"
        ? textNode(mark.shows === "year" ? cited.work.date.year || words.of("n.d.") : shortAuthors(cited.work, words))
        : link,
    ]);

  const hasNotes = (item: CitationItem): boolean => item.hasPrefix || item.suffix !== "none";
  // With no other words in it, the `see` of `[see @b; @a]` is said of them all.
  const leadsAll = work !== undefined && first.suffix === "none" && !rest.some(hasNotes);
  const ordered = leadsAll ? [{ ...first, before: [], hasPrefix: false }, ...rest] : items;
  const separator = ordered.some(hasNotes) ? "; " : ", ";
  const inside = orderedGroups(ordered).flatMap(([one, last], index) => [
    ...(index > 0 ? [textNode(separator)] : leadsAll ? first.before : []),
    ...(last ? [one.link, textNode("–"), last.link] : [...one.before, one.link, ...one.after]),
  ]);
  if (items.every(({ cited }) => cited?.kind === "anchor") || (!mark.bracketed && !first.cited)) return inside;
  return [textNode(work && !mark.bracketed ? `${shortAuthors(work, words)} [` : "["), ...inside, textNode("]")];
}

/** A citation such as `[1, 3–5]`, which must not end a line at its dash. */
export const isShortRange = (citation: readonly Node[]): boolean =>
  /^\[(?=.*–)[\d,\s–]{3,20}\]$/.test(wordsOf(citation));

/** A work in the list of references. */
export interface ListedWork {
  id: string;
  entry: BibEntry;
  /** "[1]" or "1.". Empty in a list that has no numbers. */
  label: Node[];
  nodes: Node[];
}

export function referenceList(weaving: Weaving, file: SourceFile): ListedWork[] {
  const { workspace } = weaving;
  const styled = stylingOf(workspace, file).citations?.works.references;
  if (styled)
    return [...styled].flatMap(([entry, { label, content }]) =>
      content.length > 0 ? { id: referenceId(entry.key), entry, label, nodes: content } : [],
    );
  return [...bibliographyOf(workspace, file).cited].flatMap(([entry, number]) => {
    const { work } = entry.read();
    return work
      ? {
          id: referenceId(entry.key),
          entry,
          label: [textNode(`[${number}]`)],
          nodes: formatReference(work, wordsIn(weaving, file)),
        }
      : [];
  });
}

/** A work's reference where it stands alone, as in a hover. One that is not cited has no number. */
export function referenceAlone(
  { workspace }: Weaving,
  { paper, entry, work, number }: Cited & { kind: "entry" },
): Node[] {
  const styled = stylingOf(workspace, paper).citations?.works.referenceOf(entry);
  if (styled?.alone.length) return joined([styled.label, styled.alone], " ");
  return joined(
    [
      number === undefined || styled ? [] : [textNode(`[${number}]`)],
      formatReference(work, wordsFor(workspace, paper)),
    ],
    " ",
  );
}

function linked(text: string, href: string | undefined): Node {
  return href === undefined ? textNode(text) : hyperlinkNode(href, [textNode(text)]);
}

/** Quarto's `[Fig. @fig-x]` and `[-@fig-x]` replace and drop the word before the number. */
function anchorText(
  { refersBy, follows = "" }: CitationMark,
  { bare, prefix }: Entry,
  anchor: Anchor,
  numbers: Numbers,
  words: Words,
): string {
  const { name = "", number } = numberOf(anchor.at, numbers) ?? {};
  if (number === undefined) return anchorName(anchor, numbers, words);
  if (refersBy === "equation") return `(${number})`;
  const isBare = refersBy === "number" || ((bare || prefix.length > 0) && !SEE.test(wordsOf(prefix)));
  const [whole, own] = [anchorName(anchor, numbers, words), words.mention(name)];
  const isSaid = prefix.length === 0 && [name, own.replace(/ \S+$/, "")].some((kind) => saysKind(follows, kind));
  // The "S" of "Table S1" belongs to the number.
  const letters = LETTERS.exec(own)?.[0] ?? "";
  return isBare || isSaid ? letters + number : whole;
}

const SEE = /^(?:see|siehe|vgl\.|voir|cf\.|ver|veja|véase|vedi|zie|zob\.|см\.)(?!\p{L})/iu;

const OTHER_NAMES: Record<string, RegExp | undefined> = {
  figure: /^figs?\.?$/,
  table: /^(?:tab|tbl)s?\.?$/,
  equation: /^(?:eqn?s?\.?|formula[es]?)$/,
  section: /^(?:§|sect?s?\.?|(?:sub)+sections?|chapters?|appendix)$/,
  appendix: /^(?:appendices|sections?)$/,
  listing: /^lsts?\.?$/,
  theorem: /^thms?\.?$/,
  corollary: /^corollaries$/,
};

/** Whether a word is a kind's name, its plural or a short form. A whole name with a full stop ends a sentence. */
function saysKind(written: string, name: string): boolean {
  const [word, kind] = [written.toLowerCase(), name.toLowerCase()];
  if (OTHER_NAMES[kind]?.test(word) || (word !== "" && word === kind)) return true;
  if (!word.endsWith(".")) return kind !== "" && word.startsWith(kind) && word.length <= kind.length + 2;
  const stem = word.replace(/s?\.$/, "");
  return stem.length >= 3 && stem.length < kind.length - 1 && kind.startsWith(stem);
}

/** A bare number after a work is a page, and says so, lest it be taken for another work's number. */
function suffixOf({ suffix }: Entry, isWork: boolean, words: Words): Pick<CitationItem, "suffix" | "after"> {
  const [head, ...tail] = trimmedNodes(suffix);
  if (!head) return { suffix: "none", after: [] };
  const text = head.kind === "text" ? head.text : "";
  const place = text.replace(/^,\s*/, "").replace(/^\{([^{}]*)\}/, "$1");
  if (!isWork || !(LOCATOR.test(place) || text.startsWith("{"))) {
    const gap = /^[,.:;)!?’]/.test(text) ? [] : [textNode(" ")];
    return { suffix: "words", after: [...gap, head, ...tail] };
  }
  const pages = /^\d+(\s*[-–,]\s*\d+)*(?=$|[,;]|f)/.exec(place);
  const label = pages ? `${words.of(pages[1] ? "pp." : "p.")} ` : "";
  const locator = (label + place).replace(/(?<=\d)-(?=\d)/g, "–");
  return { suffix: "locator", after: [textNode(`, ${locator}`), ...tail] };
}
