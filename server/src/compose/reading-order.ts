// The order in which a folder's guides and papers are read, in a book and in a site alike.
import { posix } from "node:path";
import { field, listOf, type YamlValue } from "../markdown/front-matter";
import { childrenOf } from "../markdown/tree-helpers";
import type { Node } from "../markdown/types";
import { sourceSpanOf } from "../model/mapped-doc";
import type { SourceFile } from "../model/types";
import { PROJECT_FILE, quartoProjectIn } from "../paper/front-matter/quarto-project";
import type { Workspace } from "../resolve/workspace";
import { groupBy } from "../text/collections";
import { compareText } from "../text/strings";

export interface Reading<F extends SourceFile> {
  file: F;
  /** How deep a `SUMMARY.md` or a `_quarto.yml` nests it, from 0. */
  depth: number;
}

interface Named {
  /** Absolute. */
  path: string;
  depth: number;
}

const FILE_NAME = /[\p{L}\p{N}_./+-]{1,200}\.(?:q?md|markdown|dpaper)\b/giu;

/** In any other case, the name is that of a chapter which sums up. */
export const isSummary = ({ name }: SourceFile): boolean => name === "SUMMARY.md";
const isReadme = ({ name }: SourceFile): boolean => /^readme\.\w+$/i.test(name);
const isIndex = ({ name }: SourceFile): boolean => /^index\.\w+$/i.test(name);

/** Each of `files`, which lie under `folder`, once. A `SUMMARY.md` comes after what it lists. */
export function readingOrder<F extends SourceFile>(
  workspace: Workspace,
  folder: string,
  files: readonly F[],
): Reading<F>[] {
  const byEntry = groupBy(files, ({ path }) => path.slice(folder.length + 1).split("/")[0]);
  const own = files.filter(({ path }) => posix.dirname(path) === folder);
  const byPath = new Map(files.map((file) => [file.path, file]));
  const order = new Map<F, number>();
  const add = (file: F, depth: number): unknown => order.has(file) || order.set(file, depth);
  const addFolder = (inner: string, depth: number): void => {
    const inside = files.filter(({ path }) => path.startsWith(`${inner}/`));
    for (const reading of readingOrder(workspace, inner, inside)) add(reading.file, depth + reading.depth);
  };

  const listed = listOfFolder(workspace, folder, own);
  const readme = own.find(isReadme) ?? own.find(isIndex);
  const isListed = listed.some(({ path }) => byPath.has(path));
  for (const { path, depth } of listed) {
    const file = byPath.get(path);
    if (file) add(file, depth);
  }
  if (readme) add(readme, 0);
  for (const path of readme && !isListed ? namedIn(readme, files) : []) {
    const file = byPath.get(path);
    // A folder's own README knows its order best.
    const inner = !file ? path : isReadme(file) ? posix.dirname(path) : undefined;
    if (inner?.startsWith(`${folder}/`)) addFolder(inner, 0);
    else if (file) add(file, 0);
  }
  for (const [name, [first]] of [...byEntry].sort(([a], [b]) => compareNames(a, b))) {
    if (posix.dirname(first.path) !== folder) addFolder(`${folder}/${name}`, 0);
    else add(first, 0);
  }
  return [...order].map(([file, depth]) => ({ file, depth }));
}

/** What a `SUMMARY.md` or a `_quarto.yml` lists, and `files` lack. */
export function missingChapters(
  workspace: Workspace,
  root: string,
  files: readonly SourceFile[],
): { path: string; listedIn: string }[] {
  const paths = new Set(files.map(({ path }) => path));
  return [...new Map([[root, []], ...groupBy(files, ({ path }) => posix.dirname(path))])].flatMap(([folder, own]) =>
    listOfFolder(workspace, folder, own)
      .filter(({ path }) => /\.(?:q?md|markdown|dpaper|rmd|ipynb)$/i.test(path) && !paths.has(path))
      .map(({ path }) => ({ path, listedIn: own.find(isSummary)?.name ?? PROJECT_FILE })),
  );
}

function listOfFolder(workspace: Workspace, folder: string, own: readonly SourceFile[]): Named[] {
  const summary = own.find(isSummary);
  return summary ? listedIn(summary) : chaptersOf(workspace, folder);
}

/** Without regard to case, and with `ch2` before `ch10`. The same on every machine. */
function compareNames(a: string, b: string): number {
  const keyOf = (name: string): string =>
    name
      .toLowerCase()
      .replace(/\.[a-z]+$/, "")
      .replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return compareText(keyOf(a), keyOf(b)) || compareText(a, b);
}

const pathIn = (file: SourceFile, written: string): string =>
  posix.join(posix.dirname(file.path), written.replaceAll("\\", "/")).replace(/\/$/, "");

function listedIn(summary: SourceFile): Named[] {
  const within = (nodes: readonly Node[], lists: number): Named[] =>
    nodes.flatMap((node) =>
      node.kind === "link" && node.destination.kind === "file"
        ? { path: pathIn(summary, node.destination.path), depth: Math.max(0, lists - 1) }
        : within(childrenOf(node), lists + Number(node.kind === "list")),
    );
  return summary.comments.flatMap(({ blocks }) => blocks.flatMap(({ body }) => within(body.nodes, 0)));
}

function chaptersOf(workspace: Workspace, folder: string): Named[] {
  const book = field(quartoProjectIn(workspace, folder)?.head.frontMatter.root, "book");
  const within = (value: YamlValue | undefined, depth: number): Named[] =>
    listOf(value).flatMap((entry) => {
      if (entry.kind === "text") return { path: posix.join(folder, entry.text), depth };
      const opening = field(entry, "part", "href", "file");
      const hasPage = opening?.kind === "text" && /\.\w+$/.test(opening.text);
      return [
        ...within(hasPage ? opening : undefined, depth),
        ...within(field(entry, "chapters"), depth + Number(hasPage)),
      ];
    });
  return ["chapters", "appendices"].flatMap((key) => within(field(book, key), 0));
}

/** By a link, or by a file's name anywhere in the text, as in a drawing of the folder. */
function namedIn(readme: SourceFile, files: readonly SourceFile[]): string[] {
  const byName = groupBy(files, ({ name }) => name);
  const written = [...readme.text.matchAll(FILE_NAME)].map(({ 0: name, index }) => {
    const [only, other] = byName.get(name) ?? [];
    return { start: index, path: only && !other ? only.path : pathIn(readme, name) };
  });
  const linked = readme.marks().flatMap((at) => {
    const destination = at.mark.kind === "link" ? at.mark.destination : undefined;
    return destination?.kind === "file"
      ? { start: sourceSpanOf(at).start, path: pathIn(readme, destination.path) }
      : [];
  });
  return [...new Set([...linked, ...written].sort((a, b) => a.start - b.start).map(({ path }) => path))];
}
