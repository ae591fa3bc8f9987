// Small pieces of LaTeX, and the escapes that keep text from becoming a command.

const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "`": "\\textasciigrave{}",
  "'": "\\textquotesingle{}",
  "\u00a0": "~",
  "\u00ad": "\\-",
};
const UNSEEN = /(?![\n\t\u00ad])[\p{Cc}\p{Cf}\p{Cs}\p{Variation_Selector}]/gu;
const LONGEST_LINE = 400;

const LONG_WORD = /([!-~]{36,})/;

/** A run that is longer than any word, such as a hash, is cut anywhere. */
export const shortPieces = (text: string): string[] =>
  /[!-~]{45}/.test(text) ? (text.match(/.{1,8}/gsu) ?? []) : [text];

/** Composed, and without the characters that draw nothing. */
export const visible = (text: string): string => text.replace(UNSEEN, "").normalize();

export function escapeLatex(text: string): string {
  return visible(text)
    .replace(/[\\{}$&#%_~^`\u00a0\u00ad]|(?<!\p{L})'|'(?!\p{L})/gu, (sign) => ESCAPES[sign] ?? `\\${sign}`)
    .replace(/([-<>,])(?=\1)/g, "$1{}")
    .replace(/[ \t\n\u2028\u2029]+/g, (space) => (space.includes("\n") ? "\n" : " "));
}

/** An address may break after its slashes. TeX reads lines of a limited length, so a long one is wrapped. */
export function proseLatex(text: string): string {
  const latex = text
    .split(LONG_WORD)
    .map((part, index) => (index % 2 === 0 ? [part] : part.split(/(?<=\/)(?=\w)/).flatMap(shortPieces)))
    .map((pieces) => pieces.map(escapeLatex).join("\\allowbreak{}"))
    .join("");
  return latex.length <= LONGEST_LINE ? latex : latex.replace(/([^\n]{79}[^\n ]{0,200}?[^\n\\ ]) (?=\S)/g, "$1\n");
}

/** A long name may break after its separators. */
export function codeLatex(code: string): string {
  const pieces = code.length > 24 ? code.split(/(?<=[_/.,:=(])(?=\w)|(?<=\w{30})(?=[A-Z])/) : [code];
  const escaped = (piece: string): string =>
    escapeLatex(piece.replace(/\s/g, (space, at) => (/\s/.test(piece[at - 1] ?? " ") ? "\u00a0" : space)));
  return `\\texttt{${pieces.flatMap(shortPieces).map(escaped).join("\\allowbreak{}")}}`;
}

/** For `\url` and `\href`, wherever they stand. */
export function addressLatex(href: string): string {
  return href
    .toWellFormed()
    .replace(/[^!-~]+|[\\{}^$]/g, encodeURIComponent)
    .replace(/[%#&]/g, "\\$&");
}

/** Without the white space at its end, but for the space of a final `\ `. */
export function trimmedEnd(latex: string): string {
  const trimmed = latex.trimEnd();
  return /(?<!\\)(?:\\\\)*\\$/.test(trimmed.slice(-99)) ? `${trimmed} ` : trimmed;
}

/** Keeps what follows a command from being read as its option or its star. */
export const guarded = (latex: string): string => (/^\s*[[*]/.test(latex) ? `{}${latex}` : latex);

export function environment(name: string, body: string, options = ""): string {
  return `\\begin{${name}}${options}\n${body === "" ? "" : `${guarded(body)}\n`}\\end{${name}}`;
}

export const joinLines = (lines: (string | false | undefined)[]): string => lines.filter(Boolean).join("\n");

const DISPLAY_START = /^\\(?:\[|begin\{(?:equation|align|gather|multline))/;
const DISPLAY_END = /\\(?:\]|end\{(?:equation|align(?:at)?|gather|multline)\*?\})$/;

/** A display belongs to the sentence around it, so no paragraph ends before it, or before the rest of that sentence. */
export function joinParagraphs(parts: (string | false | undefined)[]): string {
  const kept = parts.filter((part): part is string => Boolean(part));
  const goesOn = (before: string, part: string): boolean =>
    DISPLAY_START.test(part) || (/^\p{Ll}/u.test(part) && DISPLAY_END.test(before.slice(-20)));
  return kept.map((part, index) => (index === 0 ? "" : goesOn(kept[index - 1], part) ? "\n" : "\n\n") + part).join("");
}

/** Gives each thing a name of its own that TeX and any file system take, as near to the wanted one as can be. */
export class Names {
  private readonly given = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(private readonly unwanted: RegExp) {}

  has(thing: string): boolean {
    return this.given.has(thing);
  }

  of(thing: string, wanted = thing): string {
    const known = this.given.get(thing);
    if (known !== undefined) return known;
    const stem = wanted.normalize("NFD").replace(/\p{M}/gu, "").replace(this.unwanted, "-").slice(0, 80) || "x";
    let name = stem;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    this.taken.add(name.toLowerCase());
    this.given.set(thing, name);
    return name;
  }
}
