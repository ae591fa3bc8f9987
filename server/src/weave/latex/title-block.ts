// Writes a paper's title block, for the `article` class and in parts for any other.
import type { Opening } from "../../compose/types";
import type { Line } from "../../paper/front-matter/field-values";
import { Placement } from "../placement";
import type { LatexBuilder } from "./builder";
import { listingLatex } from "./code";
import type { LatexContext } from "./inline";
import { docLatex, NodesLatex, ON_THE_PAGE } from "./nodes";
import { addressLatex, environment, escapeLatex, guarded, joinLines, joinParagraphs } from "./syntax";

/** What a journal's class needs one by one. A part that the paper does not have is empty. */
export interface Metadata {
  title: string;
  subtitle: string;
  date: string;
  keywords: string;
  authors: string;
  affiliations: string;
  people: [name: string, affiliations: string, email: string][];
}

export interface TitleBlockLatex {
  metadata: Metadata;
  /** Its text, with no environment around it. */
  abstract: string;
  /** The whole, as the `article` class sets it. It inputs the abstract. */
  opening: string;
}

/** In characters. `article` keeps its byline in one box, which must fit on the page. */
const LONGEST_BYLINE = 2500;

export function titleBlockLatex(builder: LatexBuilder, block: Opening): TitleBlockLatex {
  const waitingNotes: string[] = [];
  const context: LatexContext = { ...ON_THE_PAGE, room: "line", waitingNotes };
  const written = (part: Line[number], where: LatexContext): string => {
    if (typeof part === "string") return escapeLatex(part);
    const placement = new Placement(builder.weaving, part.doc, part.block);
    return new NodesLatex(builder, placement, where).blocks(part.nodes);
  };
  const line = (parts: Line, where = context): string => parts.map((part) => written(part, where)).join("");
  const lines = (texts: string[]): string => texts.filter(Boolean).map(guarded).join(" \\\\\n  ");

  const title = line(block.title);
  const subtitle = line(block.subtitle);
  const names = block.authors.map(({ name }) => line(name));
  const places = block.affiliations.map(({ name }) => line(name));
  const authors = block.authors.map(
    ({ marks, orcid }, index) => `\\mbox{${names[index]}${raised(marks)}${orcid ? `\\orcidlink{${orcid.text}}` : ""}}`,
  );
  const emails = block.authors.flatMap(({ email }) =>
    email
      ? email.href
        ? `\\href{${addressLatex(email.href)}}{${escapeLatex(email.text)}}`
        : escapeLatex(email.text)
      : [],
  );
  const details = lines([
    ...block.affiliations.map(
      ({ number, marks }, index) => raised(number ? [String(number)] : []) + places[index] + raised(marks),
    ),
    emails.join(", "),
    ...block.details.map((parts) => line(parts)),
    ...block.notes.map(({ mark, text }) => raised([mark]) + line(text)),
  ]);
  const byline = [authors.length > 0 && `  ${authors.join(",\n  ")}`, details && `  \\small\n  ${details}`]
    .filter(Boolean)
    .join(" \\\\[1ex]\n");
  const date = line(block.date);
  const hasHead = [title, subtitle, byline, date].some(Boolean);

  const marked = title + raised(block.titleSigns);
  const isLong = byline.length > LONGEST_BYLINE;
  const head = [
    `\\title{${subtitle ? `\\mbox{}${marked} \\\\[1ex]\n  \\large ${subtitle}`.replace(/^\\mbox\{\}(?=\w)/, "") : marked}}`,
    `\\author{${byline && !isLong ? `\\parbox{0.95\\textwidth}{\\centering\n${byline}}` : ""}}`,
    `\\date{${date}}`,
    "\\maketitle",
    isLong && environment("center", byline),
    ...waitingNotes,
  ];
  const texts = block.summaries.map(({ doc }) => docLatex(builder, doc, { ...ON_THE_PAGE, listDepth: 1 }));
  const summaries = block.summaries.map(({ heading }, index) =>
    joinLines([
      heading !== "Abstract" && `\\renewcommand{\\abstractname}{${escapeLatex(heading)}}`,
      environment("abstract", index === 0 ? "\\input{abstract}" : texts[index]),
    ]),
  );
  const keywords = block.keywords.map((keyword) => line(keyword, { ...ON_THE_PAGE, room: "line" })).join(", ");
  const opening = [
    hasHead && joinLines(head),
    ...summaries,
    keywords &&
      environment("quote", `\\small\\textbf{${escapeLatex(builder.document.settings.words.keywordsLead)}} ${keywords}`),
    block.unread && listingLatex(builder, block.unread.trimEnd(), undefined),
  ];

  const isNumbered = block.affiliations.some(({ number }) => number !== undefined);
  const numbers = (indexes: number[]): string => (isNumbered ? raised(indexes.map((index) => String(index + 1))) : "");
  const metadata: Metadata = {
    title: withoutNotes(title),
    subtitle: withoutNotes(subtitle),
    date: withoutNotes(date),
    keywords,
    authors: withoutNotes(block.authors.map((one, index) => names[index] + numbers(one.affiliations)).join(", ")),
    affiliations: withoutNotes(places.map((place, index) => numbers([index]) + place).join("; ")),
    people: block.authors.map(({ affiliations, email }, index) => [
      withoutNotes(names[index]),
      withoutNotes((isNumbered ? affiliations.map((at) => places[at]) : places).join("; ")),
      escapeLatex(email?.text ?? ""),
    ]),
  };
  return { metadata, abstract: texts[0] ?? "", opening: joinParagraphs(opening) };
}

/** Each class has its own way with a note in its title block. */
const withoutNotes = (latex: string): string => latex.replace(/\\protect\\footnotemark\[\d+\]/g, "");

const raised = (marks: string[]): string => (marks.length === 0 ? "" : `\\textsuperscript{${marks.join(",")}}`);
