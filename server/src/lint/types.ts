// What a check is given, and what it reports.
import type { ItemPath } from "../markdown/types";
import type { Located, SourceFile } from "../model/types";
import type { Resolution } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { lineEnd, lineStart } from "../text/lines";
import type { Edit, Span } from "../text/span";

/** `info` is advice on text that still renders right. It never changes an exit code. */
export type Severity = "error" | "warning" | "info";

/** Every diagnostic code, with its usual severity. docs/diagnostics.md has a section for each. */
export const SEVERITIES = {
  syntax: "error",
  "broken-link": "warning",
  "ambiguous-link": "warning",
  "redundant-link": "warning",
  "hidden-link": "warning",
  "broken-anchor": "warning",
  "missing-file": "warning",
  "bare-url": "warning",
  "invalid-html": "warning",
  "invalid-fence": "warning",
  "invalid-example": "warning",
  "dangling-doc": "warning",
  "stray-marker": "info",
  "invalid-math": "warning",
  "unknown-citation": "warning",
  "unknown-reference": "warning",
  "duplicate-label": "warning",
  "invalid-front-matter": "warning",
  unsupported: "warning",
  "stale-signature": "info",
  "stale-docs": "info",
  "unknown-name": "info",
  "missing-dependency": "info",
  "failed-evaluation": "warning",
  "borrowed-name": "info",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

/** A source, a guide or a manifest. */
export type CheckedText = Pick<SourceFile, "path" | "text" | "lines"> & Partial<Pick<SourceFile, "syntax">>;

export interface Fix {
  title: string;
  edits: Edit[];
}

export interface Diagnostic extends Span {
  code: Code;
  severity: Severity;
  /** Set when it is `info` only because it stands in a Markdown file. */
  isLowered?: boolean;
  message: string;
  fixes: Fix[];
}

/** A path to an item, where it is written: in a link, or in a definition that a link uses. */
export interface CheckedLink {
  at: Located;
  path: ItemPath;
  /** Where the path stands in the source. */
  span: Span;
  resolution: Resolution;
}

export interface LintContext {
  workspace: Workspace;
  file: SourceFile;
  marks: Located[];
  /** The marks whose destination is written in them, less definitions that nothing uses. */
  destinations: Located[];
  links: CheckedLink[];
  /** Without a `severity`, the finding has its code's usual one. */
  report(code: Code, span: Span, message: string, fixes?: Fix[], severity?: Severity): void;
}

export function replaceWith(span: Span, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ start: span.start, end: span.end, text }] };
}

/** Takes out the whole lines that a span is on. */
export function removal({ text }: SourceFile, { start, end }: Span, title: string): Fix {
  return replaceWith({ start: lineStart(text, start), end: Math.min(text.length, lineEnd(text, end) + 1) }, "", title);
}
