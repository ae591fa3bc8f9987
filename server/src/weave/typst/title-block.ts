// Writes what a document or a chapter opens with as Typst.
import type { Chapter, Opening } from "../../compose/types";
import { wordsOf } from "../../markdown/tree-helpers";
import type { Line } from "../../paper/front-matter/field-values";
import type { Author, TitleBlock } from "../../paper/front-matter/title-block";
import { squeezed } from "../../text/strings";
import { Placement } from "../placement";
import { languageOf, TOP, type TypstBuilder } from "./builder";
import { plainCodeTypst } from "./code";
import { docTypst, NodesTypst, type TypstContext } from "./nodes";
import { array, call, content, quoted, unseen, words } from "./syntax";

const INSIDE = { level: 1, depth: 1 };

function lineTypst(builder: TypstBuilder, parts: Line, context: TypstContext = INSIDE): string {
  const written = (part: Line[number]): string =>
    typeof part === "string"
      ? words(part)
      : new NodesTypst(builder, new Placement(builder.weaving, part.doc, part.block), context).nodes(part.nodes);
  return parts.map(written).join("");
}

export function chapterTypst(builder: TypstBuilder, { number, opening, language, failure }: Chapter): string {
  const title = builder.anchor(opening.titleId) + lineTypst(builder, opening.title) + raised(opening.titleSigns);
  const short = content(lineTypst(builder, opening.title, { ...INSIDE, isCopy: true }));
  const { lang = quoted("en"), region = "none" } = languageOf(language);
  return [
    `#set text(lang: ${lang}, region: ${region})`,
    call("chapter", [content(title)], { number: number && quoted(number), short, label: builder.label(TOP) }),
    titleBlockTypst(builder, { ...opening, title: [], titleSigns: [], titleId: undefined }, "chapter-opening"),
    failure ? call("mistake", [content(words(failure))]) : "",
  ].join("\n");
}

/** `frame` is the function of the design that places it. */
export function titleBlockTypst(builder: TypstBuilder, block: Opening, frame: string): string {
  const line = (parts: Line): string => lineTypst(builder, parts);
  const optional = (markup: string | undefined): string | undefined => (markup ? content(markup) : undefined);
  const author = ({ name, href, marks, orcid }: Author): string =>
    builder.linkedTo(href, line(name)) + raised(marks) + (orcid ? builder.linkedTo(orcid.href, call("orcid")) : "");

  const names = {
    title: optional(builder.anchor(block.titleId) + line(block.title) + raised(block.titleSigns)),
    subtitle: optional(builder.anchor(block.subtitleId) + line(block.subtitle)),
    authors: array(block.authors.map((one) => content(author(one)))),
    affiliations: array(
      block.affiliations.map(({ number, name, href, marks }) =>
        content(raised(number ? [String(number)] : []) + builder.linkedTo(href, line(name)) + raised(marks)),
      ),
    ),
    addresses: array(
      block.authors.flatMap(({ email }) => (email ? content(builder.linkedTo(email.href, words(email.text))) : [])),
    ),
    date: optional(line(block.date)),
    details: array(block.details.map((parts) => content(line(parts)))),
    notes: array(block.notes.map(({ mark, text }) => array([quoted(mark), content(line(text))]))),
  };
  const parts = [
    Object.values(names).some((value) => value && value !== "()")
      ? call(frame === "chapter-opening" ? "chapter-byline" : "title-block", [], names)
      : "",
    ...block.summaries.map(({ heading, doc }) =>
      call("summary", [quoted(heading), content(docTypst(builder, doc, INSIDE))]),
    ),
    block.keywords.length > 0
      ? call("keywords", [
          quoted(builder.document.settings.words.keywordsLead),
          array(block.keywords.map((keyword) => content(line(keyword)))),
        ])
      : "",
    block.unread ? plainCodeTypst(builder, block.unread) : "",
  ].join("");
  return parts && call(frame, [content(parts)]);
}

const raised = (marks: string[]): string => (marks.length === 0 ? "" : call("super", [quoted(marks.join(","))]));

/** What a PDF says about itself. */
export function metadataOf(title: string, block: TitleBlock): string {
  const plain = (parts: Line): string =>
    squeezed(parts.map((part) => (typeof part === "string" ? part : wordsOf(part.nodes))).join(""));
  const all = (lines: Line[]): string => array(lines.map((parts) => unseen(plain(parts))));
  const fields = [
    `title: ${unseen(title)}`,
    `author: ${all(block.authors.map(({ name }) => name))}`,
    `keywords: ${all(block.keywords)}`,
    ...(block.subtitle.length > 0 ? [`description: ${unseen(plain(block.subtitle))}`] : []),
  ];
  return array(fields);
}
