// Finds the pieces of TeX text: commands, groups, arguments and environments.
import { append } from "../../text/collections";
import type { Span, Word } from "../../text/span";

const COMMAND = /\\([a-zA-Z]+|[^a-zA-Z])/y;
const TOKEN = new RegExp(String.raw`\\(begin|end)\s*\{([A-Za-z]+\*?)\}|${COMMAND.source}|\^\^|[{}#%\\]`, "g");
const MAX_OPTION_LENGTH = 1000;

export interface Environment extends Span {
  name: string;
  body: Span;
}

/** A command, the edge of an environment, or a sign that TeX gives a meaning. Its text is as typed. */
export interface TexToken extends Word {
  /** Without its backslash. It is `begin` or `end` where `environment` is set. */
  command: string | undefined;
  environment: string | undefined;
}

export function* texTokens(tex: string): Generator<TexToken> {
  for (const { 0: text, 1: edge, 2: environment, 3: name, index } of tex.matchAll(TOKEN))
    yield { text, start: index, end: index + text.length, command: edge ?? name, environment };
}

export class TexSource {
  private readonly closers = new Map<number, number>();
  private readonly environments = new Map<number, Environment>();

  /** Pairs everything in one pass, so that text which never closes is not searched again and again. */
  constructor(readonly text: string) {
    const braces: number[] = [];
    const begun = new Map<string, Span[]>();
    for (const { text: token, start, end, command, environment: name } of texTokens(text)) {
      if (token === "{") braces.push(start);
      else if (token === "}" && braces.length > 0) this.closers.set(braces.pop() as number, start);
      if (name === undefined) continue;
      this.closers.set(start + token.indexOf("{"), end - 1);
      const begin = command === "end" ? begun.get(name)?.pop() : undefined;
      if (command === "begin") append(begun, name, { start, end });
      else if (begin)
        this.environments.set(begin.start, { name, start: begin.start, end, body: { start: begin.end, end: start } });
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
