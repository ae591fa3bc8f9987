// Reads LaTeX's running text into ordinary nodes.
import { MAX_MARKDOWN_DEPTH } from "../../text/limits";
import { lineEnd } from "../../text/lines";
import { closestTo } from "../../text/similar";
import type { Span, Word } from "../../text/span";
import { type Builder, type Locator, locateSpan } from "../compile/builder";
import { addFormula, addMacros } from "../compile/formula-nodes";
import { asBlocks, isBlock, paragraphNode, textNode, trimmedNodes, wordsOf } from "../tree-helpers";
import type { FloatMark, KnownMacros, Macro, Node } from "../types";
import { withLigatures } from "../typography";
import { environmentHandler } from "./environments";
import { applyMacro, definitionAt } from "./macro-expansion";
import type { TexReading } from "./reading";
import { TexSource } from "./tex-source";
import { COMMANDS } from "./text-commands";
import { ACCENTS, accented, texSymbol } from "./text-symbols";

const PLAIN_RUN = /[^\\{}$%\n]+|\n(?![ \t]*\n)/y;
const MATH_CLOSERS: Record<string, string> = { $: "$", $$: "$$", "\\(": "\\)", "\\[": "\\]" };
const PARAGRAPH_BREAK = paragraphNode([]);
const MAX_EXPANSIONS = 2000;

/** What holds for a whole piece of LaTeX, however deep a reader stands in it. */
export interface TexSurroundings {
  builder: Builder;
  macros: KnownMacros;
  expansions: number;
}

export class TexReader implements TexReading {
  readonly builder: Builder;
  readonly macros: KnownMacros;
  at: number;
  limit: number;
  float: FloatMark | undefined;
  private depth = 0;
  /** In an environment `%` opens a comment. In a line of Markdown or a bibliography, it is nearly always a sign. */
  private hasComments = false;
  private hasLigatures = true;
  /** Openers of maths that nothing from here on closes, and that need no second search. */
  private unclosed: string[] | undefined;

  constructor(
    private readonly around: TexSurroundings,
    readonly source: TexSource,
    { start, end }: Span,
    readonly locate: Locator,
  ) {
    this.builder = around.builder;
    this.macros = around.macros;
    this.at = start;
    this.limit = end;
  }

  star(): boolean {
    const isStarred = this.at < this.limit && this.source.text[this.at] === "*";
    if (isStarred) this.at++;
    return isStarred;
  }

  option(): Span | undefined {
    const option = this.source.option(this.at);
    if (!option || option.end >= this.limit) return undefined;
    this.at = option.end + 1;
    return option;
  }

  argument(): Span {
    const argument = this.source.argument(this.at);
    if (!argument || argument.next > this.limit) return { start: this.at, end: this.at };
    this.at = argument.next;
    return { start: argument.start, end: argument.end };
  }

  skip(signature: string): void {
    for (const kind of signature) kind === "o" ? this.option() : this.argument();
  }

  spanFrom(start: number): Span {
    return locateSpan(this.locate, { start, end: this.at });
  }

  word(span: Span): Word {
    const written = this.source.slice(span);
    const text = written.trim();
    const start = span.start + written.indexOf(text);
    return { text, ...locateSpan(this.locate, { start, end: start + text.length }) };
  }

  addText(text: string, start: number): void {
    const { nodes } = this.builder;
    const last = nodes.at(-1);
    const span = this.spanFrom(start);
    if (text === "") return;
    if (last?.kind !== "text") this.builder.add(textNode(text, span));
    else nodes[nodes.length - 1] = textNode(last.text + text, { start: last.start, end: Math.max(last.end, span.end) });
  }

  nodes(span: Span): Node[] {
    return this.inner(this.source, span, this.locate).readAll();
  }

  /** Inline nodes, or blocks if there is more than one paragraph. */
  readAll(): Node[] {
    const nodes = this.builder.collect(() => {
      if (this.depth > MAX_MARKDOWN_DEPTH) this.showAsTyped(this.at, this.limit, "LaTeX is nested too deeply here");
      while (this.at < this.limit) this.readOne();
    });
    if (!nodes.some(isBlock)) return nodes;
    const blocks = asBlocks(nodes).filter((node) => node !== PARAGRAPH_BREAK);
    return blocks.length === 1 && blocks[0].kind === "paragraph" ? trimmedNodes(blocks[0].content) : blocks;
  }

  /** Reads the command, group, formula or run of text that comes next. */
  readOne(): void {
    const { source, at: start } = this;
    const character = source.text[start];
    const group = source.braces(start);
    PLAIN_RUN.lastIndex = start;
    if (this.readMath()) return;
    if (character === "\\") this.readCommand();
    else if (group && group.end < this.limit) {
      this.at = group.end + 1;
      for (const node of this.nodes(group))
        node.kind === "text" ? this.addText(node.text, start) : this.builder.add(node);
    } else if (character === "%" && this.hasComments) this.at = Math.min(this.limit, lineEnd(source.text, start) + 1);
    else if (PLAIN_RUN.test(source.text)) {
      this.at = Math.min(this.limit, PLAIN_RUN.lastIndex);
      const text = source.text.slice(start, this.at).replace(/[ \t]{2,}/g, " ");
      this.addText(this.hasLigatures ? withLigatures(text) : text, start);
    } else {
      this.at++;
      if (character === "\n") this.builder.add(PARAGRAPH_BREAK);
      else this.addText(character, start);
    }
  }

  private inner(source: TexSource, span: Span, locate: Locator): TexReader {
    const { float, hasComments, hasLigatures, depth } = this;
    return Object.assign(new TexReader(this.around, source, span, locate), {
      float,
      hasComments,
      hasLigatures,
      depth: depth + 1,
    });
  }

  private readMath(): boolean {
    const { source, at: start } = this;
    const pair = source.text.slice(start, start + 2);
    const opener = Object.hasOwn(MATH_CLOSERS, pair) ? pair : pair[0] === "$" ? "$" : undefined;
    if (!opener || this.unclosed?.includes(opener)) return false;
    const closer = MATH_CLOSERS[opener];
    const from = start + opener.length;
    let to = from;
    while (to < this.limit && !source.text.startsWith(closer, to)) to = source.next(to);
    if (to + closer.length > this.limit) {
      this.unclosed = [...(this.unclosed ?? []), opener];
      return false;
    }
    this.at = to + closer.length;
    const formula = { tex: source.text.slice(from, to), display: opener === "$$" || opener === "\\[" };
    addFormula(
      this.builder,
      { ...this.spanFrom(start), ...formula, locate: (offset) => this.locate(from + offset) },
      true,
    );
    return true;
  }

  private readCommand(): void {
    const { source, at: start } = this;
    const command = source.command(start) ?? { text: "", start, end: start + 1 };
    const { text: name } = command;
    const definition = definitionAt(source, start);
    const macro = this.macros.get(`\\${name}`);
    const handler = COMMANDS.get(name);
    this.at = definition?.end ?? command.end;
    if (definition) addMacros(this.builder, source.slice(definition), (offset) => this.locate(start + offset));
    else if (name === "begin") this.readEnvironment(start);
    else if (macro && !(handler && macro.body.includes(`\\${name}`))) this.expand(command, macro);
    else if (handler) {
      const { hasLigatures } = this;
      this.hasLigatures &&= !/^(?:texttt|tt|ttfamily|code)$/.test(name);
      handler(this, command);
      this.hasLigatures = hasLigatures;
    } else if (ACCENTS.has(name)) this.addText(accented(name, wordsOf(this.nodes(this.argument()))), start);
    else this.readSymbol(command);
  }

  private readSymbol(command: Word): void {
    const { source } = this;
    const symbol = texSymbol(command.text);
    if (symbol === undefined) {
      for (let next = this.bracketed(); next !== undefined; next = this.bracketed()) this.at = next;
      this.addText(source.text.slice(command.start, this.at), command.start);
      this.reportUnknown(command);
      return;
    }
    if (source.text.startsWith("{}", this.at)) this.at += 2;
    // In `Stra\ss e` the space only ends the command. After `\LaTeX`, the author means it.
    else if (this.depth > 0 && /^[a-zA-Z]{1,2}$/.test(command.text) && source.text[this.at] === " ") this.at++;
    this.addText(symbol, command.start);
  }

  /** The end of the braces or brackets that come right next. */
  private bracketed(): number | undefined {
    const inside = this.source.braces(this.at) ?? this.source.option(this.at);
    return inside && inside.end < this.limit ? inside.end + 1 : undefined;
  }

  private reportUnknown({ text: name, start, end }: Word): void {
    const own = [...this.macros.keys()].map((key) => key.slice(1));
    const meant = name.length > 3 ? closestTo(name, [...COMMANDS.keys(), ...own], name.length > 6 ? 2 : 1) : undefined;
    const advice = meant
      ? `Did you mean \`\\${meant}\`?`
      : "Write it in Markdown, define it with `\\newcommand`, or put it in backticks if it is code.";
    const message = `The command \`\\${name}\` is not supported, so it shows as typed. ${advice}`;
    const fix = meant ? { title: `Change to \\${meant}`, text: `\\${meant}` } : undefined;
    this.builder.problem("unsupported", locateSpan(this.locate, { start, end }), message, fix);
  }

  private expand(command: Word, macro: Macro): void {
    const use = applyMacro(this.source, this.at, macro);
    if (!use || use.end > this.limit || ++this.around.expansions > MAX_EXPANSIONS) {
      const reason = use ? "never stops expanding" : `needs ${macro.parameterCount} arguments`;
      this.showAsTyped(command.start, command.end, `The macro \`\\${command.text}\` ${reason}`);
      return;
    }
    this.at = use.end + (this.source.text.startsWith("{}", use.end) ? 2 : 0);
    const expansion = new TexSource(use.text);
    const locate: Locator = (offset) =>
      this.locate(use.origin(offset) ?? Math.min(command.start + offset, command.end - 1));
    for (const node of this.inner(expansion, { start: 0, end: use.text.length }, locate).readAll())
      this.builder.add(node);
  }

  private readEnvironment(start: number): void {
    const environment = this.source.environment(start);
    if (!environment || environment.end > this.limit) {
      const name = this.source.slice(this.argument());
      this.showAsTyped(start, this.at, `\`\\begin{${name}}\` has no \`\\end{${name}}\` in this comment`);
      return;
    }
    const body = this.inner(this.source, environment.body, this.locate);
    body.hasComments = true;
    environmentHandler(environment.name, this.macros)(body, environment);
    this.at = environment.end;
  }

  private showAsTyped(start: number, end: number, reason: string): void {
    this.at = end;
    this.addText(this.source.text.slice(start, end), start);
    this.builder.problem("unsupported", this.spanFrom(start), `${reason}, so it shows as typed.`);
  }
}

export function addTex(builder: Builder, tex: string, macros: KnownMacros, locate: Locator): void {
  builder.isPortable = false;
  const reader = new TexReader(
    { builder, macros, expansions: 0 },
    new TexSource(tex),
    { start: 0, end: tex.length },
    locate,
  );
  for (const node of reader.readAll()) builder.add(node);
}
