// What can be written in the DPL that stands in docs: examples, cells and inline values.
import { dataNamed } from "../../evaluate/data/data-file";
import { exampleLines } from "../../markdown/fence";
import type { CellMark, CodeMark, ValueMark } from "../../markdown/types";
import { parseFile } from "../../model/file";
import { marksOf, sourceSpanOf } from "../../model/mapped-doc";
import type { Located } from "../../model/types";
import { scopeOfDoc } from "../../resolve/links";
import type { Workspace } from "../../resolve/workspace";
import { itself } from "../../text/lines";
import { lastAtOrBefore } from "../../text/span";
import type { Session } from "../session/session";
import { cellOptionChoices } from "./cell-option-choices";
import type { Choices } from "./choices";
import { codeChoices } from "./code-choices";

interface Code {
  text: string;
  cursor: number;
}

export function exampleChoices(
  session: Session,
  at: Located<CodeMark | ValueMark>,
  offset: number,
): Choices | undefined {
  const { doc, block, mark } = at;
  const options = cellOptionChoices({ session, doc }, offset);
  if (options) return options;
  const inBlock = (doc.textOffset(offset) as number) - block.start;
  const code = mark.kind === "code" ? codeOfBlock(mark, inBlock) : codeOfValue(mark, inBlock);
  if (!code) return undefined;
  const before = earlierCells(session.workspace, at);
  const file = parseFile(`${doc.file.path}.example.ds`, before + code.text);
  // Like an untitled buffer, the example sees the workspace and is not seen by it.
  session.workspace.set(file, false);
  try {
    return codeChoices(session, { file, offset: before.length + code.cursor, around: scopeOfDoc(doc) });
  } finally {
    session.workspace.delete(file.path);
  }
}

function codeOfBlock(mark: CodeMark, inBlock: number): Code | undefined {
  const lines = exampleLines(mark.code);
  const index = lastAtOrBefore(mark.lineStarts, inBlock, itself);
  const column = lines[index] ? inBlock - mark.lineStarts[index] - lines[index].dropped : -1;
  if (column < 0 || column > lines[index].code.length) return undefined;
  const codes = lines.map(({ code }) => code);
  return { text: codes.join("\n"), cursor: codes.slice(0, index).reduce((sum, code) => sum + code.length + 1, column) };
}

function codeOfValue({ expression, end }: ValueMark, inBlock: number): Code | undefined {
  if (inBlock < expression.start || inBlock >= end) return undefined;
  const text = `emit ${expression.text.padEnd(inBlock - expression.start).slice(0, inBlock - expression.start)}`;
  return { text, cursor: text.length };
}

/** A cell or a value sees the variables of the cells before it. An ordinary example does not. */
function earlierCells(workspace: Workspace, at: Located): string {
  const { file } = at.doc;
  const marks = file.paper ? marksOf(file.paper.blocks) : file.marks();
  const positionOf = (one: Located): number =>
    file.paper?.positionOf(one.doc.file, sourceSpanOf(one).start) ?? sourceSpanOf(one).start;
  const cells = marks.flatMap((other) => (other.mark.kind === "cell" ? { other, ...other.mark } : []));
  if (at.mark.kind === "code" && !cells.some(({ code }) => code === at.mark)) return "";
  const seen = cells.filter(({ other, code }) => code === at.mark || positionOf(other) < positionOf(at));
  const withData = seen.findLast(({ options }) => options.has("data"));
  const linesOf = (cell: (typeof cells)[number]): string[] => [
    ...(cell === withData ? dataDeclarations(workspace, cell.other, cell) : []),
    ...(cell.code === at.mark ? [] : exampleLines(cell.code.code).map(({ code }) => code)),
  ];
  return seen
    .flatMap(linesOf)
    .map((line) => `${line}\n`)
    .join("");
}

/** Code that stands for a cell's data file, so that its fields complete as any shape's do. */
function dataDeclarations(workspace: Workspace, { doc }: Located, { options }: CellMark): string[] {
  const table = dataNamed(workspace, doc.file, options.get("data")?.value.text ?? "");
  if (typeof table === "string") return [];
  const { name, fields } = table.layout;
  const members = fields.flatMap((field) => [`/// ${field.summary}`, `${field.name}: ${field.type?.name};`]);
  return [`shape ${name} {`, ...members, "}", `let data: [${name}] = [];`];
}
