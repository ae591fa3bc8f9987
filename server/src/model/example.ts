// The DPL examples in docs, parsed as programs.
import { type ExampleLine, exampleLines } from "../markdown/fence";
import type { CodeMark } from "../markdown/types";
import { parseSyntax, parseUncut, type Syntax } from "../syntax/parse";
import type { Declaration, Problem } from "../syntax/types";
import { once, remembered } from "../text/collections";
import { Lines } from "../text/lines";
import { type Span, shifted } from "../text/span";

export interface Example {
  lines: ExampleLine[];
  /** The example with its hidden lines, as the compiler gets it. */
  code: string;
  /** Whether it holds statements, and so was parsed inside a process. */
  isWrapped: boolean;
  syntax: Syntax;
  /** Where `code` starts in the text of `syntax`. */
  offset: number;
  /** The first reason why it is not a program, in the text of `syntax`. */
  error: Problem | undefined;
}

const WRAPPER = "K main {\n";
const OPENS_WITH_STATEMENT = /^\s*(?:(?:let|emit|constrain)\s|[\w:]+\()/;
const STRAY_STATEMENT = "This statement stands outside any process. Move it into the example's `main`.";
const examples = new WeakMap<CodeMark, Example>();

export function exampleOf(mark: CodeMark): Example {
  return remembered(examples, mark, () => parseExample(mark.code));
}

export function parseExample(written: string): Example {
  const lines = exampleLines(written);
  const code = lines.map((line) => line.code).join("\n");
  const wrapped = once(() => parseUncut(`${WRAPPER}${code}\n}`));
  const asBody = (error?: Problem): Example => ({
    lines,
    code,
    isWrapped: true,
    syntax: wrapped(),
    offset: WRAPPER.length,
    error,
  });
  // Most examples are only statements. Read as a file first, each would pay for recovery from its errors.
  if (OPENS_WITH_STATEMENT.test(code) && isOnlyStatements(wrapped())) return asBody();
  const file = parseSyntax(code);
  const asFile = { lines, code, isWrapped: false, syntax: file, offset: 0, error: file.errors.at(0) };
  if (!asFile.error) return asFile;
  const body = wrapped();
  const declarations = file.pieces.flatMap((piece) => piece.fragment.declarations);
  if (declarations.some(({ kind }) => kind !== "field") && file.errors.length <= body.errors.length) return asFile;
  // Statements go into a `main` that we add, and a program has only one.
  const stray = declarations.some(isMain)
    ? { ...shifted(asFile.error, WRAPPER.length), message: STRAY_STATEMENT }
    : undefined;
  return asBody(body.errors.at(0) ?? stray);
}

const isOnlyStatements = ({ errors, pieces }: Syntax): boolean =>
  errors.length === 0 && pieces.length === 1 && pieces[0].fragment.declarations[0]?.members.length === 0;

export const isMain = ({ kind, name }: Declaration): boolean => kind === "proc" && name === "main";

/** Where a span of an example's syntax stands in the mark's block. It ends on the line that it starts on. */
export function spanInBlock(mark: CodeMark, example: Example, span: Span): Span {
  const lines = new Lines(example.code);
  const start = Math.max(0, Math.min(span.start - example.offset, example.code.trimEnd().length - 1));
  const { line, character } = lines.positionAt(start);
  const from = mark.lineStarts[line] + example.lines[line].dropped + character;
  return { start: from, end: from + Math.max(1, Math.min(span.end - span.start, lines.endOf(line) - start)) };
}
