// Turns a doc example into a program that the compiler accepts.

import { type Example, isMain } from "../model/example";
import { isNamespace, scopeOf } from "../model/items";
import { excerptSpans, textOf, without } from "../model/signature";
import type { Doc, Item } from "../model/types";
import { resolveInScope, resolveName } from "../resolve/code-names";
import { scopeOfDoc } from "../resolve/links";
import { asInDocs, type Resolution } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import type { Declaration } from "../syntax/types";
import { groupBy } from "../text/collections";
import { type Span, shifted } from "../text/span";

/** The compiler takes only forges and short-form processes at the top of a file. */
const STANDS_AT_TOP = /^(?:forge\b|[KQΦ]\s)/;
const FORGE_FOR_THE_REST = "doc_example";
/** The compiler links its runtime only to a program that holds an `emit`, and without it `main` crashes. */
const LINKS_RUNTIME = 'K doc_example_runtime { emit "."; }';

/** The example, a `main` for its statements, and the declarations from the workspace that it needs. */
export function exampleProgram(workspace: Workspace, doc: Doc, example: Example): string {
  const { syntax, isWrapped, offset, code } = example;
  const own = isWrapped
    ? (syntax.pieces[0].fragment.declarations[0]?.members ?? [])
    : syntax.pieces.flatMap((piece) =>
        piece.parent
          ? []
          : piece.fragment.declarations.map((item) => ({
              start: piece.start + item.start,
              end: piece.containerEnd ?? piece.start + item.end,
            })),
      );
  const slice = ({ start, end }: Span): string => syntax.text.slice(start, end);
  const statements = without({ start: offset, end: offset + code.length }, own)
    .map(slice)
    .join("")
    .trim();

  const parts = [
    ...neededParts(workspace, doc, example),
    ...own.map((span) => ({ forge: undefined, code: slice(span) })),
  ];
  const hasMain = declarationsIn(example)
    .slice(isWrapped ? 1 : 0)
    .some(isMain);
  return programOf(parts, hasMain ? statements : mainOf(statements));
}

/** The same program without the example, which shows whether a rejection is the example's own. */
export function supportProgram(workspace: Workspace, doc: Doc, example: Example): string {
  return programOf(neededParts(workspace, doc, example), mainOf(""));
}

/** A declaration, and the forge that it was copied from. */
interface Part {
  forge: string | undefined;
  code: string;
}

function programOf(parts: Part[], main: string): string {
  const forges = groupBy(
    parts,
    (part) => part.forge ?? (STANDS_AT_TOP.test(part.code) ? undefined : FORGE_FOR_THE_REST),
  );
  const declarations = [...forges].map(([forge, members]) => {
    const body = members.map((member) => member.code).join("\n");
    return forge === undefined ? body : `forge ${forge} {\n${body}\n}`;
  });
  return `${[...declarations, main, LINKS_RUNTIME].join("\n")}\n`;
}

/** Without a `return`, the compiled `main` exits with whatever a register held. */
const mainOf = (statements: string): string =>
  `K main {\n${statements}\n${/\breturn\b[^;{}]*;$/.test(statements) ? "" : "return 0;\n"}}`;

const declarationsIn = ({ syntax }: Example): Declaration[] =>
  syntax.pieces.flatMap((piece) => piece.fragment.declarations.flatMap(withMembers));

const withMembers = (declaration: Declaration): Declaration[] => [
  declaration,
  ...declaration.members.flatMap(withMembers),
];

const codeOf = (item: Item): string => textOf(item.file, excerptSpans(item.file, item));

/** DPL has no imports, so what the example names, and what that names in turn, is copied in. Nothing else is. */
function neededParts(workspace: Workspace, doc: Doc, example: Example): Part[] {
  const needed = new Set<Item>();
  const shadowed = new Set(declarationsIn(example).map(({ name }) => name));
  const need = (resolution: Resolution): void => {
    const item = resolution.kind === "found" && resolution.target.kind === "item" ? resolution.target.item : undefined;
    const scope = item && scopeOf(item);
    if (item && !isNamespace(item) && item.kind !== "field" && item.name !== "main" && (!scope || isNamespace(scope)))
      needed.add(item);
  };

  for (const name of example.syntax.pieces.flatMap((piece) => piece.fragment.names)) {
    if (name.local || (shadowed.has(name.text) && !name.path)) continue;
    need(asInDocs(resolveInScope(workspace, scopeOfDoc(doc), name)));
  }
  for (const { file, piece, start, end } of needed) {
    for (const name of piece.fragment.names) {
      const span = shifted(name, piece.start);
      if (name.local || name.declares || span.start < start || span.end > end) continue;
      need(resolveName(workspace, file, piece, name));
    }
  }
  return [...needed].map((item) => ({ forge: scopeOf(item)?.name, code: codeOf(item) }));
}
