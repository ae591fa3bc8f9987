// Looks after a main.tex that its author has edited, so that it never shows an old text of the paper in silence.
import type { Article } from "../../weave/latex/document";

/** The first releases' main.tex held the title block, the abstract and the references' commands itself. */
const OLD_MAIN = `% To use another class, keep the lines that input a file, and write the title block as that class asks.
\\documentclass[11pt,<size>paper]{article}
\\usepackage[margin=2.5cm]{geometry}
\\usepackage{lmodern}
\\input{preamble}

<title>\\begin{document}

<opening>\\input{body}

<closing>\\end{document}
`;

const paragraphs = (...patterns: RegExp[]): RegExp => {
  const any = `(?:${patterns.map(({ source }) => source).join("|")})`;
  return new RegExp(`^${any}(?:\\n\\n${any})*$`, "m");
};

const OLD_PARTS = {
  title: /^\\title\{[\s\S]*?\n\\date\{.*\}$/m,
  opening: paragraphs(
    /\\maketitle(?:\n\\stepcounter\{footnote\}.*)*/,
    /(?:\\renewcommand\{\\abstractname\}.*\n)?\\begin\{abstract\}[\s\S]*?\n\\end\{abstract\}/,
    /\\begin\{quote\}\n\\small\\textbf\{Keywords:\}[\s\S]*?\n\\end\{quote\}/,
    /\\setcounter\{tocdepth\}.*\n\\tableofcontents/,
  ),
  closing: paragraphs(
    /(?:\\nocite.*\n)?(?:\\renewcommand\{\\refname\}.*\n)?\\bibliographystyle\{.*\}\n\\bibliography\{references\}/,
    /\\input\{appendix\}/,
  ),
};
const STYLE = /^\\bibliographystyle\{.*\}/m;

/**
 * An edited main.tex of those releases, with inputs in the place of what came from the paper. That is done only if those
 * parts are exactly as we wrote them, which holds if they give a file that `isOurs` knows by its digest.
 */
export function migratedMain(main: string, isOurs: (text: string) => boolean): string | undefined {
  const text = main.replaceAll("\r\n", "\n");
  const [title, opening, closing] = Object.values(OLD_PARTS).map((pattern) => pattern.exec(text)?.[0] ?? "");
  const parts: Record<string, string> = {
    title,
    opening,
    closing: closing.replace(STYLE, "\\bibliographystyle{unsrtnat}"),
  };
  const original = (size: string): string =>
    OLD_MAIN.replace(/<(\w+)>/g, (_, name) => (name === "size" ? size : parts[name] && `${parts[name]}\n\n`));
  if (!["a4", "letter"].map(original).some(isOurs) || /\\input\{metadata\}/.test(text)) return undefined;

  const style = STYLE.exec(closing)?.[0].replace("{unsrtnat}", "{\\paperbibliographystyle}");
  const ending = `${style ?? "\\bibliographystyle{\\paperbibliographystyle}"}\n\\input{closing}`;
  const changes = [
    title ? [title, "\\input{metadata}"] : ["\\input{preamble}", "\\input{preamble}\n\\input{metadata}"],
    opening ? [opening, "\\input{opening}"] : ["\\input{body}", "\\input{opening}\n\n\\input{body}"],
    closing ? [closing, ending] : ["\\input{body}", `\\input{body}\n\n${ending}`],
  ];
  if (!changes.every(([old]) => text.split(old).length === 2)) return undefined;
  const migrated = changes.reduce((all, [old, fresh]) => all.replace(old, () => fresh), text);
  // The files that it now inputs would undo or repeat these lines of the author's.
  if (/\\(?:title|author|date|maketitle|bibliography)\b|\\input\{appendix/.test(migrated)) return undefined;
  return main.includes("\r\n") ? migrated.replaceAll("\n", "\r\n") : migrated;
}

const withoutComments = (latex: string): string => latex.replace(/(?<!\\)%.*/g, "");

export const inputs = (main: string, name: string): boolean =>
  new RegExp(`\\\\(?:input|include)\\s*\\{?(?:\\./)?${name}\\b`).test(withoutComments(main));

/** Each way in which a main.tex does not follow the paper. They go on from its name. */
export function mainProblems(main: string, article: Article, isForReview: boolean): string[] {
  const latex = withoutComments(main);
  const has = (pattern: RegExp): boolean => pattern.test(latex);
  const own = (what: string, remedy: string): string =>
    `holds its own ${what}, which may be out of date. Put ${remedy} in its place`;
  const macro = (name: string): string => name + (inputs(main, "metadata") ? "" : ", after \\input{metadata},");
  const isClosed = inputs(main, "closing");
  return [
    !inputs(main, "body") && "does not show the paper. Add \\input{body}",
    article.abstract &&
      has(/\\begin\s*\{abstract\}|\\abstract\b/) &&
      !inputs(main, "abstract") &&
      own("abstract", "\\input{abstract}"),
    article.metadata.title && has(/\\title\b/) && !has(/\\papertitle/) && own("title", macro("\\papertitle")),
    article.metadata.keywords &&
      has(/keyword/i) &&
      !has(/\\paperkeywords/) &&
      own("list of keywords", macro("\\paperkeywords")),
    isForReview &&
      has(/\\(?:author|thanks)\b/) &&
      !has(/\\eachauthor/) &&
      "names authors itself, so this copy is not anonymous",
    article.bibtex && !isClosed && !has(/\\bibliography\b/) && "does not show the references. Add \\input{closing}",
    article.appendix && !isClosed && !inputs(main, "appendix") && "does not show the appendix. Add \\input{appendix}",
  ].filter((problem): problem is string => Boolean(problem));
}
