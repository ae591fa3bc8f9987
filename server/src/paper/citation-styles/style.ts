// A CSL style in a language: what kind it is, its terms, and the form of it that the engine is given.
import { remembered } from "../../text/collections";
import type { Element, Engine } from "./engine";
import { type Disambiguation, disambiguated, forEngine } from "./rewriting";

export interface CitationStyle {
  engine: Engine;
  /** A `note` style puts citations in footnotes. Any other that does not number them counts as `author-date`. */
  kind: "numeric" | "author-date" | "note";
  locale: string;
  /** Its `citation` element as written, which says how the works of one citation are joined. */
  citation: Element;
  /** Its `bibliography` element as written. Some note styles have none. */
  bibliography: Element | undefined;
  /** The engine's part of the work: one cited work or one reference at a time. */
  forEngine(disambiguation: Disambiguation): Element;
  /** Whether the style itself says where the letter of "2001a" goes. */
  placesYearSuffix: boolean;
  showsLocators: boolean;
  showsYears: boolean;
  /** Whether a work's later citations may differ from its first. */
  knowsPositions: boolean;
  /** Whether it has its own way to tell works apart, such as by their titles. */
  hasConditions: boolean;
  /** Each term of the locale, those that count most first. */
  terms: Element[];
  putsPunctuationInQuotes: boolean;
}

/** The largest published styles come to a tenth of this. */
const MAX_ELEMENTS = 2_000_000;

/** `language` is the paper's, if it names one. Throws when the style's macros cannot be expanded. */
export function citationStyle(engine: Engine, written: Element, language: string | undefined): CitationStyle {
  const { citation, bibliography } = written;
  const macros = new Map<string, Element>(written.macro.map((macro: Element) => [macro["@name"], macro]));
  const inCitations = variablesOf(citation, macros);
  const inReferences = variablesOf(bibliography, macros);
  const wanted = language ?? written["@default-locale"] ?? "en-US";
  const carried = engine.call("locales", wanted);
  const locale = nearestLocale(wanted, carried.map(languageOf));
  const withLanguage = (locales: Element[], ...codes: (string | undefined)[]): Element[] =>
    codes.flatMap((code) => locales.filter((one) => languageOf(one) === code));
  const locales = [
    ...withLanguage(written.locale, locale, locale.split("-")[0], undefined),
    ...withLanguage(carried, locale, "en-US"),
  ];
  const isNumeric = inCitations.has("citation-number");
  const source = JSON.stringify(written);
  const rewritten = forEngine(written);
  const forms = new Map<string, Element>();
  return {
    engine,
    kind: written["@class"] === "note" ? "note" : isNumeric ? "numeric" : "author-date",
    locale,
    citation,
    bibliography,
    forEngine: (disambiguation) =>
      remembered(forms, JSON.stringify(disambiguation), () => disambiguated(rewritten, disambiguation)),
    placesYearSuffix: inCitations.has("year-suffix") || inReferences.has("year-suffix"),
    knowsPositions: /"@(?:position|et-al-subsequent-min)"/.test(source),
    hasConditions: source.includes('"@disambiguate"'),
    showsYears: inCitations.has("issued"),
    showsLocators: inCitations.has("locator"),
    terms: locales.flatMap(({ terms }) => terms?.term ?? []),
    putsPunctuationInQuotes:
      locales.map((one) => one["style-options"]?.["@punctuation-in-quote"]).find((flag) => flag !== undefined) ?? false,
  };
}

export function termOf({ terms }: CitationStyle, name: string, form = "long"): string {
  const named = terms.filter((term) => term["@name"] === name);
  const term = named.find((one) => (one["@form"] ?? "long") === form) ?? named[0];
  return term?.$text ?? term?.single ?? "";
}

const languageOf = (locale: Element): string => locale["@xml:lang"];

/** `de` is `de-DE`, and `zh-Hant` is `zh-TW`. */
function nearestLocale(wanted: string, carried: string[]): string {
  const [language] = wanted.toLowerCase().split("-");
  const own = carried.filter((code) => code.split("-")[0] === language);
  const inRegion = (tag: string): string | undefined => own.find((code) => code.endsWith(`-${regionOf(tag)}`));
  return inRegion(wanted) ?? inRegion(language) ?? own[0] ?? "en-US";
}

function regionOf(language: string): string | undefined {
  try {
    return new Intl.Locale(language).maximize().region;
  } catch {
    return undefined;
  }
}

/** The variables that an element prints, through its macros too. */
function variablesOf(root: Element | undefined, macros: Map<string, Element>): Set<string> {
  const variables = new Set<string>();
  const sizes = new Map<string, number>();
  const open = new Set<string>();
  const sizeOfMacro = (name: string): number => {
    if (!macros.has(name)) throw new Error(`it has no macro \`${name}\``);
    if (open.has(name)) throw new Error(`its macro \`${name}\` calls itself`);
    open.add(name);
    const size = remembered(sizes, name, () => sizeOf(macros.get(name)));
    open.delete(name);
    return size;
  };
  const sizeOf = (element: Element | undefined): number => {
    if (typeof element !== "object" || element === null) return 0;
    const printed = (element.text ?? element.number ?? element.date)?.["@variable"];
    if (printed) variables.add(printed);
    if (element.choose) return Math.max(...Object.values<Element>(element.choose).flat().map(sizeOf));
    const own = element["@macro"] === undefined ? 1 : sizeOfMacro(element["@macro"]);
    return Object.values(element).reduce((sum, child) => sum + sizeOf(child), own);
  };
  if (sizeOf(root) > MAX_ELEMENTS) throw new Error("its macros expand too far");
  return variables;
}
