// The outline of a document, and symbols across the workspace.
import {
  type DocumentSymbol,
  type DocumentSymbolParams,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from "vscode-languageserver";
import { sourceSpanOf } from "../../model/mapped-doc";
import { signatureOf } from "../../model/signature";
import type { Item, SourceFile } from "../../model/types";
import { headingNumber } from "../../paper/numbering";
import { keyOf, outlineOf } from "../../resolve/outline";
import { matchesLoosely } from "../../text/similar";
import type { Span } from "../../text/span";
import { excerpt, squeezed } from "../../text/strings";
import { rangeOf } from "../connection/convert";
import { APPEARANCES, deprecationTags } from "../connection/kinds";
import type { Session } from "../session/session";

const MAX_SYMBOLS = 500;

export interface SectionSpan extends Span {
  title: string;
  heading: Span;
  depth: number;
}

/** A paper's sections, each up to the next heading of its depth or less. */
export function sectionsOf(file: SourceFile): SectionSpan[] {
  if (file.kind !== "paper") return [];
  const { anchorAt, sections } = outlineOf(file, undefined);
  const result: SectionSpan[] = [];
  const open: SectionSpan[] = [];
  for (const { at } of anchorAt.values()) {
    const section = sections.get(keyOf(at));
    if (!section || at.doc.file !== file || at.mark.kind !== "heading") continue;
    const heading = sourceSpanOf(at);
    const previousLineEnd = file.lines.starts[file.lines.lineAt(heading.start)] - 1;
    while (open.length > 0 && open[open.length - 1].depth >= section.depth)
      (open.pop() as SectionSpan).end = previousLineEnd;
    const title = `${headingNumber(at) ?? ""} ${at.mark.text}`.trim() || "Untitled";
    open.push({ start: heading.start, end: file.text.length, title, heading, depth: section.depth });
    result.push(open[open.length - 1]);
  }
  return result;
}

export function documentSymbols(session: Session, { textDocument }: DocumentSymbolParams): DocumentSymbol[] {
  const file = session.fileOf(textDocument.uri);
  if (!file) return [];
  const itemSymbol = (item: Item): DocumentSymbol => ({
    name: item.name,
    detail: item.members.length > 0 && item.kind !== "proc" ? item.kind : excerpt(squeezed(signatureOf(item)), 120),
    kind: APPEARANCES[item.kind].symbol,
    range: rangeOf(file, { start: item.leadStart, end: Math.max(item.end, item.nameSpan.end) }),
    selectionRange: rangeOf(file, item.nameSpan),
    children: item.members.map(itemSymbol),
    ...deprecationTags({ kind: "item", item }),
  });
  const sectionSymbol = (section: SectionSpan): DocumentSymbol => ({
    name: section.title,
    kind: SymbolKind.String,
    range: rangeOf(file, { start: section.start, end: Math.max(section.end, section.heading.end) }),
    selectionRange: rangeOf(file, section.heading),
    children: [],
  });

  // An item goes under the section that holds all of it. A forge that runs through several stays beside them.
  const entries = [
    ...sectionsOf(file).map((section) => ({ span: section as Span, symbol: sectionSymbol(section), isSection: true })),
    ...file.items
      .filter((item) => !item.parent)
      .map((item) => ({ span: item as Span, symbol: itemSymbol(item), isSection: false })),
  ].sort((a, b) => a.span.start - b.span.start);
  const top: DocumentSymbol[] = [];
  const open: typeof entries = [];
  for (const entry of entries) {
    while (open.length > 0 && open[open.length - 1].span.end < entry.span.start) open.pop();
    (open.findLast(({ span }) => span.end >= entry.span.end)?.symbol.children ?? top).push(entry.symbol);
    if (entry.isSection) open.push(entry);
  }
  return top;
}

export async function workspaceSymbols(
  session: Session,
  { query }: WorkspaceSymbolParams,
): Promise<SymbolInformation[]> {
  await session.indexer.idle;
  session.sync();
  const isPath = query.includes("::");
  const lower = query.toLowerCase().replace(/^.*::/, "");
  // The editor filters by the names that it is given, so they must hold all that was typed.
  const hasRegime = /(?:^|::)(?:K|Q|Φ)::/.test(query);
  const nameOf = ({ name, path, regime }: Item): string =>
    !isPath ? name : hasRegime && regime ? `${path.slice(0, -name.length)}${regime}::${name}` : path;
  const rank = ({ name }: Item): number =>
    name.toLowerCase() === lower ? 0 : name.toLowerCase().includes(lower) ? 1 : 2;
  const matching = session.workspace
    .files()
    .filter(({ path }) => session.workspace.isSeen(path) || session.buffers.has(path))
    .flatMap((file) => file.items.filter((item) => matchesLoosely(query, nameOf(item))));
  const ranked = matching.map((item) => ({ item, rank: rank(item) })).sort((a, b) => a.rank - b.rank);
  return ranked.slice(0, MAX_SYMBOLS).map(({ item }) => ({
    name: nameOf(item),
    kind: APPEARANCES[item.kind].symbol,
    containerName: item.parent?.path ?? "",
    location: session.locationOf(item.file, item.nameSpan),
    ...deprecationTags({ kind: "item", item }),
  }));
}
