// A cited work, with the many ways in which BibTeX, BibLaTeX and the tools that write them say one thing made one.
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { readDate, type WorkDate } from "./dates";
import type { Fields } from "./fields";
import { type Eprint, eprintOf, identifiersOf } from "./identifiers";
import { noteOf } from "./notes";
import type { Names } from "./person-names";

export type WorkKind = "article" | "paper" | "chapter" | "book" | "thesis" | "report" | "manual" | "software" | "other";

/** What a work does not have is empty. */
export interface Work {
  kind: WorkKind;
  authors: Names;
  editors: Names;
  translators: Names;
  title: Node[];
  /** The journal, book, proceedings or site that it is part of. */
  container: Node[];
  /** What it is, in words: "Ph.D. thesis". */
  genre: Node[];
  series: Node[];
  /** The conference and where it met, as far as `container` does not say. */
  event: Node[];
  /** The school, institution or society behind it. */
  institution: Node[];
  publisher: Node[];
  place: Node[];
  howPublished: Node[];
  /** "in press". It opens `note` too. */
  status: Node[];
  note: Node[];
  edition: string;
  version: string;
  volume: string;
  number: string;
  chapter: string;
  pages: string;
  articleNumber: string;
  date: WorkDate;
  accessed: WorkDate;
  doi: string;
  url: string;
  eprint: Eprint | undefined;
}

const KINDS = new Map(
  Object.entries({
    article: "article suppperiodical review newspaper_article magazine_article",
    paper: "inproceedings conference",
    chapter: "incollection inbook inreference bookinbook suppbook suppcollection book_section",
    book: "book mvbook collection mvcollection proceedings mvproceedings reference mvreference periodical booklet",
    thesis: "thesis phdthesis mastersthesis masterthesis bachelorsthesis",
    report: "report techreport",
    manual: "manual standard",
    software: "software softwareversion softwaremodule codefragment dataset data",
  }).flatMap(([kind, types]) => types.split(" ").map((type) => [type, kind as WorkKind])),
);

/** The words for an entry's type, and for the keys that BibLaTeX puts in `type` and `pubstate`. */
const WORDS = new Map(
  Object.entries({
    ...{ phdthesis: "Ph.D. thesis", phd: "Ph.D. thesis", candthesis: "Candidate thesis", thesis: "Thesis" },
    ...{ mastersthesis: "Master’s thesis", masterthesis: "Master’s thesis", mathesis: "Master’s thesis" },
    ...{ bachelorsthesis: "Bachelor’s thesis", bathesis: "Bachelor’s thesis", unpublished: "unpublished" },
    ...{ techreport: "Technical report", resreport: "Research report", report: "Report", dataset: "Data set" },
    ...{ datacd: "CD-ROM", audiocd: "Audio CD", patent: "Patent", patreq: "Patent application" },
    ...{ patentus: "U.S. patent", patenteu: "European patent", patentde: "German patent" },
    ...{ patentfr: "French patent", patentuk: "British patent", patrequs: "U.S. patent application" },
    ...{ patreqeu: "European patent application", patreqde: "German patent application" },
    ...{ patreqfr: "French patent application", patrequk: "British patent application" },
    ...{ inpreparation: "in preparation", inpress: "in press", prepublished: "preprint" },
  }),
);

export function readWork(type: string, fields: Fields): Work {
  const titled = (prefix: string): Node[] =>
    joined(
      [
        joined([fields.nodes(`${prefix}title`), fields.nodes(`${prefix}subtitle`)], ": "),
        fields.nodes(`${prefix}titleaddon`),
      ],
      ". ",
    );
  const inWords = (name: string): Node[] => {
    const words = WORDS.get(fields.tex(name).toLowerCase());
    return words ? [textNode(words)] : fields.nodes(name);
  };
  const journal = joined(
    [fields.nodes("journaltitle", "journal", "shortjournal"), fields.nodes("journalsubtitle")],
    ": ",
  );
  const book = joined([titled("main"), titled("book")], ": ");
  const title = titled("");
  const container = [...(KINDS.get(type) === "article" ? [journal, book] : [book, journal])].find(
    (nodes) => nodes.length > 0 && wordsOf(nodes) !== wordsOf(title),
  );
  const kind = kindOf(type, container !== undefined);
  // JabRef and EndNote give `type` to articles too, where it says nothing.
  const genre = kind === "article" || kind === "paper" ? [] : inWords("type");
  const publisher = kind === "article" && container ? [] : fields.nodes("publisher");
  const institution = fields.nodes("school", "institution", "organization", "holder");
  const pages = withRangeDashes(fields.text("pages"));
  const articleNumber = fields.text("eid", "articleno", "article-number");
  // For the ACM, `location` is where a conference met.
  const hasBothPlaces = fields.tex("address") !== "" && fields.tex("address") !== fields.tex("location");
  const eprint = eprintOf(fields);
  const isOnlyEprint = eprint !== undefined && /^(?:arxiv\b|corr$)/i.test(wordsOf(container ?? []));
  const unlessEprint = (text: string): string => (eprint && text.includes(eprint.id) ? "" : text);

  return {
    kind,
    authors: fields.names("author"),
    editors: fields.names("editor"),
    translators: fields.names("translator"),
    title,
    container: isOnlyEprint ? [] : (container ?? []),
    genre: genre.length > 0 || !WORDS.has(type) ? genre : [textNode(WORDS.get(type) as string)],
    // Some publishers give the series of their proceedings as a journal.
    series:
      container === book && journal.length > 0 && wordsOf(journal) !== wordsOf(book) && !fields.tex("series")
        ? journal
        : fields.nodes("series"),
    event: joined(
      [container ? [] : fields.nodes("eventtitle"), fields.nodes("venue", hasBothPlaces ? "location" : "")],
      ", ",
    ),
    institution: wordsOf(institution) === wordsOf(publisher) || (kind === "article" && container) ? [] : institution,
    publisher,
    place: kind === "article" ? [] : fields.places("address", "location"),
    howPublished: fields.nodes("howpublished"),
    status: inWords("pubstate"),
    note: joined([inWords("pubstate"), noteOf(fields), fields.nodes("addendum")], ", "),
    edition: fields.text("edition"),
    version: fields.text("version"),
    volume: unlessEprint(fields.text("volume")),
    number: unlessEprint(fields.text("number", "issue")),
    chapter: fields.text("chapter"),
    pages: pages === articleNumber ? "" : unlessEprint(pages),
    articleNumber: pages === "" || pages === articleNumber ? unlessEprint(articleNumber) : "",
    date: readDate(fields.text("date"), fields.text("year"), fields.text("month"), fields.text("day")),
    accessed: readDate(fields.text("urldate", "lastaccessed", "lastchecked")),
    eprint,
    ...identifiersOf(fields),
  };
}

/** A hyphen is a range's dash only where nothing else is: the pages `012345-1--012345-8` hold two. */
export function withRangeDashes(pages: string): string {
  return pages.replace(/[^,;]+/g, (range) => {
    const dashes = /[–—]/.test(range) || range.match(/-+/g)?.length !== 1 ? /\s*[–—]+-*\s*|\s+-\s+|-{2,}/g : /\s*-+\s*/;
    return range.replace(dashes, "–");
  });
}

/** In BibTeX, an `@inbook` has the book's title, and names its part by chapter or pages. */
function kindOf(type: string, hasContainer: boolean): WorkKind {
  return type === "inbook" && !hasContainer ? "book" : (KINDS.get(type) ?? "other");
}

export function joined(parts: Node[][], separator: string): Node[] {
  return parts
    .filter((part) => part.length > 0)
    .flatMap((part, index) => (index === 0 ? part : [textNode(separator), ...part]));
}
