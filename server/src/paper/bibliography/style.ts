// One numeric style for references, close to IEEE's.
import { hyperlinkNode, styledNode, textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { ENGLISH, type Words } from "../languages/words";
import { dateText } from "./dates";
import { initialsOf, type Names } from "./person-names";
import { joined, type Work, type WorkKind } from "./work";
import { doiAddress, webAddress } from "./work-links";

const STANDS_ALONE: ReadonlySet<WorkKind> = new Set(["book", "thesis", "report", "manual", "software"]);
const MAX_NAMES = 10;
const NAMES_WHEN_CUT = 7;

/** `Gödel`, `Bell and Gödel` or `Bell et al.`, for a citation that is part of a sentence. */
export function shortAuthors({ authors, editors, institution, title }: Work, words = ENGLISH): string {
  const { list, hasMore } = authors.list.length > 0 ? authors : editors;
  if (list.length === 0) return wordsOf(institution.length > 0 ? institution : title);
  return list.length > 2 || hasMore
    ? `${list[0].family} ${words.of("et al.")}`
    : list.map(({ family }) => family).join(` ${words.of("and")} `);
}

export function formatReference(work: Work, words = ENGLISH): Node[] {
  const editors =
    nameList(work.editors, words) &&
    `${nameList(work.editors, words)}, ${words.of(work.editors.list.length > 1 ? "Eds." : "Ed.")}`;
  const authors = nameList(work.authors, words);
  const details = joined(detailsOf(work, authors && editors, words), ", ");
  const opening = joined([text(authors || editors), titleOf(work, details.length > 0 ? "," : ".", words)], ", ");
  const sentence = joined([opening, details], work.title.length > 0 ? " " : ", ");
  const isClosed = details.length === 0 && work.title.length > 0;
  return joined(
    [isClosed ? sentence : withStop(sentence), withStop(translated(work.note, words)), ...addressesOf(work, words)],
    " ",
  );
}

function titleOf({ title, kind }: Work, stop: string, words: Words): Node[] {
  if (title.length === 0) return [];
  const mark = /[.?!]$/.test(wordsOf(title)) ? "" : stop;
  if (STANDS_ALONE.has(kind)) return [styledNode("emphasis", title), ...text(mark)];
  // Like any others, these marks become the language's own when they are written.
  return [textNode("“"), ...title, textNode(words.isEnglish ? `${mark}”` : `”${mark}`)];
}

function detailsOf(work: Work, editors: string, words: Words): Node[][] {
  const { kind, container, genre, edition, version, volume, number, chapter, pages, articleNumber, date } = work;
  const isPart = kind === "paper" || kind === "chapter";
  const numbersGenre = genre.length > 0 && (kind === "report" || kind === "other");
  const imprint = joined([work.place, work.publisher], ": ");
  return [
    container.length > 0 ? [...text(isPart && `${words.of("in")} `), styledNode("emphasis", container)] : [],
    text(editors),
    text(nameList(work.translators, words) && words.with("trans.", nameList(work.translators, words))),
    text(edition && editionText(edition, words)),
    text(version && words.with("version", version.replace(/^v(?:ersion)?\.? ?(?=\d)/i, ""))),
    work.event,
    work.series,
    joined([translated(genre, words), text(numbersGenre && number)], " "),
    text(volume && words.with("vol.", volume)),
    text(!numbersGenre && number && words.with("no.", number)),
    work.howPublished,
    work.institution,
    imprint,
    text(chapter && (/^[\dIVX]/.test(chapter) && chapter.length < 8 ? words.with("ch.", chapter) : chapter)),
    text(pages && words.with(/[–,+]/.test(pages) ? "pp." : "p.", pages.replace(/^pp?\. ?/, ""))),
    text(articleNumber && words.with("art.", articleNumber)),
    // An issue's number says when it came out.
    text(kind === "article" && number && !date.period ? date.year : dateText(date, words)),
  ];
}

/** No full stop follows the last address, where it would be copied with it. */
function addressesOf({ doi, url, eprint, accessed, howPublished, note }: Work, words: Words): Node[][] {
  const link = (shown: string, href: string | undefined): Node =>
    href ? hyperlinkNode(href, text(shown)) : textNode(shown);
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
  return [
    joined(addresses, ", "),
    text(!doi && accessed.year && `(${words.with("accessed", dateText(accessed, words))})`),
  ];
}

/** A long list is cut, and ends in "et al.". */
export function shownNames(names: Names): Names {
  return names.list.length > MAX_NAMES ? { list: names.list.slice(0, NAMES_WHEN_CUT), hasMore: true } : names;
}

function nameList(names: Names, words: Words): string {
  const { list, hasMore } = shownNames(names);
  const written = list.map((name) => `${initialsOf(name)} ${name.family}${name.suffix && `, ${name.suffix}`}`.trim());
  if (written.length > 0 && hasMore) return `${written.join(", ")} ${words.of("et al.")}`;
  const and = `${written.length > 2 && words.isEnglish ? "," : ""} ${words.of("and")} `;
  return written.length < 2 ? written.join("") : written.slice(0, -1).join(", ") + and + written.at(-1);
}

function editionText(edition: string, words: Words): string {
  if (/\b(?:edn?|edition|aufl(?:age)?)\b|édition/i.test(edition)) return edition;
  if (!words.isEnglish)
    return /^\d/.test(edition) ? words.with("# ed.", String(Number.parseInt(edition, 10))) : edition;
  const suffix = /(?<!1)[123]$/.test(edition) ? ["st", "nd", "rd"][Number(edition.at(-1)) - 1] : "th";
  return `${edition.replace(/(?<=\d\D\D)\.$/, "")}${/^\d+$/.test(edition) ? suffix : ""} ed.`;
}

/** Our words for a work's type and state stand first in their nodes. */
const translated = (nodes: Node[], words: Words): Node[] =>
  nodes.map((node, at) =>
    at === 0 && node.kind === "text" && /\p{L}{3}/u.test(node.text) && node.start === node.end
      ? textNode(words.of(node.text))
      : node,
  );
const text = (words: string | false): Node[] => (words ? [textNode(words)] : []);
const withStop = (nodes: Node[]): Node[] => (/(?:^|[.?!])$/.test(wordsOf(nodes)) ? nodes : [...nodes, textNode(".")]);
