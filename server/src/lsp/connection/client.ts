// What the client declared that it can take: the one place to ask, as `session.client`.
import { type InitializeParams, MarkupKind } from "vscode-languageserver";

export interface Client {
  /** It has our extension: a TextMate grammar, the preview, and images in hovers. */
  isVsCode: boolean;
  /** Undefined when the theme is not known. It changes with the theme. */
  isDark: boolean | undefined;

  markdownHovers: boolean;
  markdownCompletions: boolean;
  markdownSignatures: boolean;
  parameterOffsets: boolean;

  snippets: boolean;
  labelDetails: boolean;
  completionTags: boolean;
  insertOrReplace: boolean;
  /** A client that lists its kinds also promises to cope with any other. The rest know the first 18. */
  newCompletionKinds: boolean;
  newDocumentSymbolKinds: boolean;
  newWorkspaceSymbolKinds: boolean;
  nestedSymbols: boolean;
  maxFoldingRanges: number | undefined;

  codeActionLiterals: boolean;
  preferredActions: boolean;
  appliesEdits: boolean;
  /** It lets us put its cursor somewhere. */
  showsDocuments: boolean;
  preparesRename: boolean;
  /** It can ask the user to confirm single edits. */
  confirmsEdits: boolean;

  diagnosticTags: boolean;
  relatedInformation: boolean;
  watchesFiles: boolean;
  /** It lets us ask to be told of other kinds of file. */
  registersDocuments: boolean;
  refreshesTokens: boolean;
  refreshesHints: boolean;
}

/** What our extension sends as `initializationOptions`. */
interface Options {
  isVsCode?: boolean;
  isDark?: boolean;
}

/** The formats stand in order of preference. With no list, the protocol's oldest rule holds: text is Markdown. */
const prefersMarkdown = (formats: MarkupKind[] | undefined): boolean => formats?.[0] !== MarkupKind.PlainText;

export function clientOf({ capabilities, clientInfo, initializationOptions }: Partial<InitializeParams> = {}): Client {
  const { textDocument = {}, workspace = {} } = capabilities ?? {};
  const { codeAction, completion, documentSymbol, foldingRange, publishDiagnostics, rename } = textDocument;
  const signature = textDocument.signatureHelp?.signatureInformation;
  const edit = workspace.workspaceEdit;
  const options = initializationOptions as Options | undefined;
  return {
    isVsCode: options?.isVsCode ?? /^Visual Studio Code|^VSCodium|^code-server/.test(clientInfo?.name ?? ""),
    isDark: options?.isDark,
    markdownHovers: prefersMarkdown(textDocument.hover?.contentFormat),
    markdownCompletions: prefersMarkdown(completion?.completionItem?.documentationFormat),
    markdownSignatures: prefersMarkdown(signature?.documentationFormat),
    parameterOffsets: signature?.parameterInformation?.labelOffsetSupport === true,
    snippets: completion?.completionItem?.snippetSupport === true,
    labelDetails: completion?.completionItem?.labelDetailsSupport === true,
    completionTags: completion?.completionItem?.tagSupport !== undefined,
    insertOrReplace: completion?.completionItem?.insertReplaceSupport === true,
    newCompletionKinds: completion?.completionItemKind?.valueSet !== undefined,
    newDocumentSymbolKinds: documentSymbol?.symbolKind?.valueSet !== undefined,
    newWorkspaceSymbolKinds: workspace.symbol?.symbolKind?.valueSet !== undefined,
    nestedSymbols: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    maxFoldingRanges: foldingRange?.rangeLimit,
    codeActionLiterals: codeAction?.codeActionLiteralSupport !== undefined,
    preferredActions: codeAction?.isPreferredSupport === true,
    appliesEdits: workspace.applyEdit === true,
    showsDocuments: capabilities?.window?.showDocument?.support === true,
    preparesRename: rename?.prepareSupport === true,
    confirmsEdits: edit?.documentChanges === true && edit.changeAnnotationSupport !== undefined,
    diagnosticTags: publishDiagnostics?.tagSupport !== undefined,
    relatedInformation: publishDiagnostics?.relatedInformation === true,
    registersDocuments: textDocument.synchronization?.dynamicRegistration === true,
    watchesFiles: workspace.didChangeWatchedFiles?.dynamicRegistration === true,
    refreshesHints: workspace.inlayHint?.refreshSupport === true,
    refreshesTokens: workspace.semanticTokens?.refreshSupport === true,
  };
}
