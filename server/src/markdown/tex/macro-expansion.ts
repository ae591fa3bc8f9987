// Reads the definitions of TeX macros, and expands their uses. Every output then draws the same plain formula.
import { lineEnd } from "../../text/lines";
import { applyEdits, type Span } from "../../text/span";
import type { Macro } from "../types";
import { TexSource, texTokens } from "./tex-source";

export type MacroLookup = (name: string) => Pick<Macro, "parameterCount" | "fallback" | "body"> | undefined;

const DEFINERS =
  "(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|DeclarePairedDelimiter|newtheorem|g?def|let";
const DEFINER = new RegExp(`^(?:${DEFINERS})$`);
const ANY_DEFINER = new RegExp(String.raw`\\(?:${DEFINERS})(?![a-zA-Z])`);
const MAX_DEPTH = 40;
const MAX_EXPANSIONS = 10_000;
const MAX_LENGTH = 200_000;

export const mayDefineMacros = (text: string): boolean => ANY_DEFINER.test(text);

/** The definition that starts at `start`, if one does. */
export function definitionAt(source: TexSource, start: number): (Macro & Span) | undefined {
  const definer = source.command(start);
  if (!definer || !DEFINER.test(definer.text)) return undefined;
  const isStarred = source.text[definer.end] === "*";
  const named = source.argument(definer.end + (isStarred ? 1 : 0));
  if (!named) return undefined;
  let at = named.next;
  const option = (): string | undefined => {
    const span = source.option(source.skipSpace(at));
    if (span) at = span.end + 1;
    return span && source.slice(span);
  };
  const argument = (): string | undefined => {
    const span = source.argument(at);
    if (span) at = span.next;
    return span && source.slice(span);
  };

  const macro = { defines: "command", parameterCount: 0, fallback: undefined, body: undefined } as Partial<Macro>;
  if (definer.text === "newtheorem") {
    option();
    const body = argument();
    if (source.text[at] === "[") option();
    const name = source.word({ start: named.start, end: named.end });
    return body === undefined
      ? undefined
      : ({ ...macro, defines: "theorem", name, body, start, end: at } as Macro & Span);
  }
  const command = source.command(source.skipSpace(named.start));
  if (!command) return undefined;
  if (definer.text === "DeclareMathOperator") {
    const text = argument();
    macro.body = text && `\\operatorname${isStarred ? "*" : ""}{${text}}`;
  } else if (definer.text === "DeclarePairedDelimiter") {
    const [left, right] = [argument(), argument()];
    Object.assign(macro, { parameterCount: 1, body: right && `\\left${left} #1 \\right${right}` });
  } else if (definer.text === "let") {
    at += /^ ?=?/.exec(source.text.slice(at, at + 2))?.[0].length ?? 0;
    macro.body = argument();
  } else if (definer.text.endsWith("def")) {
    const parameters = /^(?:#\d)*/.exec(source.text.slice(at, at + 18))?.[0] ?? "";
    at += parameters.length;
    // Parameters with delimiters between them are beyond us, and are left to the typesetter.
    Object.assign(macro, { parameterCount: parameters.length / 2, body: source.group(at) && argument() });
  } else {
    macro.parameterCount = Math.min(9, Number(option()) || 0);
    macro.fallback = option();
    macro.body = argument();
  }
  const name = { text: command.text, start: command.start + 1, end: command.end };
  return macro.body === undefined ? undefined : ({ ...macro, name, start, end: at } as Macro & Span);
}

export function definitionsInTex(tex: string): (Macro & Span)[] {
  if (!mayDefineMacros(tex)) return [];
  const source = new TexSource(tex);
  const definitions: (Macro & Span)[] = [];
  let from = 0;
  for (const { text, start } of texTokens(tex)) {
    if (start < from) continue;
    const definition = definitionAt(source, start);
    if (definition) definitions.push(definition);
    from = definition?.end ?? (text === "%" ? lineEnd(tex, start) : from);
  }
  return definitions;
}

export function withoutDefinitions(tex: string): string {
  return applyEdits(
    tex,
    definitionsInTex(tex).map(({ start, end }) => ({ start, end, text: "" })),
  );
}

export interface MacroUse {
  text: string;
  end: number;
  /** Where an offset of `text` stands in the source, if it is in an argument. */
  origin(offset: number): number | undefined;
}

/** A macro's body with the arguments that follow `from` put in. Undefined when they are missing. */
export function applyMacro(
  source: TexSource,
  from: number,
  { parameterCount, fallback, body }: NonNullable<ReturnType<MacroLookup>>,
): MacroUse | undefined {
  const given: (Span | undefined)[] = [];
  let end = parameterCount > 0 && source.text[from] === "*" ? from + 1 : from;
  if (fallback !== undefined) {
    given.push(source.option(end));
    end = given[0] ? given[0].end + 1 : end;
  }
  while (given.length < parameterCount) {
    const argument = source.argument(end);
    if (!argument) return undefined;
    given.push(argument);
    end = argument.next;
  }
  const copies: (Span & { from: number })[] = [];
  let text = "";
  for (const [piece, digit] of body.matchAll(/#([1-9])|(?:\\.|[^#\\])+|./gs)) {
    const argument = digit ? given[Number(digit) - 1] : undefined;
    const value = digit ? (argument ? source.slice(argument) : (fallback ?? "")) : piece;
    if (text.length > MAX_LENGTH) break;
    if (/^[a-zA-Z]/.test(value)) text = endingApart(text);
    if (argument) copies.push({ start: text.length, end: text.length + value.length, from: argument.start });
    text += value;
  }
  const origin = (offset: number): number | undefined => {
    const copy = copies.find((span) => span.start <= offset && offset < span.end);
    return copy && copy.from + offset - copy.start;
  };
  return { text, end, origin };
}

/** A space keeps a final command from running into the letters after it. */
const endingApart = (tex: string): string => (/\\[a-zA-Z]+$/.test(tex.slice(-60)) ? `${tex} ` : tex);

/** Undefined when the macros never stop expanding. */
export function expandMacros(tex: string, lookUp: MacroLookup): string | undefined {
  let budget = MAX_EXPANSIONS;
  const expand = (text: string, active: string[]): string | undefined => {
    let source: TexSource | undefined;
    let result = "";
    let position = 0;
    for (const { command: name, start, end } of texTokens(text)) {
      if (name === undefined) continue;
      // `\renewcommand{\vec}[1]{\bar{\vec{#1}}}` can only mean the `\vec` from before.
      const macro = start < position || active.includes(name) ? undefined : lookUp(name);
      if (!macro) continue;
      source ??= new TexSource(text);
      const use = applyMacro(source, end, macro);
      if (!use) continue;
      if (--budget < 0 || active.length === MAX_DEPTH || use.text.length > MAX_LENGTH) return undefined;
      const callsItself = [...texTokens(macro.body)].some(({ command }) => command === name);
      const inner = expand(use.text, [...active, callsItself ? name : ""]);
      if (inner === undefined || result.length > MAX_LENGTH) return undefined;
      const before = text.slice(position, start);
      // A script takes one token, so `x_\RR` needs braces around what `\RR` becomes.
      const isScript = /[_^]\s*$/.test(before.slice(-10));
      result = endingApart(result + before) + (isScript ? `{${inner}}` : endingApart(inner));
      position = use.end;
    }
    return result + text.slice(position);
  };
  return expand(tex, []);
}
