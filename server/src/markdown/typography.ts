// The dashes and dots that a paper's prose is typeset with.

export function withDashes(text: string): string {
  return text.replace(/(?<!-)---?(?!-)|\.\.\./g, (run) => (run === "..." ? "…" : run === "--" ? "–" : "—"));
}

/** What LaTeX's fonts make of plain characters. */
export function withLigatures(text: string): string {
  const marks: Record<string, string> = { "``": "“", "''": "”", "`": "‘", "'": "’", "~": "\u00a0" };
  return withDashes(text).replace(/``|''|[`'~]/g, (run) => marks[run]);
}
