// The keys, paths and fixed values that can be written in a paper's front matter.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { carriedStyles } from "../../paper/citation-styles/named-style";
import { LANGUAGES } from "../../paper/languages/words";
import { type Choices, type DocContext, markdown } from "./choices";
import { fileChoices } from "./link-choices";

type Keys = Record<string, string>;

const TOP: Keys = {
  title: "The paper's title.",
  subtitle: "A line under the title.",
  author: "A name, or a list of names or of maps with a `name`.",
  affiliations: "A list of institutions, which authors refer to by `id` or `index`.",
  date: "Shown as written.",
  abstract: "Markdown. Write `|`, and indent the lines under it.",
  keywords: "A list, shown on one line.",
  thanks: "A note on the title.",
  bibliography: "A BibTeX or CSL file, or a list of them.",
  references: "Entries in CSL YAML, in place of a file.",
  nocite: 'Works to list without citing them: `"@key, @other"`, or `"@*"` for all.',
  toc: "Whether there is a table of contents. By default, the paper's length decides.",
  "toc-depth": "How many levels of headings the table of contents lists. The default is 3.",
  "number-sections": "Whether headings are numbered. By default they are.",
  papersize: "The size of a PDF's pages. The default is `a4`.",
  lang: "A language tag, such as `en` or `pt-BR`, for the words that dustdoc adds, quotation marks and hyphenation.",
  csl: "A citation style: a name such as `apa`, `ieee` or `nature`, or a `.csl` file.",
  crossref: "Other names for figures, tables and theorems, such as `tbl-title: Table S`.",
  "abstract-title": "The abstract's heading.",
  "reference-section-title": "The heading of the list of references.",
  "header-includes": "TeX macros for the whole file.",
};
const AUTHOR: Keys = {
  name: "Text, or a map with `given` and `family`.",
  affiliations: "Names of institutions, maps, or `{ref: id}`.",
  email: "Shown as a link.",
  orcid: "Shown as a link.",
  url: "The author's page.",
  corresponding: "Marks the corresponding author.",
  "equal-contributor": "Marks the authors who contributed equally.",
  note: "A note on the name.",
};
const INSTITUTION: Keys = {
  name: "The institution.",
  department: "Shown before the name.",
  address: "Shown after the name.",
  city: "Shown after the address.",
  country: "Shown last.",
  url: "The institution's page.",
  id: "What authors refer to it by.",
  ref: "The `id` of an institution that is written out elsewhere.",
};
const CROSSREF: Keys = {
  "fig-title": "What a figure's caption calls it.",
  "fig-prefix": "What the text calls a figure. By default, its title.",
  "tbl-title": "What a table's caption calls it. `Table S` gives Table S1.",
  "tbl-prefix": "What the text calls a table. By default, its title.",
  "lst-title": "What a listing's caption calls it.",
  "eq-prefix": "What the text calls an equation.",
  "sec-prefix": "What the text calls a section.",
  "thm-title": "What a theorem is called. Every other kind has such a key too, such as `cnj-title`.",
  "title-delim": "What stands between a figure's name and its caption.",
};
const NESTED = new Map([
  ["crossref", CROSSREF],
  ...["author", "authors"].map((key) => [key, AUTHOR] as const),
  ...["affiliation", "affiliations", "institute"].map((key) => [key, INSTITUTION] as const),
]);
const VALUES = new Map([
  ...["toc", "number-sections", "corresponding", "equal-contributor"].map((key) => [key, "true false"] as const),
  ["papersize", "a4 letter"],
  ["lang", LANGUAGES.join(" ")],
]);

const LINE = /^([ \t]*(?:- +)?)(?:([\w-]+):[ \t]+)?(.*)$/;

export function frontMatterChoices(
  context: DocContext,
  inText: number,
  trigger: string | undefined,
): Choices | undefined {
  const { doc } = context;
  if (doc.file.kind !== "paper" || doc !== doc.file.head.opening) return undefined;
  const [opening, ...lines] = doc.text.slice(0, inText).split("\n");
  const line = lines.pop();
  const isClosed = lines.some((earlier) => /^(?:---|\.\.\.)\s*$/.test(earlier));
  if (opening.trimEnd() !== "---" || line === undefined || isClosed) return undefined;

  const [, margin, key, typed] = LINE.exec(line) as RegExpExecArray;
  const parent = parentOf(lines, margin);
  if (parent?.holdsText) return undefined;
  if ((key ?? parent?.key) === "bibliography" && (trigger === undefined || trigger === "/")) {
    const files = fileChoices(context, typed.replace(/^.*[[,"']\s*/, ""), (name) =>
      /\.(?:bib\w*|json|ya?ml)$/i.test(name),
    );
    // A path in YAML is not an address, so it is not encoded.
    return { ...files, items: files.items.map(({ insertText: _, ...item }) => item) };
  }
  if (key === "csl" && (trigger === undefined || trigger === "/"))
    return styleChoices(context, typed.replace(/^["']/, ""));
  if (trigger !== undefined || !/^(?:\w[\w-]*)?$/.test(typed)) return undefined;
  const values = key && VALUES.get(key)?.split(" ");
  if (values) return { typed, items: values.map((label) => ({ label, kind: CompletionItemKind.Value })) };
  const keys = key ? undefined : parent ? NESTED.get(parent.key) : TOP;
  const isWritten = (name: string): boolean => !parent && new RegExp(`^${name}:`, "m").test(doc.text.split(/\n---/)[0]);
  const items = Object.entries(keys ?? {})
    .filter(([name]) => !isWritten(name))
    .map(
      ([label, docs]): CompletionItem => ({
        label,
        insertText: `${label}: `,
        kind: CompletionItemKind.Property,
        documentation: markdown(docs),
      }),
    );
  return keys && { typed, items };
}

function styleChoices(context: DocContext, typed: string): Choices {
  const files = fileChoices(context, typed, (name) => /\.csl$/i.test(name));
  const carried = typed.includes("/") ? [] : [...carriedStyles(context.session.workspace)];
  const styles = carried.map(([label, { title }]) => ({ label, detail: title, kind: CompletionItemKind.Value }));
  return { ...files, items: [...files.items.map(({ insertText: _, ...item }) => item), ...styles] };
}

/** The nearest key above that starts further left. */
function parentOf(lines: string[], margin: string): { key: string; holdsText: boolean } | undefined {
  for (const line of lines.toReversed()) {
    const [, before, key, value] = /^([ \t]*(?:- +)?)([\w-]+):(?:\s+(.*))?$/.exec(line) ?? [];
    if (key && before.length < margin.length) return { key, holdsText: /^[|>]/.test(value ?? "") };
  }
  return undefined;
}
