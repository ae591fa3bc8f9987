// Parses a piece that has mistakes in it, so that each costs only the statement it stands in.
import { lineEnd } from "../text/lines";
import { lazyPattern } from "../text/patterns";
import { applyEdits, type Span } from "../text/span";
import { excerpt } from "../text/strings";
import { DECLARATION_HEAD } from "./scan";
import { type Statement, splitStatements } from "./statement-cuts";
import { childAt, MISSING, parseLeniently, parseStrictly, type SyntaxNode } from "./tree-sitter";
import type { Problem } from "./types";

/** The text around a statement that puts the parser in the right place, by the type of node that holds it. */
const CONTEXTS: Record<string, { before: string; after: string; isList: boolean }> = {
  member_list: { before: "", after: "", isList: false },
  block: { before: "K _{", after: "\n}", isList: false },
  field_list: { before: "shape _{", after: "\n}", isList: true },
  variant_list: { before: "enum _{", after: "\n}", isList: true },
  contract: { before: "bind a->b contract{", after: "\n}", isList: true },
  match_block: { before: "K _{match _{", after: "\n}}", isList: true },
  shape_literal: { before: "K _{let _=S{", after: "\n}}", isList: true },
};
type Context = (typeof CONTEXTS)[string];

// These bound the work on text that is hardly DPL at all.
const MAX_FAILURES = 50;
const MAX_LEVELS = 12;
const MAX_LENIENT_LENGTH = 2000;

const HEAD = new RegExp(`^${DECLARATION_HEAD}`);
const MISSPELT_PROC = lazyPattern(
  String.raw`^(?!(?:return|emit|observe|seal|if|while|match|bind|let)\b)(\w+)[ \t]+(?:K|Q|Φ|Phi)::(?=[\p{L}_])`,
  "u",
);

export function recover(source: string): { nodes: SyntaxNode[]; errors: Problem[] } {
  const recovery = new Recovery(source);
  return {
    nodes: recovery.statements({ start: 0, end: source.length }, CONTEXTS.member_list, 0),
    errors: recovery.errors,
  };
}

class Recovery {
  readonly errors: Problem[] = [];

  constructor(private readonly source: string) {}

  statements({ start, end }: Span, context: Context, level: number): SyntaxNode[] {
    const text = this.source.slice(start, end);
    const nodes: SyntaxNode[] = [];
    for (const statement of splitStatements(text, context.isList)) {
      if (this.errors.length >= MAX_FAILURES) break;
      const offset = start + statement.start;
      const valid = parseIn(context, text.slice(statement.start, statement.end), offset, parseStrictly);
      for (const node of valid ?? this.faultyStatement(statement, start, context, level)) nodes.push(node);
    }
    return nodes;
  }

  /** Parses the statement with its braces emptied, then fills each pair with its own statements. */
  private faultyStatement(statement: Statement, base: number, context: Context, level: number): SyntaxNode[] {
    const start = base + statement.start;
    const text = this.source.slice(start, base + statement.end);
    const groups = statement.groups.map((group) => ({
      start: group.start - statement.start,
      end: group.end - statement.start,
    }));
    const hollow = applyEdits(
      text,
      groups.map((group) => blank(group.start + 1, Math.min(group.end, text.length) - 1)),
    );
    const nodes = parseIn(context, hollow, start, parseStrictly) ?? this.salvage(hollow, start, groups, context);

    const holders = braceHolders(nodes, new Map());
    for (const group of groups) {
      const brace = start + group.start;
      const inside = { start: brace + 1, end: Math.max(brace + 1, start + group.end - 1) };
      if (level === MAX_LEVELS) {
        if (!parseIn(context, text, start, parseStrictly)) this.report([], start, start + text.length);
        break;
      }
      const holder = holders.get(brace);
      const children = this.statements(inside, CONTEXTS[holder?.type ?? ""] ?? CONTEXTS.block, level + 1);
      if (!holder) nodes.push({ ...inside, type: "block", field: undefined, children });
      else holder.children = holder.children.flatMap((child) => (child.start === brace ? [child, ...children] : child));
    }
    return nodes;
  }

  /** Reports a statement, and keeps what can be read of it. A declaration keeps at least its name and body. */
  private salvage(hollow: string, start: number, groups: Span[], context: Context): SyntaxNode[] {
    const end = start + hollow.length;
    const misspelt = MISSPELT_PROC().exec(hollow);
    if (misspelt && groups.length > 0 && misspelt[1] !== "proc") {
      const shortForm = applyEdits(hollow, [
        blank(0, misspelt[1].length),
        blank(misspelt[0].length - 2, misspelt[0].length),
      ]);
      const declaration = parseIn(context, shortForm, start, parseStrictly)?.[0];
      if (declaration) {
        const message = `\`${misspelt[1]}\` does not declare anything. Did you mean \`proc\`?`;
        this.errors.push({ start, end: start + misspelt[1].length, message, replacement: "proc" });
        return [{ ...declaration, start }];
      }
    }

    // The emptied braces take no time to parse, however long they are.
    const length = groups.reduce((sum, group) => sum - (group.end - group.start), hollow.length);
    const nodes = (length <= MAX_LENIENT_LENGTH && parseIn(context, hollow, start, parseLeniently)) || [];
    this.report(nodes, start, end);
    const head = HEAD.exec(hollow);
    if (!head || (nodes.length === 1 && nodes[0].end === end && childAt(nodes[0], "name"))) return nodes;

    const body = /^(?:const|static|type)$/.test(head[1]) ? undefined : groups.at(-1);
    const bare = head[0].padEnd(body?.start ?? 0) + (body ? hollow.slice(body.start, body.end) : "");
    const declaration = parseIn(context, `${bare};`, start, parseStrictly)?.[0];
    if (!declaration) return nodes;
    return [{ ...declaration, end, children: declaration.children.filter((child) => child.type !== ";") }];
  }

  /** One error a statement: the parser's first complaint, or else the statement's first line. */
  private report(nodes: SyntaxNode[], start: number, end: number): void {
    const fault = firstFault(nodes);
    if (fault?.type.startsWith(MISSING)) {
      const expected =
        fault.type === `${MISSING}identifier` ? "a name or a value" : `\`${fault.type.slice(MISSING.length)}\``;
      const before = this.source.slice(start, fault.start).trimEnd();
      const last = /(?:\w{1,80}|\S)$/.exec(before.slice(-80))?.[0] ?? "";
      const at = start + before.length;
      this.errors.push({ start: at - last.length, end: at, message: `Expected ${expected} after \`${last}\`.` });
      return;
    }
    const from = fault?.start ?? start;
    const text = this.source.slice(from, Math.min(fault?.end ?? end, lineEnd(this.source, from))).trimEnd();
    const message = fault ? `Unexpected \`${excerpt(text)}\`.` : `\`${excerpt(text)}\` is incomplete, or is not DPL.`;
    this.errors.push({ start: from, end: from + text.length, message });
  }
}

function blank(start: number, end: number): Span & { text: string } {
  return { start, end: Math.max(start, end), text: " ".repeat(Math.max(0, end - start)) };
}

/** Parses text in a context, and returns its own nodes, placed at `offset`. */
function parseIn(
  { before, after }: Context,
  text: string,
  offset: number,
  parse: (text: string) => SyntaxNode | undefined,
): SyntaxNode[] | undefined {
  const tree = parse(before + text + after);
  if (!tree) return undefined;
  const end = before.length + text.length;
  const nodes: SyntaxNode[] = [];
  const place = (node: SyntaxNode): void => {
    node.start = Math.min(node.start, end) + offset - before.length;
    node.end = Math.min(node.end, end) + offset - before.length;
    node.children.forEach(place);
  };
  const collect = (node: SyntaxNode): void => {
    if (node.start < before.length) node.children.forEach(collect);
    else if (node.start < end || node.type.startsWith(MISSING)) nodes.push(node);
  };
  (tree.type === "ERROR" ? [tree] : tree.children).forEach(collect);
  nodes.forEach(place);
  return nodes;
}

function braceHolders(nodes: SyntaxNode[], holders: Map<number, SyntaxNode>): Map<number, SyntaxNode> {
  for (const node of nodes) {
    for (const child of node.children) if (child.type === "{") holders.set(child.start, node);
    braceHolders(node.children, holders);
  }
  return holders;
}

function firstFault(nodes: SyntaxNode[]): SyntaxNode | undefined {
  for (const node of nodes) {
    const fault = node.type === "ERROR" || node.type.startsWith(MISSING) ? node : firstFault(node.children);
    if (fault) return fault;
  }
  return undefined;
}
