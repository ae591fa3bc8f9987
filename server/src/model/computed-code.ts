// The code of a file's cells and inline values, read as one process whose names stand where they do in the file.
import { exampleLines } from "../markdown/fence";
import { parseUncut } from "../syntax/parse";
import type { Piece } from "../syntax/types";
import { remembered } from "../text/collections";
import type { Located, SourceFile } from "./types";

const WRAPPER = "K _ {";
const piecesByFile = new WeakMap<SourceFile, Piece | undefined>();

export const mayCompute = (file: SourceFile): boolean => file.text.includes("{dpl");

export function computedCodeOf(file: SourceFile): Piece | undefined {
  return mayCompute(file) ? remembered(piecesByFile, file, () => readCode(file)) : undefined;
}

function readCode(file: SourceFile): Piece | undefined {
  let code = "";
  for (const { start, text } of file
    .marks()
    .flatMap(linesOf)
    .sort((a, b) => a.start - b.start))
    if (start >= code.length) code = code.padEnd(start) + text;
  const [piece] = code === "" ? [] : parseUncut(`${WRAPPER}${code}\n}`).pieces;
  if (!piece) return undefined;
  // What a cell declares is no item, and must not be taken for one of the same name.
  const declared = new Set(piece.fragment.names.flatMap(({ declares }) => declares?.name ?? []));
  const names = piece.fragment.names.filter(
    // In quoted front matter, an escape can move a name from where it seems to be.
    ({ local, text, start }) => (local || !declared.has(text)) && file.text.startsWith(text, start - WRAPPER.length),
  );
  return { ...piece, start: -WRAPPER.length, end: code.length, fragment: { ...piece.fragment, names } };
}

/** Each ends with a character that the file has room for: its line break, or a value's closing backtick. */
function linesOf({ mark, block, doc }: Located): { start: number; text: string }[] {
  const placed = (inBlock: number, text: string): { start: number; text: string } => ({
    start: doc.sourceOffset(block.start + inBlock),
    text,
  });
  if (mark.kind === "value")
    return [...`${mark.expression.text};`.matchAll(/.+/g)].map((line) =>
      placed(mark.expression.start + line.index, line[0]),
    );
  if (mark.kind !== "cell" || mark.code.code === "") return [];
  const { code, lineStarts } = mark.code;
  return exampleLines(code).map((line, index) => placed(lineStarts[index] + line.dropped, `${line.code}\n`));
}
