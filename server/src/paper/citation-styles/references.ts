// What a style makes of a paper's works, whatever its citations are: their order, their letters and their references.
import type { Node } from "../../markdown/types";
import { once, remembered } from "../../text/collections";
import type { BibEntry } from "../bibliography/library";
import type { Work } from "../bibliography/work";
import { type Additions, disambiguate } from "./disambiguation";
import type { Cite, Element, Output, Rendering } from "./engine";
import { type CslItem, cslItem, OTHERS } from "./items";
import { type Disambiguation, forList, SPARE } from "./rewriting";
import { KeptNodes, nodesOfRuns, type Run, textOfRuns, tidied } from "./runs";
import { type CitationStyle, termOf } from "./style";

export interface Reference {
  /** Its place in the list, from 1. */
  number: number;
  /** "[1]" or "1.", in a style that numbers its list. */
  label: Node[];
  /** Empty in a style that has no list. */
  content: Node[];
  /** As it reads alone, where the list has a dash for the authors of the reference before. */
  alone: Node[];
}

/** One work, as it is cited at one place. `index` is its place in its citation as written. */
export interface RenderedCite {
  index: number;
  runs: Run[];
}

export class StyledWorks {
  /** In the order of the list. */
  readonly references = new Map<BibEntry, Reference>();
  private readonly citedAlone = new Map<string, RenderedCite[]>();
  private readonly kept = new KeptNodes();
  private readonly items: CslItem[];
  /** For each item, what its citations add to tell it from the others. */
  private readonly additions: Additions[];

  /** `entries` are in order of first citation, and each has a work. Throws if the engine stops. */
  constructor(
    readonly style: CitationStyle,
    readonly entries: readonly BibEntry[],
  ) {
    this.items = entries.map((entry) => cslItem(entry, entry.read().work as Work, this.kept, style.locale));
    this.additions = entries.map(() => ({ form: {} }));
    const everyItem = [...entries.keys()];
    if (style.kind !== "numeric")
      disambiguate(style, this.items, this.additions, {
        citedAs: (items) => this.citedAgain(items).map(textOfRuns),
        inListOrder: (items) =>
          this.render(this.unlisted({}, true), alone(items)).references.map(({ id }) => Number(id)),
      });

    const { bibliography, putsPunctuationInQuotes } = style;
    const listed = this.render(forList(style.forEngine({})), alone(everyItem)).references;
    let before = "";
    for (const { id, content } of bibliography ? listed : everyItem.map((id) => ({ id, content: [] }))) {
      const { names } = this.additions[Number(id)].form;
      // A reference names at least as many authors as its citations do.
      const [longer] =
        names && bibliography ? this.render(forList(style.forEngine({ names })), alone([Number(id)])).references : [];
      const runs = this.runsOf(longer?.content ?? content, Number(id));
      const text = runs.slice(labelLength(runs));
      const { author, editor } = this.items[Number(id)].variables;
      const people = JSON.stringify(author ?? editor ?? id);
      const [label, shown, whole] = [
        runs.slice(0, labelLength(runs)),
        people === before ? withAuthorsAs(bibliography?.["@subsequent-author-substitute"], text) : text,
        text,
      ].map((some) => nodesOfRuns(tidied(some, putsPunctuationInQuotes)));
      this.references.set(entries[Number(id)], {
        number: this.references.size + 1,
        label,
        content: shown,
        alone: whole,
      });
      before = people;
    }
  }

  /** The works of each citation, in the order that the style gives them. */
  cite(citations: Rendering["citations"]): RenderedCite[][] {
    // Works that are only listed count too, when the list gives them their numbers.
    const all = this.style.kind === "numeric" ? [...citations, ...alone([...this.items.keys()])] : citations;
    const byForm = new Map<string, Output[][]>();
    const citesIn = (form: Disambiguation, at: number): { index: number; children: Output[] }[] =>
      remembered(byForm, JSON.stringify(form), () => this.render(this.unlisted(form), all).citations)[at].flatMap(
        (output) => ("role" in output && output.role === "cite" ? { ...output, index: output.index ?? 0 } : []),
      );
    return citations.map(({ cites }, at) =>
      citesIn({}, at).map(({ index }) => {
        const { item } = cites[index];
        const { form, givenName } = this.additions[item];
        const outputs = citesIn(form, at).find((cite) => cite.index === index)?.children ?? [];
        return { index, runs: withGivenName(this.runsOf(outputs, item), givenName) };
      }),
    );
  }

  /** How each work is cited alone, once it has been cited before. */
  readonly laterCitations = once((): Map<BibEntry, Run[]> => {
    return new Map(this.citedAgain([...this.entries.keys()]).map((runs, item) => [this.entries[item], runs]));
  });

  /** That of a work that is not listed has no label. Undefined if the engine cannot set it. */
  referenceOf(entry: BibEntry): Reference | undefined {
    try {
      const other = (): Reference | undefined => new StyledWorks(this.style, [entry]).references.get(entry);
      return this.references.get(entry) ?? { ...(other() as Reference), label: [] };
    } catch {
      return undefined;
    }
  }

  /** For a citation that has no place among the others. */
  citeAlone(cites: Cite[]): RenderedCite[] {
    // Works are numbered as they are first cited, so all of them come before it.
    const before = this.style.kind === "numeric" ? alone([...this.items.keys()]) : [];
    return remembered(this.citedAlone, JSON.stringify(cites), () => this.cite([...before, { cites }])[before.length]);
  }

  yearSuffixOf(item: number): string {
    return this.additions[item].yearSuffix ?? "";
  }

  /** Later citations may name fewer authors than the first, and those are the ones to tell apart. */
  private citedAgain(items: number[]): Run[][] {
    const first = this.style.knowsPositions ? alone(items) : [];
    return this.cite([...first, ...alone(items)])
      .slice(first.length)
      .map(([cite]) => cite?.runs ?? []);
  }

  /** The list's order numbers the works. Its text is most of the engine's work, and citations do without it. */
  private unlisted(form: Disambiguation, isSorted = this.style.kind === "numeric"): Element {
    const style = this.style.forEngine(form);
    return {
      ...style,
      bibliography: { layout: { $value: [] }, sort: isSorted ? style.bibliography?.sort : undefined },
    };
  }

  private render(style: Element, citations: Rendering["citations"]) {
    const items = this.items.map(({ variables }, id) => ({
      ...variables,
      id: String(id),
      "citation-label": variables["citation-label"] + (this.style.placesYearSuffix ? "" : this.yearSuffixOf(id)),
      [SPARE.yearSuffix]: this.additions[id].yearSuffix,
    }));
    return this.style.engine.call("render", { style, locale: this.style.locale, items, citations });
  }

  private runsOf(outputs: Output[], item: number): Run[] {
    const runs = withEtAl(this.kept.runsOf(outputs), termOf(this.style, "et-al"));
    const suffix = this.style.placesYearSuffix ? undefined : this.additions[item].yearSuffix;
    const year = suffix && runs.find(({ part, text }) => part === "date" && /\d{3}/.test(text));
    if (year) year.text = year.text.replace(/\d{3,}/, (digits) => digits + suffix);
    for (const [number, text] of this.items[item].standIns)
      for (const run of runs)
        if (number.length > 4 || run.part === "date") run.text = run.text.replace(number, () => text);
    return runs;
  }
}

const alone = (items: number[]): Rendering["citations"] => items.map((item) => ({ cites: [{ item }] }));

const LONGEST_LABEL = 16;

/** How many runs stand in the margin. Some styles put a year there after the names, or all of the reference. */
function labelLength(runs: Run[]): number {
  const count = [...runs, undefined].findIndex((run) => !run?.isInMargin);
  if (textOfRuns(runs.slice(0, count)).length <= LONGEST_LABEL) return count;
  return runs[0].part === "number" ? 1 : 0;
}

function withGivenName(runs: Run[], given: Additions["givenName"]): Run[] {
  const at = runs.findIndex(({ part, name }) => part === "author" && name === 0);
  if (!given || at < 0 || runs[at].text !== given.family) return runs;
  return runs.with(at, { ...runs[at], text: `${given.text} ${runs[at].text}` });
}

/** "Aa, Bb and others" becomes "Aa, Bb et al.". */
function withEtAl(runs: Run[], etAl: string): Run[] {
  const at = runs.findIndex(({ name, text }) => name && text.toLowerCase().replace(/[.,]$/, "") === OTHERS);
  if (at < 0) return runs;
  const lastName = runs.slice(0, at).findLastIndex(({ name }) => name !== undefined);
  const comma = runs[lastName].name ? "," : "";
  const text = `${comma} ${etAl}${runs[at].text.slice(OTHERS.length)}`;
  return withEtAl(runs.toSpliced(lastName + 1, at - lastName, { ...runs[at], text }), etAl);
}

function withAuthorsAs(substitute: string | undefined, runs: Run[]): Run[] {
  const author = runs.filter(({ part }) => part === "author");
  // What follows the last name is a label such as ", ed.", which stays, or "et al.", which goes.
  const own = author.slice(0, author.findLastIndex(({ name, text }) => name !== undefined || /\bal\b/.test(text)) + 1);
  if (substitute === undefined || own.length === 0) return runs;
  const end = runs.indexOf(own[own.length - 1]) + 1;
  // The full stop of a last initial also ended the names.
  const stop = textOfRuns(own).endsWith(".") && /^\s/.test(runs[end]?.text ?? "") ? "." : "";
  return runs.toSpliced(runs.indexOf(own[0]), own.length, { ...own[0], text: substitute + stop });
}
