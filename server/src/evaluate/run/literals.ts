// Compiles numbers, characters and strings.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import { fieldOf } from "./compounds";
import { type Compiled, type Context, constant, type Form } from "./context";
import { BOOLEAN, CHARACTER, F64, holds, I64, outOfRange, primitiveType, STRING, U64 } from "./declared-types";
import { type Hole, readQuoted } from "./escapes";
import { sizeOfText } from "./meter";
import { name } from "./names";
import { printed } from "./printing";
import { float, integer, type Type } from "./values";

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
    return constant(value, type ?? F64);
  }
  const value = integer(BigInt(sign) * BigInt(whole));
  const isVeryWide = expected?.kind === "integer" && expected.max > U64.max;
  const range = type?.kind === "integer" ? type : isVeryWide ? expected : value > I64.max ? U64 : I64;
  if (!holds(range, value)) return context.stop(node, "error", outOfRange(String(value), range));
  return type ? constant(value, type) : { run: () => value, literal: value };
}

function quoted(context: Context, node: SyntaxNode): Compiled {
  const text = context.textOf(node);
  if (text.startsWith("b")) return context.unsupported(node);
  const parts = readQuoted(text, node.start);
  if ("unknown" in parts)
    return context.stop(node, "error", `\`${parts.unknown}\` is not an escape. Write \`\\\\\` for a backslash.`);
  const [first] = parts as string[];
  if (node.type === "character") {
    if ([...first].length !== 1) return context.stop(node, "error", `${text} is not one character.`);
    return constant({ kind: "character", code: first.codePointAt(0) as number }, CHARACTER);
  }
  if (parts.length === 1) return constant(first, STRING);

  const { meter } = context;
  const site = context.siteOf(node);
  const pieces = parts.map((part) => (typeof part === "string" ? constant(part) : hole(context, part)).run);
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

function hole(context: Context, { path, fields, offset }: Hole): Compiled {
  const end = offset + path[path.length - 1].length;
  const node = { type: path.length > 1 ? "name" : "identifier", field: undefined, start: offset, end, children: [] };
  return fields.reduce((value, field) => fieldOf(context, node, value, field), name(context, node));
}

export const LITERALS: Record<string, Form<Compiled>> = {
  number,
  string: quoted,
  character: quoted,
  boolean: (context, node) => constant(context.textOf(node) === "true", BOOLEAN),
};
