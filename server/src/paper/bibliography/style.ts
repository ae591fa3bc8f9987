// One numeric style for references, close to IEEE's.
import { hyperlinkNode, styledNode, textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { dateText } from "./dates";
import { initialsOf, type Names } from "./person-names";
import { joined, type Work, type WorkKind } from "./work";
import { doiAddress, webAddress } from "./work-links";

const STANDS_ALONE: ReadonlySet<WorkKind> = new Set(["book", "thesis", "report", "manual", "software"]);
const MAX_NAMES = 10;
const NAMES_WHEN_CUT = 7;

/** `Gödel`, `Bell and Gödel` or `Bell et al.`, for a citation that is part of a sentence. */
export function shortAuthors(
  { authors, editors, institution, title }: Work,
  words = { and: "and", etAl: "et al." },
): string {
  const { list, hasMore } = authors.list.length > 0 ? authors : editors;
  if (list.length === 0) return wordsOf(institution.length > 0 ? institution : title);
  return list.length > 2 || hasMore
    ? `${list[0].family} ${words.etAl}`
    : list.map(({ family }) => family).join(` ${words.and} `);
}

export function formatReference(work: Work): Node[] {
  const editors =
    nameList(work.editors) && `${nameList(work.editors)}, ${work.editors.list.length > 1 ? "Eds." : "Ed."}`;
  const authors = nameList(work.authors);
  const details = joined(detailsOf(work, authors && editors), ", ");
  const opening = joined([text(authors || editors), titleOf(work, details.length > 0 ? "," : ".")], ", ");
  const sentence = joined([opening, details], work.title.length > 0 ? " " : ", ");
  const isClosed = details.length === 0 && work.title.length > 0;
  return joined([isClosed ? sentence : withStop(sentence), withStop(work.note), ...addressesOf(work)], " ");
}

function titleOf({ title, kind }: Work, stop: string): Node[] {
  if (title.length === 0) return [];
  const mark = /[.?!]$/.test(wordsOf(title)) ? "" : stop;
  return STANDS_ALONE.has(kind)
    ? [styledNode("emphasis", title), ...text(mark)]
    : [textNode("“"), ...title, textNode(`${mark}”`)];
}

function detailsOf(work: Work, editors: string): Node[][] {
  const { kind, container, genre, edition, version, volume, number, chapter, pages, articleNumber, date } = work;
  const isPart = kind === "paper" || kind === "chapter";
  const numbersGenre = genre.length > 0 && (kind === "report" || kind === "other");
  const imprint = joined([work.place, work.publisher], ": ");
  return [
    container.length > 0 ? [...text(isPart && "in "), styledNode("emphasis", container)] : [],
    text(editors),
    text(nameList(work.translators) && `trans. ${nameList(work.translators)}`),
    text(edition && editionText(edition)),
    text(version && `version ${version.replace(/^v(?:ersion)?\.? ?(?=\d)/i, "")}`),
    work.event,
    work.series,
    joined([genre, text(numbersGenre && number)], " "),
    text(volume && `vol. ${volume}`),
    text(!numbersGenre && number && `no. ${number}`),
    work.howPublished,
    work.institution,
    imprint,
    text(chapter && (/^[\dIVX]/.test(chapter) && chapter.length < 8 ? `ch. ${chapter}` : chapter)),
    text(pages && `${/[–,+]/.test(pages) ? "pp." : "p."} ${pages.replace(/^pp?\. ?/, "")}`),
    text(articleNumber && `art. ${articleNumber}`),
    // An issue's number says when it came out.
    text(kind === "article" && number && !date.period ? date.year : dateText(date)),
  ];
}

/** No full stop follows the last address, where it would be copied with it. */
function addressesOf({ doi, url, eprint, accessed, howPublished, note }: Work): Node[][] {
  const link = (words: string, href: string | undefined): Node =>
    href ? hyperlinkNode(href, text(words)) : textNode(words);
  const isShown =
    doi !== "" || (eprint?.href && url.includes(eprint.id)) || wordsOf([...howPublished, ...note]).includes(url);
  const addresses = [
    eprint && !wordsOf(note).includes(eprint.id)
      ? [
          link([eprint.archive, eprint.id].filter(Boolean).join(":"), eprint.href),
          ...text(eprint.subject && ` [${eprint.subject}]`),
        ]
      : [],
    doi ? [textNode("doi: "), link(doi, doiAddress(doi))] : [],
    isShown ? [] : [link(url, webAddress(url))],
  ];
  return [joined(addresses, ", "), text(!doi && accessed.year && `(accessed ${dateText(accessed)})`)];
}

function nameList({ list, hasMore }: Names): string {
  const isCut = list.length > MAX_NAMES;
  const written = (isCut ? list.slice(0, NAMES_WHEN_CUT) : list).map((name) =>
    `${initialsOf(name)} ${name.family}${name.suffix && `, ${name.suffix}`}`.trim(),
  );
  if (written.length > 0 && (isCut || hasMore)) return `${written.join(", ")} et al.`;
  return written.length <= 2 ? written.join(" and ") : `${written.slice(0, -1).join(", ")}, and ${written.at(-1)}`;
}

function editionText(edition: string): string {
  if (/\b(?:edn?|edition|aufl(?:age)?)\b|édition/i.test(edition)) return edition;
  const suffix = /(?<!1)[123]$/.test(edition) ? ["st", "nd", "rd"][Number(edition.at(-1)) - 1] : "th";
  return `${edition.replace(/(?<=\d\D\D)\.$/, "")}${/^\d+$/.test(edition) ? suffix : ""} ed.`;
}

const text = (words: string | false): Node[] => (words ? [textNode(words)] : []);
const withStop = (nodes: Node[]): Node[] => (/(?:^|[.?!])$/.test(wordsOf(nodes)) ? nodes : [...nodes, textNode(".")]);
