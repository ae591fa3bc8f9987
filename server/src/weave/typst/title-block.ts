// Writes a paper's title block as Typst.
import { paragraphOf, wordsOf } from "../../markdown/tree-helpers";
import type { Line } from "../../paper/front-matter/field-values";
import type { Author, TitleBlock } from "../../paper/front-matter/title-block";
import { squeezed } from "../../text/strings";
import type { TypstBuilder } from "./builder";
import { plainCodeTypst } from "./code";
import { docTypst } from "./nodes";
import { array, call, content, quoted, unseen, words } from "./syntax";

const INSIDE = { level: 1, depth: 1 };

/** `heading` is the title, for a paper whose first heading serves as one. */
export function titleBlockTypst(builder: TypstBuilder, block: TitleBlock, heading: string | undefined): string {
  const line = (parts: Line): string =>
    parts.map((part) => (typeof part === "string" ? words(part) : docTypst(builder, part, INSIDE))).join("");
  const optional = (markup: string | undefined): string | undefined => (markup ? content(markup) : undefined);
  const author = ({ name, href, marks, orcid }: Author): string =>
    builder.linkedTo(href, line(name)) + raised(marks) + (orcid ? builder.linkedTo(orcid.href, call("orcid")) : "");

  const names = {
    title: optional((heading ?? line(block.title)) + raised(block.titleMarks)),
    subtitle: optional(line(block.subtitle)),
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
    notes: array(block.notes.map(({ mark, text }) => array([quoted(mark), content(line(text))]))),
  };
  const parts = [
    Object.values(names).some((value) => value && value !== "()") ? call("title-block", [], names) : "",
    ...block.summaries.map(({ heading, doc }) =>
      call("summary", [quoted(heading), content(docTypst(builder, doc, INSIDE))]),
    ),
    block.keywords.length > 0 ? call("keywords", [array(block.keywords.map((keyword) => content(line(keyword))))]) : "",
    block.unread ? plainCodeTypst(builder, block.unread) : "",
  ].join("");
  return parts && call("opening", [content(parts)]);
}

const raised = (marks: string[]): string => (marks.length === 0 ? "" : call("super", [quoted(marks.join(","))]));

/** What a PDF says about itself. */
export function metadataOf(title: string, block: TitleBlock): string {
  const plain = (parts: Line): string =>
    squeezed(
      parts
        .map((part) => (typeof part === "string" ? part : wordsOf(paragraphOf(part.blocks[0])?.content ?? [])))
        .join(""),
    );
  const all = (lines: Line[]): string => array(lines.map((parts) => unseen(plain(parts))));
  const fields = [
    `title: ${unseen(title)}`,
    `author: ${all(block.authors.map(({ name }) => name))}`,
    `keywords: ${all(block.keywords)}`,
    ...(block.subtitle.length > 0 ? [`description: ${unseen(plain(block.subtitle))}`] : []),
  ];
  return array(fields);
}
