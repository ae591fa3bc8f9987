// Fence lines, as rustdoc reads them, and the lines that a DPL example hides.
import { closestTo } from "../text/similar";
import type { Word } from "../text/span";
import { dialect } from "./rules/common-parser";
import type { CodeMark, FenceInfo, ProblemMark } from "./types";

export const FENCE_FLAGS = ["ignore", "no_run", "compile_fail", "should_panic", "custom"] as const;
const DPL_NAMES = new Set(["dpl", "ds", "dust"]);
const TOKEN = /\([^)]*\)?|\{(?:[^}"]|"[^"]*"?)*\}?|"[^"]*"?|[^\s,({"]+/g;
const BRACED_TOKEN = /(?:[^\s,"]|"[^"]*"?)+/g;

export interface FenceLine {
  info: FenceInfo;
  label: Word | undefined;
  caption: string | undefined;
  problems: ProblemMark[];
}

export function plainFence(): FenceInfo {
  return {
    language: "",
    isDpl: false,
    classes: [],
    ignore: false,
    noRun: false,
    compileFail: false,
    shouldPanic: false,
  };
}

/** `offset` is where `line` stands. In a paper a class may name the language, as in Pandoc. */
export function parseFenceLine(line: string, offset: number, isPandoc: boolean): FenceLine {
  const info = plainFence();
  const result: FenceLine = { info, label: undefined, caption: undefined, problems: [] };
  let custom = false;
  let saysDpl = false;

  const complain = (text: string, at: number, message: string, replacement?: string): void => {
    const fix = replacement === undefined ? undefined : { title: `Change to ${replacement}`, text: replacement };
    result.problems.push({
      kind: "problem",
      code: "invalid-fence",
      start: offset + at,
      end: offset + at + text.length,
      message,
      fix,
    });
  };

  const readWord = (word: string, at: number): void => {
    const flag = word.startsWith("ignore-") ? "ignore" : word;
    if (DPL_NAMES.has(word.toLowerCase())) saysDpl = true;
    else if (flag === "custom") custom = true;
    else if (FENCE_FLAGS.some((known) => known === flag)) {
      saysDpl ||= info.language === "";
      info.ignore ||= flag === "ignore";
      info.noRun ||= flag === "no_run";
      info.compileFail ||= flag === "compile_fail";
      info.shouldPanic ||= flag === "should_panic";
    } else {
      const meant = word.length > 4 ? closestTo(word.replaceAll("-", "_"), FENCE_FLAGS, 2) : undefined;
      if (meant) complain(word, at, `Unknown fence attribute \`${word}\`. Did you mean \`${meant}\`?`, meant);
      else info.language ||= dialect().md.utils.unescapeAll(word);
    }
  };

  const readBraced = (text: string, at: number): void => {
    const [, key, value] = /^([\w-]+)="?(.*?)"?$/s.exec(text) ?? [];
    if (key === "class") info.classes.push(...value.split(/\s+/).filter(Boolean));
    else if (key === "lst-cap" || key === "caption") result.caption = value;
    else if (/^\.[^.]/.test(text)) {
      if (isPandoc && info.language === "" && !saysDpl) readWord(text.slice(1), at + 1);
      else info.classes.push(text.slice(1));
    } else if (isPandoc && /^#./.test(text)) {
      result.label = { text: text.slice(1), start: offset + at + 1, end: offset + at + text.length };
    } else if (isPandoc && /^\w+$/.test(text)) readWord(text, at);
    else if (!isPandoc || key === undefined) {
      complain(text, at, `\`${text}\` means nothing between a fence's braces. Write \`.name\` or \`class=name\`.`);
    }
  };

  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    const closer = { "(": ")", "{": "}", '"': '"' }[token[0]];
    if (closer && (token.length === 1 || !token.endsWith(closer))) {
      const text = token.trimEnd();
      complain(text, index, `This \`${token[0]}\` is never closed. Add \`${closer}\`.`, text + closer);
    } else if (closer === "}") {
      for (const inner of token.slice(1, -1).matchAll(BRACED_TOKEN)) readBraced(inner[0], index + 1 + inner.index);
    } else if (closer === '"') readWord(token.slice(1, -1), index + 1);
    else if (!closer && /[)}]/.test(token))
      complain(token, index, `\`${token}\` closes a bracket that was never opened.`);
    else if (!closer) readWord(token, index);
  }
  info.isDpl = !custom && (saysDpl || info.language === "");
  if (info.isDpl) info.language = "dpl";
  return result;
}

export interface ExampleLine {
  /** The line as the compiler gets it. */
  code: string;
  hidden: boolean;
  /** How many characters of the written line were dropped. */
  dropped: number;
}

/** `# ` hides a line of a DPL example, and `##` stands for a literal `#`. */
export function exampleLines(code: string): ExampleLine[] {
  return code
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => {
      const [, indent, marker] = /^([ \t]*)(##|#[ \t]|#$)?/.exec(line) as RegExpExecArray;
      const dropped = marker === "##" ? 1 : (marker?.length ?? 0);
      return {
        code: indent + line.slice(indent.length + dropped),
        hidden: marker !== undefined && marker !== "##",
        dropped,
      };
    });
}

/** A block's code without its hidden lines and its last line end. */
export function shownCode({ code, info }: CodeMark): string {
  if (!info.isDpl || code === "") return code.slice(0, -1);
  return exampleLines(code)
    .flatMap((line) => (line.hidden ? [] : line.code))
    .join("\n");
}
