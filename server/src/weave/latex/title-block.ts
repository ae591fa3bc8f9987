// Writes a paper's title block for the `article` class.
import type { Opening } from "../../compose/types";
import type { Line } from "../../paper/front-matter/field-values";
import { Setting } from "../setting";
import type { LatexBuilder } from "./builder";
import { listingLatex } from "./code";
import type { LatexContext } from "./inline";
import { docLatex, NodesLatex, ON_THE_PAGE } from "./nodes";
import { addressLatex, environment, escapeLatex, guarded, joinLines, joinParagraphs } from "./syntax";

/** `declarations` stand before the document begins, and `opening` opens it. */
export function titleBlockLatex(builder: LatexBuilder, block: Opening): { declarations: string; opening: string } {
  const waitingNotes: string[] = [];
  const context: LatexContext = { ...ON_THE_PAGE, room: "line", waitingNotes };
  const written = (part: Line[number], where: LatexContext): string => {
    if (typeof part === "string") return escapeLatex(part);
    const setting = new Setting(builder.weaving, part.doc, part.block);
    return new NodesLatex(builder, setting, where).blocks(part.nodes);
  };
  const line = (parts: Line, where = context): string => parts.map((part) => written(part, where)).join("");
  const lines = (texts: string[]): string => texts.filter(Boolean).map(guarded).join(" \\\\\n  ");

  const title = line(block.title) + raised(block.titleMarks);
  const subtitle = line(block.subtitle);
  const authors = block.authors.map(
    ({ name, marks, orcid }) => `\\mbox{${line(name)}${raised(marks)}${orcid ? `\\orcidlink{${orcid.text}}` : ""}}`,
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
      ({ number, name, marks }) => raised(number ? [String(number)] : []) + line(name) + raised(marks),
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

  const declarations = [
    `\\title{${subtitle ? `\\mbox{}${title} \\\\[1ex]\n  \\large ${subtitle}`.replace(/^\\mbox\{\}(?=\w)/, "") : title}}`,
    `\\author{${byline && `\\parbox{0.95\\textwidth}{\\centering\n${byline}}`}}`,
    `\\date{${date}}`,
  ];
  const summaries = block.summaries.map(({ heading, doc }) =>
    joinLines([
      heading !== "Abstract" && `\\renewcommand{\\abstractname}{${escapeLatex(heading)}}`,
      environment("abstract", docLatex(builder, doc, { ...ON_THE_PAGE, listDepth: 1 })),
    ]),
  );
  const keywords = block.keywords.map((keyword) => line(keyword, { ...ON_THE_PAGE, room: "line" })).join(", ");
  const opening = [
    hasHead && joinLines(["\\maketitle", ...waitingNotes]),
    ...summaries,
    keywords && environment("quote", `\\small\\textbf{Keywords:} ${keywords}`),
    block.unread && listingLatex(builder, block.unread.trimEnd(), undefined),
  ];
  return { declarations: hasHead ? joinLines(declarations) : "", opening: joinParagraphs(opening) };
}

const raised = (marks: string[]): string => (marks.length === 0 ? "" : `\\textsuperscript{${marks.join(",")}}`);
