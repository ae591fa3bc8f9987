// Takes the user from the preview to an editor or a browser.
import { commands, env, Range, Uri, ViewColumn, window, workspace } from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";
import { SOURCE_REQUEST, type SourceParams } from "../../../server/src/lsp/protocol";
import type { FromPreview } from "./messages";

const OUTSIDE = /^(?:https?|mailto|ftps?|ircs?|tel|xmpp):/i;

interface Target {
  uri: Uri;
  selection: Range | undefined;
}

export function targetOf(href: string): Target | undefined {
  if (!/^(?:file|untitled):/.test(href)) return undefined;
  const uri = Uri.parse(href);
  const [, line, column] = /^L(\d+),(\d+)$/.exec(uri.fragment)?.map((part) => Number(part) - 1) ?? [];
  return {
    uri: uri.with({ fragment: "" }),
    selection: line === undefined ? undefined : new Range(line, column, line, column),
  };
}

/** Only these schemes are followed, whatever the page asks for. */
export async function openLink(href: string, viewColumn = ViewColumn.One): Promise<void> {
  if (OUTSIDE.test(href)) await env.openExternal(Uri.parse(href));
  const { uri, selection } = targetOf(href) ?? {};
  if (uri) await commands.executeCommand("vscode.open", uri, { viewColumn, selection });
}

export async function goToId(client: LanguageClient, params: SourceParams, viewColumn = ViewColumn.One): Promise<void> {
  const location = await client.sendRequest<Location | null>(SOURCE_REQUEST, params);
  if (!location) return;
  const { line, character } = location.range.start;
  await window.showTextDocument(Uri.parse(location.uri), {
    viewColumn,
    selection: new Range(line, character, line, character),
  });
}

export async function goToSource(
  uri: Uri,
  { line, first, last, word }: Extract<FromPreview, { kind: "goToSource" }>,
  viewColumn = ViewColumn.One,
): Promise<void> {
  const document = await workspace.openTextDocument(uri);
  // Text wraps differently in the preview, so the line is a guess, which the clicked word makes exact.
  const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter(
    (candidate) => candidate < document.lineCount,
  );
  const nearestFirst = lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  const found =
    nearestFirst.find((candidate) => word !== "" && document.lineAt(candidate).text.includes(word)) ??
    nearestFirst[0] ??
    0;
  const column = Math.max(0, document.lineAt(found).text.indexOf(word));
  await window.showTextDocument(document, { viewColumn, selection: new Range(found, column, found, column) });
}
