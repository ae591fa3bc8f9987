// Reads the types that code declares.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { type Context, hasToken, partsOf } from "./context";
import { primitiveType } from "./declared-types";
import { referenceTo } from "./inference";
import type { Type } from "./values";

export function typeOf(context: Context, node: SyntaxNode | undefined): Type | undefined {
  if (!node) return undefined;
  const name = context.textOf(node);
  switch (node.type) {
    case "identifier":
    case "path": {
      const definition = context.definitionOf(node);
      return definition ? context.program.type(definition.id) : primitiveType(name);
    }
    case "generic_type": {
      const [head, list] = partsOf(node);
      const [argument] = partsOf(list);
      if (head.type === "regime") return typeOf(context, argument);
      const isArray = argument?.type === "number" || (argument && context.definitionOf(argument)?.kind === "const");
      if (isArray) return { kind: "array", name, element: typeOf(context, head), length: lengthOf(context, argument) };
      return typeOf(context, head);
    }
    case "array_type": {
      const length = lengthOf(context, childAt(node, "length"));
      return { kind: "array", name, element: typeOf(context, childAt(node, "type")), length };
    }
    case "reference_type":
      return node.children[0].type === "*" ? undefined : typeOf(context, childAt(node, "type"));
    case "tuple_type": {
      const elements = partsOf(node).map((part) => typeOf(context, part));
      return elements.length > 1 ? { kind: "tuple", name, elements } : elements[0];
    }
    case "function_type":
      return { kind: "process", name, returns: typeOf(context, partsOf(node)[1]) };
    default:
      return undefined;
  }
}

/** Only a length that is written as a number is checked. */
function lengthOf(context: Context, node: SyntaxNode | undefined): number | undefined {
  const literal = node?.type === "number" ? context.value(node).literal : undefined;
  return literal === undefined ? undefined : Number(literal);
}

/** The type of a variable, a parameter or a result, which may be a reference. `&str` is only a string. */
export function boundType(context: Context, node: SyntaxNode | undefined): Type | undefined {
  const type = typeOf(context, node);
  return isReferenceType(context, node) ? referenceTo(type) : type;
}

export function isReferenceType(context: Context, node: SyntaxNode | undefined): boolean {
  if (node?.type === "generic_type") {
    const [head, list] = partsOf(node);
    return head.type === "regime" && isReferenceType(context, partsOf(list)[0]);
  }
  return (
    node?.type === "reference_type" && hasToken(node, "&") && context.textOf(childAt(node, "type") ?? node) !== "str"
  );
}
