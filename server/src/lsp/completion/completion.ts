// Completion: works out from the line so far what is being written.

import { type CompletionList, type CompletionParams, CompletionTriggerKind } from "vscode-languageserver";
import { isMarkdown } from "../../model/markdown-file";
import { mediaTypeOf } from "../../resolve/images";
import { marksAt } from "../../resolve/occurrences";
import { lineStart } from "../../text/lines";
import { touches } from "../../text/span";
import { rangeOf } from "../connection/convert";
import type { Session } from "../session/session";
import type { Choices, DocContext } from "./choices";
import { codeChoices } from "./code-choices";
import { exampleChoices } from "./example-choices";
import { fenceChoices } from "./fence-choices";
import { frontMatterChoices } from "./front-matter-choices";
import { guideChoices } from "./guide-choices";
import { footnoteChoices, keyChoices } from "./key-choices";
import { anchorChoices, fileChoices, itemChoices } from "./link-choices";
import { texChoices } from "./tex-choices";

export const COMPLETION_TRIGGERS = ["[", "(", ":", "@", "#", "`", "/", ",", "^", ".", "\\", "{"];

const FENCE_LINE = /^[ \t>]*(?:(?:[-+*]|\d+[.)])[ \t]+)*(?:```+|~~~+)(?:[^`]*[\s,])?([\w-]*)$/;
const CITATION = /(?:^|[\s[;(-])@([\p{L}\p{N}_:.-]*)$/u;
const OPEN_LINK = /(!\[[^\]]*\]\(|\]\(|^\s*\[[^\]^]+\]:\s+|(?<!\\)\[)(`?)([^\s[\]()`]*)$/;
const MAX_LOOK_BACK = 400;

const OPEN_INCLUDE = /^ {0,3}\{\{<\s*include\s+["']?([^"'>]*)$/;

export function completion(session: Session, params: CompletionParams): CompletionList | null {
  const cursor = session.cursorOf(params);
  if (!cursor) return null;
  const { file, offset } = cursor;
  const doc = file.comments.find(
    (candidate) => touches(candidate, offset) && candidate.textOffset(offset) !== undefined,
  );
  const trigger = params.context?.triggerCharacter;
  // In code, only `::` and a value's `.` open a list by themselves: after any other sign, Enter may be next.
  const opensCode = trigger === undefined || /(?:::|[^.]\.)$/.test(file.text.slice(Math.max(0, offset - 2), offset));
  const choices = doc
    ? choicesFor({ session, doc }, offset, trigger, opensCode)
    : opensCode && !isMarkdown(file) && codeChoices(session, { file, offset });
  if (!choices) return null;
  // In Markdown, the editor gives Enter to any open list. So there the list is asked for at each letter, and closes
  // when a choice has been typed in full.
  const closesItself = isMarkdown(file) && session.client.isVsCode;
  const isTypingOn = params.context?.triggerKind === CompletionTriggerKind.TriggerForIncompleteCompletions;
  if (closesItself && isTypingOn && choices.items.some(({ label }) => label === choices.typed)) return null;
  const rest = /^[\p{L}\p{N}_]*/u.exec(file.text.slice(offset, offset + 200))?.[0] ?? "";
  const start = offset - choices.typed.length;
  const replace = rangeOf(file, { start, end: offset + rest.length });
  const ranges = choices.keepsRest ? { insert: rangeOf(file, { start, end: offset }), replace } : { range: replace };
  const items = choices.items.map(({ insertText, ...item }, index) => ({
    ...item,
    sortText: String(index).padStart(5, "0"),
    textEdit: { ...ranges, newText: insertText ?? item.label },
  }));
  // VS Code chooses nothing in a list that a sign opened, even if letters were typed before it came. So it asks again.
  const opensUnchosen = trigger !== undefined && session.client.isVsCode;
  return { isIncomplete: closesItself || opensUnchosen || (choices.isIncomplete ?? false), items };
}

function choicesFor(
  context: DocContext,
  offset: number,
  trigger: string | undefined,
  opensCode: boolean,
): Choices | undefined {
  const { session, doc } = context;
  const { file } = doc;
  const inText = doc.textOffset(offset) as number;
  const line = doc.text.slice(Math.max(lineStart(doc.text, inText), inText - MAX_LOOK_BACK), inText);
  // Most fences stay bare, and a list that opened by itself would take the Enter that follows.
  if (trigger === "`" && line.endsWith("```")) return undefined;
  const verbatim = marksAt(file, offset).find(({ mark }) => ["code", "value", "math"].includes(mark.kind));
  if (file.kind === "guide") return verbatim ? undefined : guideChoices(context, line, trigger);
  const fence = FENCE_LINE.exec(line);
  const opensFence =
    verbatim &&
    file.lines.lineAt(verbatim.doc.sourceOffset(verbatim.block.start + verbatim.mark.start)) ===
      file.lines.lineAt(offset);
  if (fence && opensFence) return fenceChoices(fence[1]);
  const mark = verbatim?.mark;
  if (verbatim && opensCode && (mark?.kind === "value" || (mark?.kind === "code" && mark.info.isDpl)))
    return exampleChoices(session, { ...verbatim, mark }, offset);
  if (trigger === "." || (verbatim && mark?.kind !== "math")) return undefined;
  const inTex = texChoices(context, inText, verbatim !== undefined, trigger);
  if (inTex || verbatim || trigger === "\\" || trigger === "{") return inTex;
  const inMatter = frontMatterChoices(context, inText, trigger);
  if (inMatter) return inMatter;

  const link = OPEN_LINK.exec(line);
  const before = link ? line.slice(0, link.index + link[1].length) : line;
  if (before.replace(/(`+)[^`]+\1/g, "").includes("`")) return undefined;
  const included = file.kind === "paper" && OPEN_INCLUDE.exec(line);
  if (included)
    return fileChoices(context, included[1], (name) => /\.(?:q?md|markdown|dpaper)$/i.test(name) && name !== file.name);
  const citation = file.kind === "paper" && CITATION.exec(line);
  if (citation) return keyChoices(context, citation[1]);
  if (!link) return undefined;

  const [, opener, , typed] = link;
  const isBracket = opener === "[";
  if (isBracket && typed.startsWith("^")) return footnoteChoices(context, typed.slice(1));
  if (opener.startsWith("!")) return fileChoices(context, typed, mediaTypeOf);
  if (typed.includes("#")) return anchorChoices(context, typed);
  if (/[./]/.test(typed)) return isBracket || typed.includes(":") ? undefined : fileChoices(context, typed);
  if (/(?<!:):$/.test(typed) || (isBracket && line[link.index - 1] === "!")) return undefined;
  const items = itemChoices(context, typed);
  return isBracket || /[:@]/.test(typed)
    ? items
    : { ...items, items: [...items.items, ...fileChoices(context, typed).items] };
}
