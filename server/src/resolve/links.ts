// Resolves doc links to items, and relative paths to files.

import { posix } from "node:path";
import type { Destination, ItemPath, Mark } from "../markdown/types";
import { labelKey } from "../model/heading-links";
import { isGuide } from "../model/markdown-file";
import { mainOf } from "../model/paper";
import type { Doc, SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import type { Span } from "../text/span";
import { filterOf } from "./filters";
import { resolveMention, scopeInGuide, scopeOfCodeInGuide } from "./guides/guide-targets";
import { resolvePath } from "./lookup";
import { outlineOf } from "./outline";
import { itemOf, MISSING, type Resolution, type Scope, type Target, targetsOf } from "./target";
import type { Workspace } from "./workspace";

export const scopeOfDoc = (doc: Doc): Scope => ({ file: doc.file, item: doc.owner });

/** The scope of code at an offset of a doc's file. In a guide, that depends on what the text there is about. */
export const scopeInDoc = (workspace: Workspace, doc: Doc, offset: number): Scope =>
  isGuide(doc.file) ? scopeOfCodeInGuide(workspace, doc.file, offset) : scopeOfDoc(doc);

export function resolveLink(workspace: Workspace, scope: Scope, path: ItemPath): Resolution {
  const { file } = scope;
  if (!isGuide(file)) return resolveIn(workspace, scope, path);
  if (path.isMention) return resolveMention(workspace, file, path);
  const resolution = resolveIn(workspace, scopeInGuide(workspace, file, path), path);
  const meant = resolution.kind === "ambiguous" && resolveMention(workspace, file, path);
  return meant && meant.kind === "found" ? meant : resolution;
}

function resolveIn(workspace: Workspace, scope: Scope, path: ItemPath): Resolution {
  const filter = filterOf(path);
  if (!filter || path.segments.length === 0 || path.anchor?.text.includes("#")) return MISSING;
  if (path.display.includes("->")) return resolveBind(workspace, scope, path);
  const names = path.segments.map((segment) => segment.text);
  return resolvePath(workspace, scope, names, filter);
}

/** `bind@source->target` picks one of the binds that start at a process. */
function resolveBind(workspace: Workspace, scope: Scope, path: ItemPath): Resolution {
  const [source, target] = path.display.split("->").map((end) => end.trim());
  const fromSource = resolveIn(workspace, scope, {
    ...path,
    display: source,
    segments: path.segments.slice(0, source.split("::").length),
  });
  const binds = targetsOf(fromSource).filter(
    (bind) => itemOf(bind)?.declaration.ends?.[1].text === target.split("::").at(-1),
  );
  if (binds.length === 0) return MISSING;
  return binds.length === 1 ? { kind: "found", target: binds[0], trail: [] } : { kind: "ambiguous", candidates: binds };
}

/** A mark's destination and where it is written, for every kind of mark that has one. */
export function destinationOf(mark: Mark): { destination: Destination; target: Span } | undefined {
  return mark.kind === "link" || mark.kind === "definition" || mark.kind === "image" ? mark : undefined;
}

/** As `destinationOf`, but nothing for a link or image that only names a definition. */
export function writtenDestination(mark: Mark): { destination: Destination; target: Span } | undefined {
  return mark.kind === "link" && mark.form === "defined" ? undefined : destinationOf(mark);
}

export const isMention = (destination: Destination | undefined): boolean =>
  destination !== undefined && "isMention" in destination;

/** The absolute path that a relative one names. A buffer that is not on disk has no folder to start from. */
export function pathFrom(file: SourceFile, relative: string): string | undefined {
  if (!/^(?:\/|[a-z]:\/)/i.test(file.path)) return undefined;
  const portable = relative.replaceAll("\\", "/");
  if (/^(?:\/|[a-z]:\/)/i.test(portable)) return portable;
  const joined = posix.join(posix.dirname(file.path), portable);
  return file.path.startsWith("//") ? `/${joined}` : joined;
}

/** Where a relative path may lead: from its file's folder, and in a part of a paper also from the paper's. */
export function pathsFrom(file: SourceFile, relative: string): string[] {
  return [...new Set([file, mainOf(file)])].flatMap((from) => pathFrom(from, relative) ?? []);
}

/** The first of `pathsFrom` that is there, or else the first. */
export function pathNamed({ host }: Workspace, file: SourceFile, relative: string): string | undefined {
  const paths = pathsFrom(file, relative);
  return (paths.length > 1 && paths.find((path) => host.exists(path))) || paths[0];
}

/** If no item has the name, `[the licence](LICENSE)` is a file, and `[Results]` in a paper is a heading. */
export function insteadOfItem(
  workspace: Workspace,
  file: SourceFile,
  mark: Mark,
  path: ItemPath,
): Destination | undefined {
  const isBracketed = mark.kind === "link" && (mark.form === "shortcut" || mark.form === "reference");
  if (isBracketed) return file.kind === "paper" && !mark.word?.isCode ? headingNamed(file, path.text) : undefined;
  const absolute =
    !path.isMention && /^\w+$/.test(path.display) && !path.prefix
      ? pathNamed(workspace, file, path.display)
      : undefined;
  if (!absolute || !workspace.host.exists(absolute)) return undefined;
  return { kind: "file", href: path.text, path: path.display, anchor: path.anchor?.text };
}

const headingsByText = new WeakMap<SourceFile, Map<string, string>>();

function headingNamed(paper: SourceFile, text: string): Destination | undefined {
  const byText = remembered(headingsByText, paper, () => {
    const anchors = [...outlineOf(paper, undefined).anchors.values()].reverse();
    return new Map(
      anchors.flatMap(({ name, at }) => (at.mark.kind === "heading" ? [[labelKey(at.mark.text), name]] : [])),
    );
  });
  const anchor = byText.get(labelKey(text));
  return anchor === undefined ? undefined : { kind: "anchor", anchor };
}

/** What a doc's links lead to, for the exported model and for "linked from". */
export function linkedTargets(workspace: Workspace, doc: Doc): Target[] {
  const targets: Target[] = [];
  for (const block of doc.blocks) {
    for (const mark of block.body.marks) {
      if (mark.kind !== "link" || mark.destination.kind !== "item") continue;
      const resolution = resolveLink(workspace, scopeOfDoc(doc), mark.destination);
      if (resolution.kind === "found") targets.push(resolution.target);
    }
  }
  return targets;
}
