// Finds the variables that a cell may change, and those that its references may point to. It errs towards too many.
import { childAt, type SyntaxNode } from "../syntax/tree-sitter";
import type { Definition } from "./run/job";
import { isAddressOf, rootOf } from "./run/writes";

/** The library's functions and methods that change their first argument. */
const CHANGES_FIRST = /^(?:push|sort|(?:Random::)?(?:uniform|normal|below))$/;
/** Expressions that are never a place or a reference. */
const MAKES_VALUE = /^(?:(?:binary|cast|range|array)_expression|shape_literal|string)$/;

const hasAmpersand = (node: SyntaxNode | undefined): boolean =>
  node !== undefined && node.type !== "binary_expression" && (node.type === "&" || node.children.some(hasAmpersand));

export class CellWrites {
  constructor(
    private readonly cell: Definition,
    private readonly definitions: ReadonlyMap<string, Definition>,
  ) {}

  /** Names that are assigned to, or handed to something that may assign to them. */
  namesChangedBy(node: SyntaxNode): string[] {
    const own = this.placesChangedBy(node).flatMap((place) => this.rootsOf(place));
    return [...own, ...node.children.flatMap((child) => this.namesChangedBy(child))];
  }

  /** If a `let` may declare a reference, the names that it may point through. */
  targetsOf(statement: SyntaxNode): string[] | undefined {
    const value = childAt(statement, "value");
    const mayRefer = value && (hasAmpersand(childAt(statement, "type")) || this.mayGiveReference(value));
    return mayRefer ? this.rootsOf(value) : undefined;
  }

  private mayGiveReference(node: SyntaxNode): boolean {
    if (MAKES_VALUE.test(node.type) || node.type === "index_expression" || node.type === "field_expression")
      return false;
    if (node.type === "unary_expression") return isAddressOf(node);
    if (node.type === "identifier" || node.type === "macro_call") return true;
    if (node.type !== "call_expression") return node.children.some((child) => this.mayGiveReference(child));
    return this.calleesOf(node).some((tree) => !childAt(tree, "type") || hasAmpersand(childAt(tree, "type")));
  }

  private placesChangedBy(node: SyntaxNode): SyntaxNode[] {
    const [first] = node.children;
    if (node.type === "assignment_expression") return [first];
    if (node.type === "let_statement") return hasAmpersand(childAt(node, "type")) ? node.children : [];
    if (node.type !== "call_expression" && node.type !== "macro_call") return isAddressOf(node) ? [node] : [];
    const given = node.children[node.children.length - 1].children.slice(1);
    const parts = first.type === "field_expression" ? [first, ...given] : given;
    if (node.type === "macro_call" || this.calleesOf(node).some((tree) => hasAmpersand(childAt(tree, "parameters"))))
      return parts;
    return CHANGES_FIRST.test(this.textOf(childAt(first, "name") ?? first)) ? parts.slice(0, 1) : [];
  }

  private calleesOf({ children: [callee] }: SyntaxNode): SyntaxNode[] {
    const link = this.cell.links.get((childAt(callee, "name") ?? callee).start);
    const ids = link?.kind === "methods" ? Object.values(link.ids) : link?.kind === "definition" ? [link.id] : [];
    return ids.flatMap((id) => this.definitions.get(id)?.tree ?? []);
  }

  private rootsOf(node: SyntaxNode): string[] {
    const root = rootOf(node);
    if (root.type === "identifier") return [this.textOf(root)];
    return MAKES_VALUE.test(root.type) ? [] : root.children.flatMap((child) => this.rootsOf(child));
  }

  private textOf({ start, end }: SyntaxNode): string {
    return this.cell.text.slice(start, end);
  }
}
