// Turns items into definitions whose names are all resolved, so that a run needs no workspace.
import { mainOf } from "../model/paper";
import type { Item, SourceFile } from "../model/types";
import { whereIs } from "../resolve/dependencies";
import { declarationOf, itemOf, pathOf, type Resolution } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { type Name, regimeNamed } from "../syntax/types";
import { remembered } from "../text/collections";
import { squeezed } from "../text/strings";
import { lookUp, methodsNamed, type Surroundings, typeOfImpl } from "./name-lookup";
import type { Definition, Link } from "./run/job";
import { parsed } from "./trees";

export interface Linked {
  definition: Definition;
  /** The items that it names. */
  uses: Item[];
  /** Those among them that another paper declares, and that it names without their forge. */
  borrowed: Item[];
  /** Equal for two versions of it that run alike. */
  signature: string;
}

const MAX_CANDIDATES = 3;

/** Good for one state of the workspace. */
export class Linker {
  /** For the file of each snippet. */
  readonly surroundings = new Map<SourceFile, Surroundings>();
  /** The item behind each id that has been given out. */
  readonly items = new Map<string, Item>();
  private readonly linked = new Map<Item, Linked>();

  constructor(private readonly workspace: Workspace) {}

  /** It stays the same while other parts of the file change. */
  idOf(item: Item): string {
    const { file, name, path, kind } = item;
    const namesakes = this.surroundings.has(file) ? file.items : this.workspace.itemsIn(file.path, name);
    const id = `${file.path} ${kind} ${path} ${namesakes.filter((other) => other.path === path).indexOf(item)}`;
    this.items.set(id, item);
    return id;
  }

  /** `variables` are names that earlier cells have given values. */
  link(item: Item, variables?: ReadonlyMap<string, unknown>): Linked {
    return remembered(this.linked, item, () => {
      const uses: Item[] = [];
      const use = (other: Item): string => {
        uses.push(other);
        return this.idOf(other);
      };
      const code = item.kind === "forge" ? undefined : parsed(item);
      const links = new Map<number, Link>();
      const borrowed: Item[] = [];
      for (const name of code?.names ?? []) {
        if (!name.path && name.role !== "method" && name.role !== "call" && variables?.has(name.text)) continue;
        const link = this.linkFor(item, name, use);
        links.set(name.start, link);
        const target = link.kind === "definition" && this.items.get(link.id);
        if (target && this.isBorrowed(item, name, target)) borrowed.push(target);
      }

      const isStatic = item.kind === "const" && code?.tree.children.some(({ type }) => type === "static");
      const owner = item.kind === "proc" && item.parent?.kind === "impl" ? this.ownerOf(item.parent) : undefined;
      const definition: Definition = {
        id: this.idOf(item),
        kind: isStatic ? "static" : item.kind === "forge" ? "shape" : (item.kind as Definition["kind"]),
        name: item.name,
        text: code?.text ?? "",
        tree: code?.tree,
        links,
        fields: item.members.filter(isField).map(use),
        parent: item.kind === "variant" && item.parent ? use(item.parent) : undefined,
        owner: owner && use(owner),
        summary: isField(item) || item.kind === "shape" ? summaryOf(item) : "",
      };
      const { id, text, tree, fields, summary } = definition;
      const source = text.slice(tree?.start, tree?.end);
      return {
        definition,
        uses,
        borrowed,
        signature: JSON.stringify([id, source, [...links.values()], fields, summary]),
      };
    });
  }

  private isBorrowed({ file }: Item, { path = [] }: Name, target: Item): boolean {
    const isBare = path.slice(0, -1).every(({ text }) => regimeNamed(text));
    const home = this.surroundings.get(file)?.scope.file ?? file;
    return isBare && target.file.kind === "paper" && mainOf(target.file).path !== mainOf(home).path;
  }

  private ownerOf(impl: Item): Item | undefined {
    const type = typeOfImpl(this.workspace, this.surroundings.get(impl.file)?.snippets ?? [], impl);
    return type && !faultIn(type) ? type : undefined;
  }

  private linkFor(item: Item, name: Name, use: (item: Item) => string): Link {
    const { file, piece } = item;
    const surroundings = this.surroundings.get(file) ?? { snippets: [], scope: { file, item } };
    if (name.role === "method") {
      const methods = methodsNamed(this.workspace, surroundings, name.text).filter(([, method]) => parsed(method));
      return { kind: "methods", ids: Object.fromEntries(methods.map(([type, one]) => [this.idOf(type), use(one)])) };
    }
    const resolution = lookUp(this.workspace, surroundings, file.itemAround(piece.start + name.start) ?? item, name);
    if (resolution.kind === "found" && resolution.target.kind === "builtin" && resolution.target.builtin.isInLibrary)
      return { kind: "library", name: resolution.target.builtin.name };
    const target = resolution.kind === "found" ? itemOf(resolution.target) : undefined;
    const written = (name.path ?? [name]).map(({ text }) => text).join("::");
    return target
      ? (faultIn(target) ?? { kind: "definition", id: use(target) })
      : unresolved(this.workspace, file, written, resolution);
  }
}

const isField = (item: Item): boolean => item.kind === "field";

function summaryOf({ docs }: Item): string {
  return squeezed(docs[0]?.text.trim().split(/\n\s*\n/)[0] ?? "").replace(/(?<!\.)\.$/, "");
}

/** Why code cannot use an item, if it cannot. */
export function faultIn(item: Item): Extract<Link, { kind: "stop" }> | undefined {
  const { kind, name, file, piece } = item;
  const isShape = kind === "forge" && item.members.some(isField);
  if (!isShape && !["proc", "macro", "const", "shape", "enum", "variant", "type"].includes(kind))
    return { kind: "stop", reason: "error", message: `\`${name}\` is a ${kind}, which has no value.` };
  const parts = isShape ? item.members.filter(isField) : [item];
  const broken = parts.find((part) => !parsed(part));
  if (!broken) return undefined;
  const error = file.syntax.errors.find(({ end }) => end > (isShape ? broken.piece : piece).start);
  const place = `${file.name}:${file.lines.lineAt((error ?? item).start) + 1}`;
  return { kind: "stop", reason: "unsure", message: `\`${name}\` has a syntax error, at ${place}.` };
}

export const undeclared = (name: string): string =>
  `\`${name}\` is not declared, so it is a mistake or needs the machine.`;

function unresolved(workspace: Workspace, from: SourceFile, name: string, resolution: Resolution): Link {
  if (resolution.kind === "found")
    return { kind: "stop", reason: "machine", message: `\`${name}\` needs the machine.` };
  if (resolution.kind === "missing") return { kind: "stop", reason: "machine", message: undeclared(name) };
  const { candidates, doubt } = resolution;
  if (doubt === "test-only")
    return { kind: "stop", reason: "unsure", message: `Only test code declares \`${name}\`, so it may be a stand-in.` };
  const shown = candidates.slice(0, MAX_CANDIDATES).map((target) => {
    const file = declarationOf(target)?.file;
    const isAlike = candidates.some((other) => other !== target && pathOf(other) === pathOf(target));
    const needsPlace = file && (isAlike || workspace.packageOf(file) !== workspace.packageOf(from));
    return `\`${pathOf(target)}\`${needsPlace ? ` in ${whereIs(workspace, file, from)}` : ""}`;
  });
  const others = candidates.length > MAX_CANDIDATES ? " or others" : "";
  return {
    kind: "stop",
    reason: "unsure",
    message: `\`${name}\` is ambiguous: it may be ${shown.join(", ")}${others}.`,
  };
}
