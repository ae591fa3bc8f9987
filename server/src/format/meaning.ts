// Holds the formatter to its promise: an edit stays only if the file, read again, means what it meant.
import type { BlockBody } from "../markdown/types";
import { parseFile } from "../model/file";
import type { SourceFile } from "../model/types";
import { remembered } from "../text/collections";
import { applyEdits, type Edit } from "../text/span";

/** Each trial reads the file again. Groups that are still in doubt after this many are left out. */
const MAX_TRIALS = 100;
/** These say how a thing is laid out in the source. A link has a `word` only when its text is on one line. */
const LAYOUT = new Set(["start", "end", "lineStarts", "word"]);
/** In these, one run of white space is as good as another. */
const RUNNING_TEXT = new Set(["text", "source", "prefix", "suffix", "alt"]);

/** The groups of edits that change nothing but the layout of the source. Nearly always that is all of them. */
export function harmless(file: SourceFile, groups: Edit[][]): Edit[] {
  const known = new Map<BlockBody, string>();
  const meaningOf = ({ allDocs }: SourceFile): string =>
    allDocs
      .map(({ blocks }) => blocks.map(({ body }) => remembered(known, body, () => summary(body))).join())
      .join("\n");
  const meant = groups.length > 0 ? meaningOf(file) : "";

  let kept: Edit[] = [];
  let trial: SourceFile | undefined;
  const doubtful = groups.length > 0 ? [groups] : [];
  for (let count = 0; count < MAX_TRIALS && doubtful.length > 0; count++) {
    const some = doubtful.shift() as Edit[][];
    const edits = kept.concat(some.flat());
    trial = parseFile(file.path, applyEdits(file.text, edits), trial);
    if (meaningOf(trial) === meant) kept = edits;
    else if (some.length > 1) doubtful.push(some.slice(0, some.length >> 1), some.slice(some.length >> 1));
  }
  return kept;
}

function summary({ nodes, marks, isPortable }: BlockBody): string {
  return JSON.stringify([nodes, marks.filter((mark) => !("content" in mark)), isPortable], (key, value) => {
    if (LAYOUT.has(key)) return undefined;
    return RUNNING_TEXT.has(key) && typeof value === "string" ? value.replace(/[ \t\n]+/g, " ") : value;
  });
}
