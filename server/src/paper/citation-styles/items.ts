// A bibliography's entry as a CSL item. BibTeX's types and fields go where Pandoc puts them, since styles are tried there.
import { textNode, wordsOf } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";
import { dateOf, isData, namesOf, seasonOf, textOf } from "../bibliography/csl";
import { readDate, SEASONS, type WorkDate } from "../bibliography/dates";
import { literalField, type RawEntry, type RawField } from "../bibliography/entry";
import { Fields } from "../bibliography/fields";
import type { BibEntry } from "../bibliography/library";
import { noteOf } from "../bibliography/notes";
import { givenWords, type Name, type Names } from "../bibliography/person-names";
import { joined, type Work, withRangeDashes } from "../bibliography/work";
import type { Item } from "./engine";
import { SPARE } from "./rewriting";
import { JOINING_SPACE, type KeptNodes } from "./runs";
import { titleText } from "./title-case";

export interface CslItem {
  variables: Item;
  /** Those who stand first in its citations. */
  authors: Name[];
  /** The engine cannot take every year or page, so it is given a number, which stands for this text. */
  standIns: [number: string, text: string][];
}

const TYPES = new Map(
  Object.entries({
    "article-journal": "article periodical suppperiodical",
    "article-magazine": "magazine_article",
    "article-newspaper": "newspaper_article",
    book: "book mvbook collection mvcollection proceedings mvproceedings reference mvreference manual",
    chapter: "incollection inbook bookinbook suppbook suppcollection book_section",
    "paper-conference": "inproceedings conference",
    "entry-encyclopedia": "inreference",
    thesis: "thesis phdthesis mastersthesis masterthesis bachelorsthesis",
    report: "report techreport",
    webpage: "online electronic www",
    software: "software softwareversion softwaremodule codefragment",
    dataset: "dataset data",
    ...{ pamphlet: "booklet", manuscript: "unpublished", patent: "patent", review: "review", standard: "standard" },
    ...{ graphic: "artwork image", song: "audio music", motion_picture: "movie video", speech: "performance" },
    ...{ legislation: "legislation", legal_case: "jurisdiction", treaty: "legal", personal_communication: "letter" },
  }).flatMap(([type, entryTypes]) => entryTypes.split(" ").map((entryType) => [entryType, type])),
);
const NUMBERED_IN_SERIES = /^(?:book|chapter|paper-conference)$/;
const NUMBERS = /^(?:volume|issue|number|edition|version|(?:chapter|collection|part|supplement)-number|number-of-\w+)$/;
/** What the engine gives back as it was. It would drop the zero of `012345`. */
const PLAIN_PAGES = /^(?:[A-Za-z]?[1-9]\d{0,8}(?:–[A-Za-z]?[1-9]\d{0,8})?(?:, |$))+$/;
const [STAND_IN_YEAR, STAND_IN_NUMBER, STAND_IN_LAST_PAGE] = [9999, 7_000_001, 8_999_992];

/** `language` is that of the paper, and so of any work that names none. */
export function cslItem(entry: BibEntry, work: Work, kept: KeptNodes, language: string): CslItem {
  const builder = new ItemBuilder(kept);
  if (entry.csl) addCsl(builder, entry.csl);
  else addBibtex(builder, entry.type, entry.read().fields, work, language);
  builder.address("DOI", work.doi);
  // A preprint must be found somewhere, and few styles know of archives.
  const isPlaced = work.doi !== "" || builder.variables["container-title"] !== undefined;
  builder.address("URL", work.url || (isPlaced ? "" : (work.eprint?.href ?? "")));
  if (builder.variables.editor) builder.variables[SPARE.hasEditor] = "yes";
  const authors = work.authors.list.length > 0 ? work.authors : work.editors;
  builder.variables["citation-label"] ??= labelOf(authors.list, work);
  return { variables: builder.variables, authors: authors.list, standIns: builder.standIns };
}

/** "Knu84" or "KP84", as in BibTeX's `alpha`. */
function labelOf(authors: Name[], { title, date }: Work): string {
  const names = authors.map(({ family }) => [...family.replace(/^(?:\p{Ll}+ )+/u, "")]);
  const [first = [...wordsOf(title)]] = names;
  const initials = names.map(([initial]) => initial);
  const letters = names.length < 2 ? first.slice(0, 3) : names.length > 4 ? [...initials.slice(0, 3), "+"] : initials;
  return letters.join("") + (/\d\d(\d\d)/.exec(date.year)?.[1] ?? "");
}

function addBibtex(item: ItemBuilder, entryType: string, fields: Fields, work: Work, language: string): void {
  const subtype = /^(?:magazine|newspaper)$/.exec(fields.tex("entrysubtype"))?.[0];
  const isWholeBook = entryType === "inbook" && work.kind === "book";
  const type = entryType === "article" && subtype ? `article-${subtype}` : isWholeBook ? "book" : TYPES.get(entryType);
  const isArticle = type?.startsWith("article") === true;
  const own = fields.tex("langid") || fields.tex("hyphenation");
  const isEnglish = /^(?:en\b|(?:u[sk])?english|american|british|canadian|australian)/i.test(own || language);
  item.variables.type = type ?? "";
  if (own) item.variables.language = isEnglish ? "en" : "und";
  for (const role of ["author", "editor", "translator"]) item.names(role, fields.names(role));
  item.names("container-author", fields.names("bookauthor"));

  const title = (name: string): string => titleText(fields.withBraces(name), item.kept, isEnglish);
  const [main, subtitle, addon] = ["title", "subtitle", "titleaddon"].map(title);
  const whole = [[main, subtitle].filter(Boolean).join(": "), addon].filter(Boolean).join(". ");
  item.variables.title = whole || titleText(work.title, item.kept, false) || undefined;
  item.variables["title-short"] = title("shorttitle") || /^[^:\u{e0001}]+(?=:)/u.exec(whole)?.[0];
  // Our own style drops "arXiv preprint" for a link, which many other styles would not print.
  const container = work.container.length === 0 && isArticle ? fields.nodes("journaltitle", "journal") : work.container;
  item.text("container-title", container);
  item.text("container-title-short", fields.nodes("shortjournal"));
  item.text("collection-title", fields.nodes("series"));
  item.text("event-title", fields.nodes("eventtitle"));
  item.text("event-place", fields.nodes("venue"));
  const issuers = ["school", "institution", "organization", "howpublished", "publisher"].map((name) =>
    fields.nodes(name),
  );
  item.text("publisher", joined([...new Map(issuers.map((nodes) => [wordsOf(nodes), nodes])).values()], "; "));
  item.text("publisher-place", fields.places("address", "location"));
  const genre = fields.tex("type") ? work.genre : type === "thesis" && entryType !== "thesis" ? work.genre : [];
  item.text("genre", wordsOf(genre) === "Ph.D. thesis" ? [textNode("PhD thesis")] : genre);
  item.text("note", joined([noteOf(fields), fields.nodes("addendum")], ". "));
  item.text("status", work.status);
  const number = isArticle
    ? "issue"
    : NUMBERED_IN_SERIES.test(type ?? "") && entryType !== "manual"
      ? "collection-number"
      : "number";
  item.number(number, fields.text("number", isArticle ? "issue" : ""));
  if (isArticle && !fields.tex("pages")) item.number("number", work.articleNumber);
  for (const [variable, name] of Object.entries({
    ...{ volume: "volume", version: "version", edition: "edition", "chapter-number": "chapter" },
    ...{ "number-of-pages": "pagetotal", "number-of-volumes": "volumes" },
  }))
    item.number(variable, fields.text(name));
  for (const name of ["ISBN", "ISSN", "PMID", "PMCID"]) item.address(name, fields.text(name.toLowerCase()));
  item.pages(fields.text("pages"));
  item.date("issued", work.date);
  item.date("accessed", work.accessed);
  item.date("original-date", readDate(fields.text("origdate")));
  item.date("event-date", readDate(fields.text("eventdate")));
}

function addCsl(item: ItemBuilder, { item: written, field }: NonNullable<RawEntry["csl"]>): void {
  const read = (raw: RawField): Fields =>
    new Fields(new Map([["value", raw]]), { strings: new Map(), macros: new Map() });
  const plain = (tex: string): string => read(literalField(tex, 0)).text("value");
  const RENAMED: Record<string, string> = {
    journalAbbreviation: "container-title-short",
    shortTitle: "title-short",
    event: "event-title",
  };
  for (const [key, value] of Object.entries(written)) {
    const name = Object.hasOwn(RENAMED, key) ? RENAMED[key] : key;
    if (/^(?:id|DOI|URL|custom|categories|__proto__)$/.test(name) || Object.values(SPARE).includes(name)) continue;
    if (/^(?:issued|accessed|submitted)$|-date$/.test(name))
      item.date(name, readDate(plain(dateOf(value)), "", plain(seasonOf(value))));
    else if (Array.isArray(value) || isData(value) || /^(?:author|editor|translator)$/.test(name))
      item.names(name, read(literalField(namesOf(value), 0)).names("value"), [value].flat());
    else if (/^(?:type|language|ISBN|ISSN|PMID|PMCID)$/.test(name)) item.address(name, textOf(value));
    else if (name === "page") item.pages(textOf(value));
    else if (NUMBERS.test(name)) item.number(name, textOf(value));
    else item.text(name, read(field(textOf(value))).withBraces("value"));
  }
}

/** What is empty is left out, since styles ask whether a variable is there. */
class ItemBuilder {
  readonly variables: Item = {};
  readonly standIns: CslItem["standIns"] = [];

  constructor(readonly kept: KeptNodes) {}

  text(name: string, nodes: Node[]): void {
    this.address(name, titleText(nodes, this.kept, false));
  }

  address(name: string, text: string): void {
    if (text !== "") this.variables[name] = text;
  }

  number(name: string, text: string): void {
    // The engine reads these as numbers, and would write them in another way.
    const isFragile = /^\d+$/.test(text) ? /^0.|.{10}/.test(text) : /(?<!\d)0\d|\d{10}|-/.test(text);
    this.address(
      name,
      !isFragile
        ? text
        : /^\d+$/.test(text)
          ? this.standIn(STAND_IN_NUMBER + 1 + this.standIns.length, text)
          : this.kept.keep([textNode(text)]),
    );
  }

  pages(written: string): void {
    const text = withRangeDashes(written);
    if (text === "" || PLAIN_PAGES.test(text)) {
      this.address("page", text);
      return;
    }
    const [first, ...others] = text.split("–");
    const last = others.length > 0 ? `–${this.standIn(STAND_IN_LAST_PAGE, others.join("–"))}` : "";
    this.address("page", this.standIn(STAND_IN_NUMBER, first) + last);
  }

  date(name: string, { year, month, day, period }: WorkDate): void {
    if (year === "") return;
    const number = /^[1-9]\d{0,3}(?=$|–)/.exec(year)?.[0] ?? STAND_IN_YEAR - this.standIns.length;
    if (number !== year) this.standIn(Number(number), year);
    const within = month ?? readDate("", "", period?.split(/[–/-]/)[0]).month;
    const parts = [Number(number), within, within && day && day <= 31 ? day : undefined].filter(Boolean);
    const season = SEASONS.indexOf(period ?? "") + 1 || undefined;
    this.variables[name] = { "date-parts": [parts], season };
    if (name === "issued" && (within || season)) this.variables[SPARE.hasMonth] = "yes";
    if (name === "issued" && parts.length === 3) this.variables[SPARE.hasDay] = "yes";
  }

  /** `written` are the same names in CSL, if that is where they came from. */
  names(role: string, { list, hasMore }: Names, written: unknown[] = []): void {
    const names = list.map((name, index) => {
      const source = written.length === list.length ? written[index] : undefined;
      if (!isData(source)) return cslName(name, name.particle ?? 0, false);
      return cslName(name, textOf(source["dropping-particle"]).length, true);
    });
    if (names.length > 0) this.variables[role] = hasMore ? [...names, { literal: OTHERS }] : names;
  }

  private standIn(number: number, text: string): string {
    this.standIns.push([String(number), text]);
    return String(number);
  }
}

/** Stands for BibTeX's `and others`, until it becomes the style's "et al.". */
export const OTHERS = "others";

/**
 * `dropped` is the length of the particle that goes with the given name, as in "Beethoven, Ludwig van". Only CSL has
 * the other kind, which some styles move and some do not.
 */
function cslName(name: Name, dropped: number, mayHaveOther: boolean): Item {
  if (name.given === "") return { literal: `${name.family} ${name.suffix}`.trim() };
  const isJoined = name.family[dropped] !== " ";
  const [particle, family] = isJoined
    ? ["", name.family]
    : [name.family.slice(0, dropped), name.family.slice(dropped + 1)];
  const [, other, rest = family] = (mayHaveOther && /^((?:\p{Ll}\S* )*\p{Ll}\S*) (.+)$/su.exec(family)) || [];
  return {
    // The engine would take the "El" of "El Aa" for a particle, and move it.
    family: rest.replaceAll(" ", JOINING_SPACE),
    "non-dropping-particle": other,
    "dropping-particle": particle || undefined,
    given: givenWords(name)
      .join(" ")
      .replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()),
    suffix: name.suffix || undefined,
  };
}
