// Cuts a file into pieces at its declarations. Each piece is parsed alone, so a mistake cannot reach its neighbours.
import { MAX_BRACE_DEPTH } from "../text/limits";
import { indentBefore, lineEnd, skipBlanks } from "../text/lines";
import { type Edit, lastAtOrBefore, type Span, startOf } from "../text/span";
import type { Landmark, Scan } from "./scan";
import type { Comment, Problem } from "./types";

export interface Cut extends Span {
  parent: Cut | undefined;
  /** How many closing braces its text lacks. A container's header always lacks its own. */
  unclosed: number;
  containerEnd: number | undefined;
}

export interface Outline {
  cuts: Cut[];
  errors: Problem[];
  patches: Edit[];
  tooDeepAt?: number;
}

interface OpenBrace {
  at: number;
  indent: number;
  /** Set when the brace opens a container, whose members are cut apart. */
  container: Cut | undefined;
  hasIndentedMembers: boolean;
}

const CONTAINERS = new Set(["forge", "module", "mod", "impl", "trait", "extern"]);
/** These never start a statement, so at the margin of a body they mean that the body was left open. */
const RESERVED = new Set(["forge", "shape", "proc", "bind"]);
const NEW_LINE_AHEAD = /[ \t]*(?:\/\/[^\n]*)?\n(?!\s*[\]);.,])/y;

export function outline(text: string, scanned: Scan): Outline {
  const cutter = new Cutter(text, scanned);
  for (const landmark of scanned.landmarks) {
    if (landmark.kind === "declaration") cutter.declaration(landmark);
    else if (landmark.kind === "close") cutter.close(landmark.at);
    else if (!cutter.open(landmark.at)) return { cuts: [], errors: [], patches: [], tooDeepAt: landmark.at };
  }
  return cutter.finish();
}

/** Trusts the braces while they balance. When they do not, indentation says which of them are at fault. */
class Cutter {
  private readonly result: Outline = { cuts: [], errors: [], patches: [] };
  private readonly braces: OpenBrace[] = [];
  private readonly comments: Comment[];
  private nextComment = 0;
  /** Opening braces less closing braces. */
  private imbalance: number;
  private line = { end: -1, indent: 0 };

  // The piece being read.
  private start = 0;
  private keyword = "";
  private indent = 0;
  private depth = 0;
  private unclosed = 0;

  constructor(
    private readonly text: string,
    scanned: Scan,
  ) {
    this.comments = scanned.comments;
    this.imbalance = scanned.landmarks.reduce(
      (sum, { kind }) => sum + (kind === "open" ? 1 : kind === "close" ? -1 : 0),
      0,
    );
  }

  declaration({ at, keyword }: Landmark): void {
    const indent = this.indentAt(at);
    if (this.depth > 0) {
      const atMargin = indent <= this.indent && indentBefore(this.text, at) !== undefined;
      const reserved = RESERVED.has(keyword);
      const flushWithBody = indent === this.indent && this.indentAfter(this.top().at) === indent;
      if (!(reserved ? atMargin || this.imbalance > 0 : atMargin && this.imbalance > 0 && !flushWithBody)) return;
      while (this.depth > 0) this.abandonBrace(at);
    }
    while (this.imbalance > 0 && this.leavesContainer(indent, keyword)) this.abandonBrace(at);
    this.cut(at);
    this.keyword = keyword;
    this.indent = indent;
    if (this.braces.length > 0 && indent > this.top().indent) this.top().hasIndentedMembers = true;
  }

  /** False when the nesting limit is passed. */
  open(at: number): boolean {
    if (this.depth === 0 && this.keyword === "") this.indent = this.indentAt(at);
    const indent = this.depth === 0 ? this.indent : this.indentAt(at);
    const container = this.depth === 0 && CONTAINERS.has(this.keyword) ? this.cut(at + 1) : undefined;
    if (container) container.unclosed = 1;
    else this.depth++;
    return this.braces.push({ at, indent, container, hasIndentedMembers: false }) <= MAX_BRACE_DEPTH;
  }

  close(at: number): void {
    const indent = this.imbalance === 0 ? undefined : indentBefore(this.text, at)?.length;
    if (indent !== undefined && this.imbalance > 0 && this.braces.some((brace) => brace.indent === indent)) {
      while (this.imbalance > 0 && this.top().indent > indent) this.abandonBrace(at);
    }
    if (this.braces.length === 0 || (indent !== undefined && this.imbalance < 0 && indent > this.top().indent)) {
      this.imbalance++;
      this.result.errors.push({ start: at, end: at + 1, message: "This `}` closes nothing." });
      this.result.patches.push({ start: at, end: at + 1, text: " " });
      return;
    }
    const { container } = this.top();
    if (container) {
      this.cut(at);
      this.start = container.containerEnd = at + 1;
    } else if (--this.depth === 0) {
      NEW_LINE_AHEAD.lastIndex = at + 1;
      const isValue = this.keyword === "const" || this.keyword === "static";
      if (!isValue && NEW_LINE_AHEAD.test(this.text)) this.cut(at + 1);
    }
    this.braces.pop();
  }

  finish(): Outline {
    while (this.braces.length > 0) this.abandonBrace(this.text.length);
    this.cut(this.text.length);
    return this.result;
  }

  private top(): OpenBrace {
    return this.braces[this.braces.length - 1];
  }

  private leavesContainer(indent: number, keyword: string): boolean {
    return (
      this.braces.length > 0 &&
      indent <= this.top().indent &&
      (keyword === "forge" || this.top().hasIndentedMembers || this.top().indent > 0)
    );
  }

  /** Reports the innermost open brace, and acts as if it had been closed before `at`. */
  private abandonBrace(at: number): void {
    const brace = this.top();
    if (brace.container) {
      this.cut(at);
      brace.container.containerEnd = at === this.text.length ? at : this.result.cuts[this.result.cuts.length - 1].end;
    } else {
      const closer = --this.depth > 0 ? this.roomForCloser(brace, at) : undefined;
      if (closer === undefined) this.unclosed++;
      else this.result.patches.push({ start: closer, end: closer + 2, text: "};" });
    }
    this.braces.pop();
    this.imbalance--;
    this.result.errors.push({ start: brace.at, end: brace.at + 1, message: "This `{` is never closed. Add a `}`." });
  }

  /** Two blanks that open the first line to fall back to a brace's indentation, where its `}` can be written. */
  private roomForCloser(brace: OpenBrace, limit: number): number | undefined {
    const { text, comments, result } = this;
    for (let start = lineEnd(text, brace.at) + 1; start < limit; start = lineEnd(text, start) + 1) {
      const code = skipBlanks(text, start);
      const isInComment = comments[lastAtOrBefore(comments, start, startOf)]?.end > start;
      if (text[code] === "\n" || isInComment || code - start > brace.indent) continue;
      const last = result.patches.at(-1);
      const free = last && last.start >= start && last.start < code ? last.end : start;
      return free + 2 <= code ? free : undefined;
    }
    return undefined;
  }

  /** Ends the piece being read at `limit`, less the comments and blanks around it, and starts the next there. */
  private cut(limit: number): Cut | undefined {
    const { start, end } = this.trimmed(this.start, limit);
    const parent = this.braces.findLast((brace) => brace.container)?.container;
    const cut = start < end ? { start, end, parent, unclosed: this.unclosed, containerEnd: undefined } : undefined;
    if (cut) this.result.cuts.push(cut);
    this.start = limit;
    this.keyword = "";
    this.unclosed = 0;
    return cut;
  }

  private trimmed(from: number, to: number): Span {
    const { text, comments } = this;
    let start = from;
    for (;;) {
      while (start < to && text.charCodeAt(start) <= 32) start++;
      if (start >= to || comments[this.nextComment]?.start !== start) break;
      start = comments[this.nextComment++].end;
    }
    while (this.nextComment < comments.length && comments[this.nextComment].start < to) this.nextComment++;
    let end = to;
    for (let index = this.nextComment - 1; ; index--) {
      while (end > start && text.charCodeAt(end - 1) <= 32) end--;
      if (end <= start || index < 0 || comments[index].end < end) return { start, end };
      end = comments[index].start;
    }
  }

  /** The indentation of the line that holds `at`. Offsets only grow, so one long line is measured once. */
  private indentAt(at: number): number {
    if (at > this.line.end) {
      const start = this.text.lastIndexOf("\n", at) + 1;
      this.line = { end: lineEnd(this.text, at), indent: skipBlanks(this.text, start) - start };
    }
    return this.line.indent;
  }

  private indentAfter(at: number): number {
    const start = lineEnd(this.text, at) + 1;
    return this.text[start] === "\n" ? -1 : skipBlanks(this.text, start) - start;
  }
}
