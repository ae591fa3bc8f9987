// Splits BibTeX's lists of names, and each name into its parts.

/** A company has only `family`. Particles such as `van` are part of that. */
export interface Name {
  given: string;
  family: string;
  suffix: string;
  /** How much of `family` is a particle that no braces tie to it. */
  particle?: number;
}

export interface Names {
  list: Name[];
  /** The list ends with `and others`. */
  hasMore: boolean;
}

const SUFFIX = /^(?:[JS]n?r\.?|II|III|IV|\d(?:nd|rd|th))$/;
/** A group whose name lacks its braces would be cut to `R. C. Team`. */
const GROUP = /^(?:team|group|collaboration|consortium|developers|contributors|project|foundation|community)$/i;

/** `plain` gives the text of some TeX. */
export function readNames(tex: string, plain: (tex: string) => string): Names {
  const written = splitOutsideBraces(tex, /\s+and\s+/iy).filter(Boolean);
  const hasMore = /^\{?(?:others|et\.? al\.?)\}?$/i.test(written.at(-1) ?? "");
  const list = written.slice(0, hasMore ? -1 : undefined).map((name) => {
    const parts = partsOf(name, plain);
    const [given, family, suffix] = parts.map(plain);
    const particle = /^(?:\p{Ll}+ )+(?=\S)/u.exec(parts[1])?.[0].trim().length ?? 0;
    return family && !GROUP.test(family)
      ? { given, family, suffix, particle }
      : { given: "", family: `${given} ${family}`.trim(), suffix };
  });
  return { list: list.filter(({ family }) => family !== ""), hasMore };
}

type Parts = [given: string, family: string, suffix: string];

function partsOf(name: string, plain: (tex: string) => string): Parts {
  const parts = splitOutsideBraces(name.replace(/^[\s,]+|,$/g, ""), /,/y);
  if (parts.some((part) => /^family\s*=/.test(part))) return namedParts(parts);
  if (parts.length === 1) return inReadingOrder(parts[0], plain);
  if (parts.length === 2)
    return SUFFIX.test(parts[1]) && parts[0].includes(" ")
      ? inReadingOrder(parts.join(" "), plain)
      : [parts[1], parts[0], ""];
  if (parts.length === 3 && SUFFIX.test(parts[2])) return [parts[1], parts[0], parts[2]];
  if (parts.length === 3 && !parts[1].includes(" ")) return [parts[2], parts[0], parts[1]];
  // These are several people with commas between them, and cutting them as one would garble them.
  return ["", name, ""];
}

/** BibLaTeX's `family=Berg, given=Piet, prefix=van der`. */
function namedParts(parts: string[]): Parts {
  const part = (key: string): string =>
    parts.map((text) => new RegExp(`^${key}\\s*=(.*)`, "s").exec(text)?.[1]).find(Boolean) ?? "";
  return [part("given"), joinedParticle(part("prefix"), part("family")), part("suffix")];
}

/** `van Aa`, but `d'Aa` and `al-Aa`. */
export function joinedParticle(particle: string, name: string): string {
  return (/['’-]\}*$/.test(particle) ? particle + name : `${particle} ${name}`).trim();
}

/** The family name starts at the first word in lower case, and else is the last word. */
function inReadingOrder(name: string, plain: (tex: string) => string): Parts {
  const words = splitOutsideBraces(name, /[\s~]+|(?<=\p{Lu}\.)(?=\p{Lu}\p{Ll}+$)/uy).filter(Boolean);
  const suffix = words.length > 2 && SUFFIX.test(words[words.length - 1]) ? (words.pop() as string) : "";
  const particle = words.findIndex((word) => !/^\{[^\\]/.test(word) && /^\p{Ll}/u.test(plain(word)));
  const family = particle < 0 ? words.length - 1 : particle;
  return [words.slice(0, family).join(" "), words.slice(family).join(" "), suffix];
}

/** `separator` is sticky. The space after a command such as `\c c` is part of the command. */
export function splitOutsideBraces(tex: string, separator: RegExp): string[] {
  const command = /\\(?:[a-zA-Z]+(?: (?!and\s))?|.)/sy;
  const parts: string[] = [];
  let [from, depth] = [0, 0];
  for (let at = 0; at < tex.length; at++) {
    command.lastIndex = separator.lastIndex = at;
    if (tex[at] === "{") depth++;
    else if (tex[at] === "}") depth--;
    else if (command.test(tex)) at = command.lastIndex - 1;
    else if (depth === 0 && separator.test(tex)) {
      parts.push(tex.slice(from, at));
      from = separator.lastIndex;
      at = Math.max(at, from - 1);
    }
  }
  return [...parts, tex.slice(from)].map((part) => part.trim());
}

/** Google Scholar and PubMed run initials together, as in `Aa, JB`. But in `LI, XIN` and `Li, XIN` that is a name. */
export function givenWords({ given, family }: Name): string[] {
  const mayBeName = /\p{Ll}/u.test(family) ? /^[^AEIOU][AEIOU].$/.test(given) : /[AEIOUY]/.test(given);
  const spaced = /^\p{Lu}{2,3}$/u.test(given) && !mayBeName ? [...given].join(" ") : given;
  return spaced.replace(/\.(?=\p{L})/gu, ". ").split(/\s+/);
}

/** `A.-L. M.` for `Anna-Lena Maria`. Particles, and scripts without capitals, are not cut. */
export function initialsOf(name: Name): string {
  const words = givenWords(name);
  const cut = (word: string): string =>
    word.replace(/(\p{L}\p{M}*)[\p{L}\p{M}'’]*\.?/gu, (_, first: string) => `${first.toUpperCase()}.`);
  return words.map((word) => (/^\P{L}*\p{Lu}/u.test(word) ? cut(word) : word)).join(" ");
}
