// Composes the document that one file gives: a paper, a guide or a reference.
import { codeNode, textNode } from "../markdown/tree-helpers";
import { filesWith, mainOf } from "../model/paper";
import type { Doc, SourceFile } from "../model/types";
import { settingsOf } from "../paper/front-matter/settings";
import { wordsFor } from "../paper/languages/own-words";
import { headingNumber, type Numbers, numberAll, numbersOf } from "../paper/numbering";
import { shownDocs } from "../resolve/fallback";
import { keyOf, type Outline, outlineAround, outlineOf } from "../resolve/outline";
import type { Workspace } from "../resolve/workspace";
import { generatedOpening, type Opened, opened, outsideBlocks } from "./opening";
import { headingsIn, passagesOf, sectionsAmong, withoutDividers } from "./passages";
import { titleOf } from "./plain-text";
import type { ContentsEntry, Document, Medium, Passage } from "./types";

/** About fifteen pages. In print, a text this long has a table of contents unless it asks for none. */
const LONG_TEXT_CHARACTERS = 45_000;
/** In print, a reference with this many items has one, not counting fields and constants. */
const MANY_ITEMS = 12;

/** A part of a paper gives the whole paper. */
export function compose(workspace: Workspace, file: SourceFile, medium: Medium): Document {
  const main = mainOf(file);
  const common = {
    main,
    paths: new Set(filesWith(main).map(({ path }) => path)),
    title: titleOf(workspace, main),
    settings: settingsOf(main, wordsFor(workspace, main)),
    numbers: new Map(),
    noteNumbers: new Map(),
  };
  if (main.kind === "reference") return { ...common, ...reference(workspace, main, medium) };

  const outline = outlineOf(main, undefined);
  const { opening, passages } = opened(workspace, main, passagesOf(workspace, main));
  const numbers = main.kind === "paper" ? numbersOf(main) : numberAll(outline, sectionsAmong(passages), false);
  const { toc, tocDepth } = common.settings;
  const contents = contentsOf(passages, outline, numbers, tocDepth);
  const isWorthOne = {
    screen: main.kind === "paper",
    print: lengthOf(passages) > LONG_TEXT_CHARACTERS,
    manuscript: false,
  }[medium];
  const showsContents = toc === undefined ? isWorthOne && contents.length > 1 : toc && contents.length > 0;
  const body = main.kind === "guide" && medium !== "screen" ? withoutDividers(passages) : passages;
  return {
    ...common,
    kind: main.kind,
    opening,
    passages: showsContents
      ? body.toSpliced(afterTitle(body, numbers), 0, { kind: "contents", depth: tocDepth })
      : body,
    contents: toc === false || (!toc && contents.length < 2) ? [] : contents,
    numbers: new Map([[outline, numbers]]),
  };
}

type Reference = Opened & Pick<Document, "kind" | "contents" | "noteNumbers">;

function reference(workspace: Workspace, file: SourceFile, medium: Medium): Reference {
  if (medium === "manuscript") {
    const docs = file.comments.filter((doc) => !doc.owner?.hidden);
    const passages = passagesOf(workspace, file);
    return {
      kind: "reference",
      opening: generatedOpening([file.name]),
      passages,
      contents: [],
      noteNumbers: throughout(docs),
    };
  }
  const title = { ...outsideBlocks(file), nodes: [textNode("Documentation for "), codeNode(file.name)] };
  const isLong = (): boolean =>
    file.items.filter(({ hidden, kind }) => !hidden && !["field", "variant", "const"].includes(kind)).length >=
    MANY_ITEMS;
  const contents: Passage[] = medium === "print" && isLong() ? [{ kind: "contents", depth: 3 }] : [];
  return {
    kind: "reference",
    opening: generatedOpening([title]),
    passages: [{ kind: "description", file }, ...contents, { kind: "items", file }],
    contents: [],
    noteNumbers: throughout(medium === "print" ? referenceDocs(workspace, file) : []),
  };
}

export function referenceDocs(workspace: Workspace, file: SourceFile): Doc[] {
  const subjects = [file, ...file.items.filter(({ hidden }) => !hidden)];
  return subjects.flatMap((subject) => [...shownDocs(workspace, subject), ...subject.notes.map(({ doc }) => doc)]);
}

/** On a screen each item's notes follow it, and count from 1. Those at the foot of a page must count on. */
export function throughout(docs: Doc[]): Document["noteNumbers"] {
  const outlines = new Set(docs.filter(({ text }) => text.includes("[^")).map(outlineAround));
  const called = [...outlines].flatMap(({ footnotes }) => footnotes.filter((note) => note.firstCall !== undefined));
  return new Map(called.map(({ at }, index) => [at, index + 1]));
}

export function contentsOf(passages: Passage[], outline: Outline, numbers: Numbers, deepest: number): ContentsEntry[] {
  return headingsIn(passages).flatMap((at) => {
    const [depth = 0, id] = [numbers.sections.get(keyOf(at))?.depth, outline.anchorAt.get(keyOf(at))?.id];
    const isListed = depth >= 1 && depth <= deepest && id !== undefined && !at.mark.classes.includes("unlisted");
    return isListed ? { at, id, depth, number: headingNumber(at, numbers) } : [];
  });
}

/** A heading that is the title stays among the passages when something comes before it. */
function afterTitle(passages: Passage[], { sections }: Numbers): number {
  const isTitled = sections.values().next().value?.depth === 0;
  const isTitle = (passage: Passage): boolean =>
    headingsIn([passage]).some((at) => sections.get(keyOf(at))?.depth === 0);
  return isTitled ? passages.findIndex(isTitle) + 1 : 0;
}

function lengthOf(passages: Passage[]): number {
  const spans = passages.flatMap((one) => (one.kind === "prose" ? one.block : one.kind === "listing" ? one.spans : []));
  return spans.reduce((sum, { start, end }) => sum + end - start, 0);
}
