// One version of a project's items, from its sources, a git commit or a stored model, and which of two are the same.
import { posix } from "node:path";
import { cannot } from "../../io/errors";
import { readBytes } from "../../io/input/read";
import { Repository } from "../../io/node/git";
import { portablePath } from "../../io/paths";
import { openProject, type Project, withoutRefused } from "../../io/project";
import { isFolder, realPath } from "../../io/world";
import { parseFile, SOURCE_EXTENSION } from "../../model/file";
import { excerptSpans, textOf } from "../../model/signature";
import type { Item } from "../../model/types";
import { isTestFile, isTestItem, isTestName } from "../../resolve/test-code";
import type { Workspace } from "../../resolve/workspace";
import { groupBy, remembered } from "../../text/collections";
import { decodeModel } from "../model/binary";
import { buildModel } from "../model/model";
import type { Model, ModelItem } from "../model/types";

/** An item in one version. */
export interface Entry {
  model: ModelItem;
  parent: Entry | undefined;
  package: string;
  isTest: boolean;
  /** A stored model has no code. */
  source: { item: Item; workspace: Workspace } | undefined;
}

const MAX_MODEL_BYTES = 2 ** 29;

function entriesOfModel(
  model: Model,
  describe: (item: ModelItem, index: number, parent?: Entry) => Pick<Entry, "isTest" | "source">,
): Entry[] {
  const packages = new Map(model.files.map((file) => [file.path, file.package]));
  const entries: Entry[] = [];
  for (const [index, item] of model.items.entries()) {
    const parent = entries[item.parent ?? -1];
    entries.push({ model: item, parent, package: packages.get(item.file) ?? "", ...describe(item, index, parent) });
  }
  return entries.filter(({ model: { hidden, kind } }) => !hidden && kind !== "impl" && kind !== "extern");
}

/** The items that its docs show. */
export function entriesOf(project: Project): Entry[] {
  const { workspace } = project;
  const items = project.files.flatMap((file) => file.items);
  return entriesOfModel(buildModel(project), (_, index) => ({
    isTest: isTestItem(workspace, items[index]),
    source: { item: items[index], workspace },
  }));
}

/** What `paths` held at a git ref. Those that were not there yet held nothing. */
export async function entriesAt(now: Project, paths: string[], ref: string, isBase = false): Promise<Entry[]> {
  const { files } = now.world;
  const real = paths.map((path) => realPath(files, portablePath(path)));
  const repositories = real.map((path) => new Repository(files, path, ref));
  const entries: Entry[][] = [];
  for (const [top, [repository]] of groupBy(repositories, ({ top }) => top)) {
    const then = repository.filesAt(repository.commit(isBase));
    const present = real.filter((path, index) => repositories[index].top === top && then.exists(path));
    if (present.length === 0) continue;
    const old = await openProject({ ...now.world, files: then }, present);
    entries.push(entriesOfOld(now, { ...old, root: realPath(files, now.root) }));
  }
  return entries.flat();
}

/** `old` is a folder, a source or a stored model, or else a git ref. */
export async function entriesBefore(now: Project, path: string, old: string): Promise<Entry[]> {
  const { workspace, world, root } = now;
  const stored = portablePath(old);
  if (!world.files.exists(stored)) return entriesAt(now, [path], old);
  if (isFolder(world.files, stored) || SOURCE_EXTENSION.test(stored))
    return entriesOfOld(now, await openProject(world, [stored]));
  let model: Model;
  try {
    model = decodeModel(readBytes(world.files, stored, MAX_MODEL_BYTES));
  } catch (error) {
    throw cannot("read", stored, error);
  }
  const testFiles = new Map<string, boolean>();
  return entriesOfModel(model, (item, _, parent) => ({
    isTest:
      parent?.isTest ||
      isTestName(item) ||
      remembered(testFiles, item.file, () => isTestFile(workspace, parseFile(posix.join(root, item.file), ""))),
    source: undefined,
  }));
}

/** A file that could not be read would make its items look new, so that is a failure of the whole comparison. */
function entriesOfOld(now: Project, old: Project): Entry[] {
  const entries = entriesOf(withoutRefused(old));
  for (const failure of old.failures) failure.message = `in the old version, ${failure.message}`;
  now.failures.push(...old.failures);
  return entries;
}

export const isNamespace = ({ model: { kind } }: Entry): boolean => kind === "forge" || kind === "module";

/** How namesakes are told apart, the surest way first. An item may have moved to another file, and its package may have a new name. */
const LIKENESSES: ((entry: Entry) => unknown[])[] = [
  ({ model, parent }) => [model.file, model.regime, parent?.model.signature, model.signature],
  ({ model }) => [model.file, model.regime],
  (entry) => [entry.package, entry.isTest, entry.model.signature],
  (entry) => [entry.package, entry.isTest, entry.model.regime],
  ({ model }) => [model.file],
  (entry) => [entry.package, entry.isTest],
];

/** For each of today's entries that has one, its earlier self. */
export function pairsOf(before: Entry[], after: Entry[]): Map<Entry, Entry> {
  const pairs = new Map<Entry, Entry>();
  const unpaired = new Set(before);
  for (const likeness of LIKENESSES) {
    const keyOf = (entry: Entry): string => JSON.stringify([entry.model.kind, entry.model.path, likeness(entry)]);
    const waiting = groupBy([...unpaired].reverse(), keyOf);
    for (const entry of after) {
      const old = pairs.has(entry) ? undefined : waiting.get(keyOf(entry))?.pop();
      if (!old) continue;
      pairs.set(entry, old);
      unpaired.delete(old);
    }
  }
  return pairs;
}

/** Code as its tokens, so that a new layout, or a separator at the end of a list, is no change. */
export function tokensOf(code: string): string {
  const tokens: string[] = code.match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|[\p{L}\p{N}_.]+|\S/gsu) ?? [];
  return tokens.filter((token, index) => token !== "," || !/^[)\]}>]$/.test(tokens[index + 1] ?? ")")).join(" ");
}

/** Without comments. A forge has none of its own: its members are compared one by one. */
function codeOf(entry: Entry): string {
  const item = entry.source?.item;
  const isContainer = isNamespace(entry) || entry.model.kind === "trait";
  return tokensOf(item && !isContainer ? textOf(item.file, excerptSpans(item.file, item)) : entry.model.signature);
}

export const hasNewCode = (old: Entry, entry: Entry): boolean => codeOf(old) !== codeOf(entry);

/** All that is written about it, whatever the length of its lines. */
export function proseOf({ model: { docs, parameters, statements, fallbackDocs } }: Entry): string {
  const parts = [docs, fallbackDocs ?? "", ...[...parameters, ...statements].map((part) => part.docs)];
  return parts.join(" ").replace(/\s+/g, " ").trim();
}

/** Today's items that are new since then, or whose code or docs have changed. */
export function changedItems(before: Entry[], after: Entry[]): Set<Item | undefined> {
  const pairs = pairsOf(before, after);
  const known = new Set(before.filter(isNamespace).map(({ model }) => model.path));
  const hasChanged = (entry: Entry): boolean => {
    const old = pairs.get(entry);
    if (!old) return !(isNamespace(entry) && known.has(entry.model.path));
    return hasNewCode(old, entry) || proseOf(old) !== proseOf(entry);
  };
  return new Set(after.filter(hasChanged).map(({ source }) => source?.item));
}
