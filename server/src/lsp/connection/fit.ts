// Features answer as if to the most able client. These fit each answer to what this client declared.
import {
  type CodeAction,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type DocumentSymbol,
  type FoldingRange,
  type Hover,
  InsertTextFormat,
  MarkupContent,
  MarkupKind,
  type SignatureHelp,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import { withoutMarkup } from "../../markdown/without-markup";
import type { Client } from "./client";

/** Stands in for a code action's edit, where a client takes only commands. */
export const APPLY_EDIT_COMMAND = "dustdoc.applyEdit";

/** The nearest kind in the protocol's first version, for each later one that we use. */
const OLD_SYMBOL_KINDS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.Object]: SymbolKind.Class,
  [SymbolKind.Struct]: SymbolKind.Class,
  [SymbolKind.EnumMember]: SymbolKind.Constant,
  [SymbolKind.Event]: SymbolKind.Function,
};
const OLD_COMPLETION_KINDS: Partial<Record<CompletionItemKind, CompletionItemKind>> = {
  [CompletionItemKind.Folder]: CompletionItemKind.File,
  [CompletionItemKind.Struct]: CompletionItemKind.Class,
  [CompletionItemKind.EnumMember]: CompletionItemKind.Value,
  [CompletionItemKind.Constant]: CompletionItemKind.Value,
  [CompletionItemKind.Event]: CompletionItemKind.Function,
};

const oldSymbolKind = (kind: SymbolKind): SymbolKind => OLD_SYMBOL_KINDS[kind] ?? kind;

function fitDocumentation<T extends { documentation?: string | MarkupContent }>(owner: T, takesMarkdown: boolean): T {
  const { documentation } = owner;
  return takesMarkdown || typeof documentation !== "object"
    ? owner
    : { ...owner, documentation: withoutMarkup(documentation.value) };
}

export function fitHover(client: Client, hover: Hover | null): Hover | null {
  if (client.markdownHovers || !hover || !MarkupContent.is(hover.contents)) return hover;
  return { ...hover, contents: { kind: MarkupKind.PlainText, value: withoutMarkup(hover.contents.value) } };
}

export function fitCompletions(client: Client, list: CompletionList | null): CompletionList | null {
  return list && { ...list, items: list.items.map((item) => fitCompletion(client, item)) };
}

export function fitCompletion(client: Client, full: CompletionItem): CompletionItem {
  const item = { ...fitDocumentation(full, client.markdownCompletions) };
  if (!client.completionTags) delete item.tags;
  if (!client.labelDetails) delete item.labelDetails;
  if (!client.newCompletionKinds && item.kind) item.kind = OLD_COMPLETION_KINDS[item.kind] ?? item.kind;
  if (!client.insertOrReplace && item.textEdit && "replace" in item.textEdit)
    item.textEdit = { range: item.textEdit.insert, newText: item.textEdit.newText };
  if (!client.snippets && item.insertTextFormat === InsertTextFormat.Snippet) {
    delete item.insertTextFormat;
    if (item.textEdit) item.textEdit = { ...item.textEdit, newText: filledIn(item.textEdit.newText) };
    if (item.insertText) item.insertText = filledIn(item.insertText);
  }
  return item;
}

/** A snippet as it reads when each stop is left alone. Our stops do not nest. */
const filledIn = (snippet: string): string => snippet.replace(/\\([\\$}])|\$\{\d+:?([^}]*)\}|\$\d+/g, "$1$2");

export function fitSignatures(client: Client, help: SignatureHelp | null): SignatureHelp | null {
  if (!help) return null;
  const signatures = help.signatures.map((signature) => ({
    ...fitDocumentation(signature, client.markdownSignatures),
    parameters: signature.parameters?.map(({ label, ...rest }) => ({
      ...fitDocumentation(rest, client.markdownSignatures),
      label: client.parameterOffsets || typeof label === "string" ? label : signature.label.slice(...label),
    })),
  }));
  return { ...help, signatures };
}

export function fitCodeActions(client: Client, actions: CodeAction[]): (CodeAction | Command)[] {
  if (client.codeActionLiterals)
    return client.preferredActions ? actions : actions.map(({ isPreferred: _, ...action }) => action);
  return actions.flatMap(({ title, edit, command }) => {
    if (!edit) return command ? { ...command, title } : [];
    return client.appliesEdits ? { title, command: APPLY_EDIT_COMMAND, arguments: [edit] } : [];
  });
}

export function fitDocumentSymbols(
  client: Client,
  uri: string,
  symbols: DocumentSymbol[],
): DocumentSymbol[] | SymbolInformation[] {
  const withOldKind = (symbol: DocumentSymbol): DocumentSymbol => ({
    ...symbol,
    kind: oldSymbolKind(symbol.kind),
    children: symbol.children?.map(withOldKind),
  });
  const flat = (level: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    level.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, containerName, location: { uri, range } },
      ...flat(children, name),
    ]);
  const known = client.newDocumentSymbolKinds ? symbols : symbols.map(withOldKind);
  return client.nestedSymbols ? known : flat(known);
}

export function fitWorkspaceSymbols(client: Client, symbols: SymbolInformation[]): SymbolInformation[] {
  return client.newWorkspaceSymbolKinds
    ? symbols
    : symbols.map((symbol) => ({ ...symbol, kind: oldSymbolKind(symbol.kind) }));
}

/** Past the client's limit, the shortest ranges are left out. */
export function fitFoldingRanges({ maxFoldingRanges = Infinity }: Client, ranges: FoldingRange[]): FoldingRange[] {
  if (ranges.length <= maxFoldingRanges) return ranges;
  const length = ({ startLine, endLine }: FoldingRange): number => endLine - startLine;
  const longest = new Set(ranges.toSorted((a, b) => length(b) - length(a)).slice(0, maxFoldingRanges));
  return ranges.filter((range) => longest.has(range));
}
