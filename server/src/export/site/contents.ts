// What the index and the package pages list, in either format.

import { titleOf as titleOfFile } from "../../compose/plain-text";
import { scopeOf } from "../../model/items";
import type { Doc, Guide, Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { isReachable } from "../../resolve/members";
import { isTestFile } from "../../resolve/test-code";
import type { Package, Workspace } from "../../resolve/workspace";
import type { ItemKind } from "../../syntax/types";
import { groupBy } from "../../text/collections";
import { compareText } from "../../text/strings";
import { soleNamespaceOf } from "../../weave/reference-layout";
import type { Layout, PackagePages } from "./layout";
import type { Related } from "./relations";

export const KIND_TITLES: Partial<Record<ItemKind, string>> = {
  forge: "Forges",
  module: "Modules",
  shape: "Shapes",
  enum: "Enums",
  trait: "Traits",
  type: "Types",
  effect: "Effects",
  proc: "Processes",
  bind: "Binds",
  macro: "Macros",
  const: "Constants",
};

/** Past these, a list helps nobody, and search serves better. */
const MAX_ITEMS_OF_A_FILE = 3;
const MAX_ITEMS_OF_A_KIND = 2000;

const isListed = (item: Item): boolean => !item.hidden && item.kind in KIND_TITLES && isReachable(item);

/** The first items at the top of a file, constants aside, and how many more there are. */
export function highlightsOf(file: SourceFile): { items: Item[]; more: number } {
  const top =
    file.kind === "paper" ? [] : file.items.filter((item) => !scopeOf(item) && item.kind !== "const" && isListed(item));
  return { items: top.slice(0, MAX_ITEMS_OF_A_FILE), more: Math.max(0, top.length - MAX_ITEMS_OF_A_FILE) };
}

/** A package's papers and API, and apart from them its tests. */
export function filesOf(layout: Layout, { files }: PackagePages): { api: SourceFile[]; tests: SourceFile[] } {
  const byRole = groupBy(files, (file) =>
    file.kind === "paper" ? "paper" : isTestFile(layout.workspace, file) ? "test" : "api",
  );
  return { api: [...(byRole.get("paper") ?? []), ...(byRole.get("api") ?? [])], tests: byRole.get("test") ?? [] };
}

export interface KindList {
  kind: string;
  title: string;
  count: number;
  /** Both are in order of name, and empty when there are too many to list. */
  items: Item[];
  inTests: Item[];
}

export function kindsOf(layout: Layout, home: PackagePages): KindList[] {
  const { api, tests } = filesOf(layout, home);
  const [ofApi, ofTests] = [api, tests].map((files) =>
    groupBy(
      files.flatMap((file) => file.items.filter(isListed)),
      (item): string => item.kind,
    ),
  );
  const listed = (items: Item[]): Item[] =>
    items.length > MAX_ITEMS_OF_A_KIND
      ? []
      : items.sort((a, b) => compareText(a.path.toLowerCase(), b.path.toLowerCase()));
  return Object.entries(KIND_TITLES).flatMap(([kind, title]) => {
    const [items, inTests] = [ofApi.get(kind) ?? [], ofTests.get(kind) ?? []];
    if (items.length + inTests.length === 0) return [];
    return { kind, title, count: items.length, items: listed(items), inTests: listed(inTests) };
  });
}

/** Where every process is classical, saying so on each line is noise. */
export const leavesClassical = (items: Item[]): boolean => items.some(({ regime }) => regime === "Q" || regime === "Φ");

/** The file of a listed item, if its neighbour in the list has the same path and comes from another file. */
export function fileOfNamesake(layout: Layout, items: Item[], index: number): string {
  const { path, file } = items[index];
  const hasNamesake = [items[index - 1], items[index + 1]].some((other) => other?.path === path && other.file !== file);
  return hasNamesake ? layout.nameInPackage(file) : "";
}

/** The doc that sums an item or a file up. A file without one borrows that of the forge that is all of it. */
export function summaryDocOf(workspace: Workspace, subject: Related): Doc | undefined {
  if ("declaration" in subject) return shownDocs(workspace, subject)[0];
  if (subject.kind === "paper") return subject.head.subtitle ?? subject.head.abstract ?? subject.docs[0];
  const [own] = shownDocs(workspace, subject);
  const namespace = own ? undefined : soleNamespaceOf(subject);
  return namespace ? shownDocs(workspace, namespace)[0] : own;
}

export function titleOf(layout: Layout, subject: Related): string {
  if ("declaration" in subject) return subject.path;
  if (subject.kind === "guide") return (subject as Guide).title;
  return subject.kind === "paper" ? titleOfFile(layout.workspace, subject) : layout.nameOf(subject);
}

/** A manifest's description, unless the README says it too. */
export const descriptionBeside = ({ description = "" }: Package, readme: SourceFile | undefined): string =>
  readme?.text.includes(description) ? "" : description;
