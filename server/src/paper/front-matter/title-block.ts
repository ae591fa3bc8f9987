// The head of a paper, finished but in no format: who wrote it and where, with every number and sign worked out.

import { FIRST_LINE, field, listOf, type YamlMap } from "../../markdown/front-matter";
import { CHANGING_DATE } from "../../model/head";
import { mainOf } from "../../model/paper";
import type { Doc, Head, SourceFile } from "../../model/types";
import { revisionCache } from "../../resolve/cache";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { wordsInFrontMatter } from "../languages/own-words";
import { readAuthors } from "./authors";
import { type Finding, finding, type Line, textOf, typedText, ValueReader } from "./field-values";
import { checkTopKeys } from "./known-keys";
import { PROJECT_FILE, quartoProjectOf } from "./quarto-project";

/** A line that the paper does not have is empty. */
export interface TitleBlock {
  title: Line;
  /** The signs of the notes on the title. */
  titleSigns: string[];
  subtitle: Line;
  authors: Author[];
  affiliations: Affiliation[];
  /** The notes on the title, the authors and the affiliations, each once. */
  notes: { mark: string; text: Line }[];
  date: Line;
  /** The abstract, and any other summary. These may have several blocks. */
  summaries: { heading: string; doc: Doc }[];
  keywords: Line[];
  /** The front matter as typed, when some of it could not be read. */
  unread: string | undefined;
  /** Spans count from the start of the front matter. */
  findings: Finding[];
}

export interface Author {
  name: Line;
  /** What is raised after the name: the numbers of affiliations, then the signs of notes. */
  marks: string[];
  /** Indexes into the block's `affiliations` and `notes`. */
  affiliations: number[];
  notes: number[];
  isCorresponding: boolean;
  email: Address | undefined;
  orcid: Address | undefined;
  href: string | undefined;
}

export interface Affiliation {
  /** Undefined when every author has every affiliation. */
  number: number | undefined;
  name: Line;
  marks: string[];
  href: string | undefined;
}

/** There is no `href` when the text is not a plain address. */
export interface Address {
  text: string;
  href: string | undefined;
}

const SIGNS = ["*", "†", "‡", "§", "¶", "‖"];
const SUMMARIES = { "author-summary": "Author summary", "plain-language-summary": "Plain language summary" };
const blocks = revisionCache<SourceFile, TitleBlock>();

export function titleBlockOf(workspace: Workspace, within: SourceFile): TitleBlock {
  const file = mainOf(within);
  return blocks(workspace.revision, file, () => {
    const own = readTitleBlock(file.head);
    const project = file.kind === "paper" ? quartoProjectOf(workspace, file) : undefined;
    if (project?.matter) return { ...readTitleBlock(merged(file.head, project.matter.head)), findings: own.findings };
    if (project) own.findings.push(finding("invalid", FIRST_LINE, `\`${PROJECT_FILE}\` is not read. ${project.error}`));
    return own;
  });
}

/** The paper's own keys come first, so they win. */
function merged(paper: Head, project: Head): Head {
  const { root } = paper.frontMatter;
  const hasAuthors = field(root, "author", "authors") !== undefined;
  const inherited = project.frontMatter.root.entries.filter(({ key }) => !(hasAuthors && /^authors?$/.test(key.text)));
  return {
    ...paper,
    frontMatter: { ...paper.frontMatter, root: { ...root, entries: [...root.entries, ...inherited] } },
    phrases: new Map([...paper.phrases, ...project.phrases]),
  };
}

export function readTitleBlock(head: Head): TitleBlock {
  const { root, problems, unread } = head.frontMatter;
  const reader = new ValueReader(head);
  const { people, institutions } = readAuthors(reader, root);

  const notes: TitleBlock["notes"] = [];
  const indexes = new Map<string, number>();
  const noted = (texts: Line[]): number[] => {
    const add = (text: Line): number => notes.push({ mark: signOf(notes.length), text }) - 1;
    const indexOf = (text: Line): number => remembered(indexes, typedText(text), () => add(text));
    return [...new Set(texts.filter((text) => text.length > 0).map(indexOf))].sort((a, b) => a - b);
  };
  const signs = (noteIndexes: number[]): string[] => noteIndexes.map((index) => notes[index].mark);

  const title = field(root, "title");
  const titleSigns = signs(noted([...reader.notesIn(title), reader.line(field(root, "thanks"), "thanks")]));
  const isNumbered =
    people.some((person) => person.institutions.length > 0) &&
    people.some((person) => person.institutions.length < institutions.length);
  const authors = people.map(({ name, isCorresponding, email, orcid, url, ...person }): Author => {
    const affiliations = person.institutions.map((institution) => institutions.indexOf(institution));
    const own = noted(person.notes);
    return {
      name,
      marks: [...(isNumbered ? affiliations.map((index) => String(index + 1)) : []), ...signs(own)],
      affiliations,
      notes: own,
      isCorresponding,
      email: email
        ? { text: email, href: /^[\w.+-]+@[\w.-]+$/.test(email) ? `mailto:${email}` : undefined }
        : undefined,
      orcid: orcid ? { text: orcid, href: `https://orcid.org/${orcid}` } : undefined,
      href: webAddress(url),
    };
  });
  const affiliations = institutions.map(({ name, url, notes: own }, index) => ({
    number: isNumbered ? index + 1 : undefined,
    name,
    marks: signs(noted(own)),
    href: webAddress(url),
  }));

  const lines = {
    title: reader.line(title, "title"),
    subtitle: reader.line(field(root, "subtitle"), "subtitle"),
    date: dateOf(reader, root),
    summaries: summariesOf(reader, root),
    keywords: keywordsOf(reader, root),
  };
  const findings = problems.map((problem): Finding => ({ ...problem, kind: "invalid" }));
  // What follows a mistake in the YAML may have been misread, and advice on it would mislead.
  if (!unread) findings.push(...checkTopKeys(root), ...new Map(reader.findings.map(keyed)).values());
  return { ...lines, titleSigns, authors, affiliations, notes, unread, findings };
}

const keyed = (one: Finding): [string, Finding] => [`${one.start} ${one.message}`, one];
const signOf = (index: number): string => SIGNS[index % SIGNS.length].repeat(Math.floor(index / SIGNS.length) + 1);
const webAddress = (url: string | undefined): string | undefined =>
  /^https?:\/\/\S+$/i.test(url ?? "") ? url : undefined;

function dateOf(reader: ValueReader, root: YamlMap): Line {
  const date = field(root, "date");
  if (!date || !CHANGING_DATE.test(textOf(date) ?? "")) return reader.line(date, "date");
  const message = "No date is shown, because the same source always gives the same paper. Write the date out.";
  reader.findings.push(finding("ignored", date, message));
  return [];
}

function summariesOf(reader: ValueReader, root: YamlMap): TitleBlock["summaries"] {
  const abstract = field(root, "abstract") ? "abstract" : "description";
  const words = wordsInFrontMatter(root);
  return Object.entries({ [abstract]: "Abstract", ...SUMMARIES }).flatMap(([key, word]) => {
    const heading = (key === abstract && textOf(field(root, "abstract-title"))) || words.of(word);
    const doc = reader.text(field(root, key), key) && reader.doc(field(root, key));
    return doc ? { heading, doc } : [];
  });
}

function keywordsOf(reader: ValueReader, root: YamlMap): Line[] {
  const lines = ["keywords", "tags"].flatMap((key) => {
    const written = listOf(field(root, key)).map((value) => reader.line(value, key));
    const only = written.length === 1 ? written[0][0] : undefined;
    return typeof only === "string" ? only.split(/\s*[,;]\s*/).map((word) => (word ? [word] : [])) : written;
  });
  return [...new Map(lines.filter((line) => line.length > 0).map((line) => [typedText(line), line])).values()];
}
