// Walks a syntax tree, and works out what each name in it is.
import { MAX_TREE_DEPTH } from "../text/limits";
import { exitsOf } from "./exits";
import { HOLDS_STATEMENTS, ITEM_KINDS, isKeyword, LEAF_CLASSES, roleOf, SCOPED, TRANSPARENT } from "./node-types";
import { Recorder } from "./recorder";
import { holesIn } from "./string-holes";
import { childAt, type SyntaxNode, TOO_DEEP } from "./tree-sitter";
import { type Declaration, type Fragment, type ItemKind, type Name, type NameRole, NONE, regimeNamed } from "./types";

/** Most processes that have effects share this list. */
const ONLY_EMIT = ["emit"];

export class Reader extends Recorder {
  private readonly holdsDocs: boolean;
  private owner: Declaration | undefined;

  constructor(source: string, fragment: Fragment) {
    super(source, fragment);
    this.holdsDocs = source.includes("///") || source.includes("/**");
  }

  /** Records everything under `node`, and returns a name that has its type, if there is one. */
  visit(node: SyntaxNode, role: NameRole): Name | undefined {
    const { type } = node;
    switch (type) {
      case "identifier":
      case "metavariable":
        return this.use(node, role);
      case "path":
        return this.path(node, role);
      case "parameter":
      case "self_parameter":
      case "type_parameter":
        return this.parameter(node, false);
      case "let_statement":
      case "let_condition":
      case "prove_statement":
        return this.binding(node);
      case "for_expression":
        return this.scoped(() => this.binding(node));
      case "call_expression":
      case "macro_call":
      case "associated_expression":
      case "field_expression":
        return this.access(node, role);
      case "shape_literal":
        return this.shapeLiteral(node);
      case "generic_type":
        return this.genericType(node);
      case "resource":
        this.effect(`uses ${this.textOf(node.children[0])}`);
        return this.placement(node);
      case "contract_clause":
      case "named_argument":
        return this.placement(node);
      case "emit":
      case "observe":
      case "seal":
        this.effect(type);
        break;
      case "string":
        return this.string(node);
      case "attribute":
        this.fragment.attributes.push({ start: node.start, end: node.end });
        return this.token(node, "attribute");
      case TOO_DEEP:
        this.fragment.errors.push({
          start: node.start,
          end: node.end,
          message: `This is nested more than ${MAX_TREE_DEPTH} levels deep, so it is not read.`,
        });
        return undefined;
    }
    const leafClass = LEAF_CLASSES.get(type);
    if (leafClass) return this.token(node, leafClass);
    if (node.children.length === 0) return isKeyword(type) ? this.token(node, "keyword") : undefined;
    const kind = ITEM_KINDS.get(type);
    if (kind) return this.scoped(() => this.declaration(node, kind));
    return SCOPED.has(type) ? this.scoped(() => this.children(node, "value")) : this.children(node, role);
  }

  private children(node: SyntaxNode, inherited: NameRole): Name | undefined {
    const role = node.type === "use_declaration" ? "import" : inherited === "call" ? "value" : inherited;
    const keepsStatements = this.holdsDocs && HOLDS_STATEMENTS.has(node.type);
    let typed: Name | undefined;
    for (const child of node.children) {
      if (keepsStatements) this.fragment.statements.push({ start: child.start, end: child.end });
      if (child.field === "pattern") {
        this.pattern(child, node, undefined);
        continue;
      }
      const name = this.visit(child, roleOf(child, role));
      if (child.field === "type" || child.field === "value" || node.type === "tuple_expression") typed = name ?? typed;
    }
    if (node.type === "cast_expression") return typed?.role === "type" ? typed : undefined;
    return TRANSPARENT.has(node.type) || (node.type === "tuple_expression" && node.children.length === 3)
      ? typed
      : undefined;
  }

  private declaration(node: SyntaxNode, kind: ItemKind): undefined {
    const nameNode = childAt(node, "name");
    if (!nameNode && kind !== "impl" && kind !== "extern" && kind !== "bind") return void this.children(node, "value");
    const regime = childAt(node, "regime");
    const declaration: Declaration = {
      kind,
      name: nameNode ? this.textOf(nameNode) : "",
      nameSpan: { start: (nameNode ?? node).start, end: (nameNode ?? node.children[0]).end },
      start: node.start,
      end: node.end,
      bodyStart: childAt(node, "body")?.start ?? node.end,
      regime: regime && regimeNamed(this.textOf(regime)),
      unsafe: [node.children[0], ...node.children[0].children].some((child) => child.type === "unsafe"),
      type: undefined,
      parameters: NONE,
      ends: undefined,
      members: NONE,
      exits: NONE,
      effects: NONE,
    };
    const outer = this.owner;
    this.owner = declaration;
    for (const child of node.children) {
      if (child === nameNode) {
        const name = this.name(child, "declaration");
        name.declares = declaration;
        // The two share a span and a string, of which a large file has hundreds of thousands.
        declaration.nameSpan = name;
        name.text = declaration.name;
      } else if (child.field === "parameters") this.parameters(child);
      else if (child.field === "source" || child.field === "target") {
        const end = this.visit(child, "bound");
        if (end) declaration.ends = [...(declaration.ends ?? []), end];
      } else {
        const name = this.visit(child, roleOf(child, "value"));
        if (child.field === "type") declaration.type = name;
      }
    }
    this.owner = outer;
    const body = (kind === "proc" || kind === "macro") && childAt(node, "body");
    // Recovery leaves trees that are not whole, and nothing is said of how those end.
    if (body && this.fragment.errors.length === 0) declaration.exits = exitsOf(body, this.source);

    if (!nameNode && !this.nameImplicitly(declaration, node)) return;
    if (!outer) this.fragment.declarations.push(declaration);
    else if (outer.members === NONE) outer.members = [declaration];
    else outer.members.push(declaration);
  }

  /** Names a bind after its ends, an impl after its type and an extern block after its ABI. */
  private nameImplicitly(declaration: Declaration, node: SyntaxNode): boolean {
    const { kind, ends, type } = declaration;
    if (kind === "bind") declaration.name = ends?.length === 2 ? `${ends[0].text} -> ${ends[1].text}` : "";
    else if (kind === "impl") declaration.name = type?.text ?? "";
    else {
      const abi = node.children.find((child) => child.type === "string");
      declaration.name = abi ? this.textOf(abi) : '"C"';
    }
    return declaration.name !== "";
  }

  private parameters(node: SyntaxNode): void {
    for (const child of node.children) {
      if (child.type.endsWith("parameter")) this.parameter(child, true);
      else this.visit(child, "value");
    }
  }

  private parameter(node: SyntaxNode, ofOwner: boolean): undefined {
    const nameNode = childAt(node, "name");
    let origin: Name | undefined;
    for (const child of node.children) {
      if (child !== nameNode) origin = this.visit(child, "type") ?? origin;
    }
    if (!nameNode) return;
    const local = this.declare(nameNode, node.type === "type_parameter" ? "type" : "parameter", node, origin);
    if (!ofOwner || !this.owner) return;
    if (this.owner.parameters === NONE) this.owner.parameters = [local];
    else this.owner.parameters.push(local);
  }

  /** The value is read before the pattern binds, so that `let x = x + 1` uses the earlier `x`. */
  private binding(node: SyntaxNode): undefined {
    const pattern = childAt(node, "pattern");
    const body = childAt(node, "body");
    let origin: Name | undefined;
    for (const child of node.children) {
      if (child === pattern || child === body) continue;
      const name = this.visit(child, roleOf(child, "value"));
      origin ??= name;
    }
    if (pattern) this.pattern(pattern, body ? { ...node, end: body.start } : node, origin);
    if (body) this.visit(body, "value");
  }

  private pattern(node: SyntaxNode, statement: SyntaxNode, origin: Name | undefined): void {
    if (node.type === "identifier") {
      const text = this.textOf(node);
      const canBeConstant = statement.type === "match_arm" || statement.type === "let_condition";
      if (canBeConstant && /^\p{Lu}/u.test(text)) this.use(node, "value");
      else if (text !== "_") this.declare(node, "variable", statement.type === "match_arm" ? node : statement, origin);
    } else if (node.type === "tuple_pattern" || node.type === "shape_pattern") {
      let shape: Name | undefined;
      for (const child of node.children) {
        if (child.field === "type") shape = this.visit(child, "value");
        else if (child.type === "field_pattern") this.fieldPattern(child, statement, shape);
        else this.pattern(child, statement, undefined);
      }
    } else this.visit(node, "value");
  }

  private fieldPattern(node: SyntaxNode, statement: SyntaxNode, shape: Name | undefined): void {
    const pattern = childAt(node, "pattern");
    const field = this.member(node.children[0], "field", shape);
    if (pattern) this.pattern(pattern, statement, field);
    else {
      this.declare(node.children[0], "variable", statement, field);
      field.shorthand = this.fragment.names[this.fragment.names.length - 1].shorthand = true;
    }
  }

  private access(node: SyntaxNode, role: NameRole): Name | undefined {
    let typed: Name | undefined;
    for (const child of node.children) {
      if (child.field === "callee") typed = this.visit(child, node.type === "macro_call" ? "macro" : "call");
      else if (child.field === "value") typed = this.visit(child, "value");
      else if (child.type === "arguments") this.arguments(child, typed);
      else if (child.field !== "name") this.visit(child, "value");
      else
        typed =
          child.type === "identifier" ? this.member(child, role === "call" ? "method" : "field", typed) : undefined;
    }
    return typed;
  }

  private arguments(node: SyntaxNode, callee: Name | undefined): void {
    for (const child of node.children) {
      if (child.type !== "named_argument") this.visit(child, "value");
      else
        for (const part of child.children)
          if (part.field === "name") this.member(part, "argument", callee);
          else this.visit(part, "value");
    }
  }

  /** The names in its holes are recorded, and all of it has one colour. */
  private string(node: SyntaxNode): undefined {
    this.token(node, "string");
    const { tokens } = this.fragment;
    const count = tokens.length;
    for (const hole of holesIn(this.textOf(node), node.start)) {
      const value = childAt(hole, "value");
      if (value) this.visit(value, "value");
    }
    if (tokens.length > count) tokens.length = count;
  }

  private effect(effect: string): void {
    const { owner } = this;
    if (!owner || owner.effects.includes(effect)) return;
    owner.effects = owner.effects.length === 0 && effect === "emit" ? ONLY_EMIT : owner.effects.concat(effect);
  }

  private shapeLiteral(node: SyntaxNode): Name | undefined {
    let shape: Name | undefined;
    for (const child of node.children) {
      if (child.field === "type") shape = this.visit(child, "type");
      else if (child.type !== "field_initializer") this.visit(child, "value");
      else {
        const [nameNode, ...rest] = child.children;
        const field = this.member(nameNode, "field", shape);
        if (rest.length === 0) field.shorthand = this.use(nameNode, "value").shorthand = true;
        for (const part of rest) this.visit(part, "value");
      }
    }
    return shape;
  }

  /** `K[Point]` and `Point[6]` are both about `Point`; `Thread<Point>` is about `Thread`. */
  private genericType(node: SyntaxNode): Name | undefined {
    let heart: Name | undefined;
    for (const child of node.children) {
      for (const part of child.type === "type_arguments" ? child.children : [child]) {
        const name = this.visit(part, "type");
        heart ??= name;
      }
    }
    return heart;
  }

  private placement(node: SyntaxNode): undefined {
    for (const child of node.children) {
      if (child.field === "name") this.token(child, "property");
      else this.visit(child, "value");
    }
  }

  private path(node: SyntaxNode, role: NameRole): Name | undefined {
    const segments: SyntaxNode[] = [];
    let scope: SyntaxNode | undefined = node;
    for (; scope?.type === "path"; scope = childAt(scope, "scope")) {
      const name = childAt(scope, "name");
      if (name) segments.push(name);
    }
    if (scope) segments.push(scope);
    const path = segments
      .reverse()
      .map((segment, index) => this.name(segment, index === segments.length - 1 ? role : "scope"));
    for (const name of path) name.path = path;
    return path.at(-1);
  }
}
