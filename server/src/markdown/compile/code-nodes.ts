// Code blocks.
import type { Token } from "markdown-it";
import { parseFenceLine, plainFence } from "../fence";
import { reportOtherFence } from "../pandoc/other-dialects";
import { addMathFence, addPseudocode, addRawFence, isPseudocode } from "../pandoc/raw";
import { textNode } from "../tree-helpers";
import type { CodeMark } from "../types";
import type { BlockContext } from "./block-context";
import { addCell } from "./cell-nodes";
import { takeOptions } from "./cell-options";
import { addListing } from "./float-nodes";

const CELL = /^(\s*\{(\w+))((?:[ ,](?:"(?:[^"\\]|\\.)*"|[^{}"])*)?)\}\s*$/;
const RAW = /^\s*\{=([\w+-]+)\}\s*$/;
const DRAWN_BY_GITHUB = /^(?:mermaid|geojson|topojson|stl)$/i;
const DPL_STATEMENT = /^[\s#]*(?:let|mut|const|emit|observe|seal|constrain|prove) .*;/;
const DPL_BLOCK = /^[\s#]*(?:[KQΦ]|proc|process|forge|shape|bind|if|while|for|match) .*\{/;
const ENDS_AS_CODE = /(?:^|[;{}])\s*(?:\/\/.*)?$/;

/** One line that ends in `;` is not enough: a program's output may have one. */
function looksLikeDpl(code: string): boolean {
  const lines = code.split("\n");
  if (lines.some((line) => DPL_STATEMENT.test(line) || DPL_BLOCK.test(line))) return true;
  return code.includes(";") && lines.every((line) => ENDS_AS_CODE.test(line.trim()));
}

export function addCode(context: BlockContext, token: Token): void {
  const { builder, env } = context;
  const [firstLine, endLine] = token.map ?? [0, 0];
  const isFence = token.type === "fence";
  const lineStarts = context.lineStarts(token, isFence ? firstLine + 1 : firstLine);
  const code = token.content === "" || token.content.endsWith("\n") ? token.content : `${token.content}\n`;
  const span = context.spanOf(token);
  const start = isFence ? span.start : (lineStarts[0] ?? 0);
  const mark: CodeMark = { kind: "code", start, end: span.end, info: plainFence(), code, lineStarts, fence: undefined };
  if (!isFence) {
    builder.mark(mark);
    return;
  }

  const infoStart = start + token.markup.length;
  const infoSpan = { start: infoStart, end: infoStart + token.info.length };
  const isForeign = env.isPandoc && reportOtherFence(builder, token, infoSpan);
  const [, opening = "", cellLanguage, options = ""] = CELL.exec(token.info) ?? [];
  const isCell = !isForeign && cellLanguage !== undefined && (env.isPandoc || cellLanguage === "dpl");
  const rawFormat = env.isPandoc ? RAW.exec(token.info)?.[1] : undefined;
  const { info, label, caption, problems } = parseFenceLine(
    rawFormat ?? (isCell ? cellLanguage : isForeign ? "text" : token.info),
    infoStart,
    env.isPandoc,
  );
  const closed = endLine - firstLine > lineStarts.length + 1;
  // Papers leave the language off shell commands and other code, whose `# ` lines must not be hidden.
  mark.info = env.isPandoc && token.info.trim() === "" && !looksLikeDpl(code) ? plainFence() : info;
  mark.fence = { marker: token.markup, infoSpan, closed };
  builder.marks.push(...problems);
  if (!closed) {
    const message = `This code block is never closed. End it with a line of ${token.markup}.`;
    builder.problem("invalid-fence", { start, end: infoStart }, message);
  }
  if (env.isGitHub && DRAWN_BY_GITHUB.test(info.language))
    builder.advise(infoSpan, "Only GitHub draws this, so it shows as code. To show a picture, include it as an image.");
  if (rawFormat) addRawFence(context, rawFormat, mark);
  else if (env.isGitHub && info.language === "math" && closed && code.trim() !== "") addMathFence(context, mark);
  else if (env.isPandoc && isPseudocode(mark))
    addPseudocode(context, mark, takeOptions(mark).get("label")?.value ?? label);
  else if (isCell) {
    const at = infoStart + opening.length;
    addCell(context, mark, { text: options, start: at, end: at + options.length });
  } else if (env.isPandoc && (label || caption !== undefined))
    addListing(builder, mark, label, () => (caption ? [textNode(caption, mark.fence?.infoSpan)] : []));
  else builder.mark(mark);
}
