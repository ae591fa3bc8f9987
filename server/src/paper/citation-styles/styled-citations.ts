// A paper's citations in the style that it names. The engine runs again only when what it would be asked has changed.
import { option } from "../../markdown/front-matter";
import type { CitationMark, FootnoteMark, Node } from "../../markdown/types";
import type { Located, SourceFile } from "../../model/types";
import { revisionCache } from "../../resolve/cache";
import { pathFrom } from "../../resolve/links";
import { keyOf, type Notes, notesAmong, outlineOf } from "../../resolve/outline";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { excerpt, messageOf } from "../../text/strings";
import { bibliographyOf } from "../bibliography/bibliography";
import type { BibEntry } from "../bibliography/library";
import { type Finding, finding, textOf } from "../front-matter/field-values";
import { paperOf, quartoProjectOf } from "../front-matter/quarto-project";
import { resolveKey } from "../keys";
import { wordsFor } from "../languages/own-words";
import type { Rendering } from "./engine";
import { locatorIn } from "./locators";
import { namedStyle } from "./named-style";
import { type RenderedCite, StyledWorks } from "./references";
import type { Run } from "./runs";
import type { CitationStyle } from "./style";

/** One work of a citation. */
export interface StyledCite {
  /** Its place among the citation's keys as written. */
  index: number;
  runs: Run[];
  /** The words after it, less the place in the work that `runs` give. */
  after: Node[];
  hasLocator: boolean;
  number: number;
  yearSuffix: string;
}

export interface StyledCitation {
  /** In the style's order. Keys that name no work are not among them. */
  cites: StyledCite[];
  /** In a note style, the note that it becomes. That holds a copy of its mark, which is what the note shows. */
  ownNote: FootnoteMark | undefined;
  /** The author's note that it stands in. */
  inNote: FootnoteMark | undefined;
}

export interface StyledCitations {
  works: StyledWorks;
  /** With those that citations become. */
  notes: Notes;
  /** Undefined for a citation of no work. */
  at(citation: Located<CitationMark>): StyledCitation | undefined;
}

/** Neither is set for a paper that names no style. */
export interface Styling {
  citations?: StyledCitations;
  /** Why the paper has the default style after all. */
  finding?: Finding;
}

/** What the last version of a paper asked of the engine, and was given. */
interface Kept {
  works: StyledWorks;
  asked: string;
  cites: RenderedCite[][];
}

const stylings = revisionCache<SourceFile, Styling>();
const keptByPaper = new WeakMap<Workspace, Map<string, Kept>>();
const UNSTYLED: Styling = {};

export function stylingOf(workspace: Workspace, file: SourceFile): Styling {
  if (file.kind !== "paper") return UNSTYLED;
  const paper = paperOf(workspace, file);
  return stylings(workspace.revision, paper, () => readStyling(workspace, paper));
}

/** A paper's notes, which in a note style take in its citations. */
export const notesOf = (workspace: Workspace, file: SourceFile): Notes =>
  stylingOf(workspace, file).citations?.notes ?? outlineOf(file, undefined);

function readStyling(workspace: Workspace, paper: SourceFile): Styling {
  const own = option(paper.head.frontMatter.root, "csl");
  const project = quartoProjectOf(workspace, paper)?.matter;
  const written = own ?? (project && option(project.head.frontMatter.root, "csl"));
  const name = textOf(written);
  if (!written || written.end === written.start) return UNSTYLED;
  const quote = own?.kind === "text" && own.style === "quoted" ? 1 : 0;
  const place = own ? { start: own.start + quote, end: own.end - quote } : { start: 0, end: 3 };
  const unstyled = (message: string, meant?: string): Styling => ({
    finding: finding("ignored", place, `${message} The default style is used.`, own && meant),
  });
  if (name === undefined) return unstyled("`csl` must be the name of one style or of one file.");
  const style = namedStyle(workspace, name, pathFrom(paper, name), wordsFor(workspace, paper).language);
  if ("message" in style) return unstyled(style.message, style.meant);
  try {
    return { citations: styled(workspace, paper, style) };
  } catch (error) {
    return unstyled(`The style \`${name}\` cannot be applied to these works: ${excerpt(messageOf(error), 200)}.`);
  }
}

function styled(workspace: Workspace, paper: SourceFile, style: CitationStyle): StyledCitations {
  const entries = [...bibliographyOf(workspace, paper).cited.keys()];
  const places = new Map(entries.map((entry, place) => [entry, place]));
  const worksIn = (mark: CitationMark) =>
    mark.entries.flatMap(({ key, suffix }, index) => {
      const cited = resolveKey(workspace, paper, key.text, mark.refersBy !== undefined);
      const item = cited?.kind === "entry" ? places.get(cited.entry) : undefined;
      return item === undefined ? [] : { index, item, ...locatorIn(suffix, style) };
    });

  const outline = outlineOf(paper, undefined);
  const found = new Map<number, Omit<StyledCitation, "cites"> & { at: Located; works: ReturnType<typeof worksIn> }>();
  const marks: Located[] = [];
  for (const at of outline.marks) {
    const { mark } = at;
    const works = mark.kind === "citation" ? worksIn(mark) : [];
    marks.push(at);
    if (mark.kind !== "citation" || works.length === 0) continue;
    const inNote = style.kind === "note" ? noteAround(at) : undefined;
    const ownNote = style.kind === "note" && !inNote && !mark.shows ? noteFor(mark) : undefined;
    found.set(keyOf(at), { at, works, inNote, ownNote });
    if (ownNote) marks.push({ ...at, mark: ownNote });
  }
  const notes = style.kind === "note" ? notesAmong(marks, "") : outline;
  const citations: Rendering["citations"] = [...found.values()].map(({ at, works, inNote, ownNote }) => {
    const note = inNote ?? ownNote;
    return {
      note: note && notes.footnoteAt.get(keyOf({ ...at, mark: note }))?.number,
      cites: works.map(({ item, locator }) => ({ item, locator })),
    };
  });
  const { works, cites } = rendered(workspace, paper.path, style, entries, citations);
  const order = new Map([...found.keys()].map((key, place) => [key, place]));

  const at = (citation: Located<CitationMark>): StyledCitation | undefined => {
    const key = keyOf(citation);
    const known = found.get(key)?.at.doc === citation.doc ? found.get(key) : undefined;
    // One in a computed caption or in the project's file is in no outline.
    const asked = known?.works ?? worksIn(citation.mark);
    if (asked.length === 0) return undefined;
    const own = known
      ? cites[order.get(key) as number]
      : works.citeAlone(asked.map(({ item, locator }) => ({ item, locator })));
    const styledCites = own.map(({ index, runs }) => {
      const { index: written, item, locator, rest } = asked[index];
      const number = works.references.get(entries[item])?.number ?? 0;
      return {
        index: written,
        runs,
        after: rest,
        hasLocator: locator !== undefined,
        number,
        yearSuffix: works.yearSuffixOf(item),
      };
    });
    return { cites: styledCites, ownNote: known?.ownNote, inNote: known?.inNote };
  };
  return { works, notes, at };
}

function noteAround({ mark, block }: Located): FootnoteMark | undefined {
  return block.body.marks.findLast(
    (note): note is FootnoteMark => note.kind === "footnote" && note.start <= mark.start && mark.end <= note.end,
  );
}

function noteFor(mark: CitationMark): FootnoteMark {
  return { kind: "footnote", start: mark.start, end: mark.end, label: undefined, content: [{ ...mark }] };
}

function rendered(
  workspace: Workspace,
  path: string,
  style: CitationStyle,
  entries: BibEntry[],
  citations: Rendering["citations"],
): Kept {
  const kept = remembered(keptByPaper, workspace, () => new Map<string, Kept>());
  const last = kept.get(path);
  const isSame = (works: StyledWorks): boolean =>
    works.style === style &&
    works.entries.length === entries.length &&
    entries.every((entry, at) => entry === works.entries[at]);
  const works = last && isSame(last.works) ? last.works : new StyledWorks(style, entries);
  const asked = JSON.stringify(citations);
  const now = last?.works === works && last.asked === asked ? last : { works, asked, cites: works.cite(citations) };
  kept.set(path, now);
  return now;
}
