// Rewrites a style for the engine: it loses what we do ourselves, and what the engine gets wrong is said in another way.
import type { Element } from "./engine";

/** Variables that styles have no use for, through which an item tells the rewritten style what it needs to know. */
export const SPARE = {
  /** The engine would give out the letters of "2001a" in order of citation. */
  yearSuffix: "citation-key",
  /** It takes a missing month or day for something to print, and leaves "(2017,)". */
  hasMonth: "keyword",
  hasDay: "printing-number",
  /** It forgets that a work has editors once they have stood in for other names. */
  hasEditor: "annote",
  /** Never set. A group with nothing else in it is left out. */
  nothing: "abstract",
};
const NOTHING = { text: { "@variable": SPARE.nothing } };
export const FORMATS = ["@font-style", "@font-weight", "@font-variant", "@text-decoration", "@vertical-align"];
const FOR_SORTING = "for sorting: ";

export function forEngine(written: Element): Element {
  const style = mapped(written, mended);
  const { citation, bibliography } = style;
  citation.layout = { $value: citation.layout.$value };
  for (const way of ["names", "givenname", "year-suffix"]) citation[`@disambiguate-add-${way}`] = false;
  citation["@collapse"] = citation["@cite-group-delimiter"] = undefined;
  if (bibliography?.["@second-field-align"]) {
    const [label, ...rest] = bibliography.layout.$value;
    bibliography.layout.$value = [{ group: { "@display": "left-margin", $value: [label] } }, ...rest];
  }
  if (bibliography) bibliography["@second-field-align"] = bibliography["@subsequent-author-substitute"] = undefined;
  addSortingMacros(style);
  return style;
}

/** How a citation says more, to tell its work from another. */
export interface Disambiguation {
  /** How many names to show before "et al.". */
  names?: number;
  /** Whether the style's `disambiguate` conditions hold. */
  byCondition?: boolean;
}

/** The engine's own disambiguation fails for a work that is cited twice, so it is given a style that says what we decided. */
export function disambiguated(style: Element, { names, byCondition }: Disambiguation): Element {
  return mapped(style, (element) => {
    for (const option of ["@et-al-use-first", "@et-al-subsequent-use-first"])
      if (names && element[option]) element[option] = Math.max(names, element[option]);
    if (element["@disambiguate"] === undefined) return element;
    const holds = element["@disambiguate"] === (byCondition ?? false);
    const variables = [...(element["@variable"] ?? []), holds ? "citation-number" : SPARE.nothing];
    return { ...element, "@disambiguate": undefined, "@variable": variables };
  });
}

/** A reference has no position, but the engine would take a test of one for true. */
export function forList(style: Element): Element {
  return mapped(style, ({ "@position": position, ...element }) =>
    position ? { ...element, "@variable": [...(element["@variable"] ?? []), SPARE.nothing] } : element,
  );
}

/** A copy, in which each element is changed after its children. */
function mapped(element: Element, change: (element: Element) => Element): Element {
  if (typeof element !== "object" || element === null) return element;
  if (Array.isArray(element)) return element.map((child) => mapped(child, change));
  return change(Object.fromEntries(Object.entries(element).map(([name, child]) => [name, mapped(child, change)])));
}

const ifThere = (variable: string, then: Element, otherwise?: Element): Element => ({
  choose: { if: { "@variable": [variable], $value: [then] }, else: { $value: otherwise ? [otherwise] : [] } },
});

function mended(element: Element): Element {
  const [tag] = Object.keys(element);
  const inner = /^(?:text|number|date|group|label)$/.test(tag) ? element[tag] : {};
  const { "@prefix": prefix, "@suffix": suffix, "@display": display, ...bare } = inner;
  // The engine sets a prefix and a suffix in the format of what they stand around. The label of names has no variable.
  if (!(prefix || suffix) || !FORMATS.some((name) => inner[name]) || (tag === "label" && !inner["@variable"]))
    return mendedContent(element);
  return {
    group: { "@prefix": prefix, "@suffix": suffix, "@display": display, $value: [mendedContent({ [tag]: bare })] },
  };
}

function mendedContent(element: Element): Element {
  const { text, number, names, date, label, substitute } = element;
  const variable = (text ?? number)?.["@variable"];
  const instead = (other: string, otherwise?: Element): Element =>
    ifThere(other, { text: { ...text, "@variable": other } }, otherwise);
  if (Object.values(SPARE).includes(variable)) return NOTHING;
  if (variable === "year-suffix") return instead(SPARE.yearSuffix);
  if (variable === "container-title" && text["@form"] === "short") return instead("container-title-short", element);
  if (element["@match"] && element["@variable"]) {
    const tested = (name: string): string =>
      name === "editor" ? SPARE.hasEditor : Object.values(SPARE).includes(name) ? SPARE.nothing : name;
    return { ...element, "@variable": element["@variable"].map(tested) };
  }
  // It prints a season where a style asks for the year alone.
  if (date?.["@form"] && date["@date-parts"] === "year")
    return { date: { ...date, "@form": undefined, "@date-parts": undefined, "date-part": [{ "@name": "year" }] } };
  if (date?.["@variable"] && !date["@form"]) return mendedDate(date);
  // The engine makes the label of pages plural whatever the style says.
  if (label?.["@variable"] === "page" && /^(?:never|always)$/.test(label["@plural"])) {
    const term = { ...label, "@variable": undefined, "@term": "page", "@plural": label["@plural"] === "always" };
    return ifThere("page", { text: term });
  }
  // These take their form from the names that they stand in for, so they must stay bare.
  if (substitute) return { substitute: { $value: substitute.$value.map((child: Element) => child.bare ?? child) } };
  return names ? mendedNames(names) : element;
}

function mendedDate(date: Element): Element {
  const [first, ...rest] = date["date-part"];
  const has = (name: string): boolean => date["date-part"].some((part: Element) => part["@name"] === name);
  // The engine writes a delimiter before a last part that is missing too.
  const prefixed = (part: Element): Element => ({
    ...part,
    "@prefix": (date["@delimiter"] ?? "") + (part["@prefix"] ?? ""),
  });
  const startsLargest = first?.["@name"] === (has("year") ? "year" : "month");
  const element = {
    date: startsLargest ? { ...date, "@delimiter": undefined, "date-part": [first, ...rest.map(prefixed)] } : date,
  };
  if (has("year") || date["@variable"] !== "issued") return element;
  return ifThere(has("month") ? SPARE.hasMonth : SPARE.hasDay, element, NOTHING);
}

function mendedNames({ "@prefix": prefix, "@suffix": suffix, ...names }: Element): Element {
  const children: Element[] = names.$value ?? [];
  // The engine prints no names at all where a style gives them a label or a substitute, and leaves their form unsaid.
  if (children.length > 0 && !children.some((child) => child.name)) names.$value = [{ name: {} }, ...children];
  // It leaves a prefix and a suffix off whatever stands in for missing names.
  const affixes = { "@prefix": prefix, "@suffix": suffix };
  if (children.some((child) => child.substitute))
    return prefix || suffix ? { group: { ...affixes, $value: [{ names }] } } : { names };
  // It keeps the "edited by" of a group whose names are missing.
  const bare = { names: { ...names, ...affixes } };
  return Object.defineProperty({ group: { $value: [bare, NOTHING] } }, "bare", { value: bare });
}

/** The engine sorts by the "&" or the "and" between names, and by the dots of initials, so sort keys get their own macros. */
function addSortingMacros(style: Element): void {
  const wanted = new Set<string>();
  const forSorting = (element: Element): Element => {
    const name = element["@macro"];
    const initials = { "@initialize-with": ".", "@initialize": false };
    if (element.name) return { name: { ...element.name, ...initials, "@and": undefined } };
    if (name === undefined) return element;
    wanted.add(name);
    return { ...element, "@macro": FOR_SORTING + name };
  };
  for (const part of [style.citation, style.bibliography]) if (part?.sort) part.sort = mapped(part.sort, forSorting);
  for (const name of wanted) {
    const macro = style.macro.find((one: Element) => one["@name"] === name);
    style.macro.push({ ...mapped(macro, forSorting), "@name": FOR_SORTING + name });
  }
}
