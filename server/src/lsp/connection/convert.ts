// Between the protocol's URIs and positions, and our paths and offsets.
import type { Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { normalizeSpelling } from "../../io/paths";
import type { SourceFile } from "../../model/types";
import type { Span } from "../../text/span";

export const BIBTEX_EXTENSION = /\.(?:bib|bibtex|biblatex)$/i;
/** A bibliography or a data file is read by the papers that name it, and is no part of the index. */
export const PAPER_INPUT_EXTENSION = /\.(?:bib|bibtex|biblatex|csv|tsv)$/i;

/** Every spelling of one file's URI gives one path. Any other URI is its own path. */
export function pathOfUri(uri: string, platform = process.platform): string {
  if (!/^file:/i.test(uri)) return uri;
  const { authority, path } = URI.parse(uri);
  const spelled = /^\/[a-z]:/i.test(path) ? normalizeSpelling(path.slice(1), "\\") : undefined;
  if (spelled !== undefined) return platform === "win32" ? spelled : `/${spelled}`;
  return authority && authority !== "localhost" ? `//${authority.toLowerCase()}${path}` : path;
}

/** Without a slash at the end. */
export const folderOfUri = (uri: string): string => pathOfUri(uri).replace(/(?<=.)\/+$/, "");

export const isOnDisk = (path: string): boolean => /^(?:\/|[a-z]:\/)/.test(path);

export const uriOfPath = (path: string): string => (isOnDisk(path) ? URI.file(path).toString() : path);

export function rangeOf({ lines }: Pick<SourceFile, "lines">, { start, end }: Span): Range {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}
