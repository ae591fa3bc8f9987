// A paper's bibliography: the entries that it can cite, and the numbers that its citations give them.
import { field, listOf } from "../../markdown/front-matter";
import type { SourceFile } from "../../model/types";
import { revisionCache } from "../../resolve/cache";
import { outlineOf } from "../../resolve/outline";
import type { Workspace } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { finding } from "../front-matter/field-values";
import { paperOf, quartoProjectOf } from "../front-matter/quarto-project";
import { bibFilesOf, type NamedFiles } from "./bib-files";
import { type BibFile, placeIn } from "./entry";
import { type BibEntry, type Library, libraryOf } from "./library";

export interface Bibliography extends Library, NamedFiles {
  /** The entries that are listed, each with its number: in order of first citation, then those of `nocite`. */
  cited: Map<BibEntry, number>;
}

const NOCITE_KEY = /@(?:\{([^{}]+)\}|([^\s,;[\]"']+))/g;
const bibliographies = revisionCache<SourceFile, Bibliography>();
/** By paper, so that a keystroke does not index its files again. */
const libraries = new WeakMap<Workspace, Map<string, { files: BibFile[]; library: Library }>>();

export function bibliographyOf(workspace: Workspace, file: SourceFile): Bibliography {
  const paper = paperOf(workspace, file);
  return bibliographies(workspace.revision, paper, () => readBibliography(workspace, paper));
}

function readBibliography(workspace: Workspace, file: SourceFile): Bibliography {
  if (file.kind !== "paper")
    return { ...libraryOf([]), files: new Map(), isNamed: false, findings: [], cited: new Map() };
  const named = bibFilesOf(workspace, file);
  const library = keptLibrary(workspace, file, [...named.files.keys()]);
  const cited = new Map<BibEntry, number>();
  const bibliography = { ...library, ...named, cited };
  if (library.entries.size === 0) return bibliography;

  const list = (entry: BibEntry | undefined): unknown =>
    entry?.read().work && remembered(cited, entry, () => cited.size + 1);
  const { anchors, marks } = outlineOf(file, undefined);
  for (const source of [quartoProjectOf(workspace, file)?.matter?.marks() ?? [], marks])
    for (const { mark } of source) {
      if (mark.kind !== "citation" || mark.refersBy) continue;
      for (const { key } of mark.entries) if (!anchors.get(key.text)?.label) list(library.entries.get(key.text));
    }

  for (const value of listOf(field(file.head.frontMatter.root, "nocite")))
    for (const [, braced, key = braced] of value.kind === "text" ? value.text.matchAll(NOCITE_KEY) : []) {
      if (key === "*") {
        for (const entry of library.entries.values()) if (entry.type !== "xdata") list(entry);
        for (const message of unreadEntries(bibliography)) named.findings.push(finding("ignored", value, message));
      } else if (!list(library.entries.get(key)))
        named.findings.push(finding("invalid", value, `\`${key}\` is not in the bibliography, or cannot be read.`));
    }
  return bibliography;
}

/** Why each entry that "all of them" would list is missing. */
function unreadEntries({ entries, files }: Bibliography): string[] {
  const broken = [...new Set(entries.values())].flatMap(({ key, file, read }) => {
    const problem = read().problems.find(({ code }) => code === "broken");
    if (!problem) return [];
    return `The entry \`${key}\` is left out, because its \`${problem.field}\` at ${placeIn(file, problem.start)} cannot be read. ${problem.message}`;
  });
  const keyless = [...files.keys()].flatMap((file) =>
    file.keyless.map(
      (start) => `The entry at ${placeIn(file, start)} is left out. It needs a key, and a comma after that.`,
    ),
  );
  return [...broken, ...keyless];
}

function keptLibrary(workspace: Workspace, { path }: SourceFile, files: BibFile[]): Library {
  const kept = remembered(libraries, workspace, () => new Map<string, { files: BibFile[]; library: Library }>());
  const before = kept.get(path)?.files;
  if (before?.length !== files.length || before.some((file, index) => file !== files[index])) kept.delete(path);
  return remembered(kept, path, () => ({ files, library: libraryOf(files) })).library;
}
