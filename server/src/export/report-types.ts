// The public form of a diagnostic.

/** Lines and columns are 1-based, in UTF-16 units, and the end is exclusive. */
export interface Report {
  /** Relative to the working folder. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** `info` is advice, and does not make `dustdoc check` fail. */
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
}
