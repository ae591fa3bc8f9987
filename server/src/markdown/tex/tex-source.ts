// Finds the pieces of TeX text: commands, groups, arguments and environments.
import type { Span, Word } from "../../text/span";

const TOKEN = /\\(?:(begin|end)[ \t]*\{([A-Za-z]+\*?)\}|[^a-zA-Z])|[{}]/g;
const COMMAND = /\\(?:[a-zA-Z]+|[^a-zA-Z])/y;
const MAX_OPTION_LENGTH = 1000;

export interface Environment extends Span {
  name: string;
  body: Span;
}

export class TexSource {
  private readonly closers = new Map<number, number>();
  private readonly environments = new Map<number, Environment>();

  /** Pairs everything in one pass, so that text which never closes is not searched again and again. */
  constructor(readonly text: string) {
    const braces: number[] = [];
    const begun = new Map<string, Span[]>();
    for (const { 0: token, 1: edge, 2: name, index } of text.matchAll(TOKEN)) {
      const span = { start: index, end: index + token.length };
      if (edge) this.closers.set(index + token.indexOf("{"), span.end - 1);
      if (token === "{") braces.push(index);
      else if (token === "}" && braces.length > 0) this.closers.set(braces.pop() as number, index);
      else if (edge === "begin" && begun.has(name)) begun.get(name)?.push(span);
      else if (edge === "begin") begun.set(name, [span]);
      else if (edge) {
        const begin = begun.get(name)?.pop();
        if (begin)
          this.environments.set(begin.start, {
            name,
            ...span,
            start: begin.start,
            body: { start: begin.end, end: index },
          });
      }
    }
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  word(span: Span): Word {
    return { text: this.slice(span), start: span.start, end: span.end };
  }

  /** The command at `at`. Its text has no backslash. */
  command(at: number): Word | undefined {
    COMMAND.lastIndex = at;
    const written = COMMAND.exec(this.text)?.[0];
    return written === undefined ? undefined : { text: written.slice(1), start: at, end: at + written.length };
  }

  environment(at: number): Environment | undefined {
    return this.environments.get(at);
  }

  /** The inside of the braces that open exactly at `at`. */
  braces(at: number): Span | undefined {
    const end = this.closers.get(at);
    return end === undefined ? undefined : { start: at + 1, end };
  }

  /** The inside of the braces that come next. */
  group(at: number): Span | undefined {
    return this.braces(this.skipSpace(at));
  }

  /** The inside of the square brackets that open exactly at `at`. */
  option(at: number, [open, close] = "[]"): Span | undefined {
    if (this.text[at] !== open) return undefined;
    const limit = Math.min(this.text.length, at + MAX_OPTION_LENGTH);
    for (let end = at + 1; end < limit; end = this.next(end))
      if (this.text[end] === close) return { start: at + 1, end };
    return undefined;
  }

  /** A macro's argument: a group, a command or one character. `next` is where reading goes on. */
  argument(from: number): (Span & { next: number }) | undefined {
    const start = this.skipSpace(from);
    const group = this.braces(start);
    if (group) return { ...group, next: group.end + 1 };
    if (start >= this.text.length || "{}".includes(this.text[start])) return undefined;
    const end = this.command(start)?.end ?? start + ((this.text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    return { start, end, next: end };
  }

  /** Past blanks and at most one line end. */
  skipSpace(from: number): number {
    let at = from;
    let hasBroken = false;
    for (; at < this.text.length; at++) {
      const character = this.text[at];
      if (character === "\n" && !hasBroken) hasBroken = true;
      else if (character !== " " && character !== "\t") break;
    }
    return at;
  }

  /** Past the group, environment, command or character at `at`. */
  next(at: number): number {
    if (this.text[at] === "\\") return this.environment(at)?.end ?? this.command(at)?.end ?? at + 1;
    return (this.closers.get(at) ?? at) + 1;
  }

  /** Cuts a span wherever `separator`, a sticky pattern, matches outside groups, environments and comments. */
  split({ start, end }: Span, separator: RegExp): Span[] {
    const parts: Span[] = [];
    let from = start;
    for (let at = start; at < end; ) {
      separator.lastIndex = at;
      if (separator.test(this.text)) {
        parts.push({ start: from, end: at });
        from = at = Math.min(end, separator.lastIndex);
      } else at = this.text[at] === "%" ? this.text.indexOf("\n", at) + 1 || end : this.next(at);
    }
    return [...parts, { start: from, end }];
  }
}

/** `\\`, with any star and extra space. */
export const ROW_END = /\\(?:\\\*?(?:\[[ \d.-]+[a-z]{2} ?\])?|tabularnewline\b)/y;
