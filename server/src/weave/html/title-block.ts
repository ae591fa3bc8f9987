// Writes what a document opens with as HTML.
import type { Document } from "../../compose/types";
import type { Doc } from "../../model/types";
import type { Line } from "../../paper/front-matter/field-values";
import type { Author } from "../../paper/front-matter/title-block";
import { escapeHtml } from "../../text/strings";
import { type Weaving, wordsIn } from "../addresses";
import { warningBadges } from "./badges";
import { DocHtml } from "./doc";

export function titleBlockHtml(weaving: Weaving, { kind, main, opening: block }: Document): string {
  const whole = (doc: Doc): string => doc.blocks.map((one) => new DocHtml(weaving, doc, 2).block(one)).join("");
  const line = (parts: Line): string =>
    parts
      .map((part) =>
        typeof part === "string" ? escapeHtml(part) : new DocHtml(weaving, part.doc, 2).nodes(part.nodes, part.block),
      )
      .join("");
  if (kind === "reference") return `<h1>${line(block.title)}${warningBadges(main)}</h1>\n`;

  const authors = block.authors.map(
    (author) => linked(line(author.name), author.href) + raised(author.marks) + orcidHtml(author),
  );
  const affiliations = block.affiliations.map(
    ({ number, name, href, marks }) =>
      raised(number ? [String(number)] : []) + linked(line(name), href) + raised(marks),
  );
  const emails = block.authors.flatMap(({ email }) => (email ? linked(escapeHtml(email.text), email.href) : []));
  const summaries = block.summaries.map(({ heading, doc }) => {
    const name = escapeHtml(heading);
    return `<div class="abstract" role="doc-abstract" aria-label="${name}"><p class="abstract-title">${name}</p>\n${whole(doc)}</div>`;
  });
  const mistakes = [
    ...(weaving.isPreview && kind === "paper" ? main.head.frontMatter.problems : []),
    main.syntax.refusal,
  ];

  const parts = [
    block.title.length > 0 && `<h1${idOf(block.titleId)}>${line(block.title)}${raised(block.titleSigns)}</h1>`,
    block.subtitle.length > 0 && `<p class="subtitle"${idOf(block.subtitleId)}>${line(block.subtitle)}</p>`,
    paragraph("authors", spans(authors)),
    paragraph("affiliations", spans(affiliations)),
    paragraph("emails", emails.join(", ")),
    paragraph("author-notes", spans(block.notes.map(({ mark, text }) => raised([mark]) + line(text)))),
    paragraph("date", line(block.date)),
    paragraph("affiliations", spans(block.details.map(line))),
    ...summaries,
    block.keywords.length > 0 &&
      paragraph("keywords", `<b>${wordsIn(weaving, main).keywordsLead}</b> ${block.keywords.map(line).join(", ")}`),
    block.unread && `<pre class="mistake"><code>${escapeHtml(block.unread)}</code></pre>`,
    ...mistakes.map((mistake) => paragraph("explanation", escapeHtml(mistake?.message ?? ""))),
  ].filter(Boolean);
  return parts.length === 0 ? "" : `<header class="title-block">\n${parts.join("\n")}\n</header>\n`;
}

const paragraph = (name: string, html: string): string => html && `<p class="${name}">${html}</p>`;
const idOf = (id: string | undefined): string => (id === undefined ? "" : ` id="${escapeHtml(id)}"`);
const spans = (parts: string[]): string => parts.map((html) => `<span>${html}</span>`).join("\n");
const raised = (marks: string[]): string => (marks.length === 0 ? "" : `<sup>${marks.join(",")}</sup>`);

/** A name that holds a link of its own gets no second one. */
function linked(html: string, href: string | undefined): string {
  return href === undefined || html.includes("<a ") ? html : `<a href="${escapeHtml(href)}">${html}</a>`;
}

function orcidHtml({ orcid }: Author): string {
  const name = `ORCID ${orcid?.text}`;
  return orcid ? `<a class="orcid" href="${orcid.href}" title="${name}" aria-label="${name}"></a>` : "";
}
