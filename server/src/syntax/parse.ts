// Parses a whole file, piece by piece, reusing the pieces that an earlier version had.
import { MAX_BRACE_DEPTH } from "../text/limits";
import { Reuse } from "../text/reuse";
import { applyEdits, shifted } from "../text/span";
import { readFragment } from "./fragment";
import type { PackedTrees } from "./packed";
import { type Cut, type Outline, outline } from "./pieces";
import { rescan } from "./rescan";
import { type Scan, scan } from "./scan";
import { parseStrictly, unpackTree } from "./tree-sitter";
import type { Comment, Fragment, Piece, Problem } from "./types";

export interface Refusal extends Problem {
  /** The text is not DPL at all, as opposed to DPL that is past a limit. */
  isForeign?: boolean;
}

export interface Syntax {
  text: string;
  comments: Comment[];
  pieces: Piece[];
  errors: Problem[];
  /** Why the text was not read at all. */
  refusal: Refusal | undefined;
  fragments: Reuse<Fragment>;
  /** Kept only for a file that is being edited. */
  scanned: Scan | undefined;
}

/** A text that is cut into pieces, and ready for tree-sitter. */
export interface Prepared {
  scanned: Scan;
  outlined: Outline;
  /** The text to parse for each cut. */
  sources: string[];
  /** Their trees, if another thread has made them. */
  trees: PackedTrees | undefined;
}

/** `text` has `\n` line ends. */
export function prepare(text: string, scanned = scan(text)): Prepared {
  const outlined = outline(text, scanned);
  const patched = applyEdits(text, [...scanned.patches, ...outlined.patches]);
  const sources = outlined.cuts.map((cut) => patched.slice(cut.start, cut.end) + "\n}".repeat(cut.unclosed));
  return { scanned, outlined, sources, trees: undefined };
}

/** Prepares a text in which declarations stay in the piece around them. */
export function prepareUncut(text: string): Prepared {
  const scanned = scan(text);
  scanned.landmarks = scanned.landmarks.filter((landmark) => landmark.kind !== "declaration");
  return prepare(text, scanned);
}

export function parseUncut(text: string): Syntax {
  return parseSyntax(text, undefined, prepareUncut(text));
}

/** A text that comes `prepared` is read once, so nothing is kept to speed up an edit of it. */
export function parseSyntax(text: string, previous?: Syntax, prepared?: Prepared): Syntax {
  const { scanned, outlined, sources, trees } =
    prepared ?? prepare(text, previous?.scanned && rescan(text, previous.text, previous.scanned));
  const { cuts, tooDeepAt } = outlined;
  if (tooDeepAt !== undefined) {
    const message = `Braces are nested more than ${MAX_BRACE_DEPTH} deep, so this file is not read.`;
    return refusedSyntax(text, { start: tooDeepAt, end: tooDeepAt + 1, message });
  }

  const errors = [...scanned.errors, ...outlined.errors];
  const fragments = new Reuse(previous?.fragments, !prepared);
  const containers = new Map<Cut | undefined, Piece>();
  const pieces = cuts.map((cut, index): Piece => {
    const { start, end, containerEnd } = cut;
    const fragment = fragments.get(sources[index], (source) =>
      readFragment(source, trees ? unpackTree(trees, index) : parseStrictly(source)),
    );
    for (const error of fragment.errors) {
      const span = shifted(error, start);
      errors.push({ ...error, start: Math.min(span.start, end - 1), end: Math.min(span.end, end) });
    }
    const piece = { start, end, fragment, parent: containers.get(cut.parent), containerEnd };
    if (containerEnd !== undefined) containers.set(cut, piece);
    return piece;
  });
  fragments.finish();
  errors.sort((a, b) => a.start - b.start);
  return {
    text,
    comments: scanned.comments,
    pieces,
    errors,
    refusal: undefined,
    fragments,
    scanned: previous && scanned,
  };
}

export function refusedSyntax(text: string, refusal: Refusal): Syntax {
  return { text, comments: [], pieces: [], errors: [refusal], refusal, fragments: new Reuse(), scanned: undefined };
}
