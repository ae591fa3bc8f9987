// The numbers of a document's sections, floats, equations and theorems, worked out once for every writer.
import type { CalloutMark, HeadingMark, ListNumbering } from "../markdown/types";
import type { Doc, Located, SourceFile } from "../model/types";
import { type Anchor, keyOf, type Outline, outlineAround, outlineOf } from "../resolve/outline";
import type { Section } from "../resolve/sections";
import { remembered } from "../text/collections";
import { settingsOf } from "./front-matter/settings";
import { Words } from "./languages/words";

export interface Numbered {
  /** Its kind, in English: "Figure", "Appendix", "Lemma". */
  name: string;
  number: string;
}

export const FLOAT_NAMES = { fig: "Figure", tbl: "Table", lst: "Listing" };

export const calloutName = ({ type }: CalloutMark): string => type[0].toUpperCase() + type.slice(1);

const NEVER_NUMBERED = /^(?:abstract|references|bibliography|acknowledge?ments?|contents|table of contents)$/i;
const numberings = new WeakMap<Outline, Numbers>();

/** By the key of a mark. */
export interface Numbers {
  sections: ReadonlyMap<number, Section>;
  numbered: Map<number, Numbered>;
}

function numbersOfOutline(outline: Outline, file: SourceFile): Numbers {
  return remembered(numberings, outline, () =>
    numberAll(outline, outline.sections, file.kind === "paper" && settingsOf(file).numberSections),
  );
}

/** The numbers that a file has on its own. A book gives it others. */
export const numbersOf = (file: SourceFile): Numbers => numbersOfOutline(outlineOf(file, undefined), file);
export const numbersAround = (doc: Doc): Numbers => numbersOfOutline(outlineAround(doc), doc.file);

export function numberOf(at: Located, numbers = numbersAround(at.doc)): Numbered | undefined {
  return numbers.numbered.get(keyOf(at));
}

/** What a cross-reference calls an anchor. */
export function anchorName({ at, name }: Anchor, numbers?: Numbers, words = settingsOf(at.doc.file).words): string {
  const numbered = numberOf(at, numbers);
  if (numbered) return words.mention(numbered.name, numbered.number);
  if (at.mark.kind === "heading") return `“${at.mark.text}”`;
  return at.mark.kind === "theorem" ? words.mention(at.mark.name) : name;
}

/** The number to put before a heading, unless its text has one. */
export function headingNumber(at: Located, numbers = numbersAround(at.doc)): string | undefined {
  return numbers.sections.get(keyOf(at))?.writtenNumber === undefined ? numberOf(at, numbers)?.number : undefined;
}

/** `a` to `z`, then `aa`. */
export function letterOf(count: number): string {
  return count === 0 ? "" : letterOf(Math.floor((count - 1) / 26)) + String.fromCharCode(97 + ((count - 1) % 26));
}

/** In a `chapter` of a book, each number starts with the chapter's. */
export function numberAll(
  outline: Outline,
  nested: Numbers["sections"],
  numbersSections: boolean,
  chapter = "",
): Numbers {
  const numbers = new Map<number, Numbered>();
  const counts = new Map<string, number>();
  const next = (name: string): Numbered => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { name, number: `${chapter}${chapter && "."}${counts.get(name)}` };
  };
  const sections = new SectionCounter(nested, chapter);
  let section: Numbered | undefined;
  let equation: Numbered | undefined;
  let whole = { name: "", number: "", parts: 0 };

  const numberFor = (at: Located): Numbered | undefined => {
    const { mark } = at;
    switch (mark.kind) {
      case "appendix":
        sections.startAppendices();
        return undefined;
      case "heading": {
        const own = numbersSections ? sections.next(at as Located<HeadingMark>) : undefined;
        section = own ?? section;
        return own;
      }
      case "float":
        if (mark.isPart) return { name: whole.name, number: whole.number + letterOf(++whole.parts) };
        whole = { ...next(FLOAT_NAMES[mark.type]), parts: 0 };
        return whole;
      case "equation":
        if (mark.takes === "next") equation = next("Equation");
        else if (mark.takes === "none")
          equation = mark.tag === undefined ? undefined : { name: "Equation", number: mark.tag };
        return equation;
      case "theorem":
        return mark.isNumbered ? next(mark.name) : undefined;
      case "callout":
        return mark.label ? next(calloutName(mark)) : undefined;
      // As in LaTeX, a label in running text stands for its section.
      case "styled":
        return section;
      default:
        return undefined;
    }
  };
  for (const at of outline.marks) {
    const numbered = numberFor(at);
    if (numbered) numbers.set(keyOf(at), numbered);
  }
  return { sections: nested, numbered: numbers };
}

class SectionCounter {
  private readonly ancestors: { number: string | undefined; children: number; isAppendix: boolean }[];
  private readonly written: Set<string | undefined>;
  private appendices = 0;
  private isPastAppendixMark = false;

  constructor(
    private readonly sections: Numbers["sections"],
    chapter: string,
  ) {
    this.ancestors = [{ number: chapter, children: 0, isAppendix: false }];
    this.written = new Set([...sections.values()].map((section) => section.writtenNumber));
  }

  startAppendices(): void {
    this.isPastAppendixMark = true;
  }

  next(at: Located<HeadingMark>): Numbered | undefined {
    const { depth = 0, writtenNumber } = this.sections.get(keyOf(at)) ?? {};
    if (depth === 0) return undefined;
    const { classes, text } = at.mark;
    this.ancestors.length = Math.min(depth, this.ancestors.length);
    const parent = this.ancestors[this.ancestors.length - 1];
    const opensAppendix = !parent.isAppendix && (classes.includes("appendix") || this.isPastAppendixMark);
    const isAppendix = parent.isAppendix || opensAppendix;
    const wantsNumber =
      !classes.includes("unnumbered") &&
      !NEVER_NUMBERED.test(text) &&
      !Words.says(text, "References", "Bibliography", "Acknowledgements", "Contents");

    let number = writtenNumber;
    if (number !== undefined) parent.children = Number(/\d+$/.exec(number)?.[0] ?? parent.children);
    else if (wantsNumber && opensAppendix) number = letterOf(++this.appendices).toUpperCase();
    else if (wantsNumber && parent.number !== undefined) {
      const next = `${parent.number}${parent.number && "."}${parent.children + 1}`;
      // In a paper numbered by hand, a heading without a number was meant to have none.
      if (!this.written.has(next)) {
        number = next;
        parent.children++;
      }
    }
    this.ancestors.push({ number, children: 0, isAppendix });
    return number === undefined ? undefined : { name: opensAppendix ? "Appendix" : "Section", number };
  }
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function romanOf(count: number): string {
  const [letters, value] = ROMAN.find(([, worth]) => worth <= count) ?? ["", 0];
  return value === 0 ? "" : letters + romanOf(count - value);
}

/** "2.", "b)" or "(ii)". */
export function listMarker({ first, style, delimiter }: ListNumbering, index: number): string {
  const count = first + index;
  const letters =
    style === "1" || count > 3999 || count < 1 ? String(count) : /a/i.test(style) ? letterOf(count) : romanOf(count);
  const text = style === "A" || style === "I" ? letters.toUpperCase() : letters;
  return delimiter === "()" ? `(${text})` : text + delimiter;
}
