// Finds what a name would be at a cursor: puts one there, closes whatever is open, and reads the result.
import type { Surroundings } from "./brackets";
import { Reader } from "./reader";
import { recover } from "./recover";
import { parseStrictly, type SyntaxNode } from "./tree-sitter";
import type { Local, Name, NameRole, Piece } from "./types";

export interface Probe {
  /** The code up to the cursor, made whole. */
  piece: Piece;
  name: Name;
  /** The locals in sight there, the latest first. */
  locals: Local[];
}

/** A capital, so that a pattern reads it as a constant. */
const PLACEHOLDER = "Z";
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "\n}" };
/** What may be missing from a statement: nothing, or the rest of an `if`, a match arm, a `for` or a bind. */
const ENDINGS = ["", " { }", " => 0", " in a { }", " -> b"];
/** A new parameter, field or clause does not parse until it is whole, and recovery would take it for a value. */
const NEW_PARAMETER = /^[^={]*[(,]\s*Z$/;
const NEW_MEMBER = /^[^{]*\b(?:shape|struct|contract)\b[^{]*\{(?:[^{]*[,;\n])?[ \t]*Z$/;

/** Undefined when no name can stand at `cursor`. */
export function probeAt(text: string, { start, open }: Surroundings, cursor: number): Probe | undefined {
  const closers = open.map(({ bracket }) => CLOSERS[bracket]).reverse();
  const inStatement = closers.includes("\n}") ? closers.indexOf("\n}") : closers.length;
  const written = text.slice(start, cursor) + PLACEHOLDER;
  const sources = ENDINGS.map((ending) => `${written}${closers.toSpliced(inStatement, 0, ending).join("")}\n`);
  // In the short form, a parameter's type comes before its name.
  if (/(?:^|\s)(?:K|Q|Φ|Phi)\s+\w+\s*\([^{]*$/.test(written) && open[0]?.bracket === "(")
    sources.push(`${written}${closers.toSpliced(-1, 0, " p").join("")}\n`);

  const read = (source: string, nodes: SyntaxNode[]): Probe | undefined => {
    const reader = new ProbeReader(source, cursor - start);
    for (const node of nodes) reader.visit(node, "value");
    const piece = { start, end: cursor, fragment: reader.fragment, parent: undefined, containerEnd: undefined };
    return reader.found && { piece, ...reader.found };
  };
  for (const source of sources) {
    const tree = parseStrictly(source);
    if (tree) return read(source, tree.children);
  }
  if (open.length === 1 && (NEW_PARAMETER.test(written) || NEW_MEMBER.test(written))) return undefined;
  // There is a mistake further back, so the best ending is the one that adds the fewest of its own.
  const attempts = sources.map((source) => ({ source, ...recover(source) }));
  return attempts
    .sort((a, b) => a.errors.length - b.errors.length)
    .map(({ source, nodes }) => read(source, nodes))
    .find(Boolean);
}

class ProbeReader extends Reader {
  found: Omit<Probe, "piece"> | undefined;

  constructor(
    source: string,
    private readonly cursor: number,
  ) {
    super(source, { declarations: [], names: [], tokens: [], attributes: [], statements: [], errors: [] });
  }

  protected override name(node: SyntaxNode, role: NameRole): Name {
    const name = super.name(node, role);
    if (node.start === this.cursor) this.found ??= { name, locals: this.scopes.inSight() };
    return name;
  }
}
