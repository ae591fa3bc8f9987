// For each item, what links to it and is bound to it.
import type { Item, SourceFile } from "../../model/types";
import { resolveName } from "../../resolve/code-names";
import { linkedTargets } from "../../resolve/links";
import { itemOf, type Resolution } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import { append } from "../../text/collections";

export type Related = Item | SourceFile;

const TITLES = ["Linked from", "Bound from", "Bound to"] as const;
type Title = (typeof TITLES)[number];

export class Relations {
  private readonly lists = new Map<Title, Map<Item, Related[]>>(TITLES.map((title) => [title, new Map()]));

  constructor(private readonly workspace: Workspace) {}

  add(file: SourceFile): void {
    const { workspace } = this;
    for (const doc of file.allDocs) {
      if (doc.owner?.hidden) continue;
      for (const target of linkedTargets(workspace, doc))
        this.note("Linked from", itemOf(target), file.kind === "paper" ? file : (doc.owner ?? file));
    }
    for (const bind of file.items) {
      if (!bind.declaration.ends || bind.hidden) continue;
      const [source, target] = bind.declaration.ends.map((end) =>
        foundItem(resolveName(workspace, file, bind.piece, end)),
      );
      // An end that has no page here, as in a dependency, is shown by its bind.
      const shown = (end: Item | undefined): Item => (end && !workspace.isDependency(end.file.path) ? end : bind);
      this.note("Bound to", source, shown(target));
      this.note("Bound from", target, shown(source));
    }
  }

  of(item: Item): { title: Title; related: Related[] }[] {
    const groups: { title: Title; related: Related[] }[] = [];
    for (const [title, lists] of this.lists) {
      const related = lists.get(item);
      if (related) groups.push({ title, related: related.length > 1 ? [...new Set(related)] : related });
    }
    return groups;
  }

  private note(title: Title, item: Item | undefined, other: Related | undefined): void {
    if (!item || !other || other === item || ("hidden" in other && other.hidden)) return;
    append(this.lists.get(title) as Map<Item, Related[]>, item, other);
  }
}

function foundItem(resolution: Resolution): Item | undefined {
  return resolution.kind === "found" && resolution.target.kind === "item" ? resolution.target.item : undefined;
}
