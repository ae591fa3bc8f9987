// Highlighted code as Typst.
import type { CodeMark } from "../../markdown/types";
import { exampleOf } from "../../model/example";
import type { SourceFile } from "../../model/types";
import type { Span } from "../../text/span";
import {
  type CodeOptions,
  highlightExample,
  highlightedByLibrary,
  highlightSource,
  statusOf,
  type TokenWriter,
} from "../highlight";
import type { TypstBuilder } from "./builder";
import { array, call, content, LONG_NAME, type Named, quoted, words } from "./syntax";

/** The inks of design.typ, each with the classes of our tokens and the library's that take it. */
const CLASSES_BY_INK = {
  keyword: "keyword regime hljs-keyword hljs-literal hljs-name",
  type: "type hljs-type hljs-built_in",
  function: "function hljs-title hljs-section",
  constant: "constant number hljs-number hljs-symbol",
  string: "string hljs-string hljs-regexp hljs-addition",
  namespace: "namespace hljs-attr hljs-attribute hljs-variable",
  comment: "comment attribute hljs-comment hljs-meta",
  danger: "hljs-deletion",
};
const INKS = new Map(
  Object.entries(CLASSES_BY_INK).flatMap(([ink, names]) => names.split(" ").map((name) => [name, ink] as const)),
);
const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'" };
const TAB_WIDTH = 4;
/** A listing of up to about a quarter of a page is kept on one. */
const [KEPT_ROWS, LINE_COLUMNS] = [14, 80];

/** What follows comes after every float so far. */
export const FLUSH_FLOATS = call("place.flush");

interface Line {
  tokens: string[];
  /** Never less than it takes, since any character outside ASCII counts as two. */
  columns: number;
}

export const inlineCodeTypst = (code: string): string => call("typewriter", [content(words(code, LONG_NAME))]);

export function fenceTypst(builder: TypstBuilder, mark: CodeMark): string {
  const status = statusOf(mark.info);
  return blockOf(fenceLines(builder, mark), { status: status && quoted(status) });
}

/** A file's own code, as a block. */
export function sourceTypst(builder: TypstBuilder, file: SourceFile, spans: Span[], options: CodeOptions = {}): string {
  return blockOf(linesOf(builder, (write) => highlightSource(builder.weaving, file, spans, options, write)));
}

/** A file's own code, as a part of a line. */
export function inlineSourceTypst(
  builder: TypstBuilder,
  file: SourceFile,
  spans: Span[],
  options: CodeOptions = {},
): string {
  let markup = "";
  highlightSource(builder.weaving, file, spans, options, (text, className = "", href) => {
    const ink = INKS.get(className);
    const token = words(text);
    markup += builder.linkedTo(href, ink ? call("inked", [quoted(ink), content(token)]) : token);
  });
  return call("typewriter", [content(markup)]);
}

export const plainCodeTypst = (builder: TypstBuilder, code: string): string =>
  blockOf(linesOf(builder, (write) => write(code)));

function fenceLines(builder: TypstBuilder, mark: CodeMark): Line[] {
  if (mark.info.isDpl && mark.code !== "") {
    const example = exampleOf(mark);
    const lines = linesOf(builder, (write) => highlightExample(example, write));
    return lines.filter((_, index) => !example.lines[index].hidden);
  }
  const html = highlightedByLibrary(mark);
  return linesOf(builder, (write) => (html === undefined ? write(mark.code) : readSpans(html, write)));
}

function readSpans(html: string, write: TokenWriter): void {
  const classes: (string | undefined)[] = [];
  for (const [piece, opened] of html.matchAll(/<span class="([\w-]*)[^>]*>|<\/span>|[^<]+/g)) {
    if (opened !== undefined) classes.push(INKS.has(opened) ? opened : classes.at(-1));
    else if (piece === "</span>") classes.pop();
    else
      write(
        piece.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity),
        classes.at(-1),
      );
  }
}

function linesOf(builder: TypstBuilder, highlight: (write: TokenWriter) => void): Line[] {
  let line: Line = { tokens: [], columns: 0 };
  const lines = [line];
  highlight((text, className = "", href, id) => {
    if (id !== undefined) line.tokens.push(content(builder.anchor(id)));
    const [ink, linker] = [INKS.get(className), href && builder.linker(href)];
    for (const piece of text.split(/([\t\n])/)) {
      if (piece === "\n") {
        line = { tokens: [], columns: 0 };
        lines.push(line);
      } else if (piece !== "") {
        const shown = piece === "\t" ? " ".repeat(TAB_WIDTH - (line.columns % TAB_WIDTH)) : piece;
        const look = linker ? [quoted(ink ?? "plain"), linker] : ink ? [quoted(ink)] : [];
        line.tokens.push(look.length === 0 ? quoted(shown) : array([quoted(shown), ...look]));
        line.columns += shown.replace(/\P{ASCII}/gu, "  ").length;
      }
    }
  });
  return lines;
}

function blockOf(lines: Line[], named: Named = {}): string {
  const shown = lines.at(-1)?.columns === 0 ? lines.slice(0, -1) : lines;
  if (shown.length === 0) return "";
  const columns = shown.reduce((most, line) => Math.max(most, line.columns), 0);
  const breakable = shown.reduce((rows, line) => rows + Math.ceil((line.columns + 1) / LINE_COLUMNS), 0) > KEPT_ROWS;
  const code = call("code", [array(shown.map(({ tokens }) => `\n${array(tokens)}`))], { columns, breakable, ...named });
  // A float that is still waiting would come between the listing's two pages.
  return (breakable ? FLUSH_FLOATS : "") + code;
}
