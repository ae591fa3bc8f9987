// Compiles numbers, characters and strings.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { type Compiled, constant } from "./compiled";
import { borrowed } from "./compounds";
import type { Context, Form } from "./context";
import { BOOLEAN, CHARACTER, holds, I64, outOfRange, primitiveType, STRING, U64 } from "./declared-types";
import { unescaped } from "./escapes";
import { FLOAT_LITERAL, literalType } from "./inference";
import { formatted } from "./library/formats";
import { sizeOfText } from "./meter";
import { printed } from "./printing";
import { float, type Integer, integer, type Type } from "./values";

export const integerLiteral = (value: Integer, mayBeFloat = true): Compiled => ({
  run: () => value,
  literal: value,
  constant: Number(value),
  type: literalType(value, mayBeFloat),
});

const NUMBER = /^(?:(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+(?![\d.e]))|(\d+(?:\.\d+)?(?:e[-+]?\d+)?))([iuf]\w+)?$/i;

/** A minus sign is read with its number, since the least `i64` has no positive twin. */
export function number(context: Context, node: SyntaxNode, expected: Type | undefined, sign = 1): Compiled {
  const text = context.textOf(node);
  const [, whole, fraction, suffix] = NUMBER.exec(text.replaceAll("_", "")) ?? [];
  const type = suffix === undefined ? undefined : primitiveType(suffix);
  if ((whole ?? fraction) === undefined || (suffix && !type) || (fraction && type?.kind === "integer"))
    return context.stop(node, "unsure", `\`${text}\` is not a number that the evaluator knows.`);
  if (fraction !== undefined || type?.kind === "float") {
    const isSingle = type?.kind === "float" && type.isSingle;
    const value = float(sign * Number(whole ?? fraction), isSingle);
    if (!Number.isFinite(value.value)) return context.stop(node, "error", `${text} is too large for a float.`);
    return { ...constant(value, type ?? FLOAT_LITERAL), constant: value.value };
  }
  const value = integer(BigInt(sign) * BigInt(whole));
  const isVeryWide = expected?.kind === "integer" && expected.max > U64.max;
  const range = type?.kind === "integer" ? type : isVeryWide ? expected : value > I64.max ? U64 : I64;
  if (!holds(range, value)) return context.stop(node, "error", outOfRange(String(value), range));
  return type ? constant(value, type) : integerLiteral(value);
}

function quoted(context: Context, node: SyntaxNode): Compiled {
  const text = context.textOf(node);
  if (text.startsWith("b")) return context.unsupported(node);
  const holes = node.children;
  const texts: string[] = [];
  for (let index = 0; index <= holes.length; index++) {
    const [start, end] = [holes[index - 1]?.end ?? node.start + 1, holes[index]?.start ?? node.end - 1];
    const part = unescaped(context.definition.text.slice(start, end));
    if (typeof part !== "string")
      return context.stop(node, "error", `\`${part.unknown}\` is not an escape. Write \`\\\\\` for a backslash.`);
    texts.push(part);
  }
  const [first] = texts;
  if (node.type === "character") {
    if ([...first].length !== 1) return context.stop(node, "error", `${text} is not one character.`);
    return constant({ kind: "character", code: first.codePointAt(0) as number }, CHARACTER);
  }
  if (holes.length === 0) return constant(first, STRING);

  const { meter } = context;
  const site = context.siteOf(node);
  const pieces = texts.flatMap((part, index) => [
    constant(part).run,
    ...(holes[index] ? [hole(context, holes[index])] : []),
  ]);
  return {
    type: STRING,
    run(frame) {
      let result = "";
      for (const piece of pieces) {
        const text = printed(piece(frame), meter, site);
        meter.allocate(sizeOfText(text.length), site);
        meter.checkText(result.length + text.length, site);
        result += text;
      }
      return result;
    },
  };
}

function hole(context: Context, node: SyntaxNode): Compiled["run"] {
  const [value, format] = [childAt(node, "value"), childAt(node, "format")];
  if (!value)
    return context.stop(node, "error", `\`${context.textOf(node)}\` is not an expression. Write \`\\{\` for a brace.`)
      .run;
  const { run } = borrowed(context, value);
  if (!format) return run;
  const [specification, site] = [context.textOf(format), context.siteOf(node)];
  return (frame) => formatted(run(frame), specification, context.meter, site);
}

export const LITERALS: Record<string, Form<Compiled>> = {
  number,
  string: quoted,
  character: quoted,
  boolean: (context, node) => constant(context.textOf(node) === "true", BOOLEAN),
};
