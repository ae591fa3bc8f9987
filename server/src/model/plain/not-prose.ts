// Tells the lines of a plain comment that describe nothing: dead code, licences, reminders and directives.
import { type Fence, fenceAfter } from "../../text/fences";
import { indentOf, type PlainLine } from "./comment-lines";

const CODE = [
  /^(?:(?:pub|unsafe|extern)\s+)*(?:proc|process|fn)\s+(?:[\wΦ]+::\w+\s*(?:[(<{]|$)|\w+[(<])/,
  /^(?:pub\s+)?(?:const|static|let|mut|type)\s+(?:mut\s+)?\w+\s*(?:=|:\s*\S+\s*[=;])/,
  /^bind\s+[\wΦ]+::\w+\s*->/,
  /^(?:return|emit|use|import|constrain|prove|observe|seal|break|continue|mod|module)\b.*;$/,
  /^(?:[})\]]+[;,]?(?:\s*else\b.*)?|#!?\[.*\])$/,
  /^[a-zKQΦ].*\{$|^(?:forge|shape|struct|enum|trait|impl|[KQΦ])\s+\w+\s*(?:\([^)]*\)[^{]*)?\{/,
  /^[@\w.:Φ[\]]+!?(?:\(.*\)|\s*[-+*/|&]?=\s.*);$/,
  /^(?:pub\s+)?\w+:\s*[^\s;,]+[;,]$/,
];
const VARIANT = /^\s*[A-Z]\w*(?:\(.*\)| = \w+)?,$/;
const MAX_CODE_LINE = 400;

const LICENCE_LINE = [
  /^(?:copyright\s*(?::|\(c\)|©|\d{4})|\(c\)\s*\d{4}|©|SPDX-|all rights reserved|licen[cs]e\s*:)/i,
  /^Copyright (?:[A-Z]|the\b|by\b)/,
  /^(?:the )?(?:MIT|BSD|ISC|Apache|GNU|Mozilla|Dust Open Source)\b[\w .,-]* Licen[cs]e\b[^.]{0,20}$/i,
  /^this file is (?:a )?part of\b|^https?:\S+licen[cs]es?\b\S*$|^see (?:the )?(?:file )?(?:LICEN[CS]E|COPYING)\b/i,
];
/** The openings of the sentences in the usual notices. Such a sentence may run over several lines. */
const LICENCE_SENTENCE = new RegExp(
  `^(?:[-*]\\s+|\\d\\.\\s+)?(?:${[
    "(?:dual[- ])?(?:licen[cs]ed|released|distributed) (?:under|to)\\b",
    "this (?:file|program|library|software|work|source code(?: form)?|code) is (?:free software|(?:licen[cs]ed|released) under|distributed (?:under|in the hope)|subject to|provided)",
    "permission (?:is hereby granted|to use, copy)",
    "the (?:above copyright|software is provided)",
    "you (?:may (?:not use this file|obtain a copy)|should have received)",
    "unless required by applicable law",
    "use of this source code is governed",
    "redistributions? (?:and use|of source|in binary)",
    "neither the name of",
  ].join("|")})`,
  "i",
);
const LICENCE_WORD = /licen[cs]|warrant|liab|copyright|software|damages/i;
const REMINDER = /^(?:TODO|FIXME|XXX|HACK)\b/;
const DIRECTIVE = /^(?:dustdoc|dustfmt):/;

function looksLikeCode({ text }: PlainLine, next: PlainLine | undefined): boolean {
  if (VARIANT.test(text)) return !/^\s*[a-z]/.test(next?.text ?? "");
  const code = text.slice(0, MAX_CODE_LINE).replace(/ \/\/.*/, "");
  return CODE.some((pattern) => pattern.test(code.trim()));
}

/** For each line, whether it is commented-out code. Code in a fence, or after `Example:`, is part of the prose. */
export function deadLines(lines: PlainLine[]): boolean[] {
  let fence: Fence | undefined;
  let introduction: PlainLine | undefined;
  let depth = 0;
  return lines.map((line, index) => {
    const text = line.text.trim();
    fence = fenceAfter(fence, text);
    if (fence || text === "") return false;
    const isCode = depth > 0 || looksLikeCode(line, lines[index + 1]);
    if (isCode) depth = Math.max(0, depth + text.split("{").length - text.split("}").length);
    const isShown =
      introduction &&
      (indentOf(line.text) > indentOf(introduction.text) || (isCode && introducesExample(introduction)));
    if (isShown) return false;
    introduction = !isCode && text.endsWith(":") && !/\b(?:old|was|previous(?:ly)?)\b/i.test(text) ? line : undefined;
    return isCode;
  });
}

const introducesExample = ({ text }: PlainLine): boolean => /\b(?:examples?|usage|e\.g\.|like this)\s*:$/i.test(text);

/** Drops licence notices, reminders and directives. */
export function withoutNotices(lines: PlainLine[]): PlainLine[] {
  let open: "licence" | "reminder" | undefined;
  let isInNotice = false;
  return lines.filter((line) => {
    const text = line.text.trim();
    const isLabelled = /^[A-Z][a-z]+:(?:\s|$)/.test(text);
    if (text === "" || isLabelled || (open === "reminder" && /^[A-Z]/.test(text))) open = undefined;
    if (text === "" || isLabelled) isInNotice = false;
    if (LICENCE_SENTENCE.test(text) || (isInNotice && LICENCE_WORD.test(text))) [open, isInNotice] = ["licence", true];
    else if (REMINDER.test(text)) open = "reminder";
    const isDropped = open !== undefined || DIRECTIVE.test(text) || LICENCE_LINE.some((pattern) => pattern.test(text));
    if (text.endsWith(".")) open = undefined;
    return !isDropped;
  });
}
