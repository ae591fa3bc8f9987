// What can be written in a link: an item, a heading or a file.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { parseItemPath } from "../../markdown/destination";
import { indexName } from "../../model/items";
import { anchorName } from "../../paper/numbering";
import { ANYTHING, PREFIXES } from "../../resolve/filters";
import { pathFrom, resolveLink, scopeOfDoc } from "../../resolve/links";
import { linkTextFor } from "../../resolve/naming";
import { anchorsOfItem, outlineAround } from "../../resolve/outline";
import { declarationsOf, itemOf, kindOf, nameOf, pathOf, sameTarget, targetsOf } from "../../resolve/target";
import { visibleTargets } from "../../resolve/visible";
import { matchesLoosely } from "../../text/similar";
import { decodeUrl, encodeSegment } from "../../text/strings";
import { appearanceOf, deprecationTags } from "../connection/kinds";
import { Describer } from "../hints/describe";
import { type Choices, type DocContext, MAX_CHOICES, markdown } from "./choices";

const OFFERED_PREFIXES = {
  shape: "a shape",
  proc: "a process",
  forge: "a forge",
  const: "a constant",
  field: "a field",
  bind: "a bind, by its source",
  type: "a type",
  macro: "a macro",
  prim: "a built-in type",
};

export function itemChoices({ session, doc }: DocContext, written: string): Choices {
  const { workspace } = session;
  const scope = scopeOfDoc(doc);
  const [, prefix = "", path] = /^(\w+@)?(.*)$/.exec(written) as RegExpExecArray;
  const before = path.split("::");
  const typed = before.pop() as string;
  const { kinds } = PREFIXES.get(prefix.slice(0, -1)) ?? ANYTHING;
  const describer = new Describer(session, false);
  const items: CompletionItem[] = [];
  const seen = new Set<string>();

  for (const target of visibleTargets(workspace, scope, before)) {
    const name = target.kind === "item" ? indexName(target.item) : nameOf(target);
    const kind = kindOf(target);
    const leadsOn = kind === "forge" || (kind === "shape" && prefix === "field@");
    const key = `${kind} ${pathOf(target)} ${itemOf(target)?.regime}`;
    if (
      !((kinds as ReadonlySet<string>).has(kind) || leadsOn) ||
      !matchesLoosely(typed, name) ||
      itemOf(target)?.hidden ||
      seen.has(key)
    )
      continue;
    if (items.length === MAX_CHOICES) return { typed, items, isIncomplete: true };
    // A name that would mean something else here is written with as much of its path as it needs.
    const [meant, rival] = targetsOf(resolveLink(workspace, scope, parseItemPath(prefix + name)));
    const isPlain =
      before.length > 0 || (meant && !rival && sameTarget(workspace, meant, target)) || (leadsOn && prefix !== "");
    const insertText = isPlain ? name : linkTextFor(workspace, scope, target);
    if (insertText === undefined) continue;
    seen.add(key);
    const documentation = markdown(describer.target(target));
    items.push({
      label: name,
      insertText: prefix ? insertText.replace(/^\w+@/, "") : insertText,
      filterText: name,
      kind: appearanceOf(target).completion,
      detail: `${kind} ${pathOf(target)}`,
      documentation,
      ...deprecationTags(target),
    });
  }

  if (written === typed) {
    for (const [name, meaning] of Object.entries(OFFERED_PREFIXES)) {
      items.push({
        label: `${name}@`,
        kind: CompletionItemKind.Keyword,
        detail: "kind prefix",
        documentation: markdown(`Links to ${meaning}, when something else has the same name.`),
      });
    }
  }
  return { typed, items };
}

export function anchorChoices({ session, doc }: DocContext, written: string): Choices {
  const { workspace } = session;
  const [path, typed] = written.split("#");
  const items = targetsOf(resolveLink(workspace, scopeOfDoc(doc), parseItemPath(path))).flatMap(
    (target) => itemOf(target) ?? [],
  );
  const anchors =
    path === ""
      ? [...outlineAround(doc).anchors.values()]
      : items.flatMap((item) => declarationsOf(workspace, item)).flatMap(anchorsOfItem);
  const describer = new Describer(session, false);
  return {
    typed,
    items: anchors.map((anchor) => ({
      label: anchor.name,
      kind: CompletionItemKind.Reference,
      detail: anchorName(anchor),
      documentation: markdown(describer.block(anchor.at)),
    })),
  };
}

export function fileChoices(
  { session, doc }: DocContext,
  written: string,
  accepts: (name: string) => unknown = Boolean,
): Choices {
  const slash = written.lastIndexOf("/") + 1;
  const folder = pathFrom(doc.file, decodeUrl(written.slice(0, slash)) || ".");
  const names = folder === undefined ? [] : session.workspace.host.list(folder);
  const items = names.flatMap((name): CompletionItem[] => {
    const isFolder = name.endsWith("/");
    if (name.startsWith(".") || !(isFolder || accepts(name))) return [];
    return [
      {
        label: name,
        insertText: name.replace(/[^/]+/, encodeSegment),
        kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
      },
    ];
  });
  return { typed: written.slice(slash), items };
}
