// Follows Markdown's code fences line by line, for text that is not parsed or not yet whole.

export interface Fence {
  /** The backticks or tildes that opened it. */
  marker: string;
  info: string;
}

const OPENING = /^(`{3,}(?!.*`)|~{3,})(.*)/;

/** The fence that is open after a line, given the one before it. Only a run as long as its own closes a fence. */
export function fenceAfter(open: Fence | undefined, line: string): Fence | undefined {
  const [, marker, info] = OPENING.exec(line.trim()) ?? [];
  if (open) return marker?.startsWith(open.marker) && info === "" ? undefined : open;
  return marker === undefined ? undefined : { marker, info };
}
