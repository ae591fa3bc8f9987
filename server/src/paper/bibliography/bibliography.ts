// A paper's BibTeX files, and the numbers that its citations give to their entries.
import type { SourceFile } from "../../model/file";
import { revisionCache } from "../../resolve/cache";
import { pathFrom } from "../../resolve/links";
import { outlineOf } from "../../resolve/outline";
import type { Workspace } from "../../resolve/workspace";
import type { Problem } from "../../syntax/types";
import { remembered } from "../../text/collections";
import { citations } from "../../text/libraries";
import type { Span } from "../../text/span";
import { messageOf } from "../../text/strings";
import type { CslEntry } from "../../vendor/citations";

/** Its span is its key's, in the BibTeX file. */
export interface BibEntry extends Span {
  key: string;
  path: string;
  fileText: string;
  /** Undefined if the entry cannot be read. Parsed on first use, since a library is large and a paper cites little. */
  read(): CslEntry | undefined;
}

export interface Bibliography {
  entries: Map<string, BibEntry>;
  /** The entries that are cited, each with its number, in order of first citation. */
  cited: Map<BibEntry, number>;
  /** Spans count from the start of the front matter. */
  problems: (Problem & { isMissing: boolean })[];
}

export const CROSS_REFERENCE = /^(?:fig|eq|sec|tbl|lst)-/i;

const ENTRY_START = /(?:^|(?<=\}))[ \t]*@[ \t]*(\w+)\s*[{(]\s*([^\s,={}()]*)/dgm;
const MAX_ENTRY_LENGTH = 100_000;
const bibliographies = revisionCache<string, Bibliography>();
const parsedFiles = new WeakMap<Workspace, Map<string, { text: string; entries: BibEntry[] }>>();

export function bibliographyOf(workspace: Workspace, file: SourceFile): Bibliography {
  return bibliographies(workspace.revision, file.path, () => readBibliography(workspace, file));
}

function readBibliography(workspace: Workspace, file: SourceFile): Bibliography {
  const bibliography: Bibliography = { entries: new Map(), cited: new Map(), problems: [] };
  for (const { text: name, start, end } of file.isPaper ? file.readPaper().frontMatter.bibliographies : []) {
    const path = pathFrom(file, name);
    const complain = (message: string, isMissing: boolean): unknown =>
      bibliography.problems.push({ start, end, message, isMissing });
    if (!path) complain(`Save this file, so that \`${name}\` can be found beside it.`, true);
    else if (!workspace.host.exists(path))
      complain(`There is no file \`${name}\`. Paths start at this file's folder.`, true);
    else if (!/\.(?:bib|bibtex|biblatex)$/i.test(name))
      complain(`\`${name}\` is not a BibTeX file. Export the bibliography as \`.bib\`.`, false);
    else {
      try {
        for (const entry of entriesOf(workspace, path)) remembered(bibliography.entries, entry.key, () => entry);
      } catch (error) {
        complain(`Cannot read \`${name}\`: ${messageOf(error)}`, true);
      }
    }
  }

  if (bibliography.entries.size === 0) return bibliography;
  const { anchors } = outlineOf(file, undefined);
  for (const { mark, doc } of file.marks()) {
    if (mark.kind !== "citation" || doc.owner?.hidden) continue;
    for (const { key } of mark.entries) {
      const entry = anchors.get(key.text)?.label ? undefined : bibliography.entries.get(key.text);
      if (entry?.read()) remembered(bibliography.cited, entry, () => bibliography.cited.size + 1);
    }
  }
  return bibliography;
}

function entriesOf(workspace: Workspace, path: string): BibEntry[] {
  const text = workspace.host.readText(path);
  const files = remembered(parsedFiles, workspace, () => new Map());
  if (files.get(path)?.text !== text) files.set(path, { text, entries: splitEntries(path, text) });
  return files.get(path)?.entries ?? [];
}

/** Each entry is read alone, with the file's abbreviations, so that a broken one costs only itself. */
function splitEntries(path: string, text: string): BibEntry[] {
  const chunks = [...text.matchAll(ENTRY_START)].map((match, index, all) => ({
    type: match[1].toLowerCase(),
    key: match[2],
    start: match.indices?.[2]?.[0] ?? 0,
    source: text.slice(match.index, all[index + 1]?.index).replace(/^\s*%.*$/gm, ""),
  }));
  const abbreviations = chunks.filter(({ type }) => type === "string");
  const records = chunks.filter(({ type }) => !["string", "comment", "preamble"].includes(type));

  return records.map(({ key, start, source }) => {
    const parse = (): CslEntry | undefined => {
      const parentKey = /\bcrossref\s*=\s*[{"]([^}"]+)/i.exec(source)?.[1];
      const whole = source + (records.find((record) => record.key === parentKey)?.source ?? "");
      const used = abbreviations.filter((abbreviation) => whole.toLowerCase().includes(abbreviation.key.toLowerCase()));
      try {
        return whole.length > MAX_ENTRY_LENGTH
          ? undefined
          : citations().readBibtex(used.map((chunk) => chunk.source).join("\n") + whole)[0];
      } catch {
        return undefined;
      }
    };
    const parsed = new Map<string, CslEntry | undefined>();
    return { key, path, fileText: text, start, end: start + key.length, read: () => remembered(parsed, key, parse) };
  });
}
