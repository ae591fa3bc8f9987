// Tells apart works that would be cited alike, by CSL's steps: given names, more names, the style's own way, a letter.
import { append } from "../../text/collections";
import { givenWords, initialsOf, type Name } from "../bibliography/person-names";
import type { CslItem } from "./items";
import type { Disambiguation } from "./rewriting";
import type { CitationStyle } from "./style";

export interface Additions {
  form: Disambiguation;
  /** What goes before the first author's family name, where that stands alone. */
  givenName?: { text: string; family: string } | undefined;
  yearSuffix?: string;
}

/** Both take and give places among the items. */
interface Trial {
  /** The text of a citation of each, with the additions so far. */
  citedAs(items: number[]): string[];
  inListOrder(items: number[]): number[];
}

/** Fills in `additions`. */
export function disambiguate(style: CitationStyle, items: CslItem[], additions: Additions[], trial: Trial): void {
  const { citation } = style;
  const alikeAmong = (some: number[]): number[][] => {
    const byText = new Map<string, number[]>();
    if (some.length > 1) for (const [at, text] of trial.citedAs(some).entries()) append(byText, text, some[at]);
    return [...byText.values()].filter((group) => group.length > 1);
  };
  const addGivenNames = (group: number[]): void => {
    const byFamily = new Map<string, Name[]>();
    for (const [first] of group.map((item) => items[item].authors))
      if (first?.given) append(byFamily, first.family, first);
    for (const item of group) {
      const [first] = items[item].authors;
      const text = first?.given && givenNameAmong(first, byFamily.get(first.family) ?? [], rule);
      if (text)
        additions[item].givenName = { text, family: first.family.slice(first.particle ? first.particle + 1 : 0) };
    }
  };
  const rule: string = citation["@disambiguate-add-givenname"] ? citation["@givenname-disambiguation-rule"] : "";

  if (rule && rule !== "by-cite") addGivenNames([...items.keys()]);
  let alike = alikeAmong([...items.keys()]);
  const step = (change: (group: number[]) => void): void => {
    for (const group of alike) change(group);
    alike = alikeAmong(alike.flat());
  };
  if (rule === "by-cite") step(addGivenNames);
  if (citation["@disambiguate-add-names"])
    step((group) => {
      const lists = group.map((item) => items[item].authors);
      for (const [at, item] of group.entries()) additions[item].form = namesToShow(lists[at], lists);
    });
  if (style.hasConditions)
    step((group) => {
      for (const item of group) additions[item].form = { ...additions[item].form, byCondition: true };
    });
  if (!citation["@disambiguate-add-year-suffix"] || alike.length === 0) return;
  const order = trial.inListOrder(alike.flat().sort((a, b) => a - b));
  for (const group of alike)
    for (const [index, item] of order.filter((one) => group.includes(one)).entries())
      additions[item].yearSuffix = letters(index);
}

/** Initials if they are enough. `D.` and `Donald E.` are taken for one person. */
function givenNameAmong(name: Name, namesakes: Name[], rule: string): string | undefined {
  const differ = (a: string, b: string): boolean => !a.startsWith(b) && !b.startsWith(a);
  const firstOf = (one: Name): string => givenWords(one)[0].replace(".", "");
  const initials = initialsOf(name);
  const needsMore = namesakes.some((other) => initialsOf(other) === initials && differ(firstOf(other), firstOf(name)));
  if (needsMore && !rule.endsWith("initials")) return givenWords(name).join(" ");
  return namesakes.some((other) => differ(initialsOf(other), initials)) ? initials : undefined;
}

/** Up to the first name at which a list differs from each of the others that it differs from at all. */
function namesToShow(names: Name[], lists: Name[][]): Disambiguation {
  const needed = lists.map((other) => {
    const at = names.findIndex(({ family }, index) => family !== other[index]?.family);
    return at >= 0 ? at + 1 : other.length > names.length ? names.length : 0;
  });
  const count = Math.max(...needed);
  return count > 1 ? { names: count } : {};
}

const letters = (index: number): string =>
  (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26));
