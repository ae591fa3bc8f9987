// Composes a folder as a book: a chapter for each guide or paper, and then the reference of its DPL.

import { posix } from "node:path";
import { field } from "../markdown/front-matter";
import { wordsOf } from "../markdown/tree-helpers";
import { filesWith } from "../model/paper";
import type { SourceFile } from "../model/types";
import type { Line } from "../paper/front-matter/field-values";
import { quartoProjectIn } from "../paper/front-matter/quarto-project";
import { settingsOf } from "../paper/front-matter/settings";
import { readTitleBlock } from "../paper/front-matter/title-block";
import { wordsFor } from "../paper/languages/own-words";
import { ENGLISH } from "../paper/languages/words";
import { type Numbers, numberAll } from "../paper/numbering";
import { keyOf, outlineOf } from "../resolve/outline";
import { writtenNumberOf } from "../resolve/sections";
import { isTestFile } from "../resolve/test-code";
import type { Workspace } from "../resolve/workspace";
import { toml } from "../text/libraries";
import { squeezed } from "../text/strings";
import { contentsOf, referenceDocs, throughout } from "./document";
import { authorNamed, generatedOpening, type Opened, opened } from "./opening";
import { passagesOf, sectionsAmong, withoutDividers } from "./passages";
import { isSummary, readingOrder } from "./reading-order";
import type { Document, Opening, Passage } from "./types";

/** Chapters and their sections. */
const CONTENTS_DEPTH = 2;
const NAMES_NO_BOOK = /^(?:introduction|preface|foreword|overview|welcome|readme|index|home)$/i;

interface ChapterText extends Opened {
  file: SourceFile;
  sections: Numbers["sections"];
  /** The number that its title, or else each of its sections, starts with. */
  writtenNumber: string | undefined;
}

/** `failures` are the files that could not be set, each with why. Nothing is given for a folder with nothing in it. */
export function composeBook(
  workspace: Workspace,
  root: string,
  files: readonly SourceFile[],
  failures: ReadonlyMap<SourceFile, string> = new Map(),
): Document | undefined {
  const prose = files.filter((file) => file.kind !== "reference" && !file.part?.number && !isSummary(file));
  const listed = readingOrder(workspace, root, [...prose, ...files.filter(isSummary)]).map(({ file }) => file);
  const texts = listed.filter((file) => !isSummary(file)).map((file) => textOf(workspace, file, failures.has(file)));
  const sources = files.filter((file) => file.kind === "reference" && !isTestFile(workspace, file));
  const main = texts[0]?.file ?? sources[0];
  if (!main) return undefined;

  const preface = texts.find(({ file }) => posix.dirname(file.path) === root && /^(?:readme|index)\./i.test(file.name));
  const opening = titlePage(workspace, root, preface);
  const shown = sources.filter((file) => !failures.has(file));
  const document: Document = {
    kind: "book",
    main,
    paths: new Set([...texts.map(({ file }) => file), ...sources].flatMap(filesWith).map(({ path }) => path)),
    title: wordsOfLine(opening.title),
    opening,
    settings: settingsOf(quartoProjectIn(workspace, root) ?? main),
    passages: [{ kind: "contents", depth: CONTENTS_DEPTH }],
    contents: [],
    numbers: new Map(),
    noteNumbers: throughout(shown.flatMap((file) => referenceDocs(workspace, file))),
  };

  // Where the author numbered some chapters, the others were meant to have no number.
  const isNumberedByHand = texts.some(({ writtenNumber }) => writtenNumber !== undefined);
  let count = 0;
  for (const text of texts) {
    const isUnnumbered = isNumberedByHand || (text === preface && text === texts[0]) || text.isUnnumbered;
    addChapter(document, text, isUnnumbered ? undefined : String(++count), failures.get(text.file));
  }
  const { language } = document.settings;
  if (sources.length > 0)
    document.passages.push({
      kind: "chapter",
      file: undefined,
      number: undefined,
      opening: generatedOpening([document.settings.words.of("Reference")]),
      language,
    });
  for (const file of sources) {
    const failure = failures.get(file);
    const contents: Passage[] = failure
      ? []
      : [
          { kind: "description", file },
          { kind: "items", file },
        ];
    document.passages.push({ kind: "source", file, title: posix.relative(root, file.path), failure }, ...contents);
  }
  return document;
}

function textOf(workspace: Workspace, file: SourceFile, hasFailed: boolean): ChapterText {
  const read: Opened = hasFailed
    ? { opening: generatedOpening([]), passages: [] }
    : opened(workspace, file, passagesOf(workspace, file), true);
  const opening = read.opening.title.length > 0 ? read.opening : { ...read.opening, title: [file.name] };
  const passages = file.kind === "guide" ? withoutDividers(read.passages) : read.passages;
  const sections = sectionsAmong(passages);
  const top = [...sections.values()]
    .filter(({ depth }) => depth === 1)
    .flatMap(({ writtenNumber }) => writtenNumber ?? []);
  const shared = new Set(top.map((number) => (number.includes(".") ? number.split(".")[0] : undefined)));
  const title = wordsOfLine(opening.title).replace(/^(?:chapter|part|section) /i, "");
  const writtenNumber = writtenNumberOf(title) ?? (shared.size === 1 ? [...shared][0] : undefined);
  return { ...read, file, opening, passages, sections, writtenNumber };
}

function addChapter(
  document: Document,
  text: ChapterText,
  number: string | undefined,
  failure: string | undefined,
): void {
  const { file, opening, passages, sections, writtenNumber } = text;
  const outline = outlineOf(file, undefined);
  const settings = settingsOf(file);
  const hasOwnNumbers = [...sections.values()].some((section) => section.writtenNumber !== undefined);
  const chapter = number ?? writtenNumber;
  const numbersSections =
    settings.numberSections &&
    !hasOwnNumbers &&
    chapter !== undefined &&
    (file.kind === "paper" || number !== undefined);
  const numbers = numberAll(outline, sections, numbersSections, chapter);
  const heading = outline.anchors.get(opening.titleId ?? "");
  if (heading && chapter !== undefined) numbers.numbered.set(keyOf(heading.at), { name: "Chapter", number: chapter });
  document.numbers.set(outline, numbers);
  document.contents.push(...contentsOf(passages, outline, numbers, CONTENTS_DEPTH - 1));
  const language = field(file.head.frontMatter.root, "lang") ? settings.language : document.settings.language;
  document.passages.push({ kind: "chapter", file, number, opening, language, failure });
  for (const passage of passages) document.passages.push(passage);
}

/** From `_quarto.yml` or `book.toml`, or else the README, or else the manifest. What the README gives is not shown twice. */
function titlePage(workspace: Workspace, root: string, preface: ChapterText | undefined): Opening {
  const head = quartoProjectIn(workspace, root)?.head;
  const book = field(head?.frontMatter.root, "book");
  const written =
    head && book?.kind === "map" && readTitleBlock({ ...head, frontMatter: { ...head.frontMatter, root: book } });
  if (written && written.title.length > 0) return { ...generatedOpening([]), ...written, summaries: [] };

  const fromMdBook = mdBookTitle(workspace, root);
  if (fromMdBook) return fromMdBook;

  const owner = workspace.host.packageOf(`${root}/_`);
  const isPackage = owner.root === root && owner.name !== "";
  const version = (preface ? wordsFor(workspace, preface.file) : ENGLISH).with("Version", owner.version ?? "");
  const details = isPackage && owner.version ? [[version]] : [];
  const name = wordsOfLine(preface?.opening.title ?? []);
  if (!preface || name === preface.file.name || NAMES_NO_BOOK.test(name)) {
    const subtitle = isPackage && owner.description ? [owner.description] : [];
    return { ...generatedOpening([isPackage ? owner.name : posix.basename(root)]), subtitle, details };
  }
  const { title, titleId, subtitle, subtitleId, summaries, keywords, ...byline } = preface.opening;
  preface.opening = { ...generatedOpening(title), titleId, subtitle, subtitleId, summaries, keywords };
  const plain = (line: Line): Line => (line.length > 0 ? [wordsOfLine(line)] : []);
  const lines = { title: plain(title), subtitle: plain(subtitle), details: [...byline.details, ...details] };
  return { ...generatedOpening([]), ...byline, ...lines };
}

function mdBookTitle({ host }: Workspace, root: string): Opening | undefined {
  const path = `${root}/book.toml`;
  try {
    const { title, authors } = (host.exists(path) ? toml().parse(host.readText(path)).book : {}) as Record<
      string,
      unknown
    >;
    if (typeof title !== "string") return undefined;
    return {
      ...generatedOpening([title]),
      authors: (Array.isArray(authors) ? authors : []).map((name) => authorNamed([String(name)])),
    };
  } catch {
    // It is another tool's file, and the title page has other sources.
    return undefined;
  }
}

const wordsOfLine = (line: Line): string =>
  squeezed(line.map((part) => (typeof part === "string" ? part : wordsOf(part.nodes))).join(""));
