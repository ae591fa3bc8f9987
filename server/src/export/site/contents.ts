// What the index and the package pages list, in either format.
import type { Project } from "../../io/project";
import type { Doc } from "../../model/doc";
import type { SourceFile } from "../../model/file";
import { scopeOf } from "../../model/items";
import type { Item } from "../../model/types";
import type { Builtin } from "../../resolve/builtins";
import { builtinId } from "../../resolve/ids";
import { isReachable } from "../../resolve/members";
import type { ItemKind } from "../../syntax/types";
import { groupBy } from "../../text/collections";
import { compareText } from "../../text/strings";
import { fragment, type Weaving } from "../../weave/addresses";
import { paperTitle } from "../../weave/html/paper";
import { hrefFrom, type Layout, type PackagePages } from "./layout";
import type { Related, Relations } from "./relations";

export interface Site {
  project: Project;
  layout: Layout;
  relations: Relations;
  /** The built-ins that the pages written so far link to. */
  builtins: Set<Builtin>;
  /** The address of an image: its data, or its copy in the site. */
  image(path: string, page: string): string | undefined;
  write(page: string, content: string): void;
}

export function weavingOn({ project: { workspace }, layout, builtins, image }: Site, page: string): Weaving {
  const href = hrefFrom(page);
  const onPage = (file: SourceFile | undefined, hash: string): string | undefined => {
    const home = file && layout.homeOf(file);
    return home && href(home + hash);
  };
  return {
    workspace,
    addresses: {
      place: (file, id) => onPage(file, fragment(id)),
      builtin(builtin) {
        builtins.add(builtin);
        return href(layout.builtins) + fragment(builtinId(builtin));
      },
      // Other files are not copied into the site, so a link to one would be dead.
      file: (path) => onPage(path === undefined ? undefined : workspace.get(path), ""),
      image: (path) => image(path, page),
    },
  };
}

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
const MAX_ITEMS_OF_A_FILE = 8;
const MAX_ITEMS_OF_A_KIND = 2000;

const isListed = (item: Item): boolean => !item.hidden && item.kind in KIND_TITLES && isReachable(item);

/** The first items at the top of a file, and how many more there are. */
export function highlightsOf(file: SourceFile): { items: Item[]; more: number } {
  const top = file.isPaper ? [] : file.items.filter((item) => !scopeOf(item) && isListed(item));
  return { items: top.slice(0, MAX_ITEMS_OF_A_FILE), more: Math.max(0, top.length - MAX_ITEMS_OF_A_FILE) };
}

/** A package's items by kind, in order of name. `items` is empty when there are too many to list. */
export function kindsOf({ files }: PackagePages): { kind: string; title: string; count: number; items: Item[] }[] {
  const byKind = groupBy(
    files.flatMap((file) => file.items.filter(isListed)),
    (item): string => item.kind,
  );
  return Object.entries(KIND_TITLES).flatMap(([kind, title]) => {
    const items = byKind.get(kind) ?? [];
    const listed =
      items.length > MAX_ITEMS_OF_A_KIND
        ? []
        : items.sort((a, b) => compareText(a.path.toLowerCase(), b.path.toLowerCase()));
    return items.length === 0 ? [] : { kind, title, count: items.length, items: listed };
  });
}

/** The file of a listed item, if its neighbour in the list has the same path and comes from another file. */
export function originOf({ layout }: Site, items: Item[], index: number): string {
  const { path, file } = items[index];
  const hasNamesake = [items[index - 1], items[index + 1]].some((other) => other?.path === path && other.file !== file);
  return hasNamesake ? layout.nameInPackage(file) : "";
}

/** The doc whose first paragraph sums a file up. */
export function summaryDocOf(file: SourceFile): Doc | undefined {
  return (file.isPaper ? (file.readPaper().subtitle ?? file.readPaper().abstract) : undefined) ?? file.docs[0];
}

export function titleOf(layout: Layout, subject: Related): string {
  if ("declaration" in subject) return subject.path;
  return subject.isPaper ? paperTitle(subject) : layout.nameOf(subject);
}
