// Finds and reads the bibliography files that a paper names, keeping each until its text changes.
import { posix } from "node:path";
import { FIRST_LINE, field, listOf, type YamlText } from "../../markdown/front-matter";
import type { SourceFile } from "../../model/types";
import { pathFrom } from "../../resolve/links";
import type { Workspace } from "../../resolve/workspace";
import { once, remembered } from "../../text/collections";
import { Lines } from "../../text/lines";
import { closestTo } from "../../text/similar";
import type { Span } from "../../text/span";
import { excerpt, messageOf } from "../../text/strings";
import { type Finding, finding, ValueReader } from "../front-matter/field-values";
import { quartoProjectOf } from "../front-matter/quarto-project";
import { readBibtex } from "./bibtex";
import { inlineEntry, readCsl } from "./csl";
import type { BibFile, Contents } from "./entry";

export interface NamedFiles {
  /** Each file, with where the front matter names it. */
  files: Map<BibFile, Span>;
  /** Whether any was named, even one that is not there. */
  isNamed: boolean;
  findings: Finding[];
}

const withEntries = (entries: Contents["entries"]): Contents => ({
  entries,
  keyless: [],
  strings: new Map(),
  preambles: [],
});
const FORMATS: [RegExp, (text: string) => Contents][] = [
  [/\.(?:bib|bibtex|biblatex)$/i, readBibtex],
  [/\.json$/i, (text) => withEntries(readCsl(text, true))],
  [/\.ya?ml$/i, (text) => withEntries(readCsl(text, false))],
];
const readFiles = new WeakMap<Workspace, Map<string, BibFile>>();

export function bibFilesOf(workspace: Workspace, file: SourceFile): NamedFiles {
  const paper = file.head;
  const reader = new ValueReader(paper);
  const own = listOf(field(paper.frontMatter.root, "bibliography"));
  const inherited = listOf(field(quartoProjectOf(workspace, file)?.matter?.head.frontMatter.root, "bibliography"));
  const files = new Map<BibFile, Span>();

  const { opening, frontMatter } = paper;
  const written = field(frontMatter.root, "references");
  if (opening && written) {
    const entries = listOf(written).flatMap((value) => inlineEntry(value, (offset) => opening.sourceOffset(offset)));
    files.set({ ...withEntries(entries), path: file.path, text: file.text, lines: () => file.lines }, written);
  }
  for (const value of own.length > 0 ? own : inherited) {
    if (own.length > 0) reader.text(value, "bibliography");
    if (value.kind !== "text") continue;
    const place = own.length > 0 ? insideQuotes(value) : FIRST_LINE;
    const found = open(workspace, file, value.text, place);
    if ("entries" in found) files.set(found, place);
    else reader.findings.push(own.length > 0 ? found : { ...found, fix: undefined });
  }
  return { files, isNamed: own.length + inherited.length + files.size > 0, findings: reader.findings };
}

function insideQuotes({ start, end, style }: YamlText): Span {
  return style === "quoted" ? { start: start + 1, end: end - 1 } : { start, end };
}

function open(workspace: Workspace, paper: SourceFile, name: string, place: Span): BibFile | Finding {
  const { host } = workspace;
  const path = pathFrom(paper, name);
  if (!path) return finding("missing-file", place, `Save this file, so that \`${name}\` can be found beside it.`);
  if (!host.exists(path)) {
    const similar = closestTo(posix.basename(path), host.list(posix.dirname(path)), 4);
    const meant =
      similar && FORMATS.some(([ending]) => ending.test(similar)) ? name.replace(/[^/\\]*$/, () => similar) : undefined;
    const advice = meant ? `Did you mean \`${meant}\`?` : "Paths start at this file's folder.";
    return finding("missing-file", place, `There is no file \`${name}\`. ${advice}`, meant);
  }
  const read = FORMATS.find(([ending]) => ending.test(name))?.[1];
  if (!read) return finding("invalid", place, `\`${name}\` is not BibTeX or CSL. Export the bibliography as \`.bib\`.`);
  try {
    const text = host.readText(path);
    const known = remembered(readFiles, workspace, () => new Map<string, BibFile>());
    if (known.get(path)?.text !== text) known.delete(path);
    return remembered(known, path, () => ({ ...read(text), path, text, lines: once(() => new Lines(text)) }));
  } catch (error) {
    return finding("missing-file", place, `Cannot read \`${name}\`: ${excerpt(messageOf(error), 200)}`);
  }
}
