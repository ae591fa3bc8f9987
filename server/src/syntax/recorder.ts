// Notes the names and tokens that a walk over a syntax tree meets, and ties each use of a local to its declaration.

import { Scopes } from "./scopes";
import type { SyntaxNode } from "./tree-sitter";
import { type Fragment, type Local, type Name, type NameRole, TOKEN_CLASSES, type TokenClass } from "./types";

export class Recorder {
  protected readonly scopes = new Scopes();

  constructor(
    protected readonly source: string,
    readonly fragment: Fragment,
  ) {}

  protected declare(node: SyntaxNode, kind: Local["kind"], declaration: SyntaxNode, origin: Name | undefined): Local {
    const name = this.name(node, "declaration");
    const { start, end } = declaration;
    name.local = { name: name.text, start: node.start, end: node.end, kind, declaration: { start, end }, origin };
    this.scopes.declare(name.local);
    return name.local;
  }

  protected use(node: SyntaxNode, role: NameRole): Name {
    if (role === "call" && this.source[node.start - 1] === "@") return this.name(node, "intrinsic");
    const name = this.name(node, role);
    const local = role === "macro" || role === "bound" ? undefined : this.scopes.find(name.text);
    if (local && (role !== "type" || local.kind === "type")) name.local = local;
    return name;
  }

  protected member(node: SyntaxNode, role: NameRole, receiver: Name | undefined): Name {
    const name = this.name(node, role);
    name.receiver = receiver;
    return name;
  }

  protected name(node: SyntaxNode, role: NameRole): Name {
    const { start, end } = node;
    const text = this.textOf(node);
    const name = {
      start,
      end,
      text,
      role,
      path: undefined,
      receiver: undefined,
      local: undefined,
      declares: undefined,
      shorthand: false,
    };
    this.fragment.names.push(name);
    return name;
  }

  protected token(node: SyntaxNode, tokenClass: TokenClass): undefined {
    this.fragment.tokens.push(node.start, node.end, TOKEN_CLASSES.indexOf(tokenClass));
  }

  protected scoped(read: () => unknown): undefined {
    const mark = this.scopes.enter();
    read();
    this.scopes.leave(mark);
  }

  protected textOf(node: SyntaxNode): string {
    return this.source.slice(node.start, node.end);
  }
}
