// Writes what a document opens with as Markdown.
import type { Document } from "../../compose/types";
import type { Line } from "../../paper/front-matter/field-values";
import type { Author } from "../../paper/front-matter/title-block";
import { codeFence, escapeMarkdown } from "../../text/strings";
import { type Weaving, wordsIn } from "../addresses";
import { Placement } from "../placement";
import { docMarkdown } from "./doc";
import { NodesMarkdown } from "./nodes";
import { escapeLineStarts, idElement, joinBlocks, linkTail, onOneLine } from "./syntax";

export function titleBlockMarkdown(weaving: Weaving, { main, opening: block }: Document): string {
  const footnotes: string[] = [];
  const written = (part: Line[number]): string => {
    if (typeof part === "string") return escapeMarkdown(part);
    const writer = new NodesMarkdown(new Placement(weaving, part.doc, part.block), 2);
    const text = onOneLine(writer.inline(part.nodes));
    footnotes.push(...writer.notes.values());
    return text;
  };
  const line = (parts: Line): string => parts.map(written).join("");
  const lines = (texts: string[]): string => escapeLineStarts(texts.join("<br>\n"));

  const authors = block.authors.map(
    (author) => linked(line(author.name), author.href) + raised(author.marks) + addressesOf(author),
  );
  const affiliations = block.affiliations.map(
    ({ number, name, href, marks }) =>
      raised(number ? [String(number)] : []) + linked(line(name), href) + raised(marks),
  );
  const parts = [
    [block.titleId, block.subtitleId].map((id) => (id === undefined ? "" : idElement(id))).join(""),
    block.title.length > 0 && `# ${line(block.title)}${raised(block.titleSigns)}`,
    block.subtitle.length > 0 && `**${line(block.subtitle)}**`,
    lines([authors.join(", ")]),
    lines(affiliations),
    lines(block.notes.map(({ mark, text }) => raised([mark]) + line(text))),
    lines([line(block.date)]),
    lines(block.details.map(line)),
    ...block.summaries.map(({ heading, doc }) => `**${escapeMarkdown(heading)}**\n\n${docMarkdown(weaving, doc, 2)}`),
    block.keywords.length > 0 && `**${wordsIn(weaving, main).keywordsLead}** ${block.keywords.map(line).join(", ")}`,
    block.unread && codeFence(block.unread.trimEnd(), "yaml"),
    escapeMarkdown(main.syntax.refusal?.message ?? ""),
  ];
  return joinBlocks([...parts, ...footnotes]);
}

const raised = (marks: string[]): string => (marks.length === 0 ? "" : `<sup>${escapeMarkdown(marks.join(","))}</sup>`);

/** A name that holds a link of its own gets no second one. */
function linked(markdown: string, href: string | undefined): string {
  return href === undefined || markdown.includes("](") ? markdown : `[${markdown}${linkTail(href, "")}`;
}

function addressesOf({ email, orcid }: Author): string {
  const addresses = [email && escapeMarkdown(email.text), orcid && linked("ORCID", orcid.href)].filter(Boolean);
  return addresses.length === 0 ? "" : ` (${addresses.join(", ")})`;
}
