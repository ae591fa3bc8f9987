// Our additions to the protocol, shared with the extension. docs/editors.md describes them.

export const PREVIEW_REQUEST = "dustdoc/preview";
export const CLOSE_PREVIEW_NOTIFICATION = "dustdoc/closePreview";
/** From the server: something on disk has changed, and previews should be requested again. */
export const PREVIEWS_STALE_NOTIFICATION = "dustdoc/previewsStale";
export const SOURCE_REQUEST = "dustdoc/previewSource";
export const EXPORT_REQUEST = "dustdoc/export";
export const THEME_NOTIFICATION = "dustdoc/theme";

export interface PreviewParams {
  uri: string;
  /** Names the view, so that the server knows what it has. */
  view: string;
  /** The revision that the view shows. Anything but the last one sent gives every block again. */
  revision?: number | undefined;
}

export interface PreviewPatch {
  revision: number;
  /** Set when the patch does not build on an earlier one. */
  isFresh: boolean;
  kind: "reference" | "paper" | "guide";
  language: string;
  /** Every block's key, in order. */
  keys: number[];
  /** For each block its first and last line in the file that was asked for, zero-based, or -1 twice. */
  lines: number[];
  /** In a paper of several files: their URIs, and for each block the index of its file, or -1, and its two lines there. */
  parts?: { uris: string[]; files: number[]; lines: number[] };
  /** In a paper, the footnotes that are written apart from their calls: their lines, and their ids in the page. */
  notes: { first: number; last: number; id: string }[];
  /** The HTML of the blocks that the view does not have, by key. */
  html: Record<number, string>;
  /** Data URLs for the `src` values that the view does not have. */
  images: Record<string, string>;
  /** Every such `src` value still in use. */
  imagesInUse: string[];
}

/** Answered with a `Location`, or null. */
export interface SourceParams {
  uri: string;
  /** That of a footnote or a cited work in the file's preview. */
  id: string;
}

export const IMAGE_SCHEME = "dustdoc-image:";

export interface ExportParams {
  /** A file or a folder. */
  uri: string;
  format: "markdown" | "html" | "json" | "binary" | "pdf" | "latex" | "tangle";
  output: string;
  /** With `pdf` or `latex`, as `--review`. */
  review?: boolean;
  workDoneToken?: string | number;
}

export interface ExportResult {
  /** Files that could not be read or written. The rest was exported. */
  failures: string[];
  /** What a PDF or LaTeX could not show, such as a remote image, if anything. */
  warnings?: string[];
  /** How many errors and warnings the exported sources have, if any. */
  problems?: number;
}

export interface ThemeParams {
  isDark: boolean;
}
