// What can be written at each kind of place in docs.
import { type CompletionItem, CompletionItemKind, type MarkupContent } from "vscode-languageserver";
import { parseItemPath } from "../markdown/destination";
import type { FENCE_FLAGS } from "../markdown/fence";
import type { Doc } from "../model/doc";
import { bibliographyOf } from "../paper/bibliography/bibliography";
import { shortAuthors } from "../paper/bibliography/style";
import { resolveKey } from "../paper/keys";
import { anchorName } from "../paper/numbering";
import { ANYTHING, PREFIXES } from "../resolve/filters";
import { mediaTypeOf } from "../resolve/images";
import { pathFrom, resolveLink, scopeOfDoc } from "../resolve/links";
import { linkTextFor } from "../resolve/naming";
import { anchorsOfItem, outlineAround } from "../resolve/outline";
import { declarationsOf, itemOf, kindOf, nameOf, pathOf, sameTarget, targetsOf } from "../resolve/target";
import { visibleTargets } from "../resolve/visible";
import { indexName } from "../resolve/workspace";
import { matchesLoosely } from "../text/similar";
import { decodeUrl, encodeSegment } from "../text/strings";
import { Describer } from "./describe";
import { appearanceOf, deprecationTags } from "./kinds";
import type { Session } from "./session";

export interface Writing {
  session: Session;
  doc: Doc;
}

export interface Choices {
  /** The text before the cursor that a choice replaces. */
  typed: string;
  items: CompletionItem[];
  isIncomplete?: boolean;
}

const MAX_CHOICES = 200;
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
const LANGUAGES = [
  "dpl",
  "text",
  "bash",
  "c",
  "cpp",
  "diff",
  "go",
  "javascript",
  "json",
  "markdown",
  "python",
  "rust",
  "sql",
  "toml",
  "typescript",
  "xml",
  "yaml",
];
const FLAG_DOCS: Record<(typeof FENCE_FLAGS)[number], string> = {
  ignore: "The example is shown as DPL, and is neither parsed nor tested.",
  no_run: "`dustdoc test` checks the example, and does not run it.",
  compile_fail: "The example must be rejected by the compiler.",
  should_panic: "The example must compile, and fail when it runs.",
  custom: "The block is not DPL. Give it a class with `{.name}`.",
};

const markdown = (value: string): MarkupContent => ({ kind: "markdown", value });

export function itemChoices({ session, doc }: Writing, written: string): Choices {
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
    seen.add(key);
    // A name that would mean something else here is written with as much of its path as it needs.
    const [meant, rival] = targetsOf(resolveLink(workspace, scope, parseItemPath(prefix + name)));
    const isPlain =
      before.length > 0 || (meant && !rival && sameTarget(workspace, meant, target)) || (leadsOn && prefix !== "");
    const insertText = isPlain ? name : linkTextFor(workspace, scope, target);
    if (insertText === undefined) continue;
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

export function anchorChoices({ session, doc }: Writing, written: string): Choices {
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

export function fileChoices({ session, doc }: Writing, written: string, imagesOnly: boolean): Choices {
  const slash = written.lastIndexOf("/") + 1;
  const folder = pathFrom(doc.file, decodeUrl(written.slice(0, slash)) || ".");
  const names = folder === undefined ? [] : session.workspace.host.list(folder);
  const items = names.flatMap((name): CompletionItem[] => {
    const isFolder = name.endsWith("/");
    if (name.startsWith(".") || (imagesOnly && !isFolder && !mediaTypeOf(name))) return [];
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

export function keyChoices({ session, doc }: Writing, typed: string): Choices {
  const describer = new Describer(session, false);
  const labels = [...outlineAround(doc).anchors.values()].filter(
    (anchor) =>
      anchor.label?.text === anchor.name && anchor.at.mark.kind !== "styled" && anchor.at.mark.kind !== "division",
  );
  const { entries } = bibliographyOf(session.workspace, doc.file);
  const matching = [...entries.keys()].filter((key) => matchesLoosely(typed, key));
  const items = [
    ...labels.map((anchor) => ({
      label: anchor.name,
      kind: CompletionItemKind.Reference,
      detail: anchorName(anchor),
      documentation: markdown(describer.cited({ kind: "anchor", anchor })),
    })),
    ...matching.slice(0, MAX_CHOICES).map((key) => {
      const cited = resolveKey(session.workspace, doc.file, key);
      return {
        label: key,
        kind: CompletionItemKind.Text,
        detail: cited?.kind === "entry" ? shortAuthors(cited.work) : undefined,
        documentation: cited && markdown(describer.cited(cited)),
      };
    }),
  ];
  return { typed, items, isIncomplete: matching.length > MAX_CHOICES };
}

export function footnoteChoices({ doc }: Writing, typed: string): Choices {
  const labels = outlineAround(doc).footnotes.flatMap((footnote) => footnote.at.mark.label?.text ?? []);
  return { typed, items: labels.map((label) => ({ label, kind: CompletionItemKind.Reference })) };
}

export function fenceChoices(typed: string): Choices {
  const flags = Object.entries(FLAG_DOCS).map(([label, docs]) => ({
    label,
    kind: CompletionItemKind.Keyword,
    documentation: markdown(docs),
  }));
  const languages = LANGUAGES.map((label) => ({
    label,
    kind: CompletionItemKind.Value,
    documentation: markdown(label === "text" ? "Plain text." : `Code that is highlighted as ${label}.`),
  }));
  return { typed, items: [languages[0], ...flags, ...languages.slice(1)] };
}
