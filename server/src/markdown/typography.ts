// The dashes and dots that a paper's prose is typeset with.

export function withDashes(text: string): string {
  return text.replace(/(?<!-)---?(?!-)|\.\.\./g, (run) => (run === "..." ? "…" : run === "--" ? "–" : "—"));
}
