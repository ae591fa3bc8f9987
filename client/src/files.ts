// Which files the extension has something to offer for.
import type { TextDocument, Uri } from "vscode";

const MARKDOWN = /\.(?:q?md|markdown)$/i;
const SOURCE = /\.(?:ds|dust|dpaper)$/i;

export const isMarkdown = ({ scheme, path }: Uri): boolean => scheme === "file" && MARKDOWN.test(path);

export const hasWovenName = (uri: Uri): boolean => isMarkdown(uri) || SOURCE.test(uri.path);

/** Whether it can be previewed and exported. */
export const canWeave = ({ languageId, uri }: TextDocument): boolean =>
  (languageId === "dpl" && ["file", "untitled"].includes(uri.scheme)) || isMarkdown(uri);

/** The server has the exact rule. This only keeps it from starting for every README. */
export const needsServer = (document: TextDocument): boolean =>
  document.languageId === "dpl" ||
  (isMarkdown(document.uri) &&
    (/\.qmd$/i.test(document.uri.path) ||
      (document.lineAt(0).text.startsWith("---") && /^["']?(?:abstract|bibliography)\b/im.test(document.getText()))));
